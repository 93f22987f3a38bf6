"""A lock file that says who has a quote open.

Qt's own lock file doesn't name the user, and the command must work without Qt. The holder also
takes the operating system's lock on the file, which ends with its process and so shows a crash at
once. That system lock doesn't reach another computer through a synced folder, and some drives have
none, so there the file counts only while its holder keeps renewing it.

Two rules prevent two holders. Only the process that created the lock file holds it. A lock file is
deleted only under its system lock or, on Windows, while no process has it open.
"""

import contextlib
import getpass
import json
import os
import random
import socket
import sys
import time
from pathlib import Path

from ..model import show
from ..model.errors import WllError
from . import windows
from .disk import real_path

RENEW_SECONDS = 180
_STALE_SECONDS = 5 * RENEW_SECONDS
_TRIES, _PAUSE_SECONDS = 20, 0.02
_SHARING_VIOLATION = 32  # Windows' error for a file that another process has open


class InUse(WllError):
    pass


def _take_system_lock(descriptor: int) -> bool | None:
    """False if another process has the system lock, and None if the drive has no such locks."""
    try:
        if sys.platform == "win32":
            import msvcrt

            os.lseek(descriptor, 2**20, os.SEEK_SET)  # past the text, which must stay readable
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:
        return None
    return True


def _has_ended(process: object) -> bool:
    """Whether the process with this id, on this computer, is known to have ended."""
    if not isinstance(process, int) or not 0 < process < 2**31:
        return False
    try:
        if sys.platform == "win32":  # There, os.kill would end the process.
            import _winapi

            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process)
            has_ended = _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_OBJECT_0
            _winapi.CloseHandle(handle)
            return has_ended
        os.kill(process, 0)
    except OSError as error:
        return not isinstance(error, PermissionError)
    return False


def _is_recent(moment: object) -> bool:
    now = time.time()
    return isinstance(moment, int | float) and now - _STALE_SECONDS < moment < now + _STALE_SECONDS


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


def _holder(content: bytes, modified: float, is_free: bool | None) -> str | None:
    """Who holds a lock file: blank if it is abandoned, and None if it has no record to go by."""
    try:
        record = json.loads(content)
        user, computer = str(record["user"]), str(record["computer"])
    except (ValueError, LookupError, TypeError, RecursionError):
        return None
    # A share need not update an open file's time, and the holder's clock may be wrong.
    is_renewed = _is_recent(record.get("renewed")) or _is_recent(modified)
    is_local = computer == socket.gethostname()
    has_crashed = is_local and (is_free or _has_ended(record.get("process")))
    if is_free is False or (is_renewed and not has_crashed):
        return show.shortened(f"{user or 'someone'} on {computer}", 100)
    return ""


class Lock:
    """Raises InUse if `target` is locked. Where no lock file can be made, nothing is locked."""

    def __init__(self, target: Path) -> None:
        target = real_path(target)
        self._path = target.parent / f".{target.name}.lock"
        self._descriptor: int | None = None
        for attempt in range(_TRIES):
            holder, is_contested = "", True
            try:
                holder = self._remove_if_abandoned(has_waited=attempt >= _TRIES // 2)
                if not holder and self._create():
                    return
            except (OSError, ValueError) as error:
                if sys.platform != "win32" or not isinstance(error, PermissionError):
                    return
                # Windows also denies access for a moment while a file is being deleted.
                is_contested = getattr(error, "winerror", None) == _SHARING_VIOLATION
            if holder:
                break
            time.sleep(random.uniform(0, _PAUSE_SECONDS))
        if is_contested:
            raise InUse(f"{target.name} is open in WLL Desktop, held by {holder or 'someone'}.")

    def _remove_if_abandoned(self, *, has_waited: bool) -> str:
        """Returns the holder of an existing lock file, or blank if it names no living holder."""
        try:
            # An NFS drive gives the system lock only on a file that is open for writing.
            mode = os.O_RDWR if os.access(self._path, os.W_OK) else os.O_RDONLY
            descriptor = os.open(self._path, mode)
        except FileNotFoundError:
            return ""
        except PermissionError:
            with contextlib.suppress(FileNotFoundError):
                if not _is_recent(self._path.stat().st_mtime):
                    self._path.unlink()
            return ""  # A recent one stays in the way, so the caller reports it as held.
        is_free, is_abandoned = _take_system_lock(descriptor), False
        try:
            modified = os.fstat(descriptor).st_mtime
            try:
                os.lseek(descriptor, 0, os.SEEK_SET)
                holder = _holder(os.read(descriptor, 1000), modified, is_free)
            except OSError:  # A share's system lock can bar reading, and so can being offline.
                holder, has_waited = None, not _is_recent(modified)
            # An empty file was left by a kill, unless its creator fills it in while we wait.
            is_abandoned = is_free is not False and (has_waited if holder is None else not holder)
            return holder or ""
        finally:
            self._close(descriptor, delete=is_abandoned)

    def _create(self) -> bool:
        try:
            descriptor = os.open(self._path, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666)
        except FileExistsError:
            return False
        for _ in range(_TRIES):  # A process that is reading the file has its system lock briefly.
            if (is_taken := _take_system_lock(descriptor)) is not False:
                break
            time.sleep(_PAUSE_SECONDS)
        self._descriptor = descriptor
        self.renew()
        if is_taken is None:  # A rival that is deleting an abandoned file may delete ours instead.
            time.sleep(2 * _PAUSE_SECONDS)
        if is_taken is not False and self._is_current(descriptor):
            windows.hide(self._path)  # A leading dot hides nothing there.
            return True
        self._descriptor = None
        os.close(descriptor)
        return False

    def _is_current(self, descriptor: int) -> bool:
        """Whether the open file is still the one at the lock's path."""
        if sys.platform == "win32":  # It can't be deleted while open, and shares garble file ids.
            return True
        try:
            return os.path.samestat(os.fstat(descriptor), self._path.stat())
        except OSError:
            return False

    def _close(self, descriptor: int, *, delete: bool) -> None:
        try:
            if delete and sys.platform != "win32" and self._is_current(descriptor):
                self._path.unlink(missing_ok=True)
        finally:
            os.close(descriptor)
        if delete and sys.platform == "win32":
            self._path.unlink(missing_ok=True)

    def renew(self) -> None:
        if self._descriptor is not None:
            record = {"user": _user(), "computer": socket.gethostname(), "process": os.getpid()}
            with contextlib.suppress(OSError):
                os.lseek(self._descriptor, 0, os.SEEK_SET)
                text = json.dumps(record | {"renewed": int(time.time())})
                os.write(self._descriptor, text.encode())
                os.utime(self._path)  # so that a sync client sees the change

    def release(self) -> None:
        descriptor, self._descriptor = self._descriptor, None
        if descriptor is not None:
            with contextlib.suppress(OSError):
                os.ftruncate(descriptor, 0)  # If the deletion fails, an empty file blocks nobody.
            with contextlib.suppress(OSError):
                self._close(descriptor, delete=True)

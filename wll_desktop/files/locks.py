"""A lock file that says who has a quote open.

Qt's own lock file doesn't name the user, and the command must work without Qt. The system's lock on
the file ends with its process, which shows a crash at once. That lock doesn't reach another
computer through a synced folder, and some drives have none, so there the file counts only while it
keeps being renewed.
"""

import contextlib
import getpass
import json
import os
import socket
import sys
import time
from pathlib import Path

from ..model import show
from ..model.errors import WllError
from .disk import real_path

RENEW_SECONDS = 180
_STALE_SECONDS = 5 * RENEW_SECONDS
_UNWRITTEN_SECONDS = 5  # A lock this new may be one that its holder has yet to fill in.


class InUse(WllError):
    pass


def _take(descriptor: int) -> bool | None:
    """Try for the system's lock. None means that the drive can't say whether another has it."""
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
    """Whether that process of this computer's is known to be gone."""
    if not isinstance(process, int) or not 0 < process < 2**31:
        return False
    try:
        if sys.platform == "win32":  # where os.kill would end it
            import _winapi

            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process)
            has_ended = _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_OBJECT_0
            _winapi.CloseHandle(handle)
            return has_ended
        os.kill(process, 0)
    except OSError as error:
        return not isinstance(error, PermissionError)
    return False


def _is_within(seconds: int, moment: object) -> bool:
    now = time.time()
    return isinstance(moment, int | float) and now - seconds < moment < now + seconds


def _computer() -> str:
    return socket.gethostname()  # On Windows, platform.node first runs a slow query of the system.


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


class Lock:
    """Raises InUse if `target` is held. Where no lock file can be made, it holds nothing."""

    def __init__(self, target: Path) -> None:
        target = real_path(target)
        self._path = target.parent / f".{target.name}.lock"
        self._descriptor: int | None = None
        with contextlib.suppress(OSError, ValueError):
            if holder := self._holder():
                raise InUse(f"{target.name} is open in WLL Desktop, held by {holder}.")
            self._path.unlink(missing_ok=True)
            try:
                self._descriptor = os.open(self._path, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666)
            except FileExistsError:
                raise InUse(f"{target.name} has just been opened by someone else.") from None
            _take(self._descriptor)
            self.renew()

    def _holder(self) -> str:
        if not self._path.is_file():
            return ""
        touched = self._path.stat().st_mtime
        try:
            with self._path.open("rb") as file:
                content, is_free = file.read(1000), _take(file.fileno())
        except FileNotFoundError:
            return ""
        except OSError:
            return "someone" if _is_within(_STALE_SECONDS, touched) else ""
        try:
            record = json.loads(content)
            user, computer = str(record["user"]), str(record["computer"])
        except (ValueError, LookupError, TypeError, RecursionError):
            return "someone" if is_free is False or _is_within(_UNWRITTEN_SECONDS, touched) else ""
        # A share need not move an open file's time, and the holder's clock may be wrong.
        is_renewed = any(_is_within(_STALE_SECONDS, at) for at in (record.get("renewed"), touched))
        has_crashed = computer == _computer() and (is_free or _has_ended(record.get("process")))
        if is_free is False or (is_renewed and not has_crashed):
            return show.shortened(f"{user or 'someone'} on {computer}", 100)
        return ""

    def renew(self) -> None:
        if self._descriptor is not None:
            record = {"user": _user(), "computer": _computer(), "process": os.getpid()}
            with contextlib.suppress(OSError):
                os.lseek(self._descriptor, 0, os.SEEK_SET)
                text = json.dumps(record | {"renewed": int(time.time())})
                os.write(self._descriptor, text.encode())
                os.utime(self._path)  # so that a sync client sees the change

    def release(self) -> None:
        descriptor, self._descriptor = self._descriptor, None
        if descriptor is None:
            return
        with contextlib.suppress(OSError):
            try:  # While this computer slept, another may have taken the lock over.
                is_ours = os.path.samestat(os.fstat(descriptor), self._path.stat())
            finally:
                os.close(descriptor)  # Windows can't delete an open file.
            if is_ours:
                self._path.unlink()

"""A lock file that says who has a quote open.

Qt's own lock file doesn't name the user, and the command must work without Qt. The system's lock on
the file ends with its process, which shows a crash at once. That lock doesn't reach another
computer through a synced folder, so there the file counts only while it keeps being renewed.
"""

import contextlib
import getpass
import json
import os
import platform
import sys
import time
from pathlib import Path

from ..model import show
from ..model.errors import WllError

RENEW_SECONDS = 180
_STALE_SECONDS = 5 * RENEW_SECONDS
_UNWRITTEN_SECONDS = 5  # A lock this new may be one that its holder has yet to fill in.


class InUse(WllError):
    pass


def _is_free(descriptor: int) -> bool:
    """Take the system's lock. A drive that has no such locks counts as free."""
    try:
        if sys.platform == "win32":
            import msvcrt

            os.lseek(descriptor, 2**20, os.SEEK_SET)  # past the text, which must stay readable
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return not isinstance(error, BlockingIOError | PermissionError)
    return True


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


class Lock:
    """Raises InUse if `target` is held. Where no lock file can be made, it holds nothing."""

    def __init__(self, target: Path) -> None:
        target = Path(os.path.realpath(target))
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
            _is_free(self._descriptor)
            self.renew()

    def _holder(self) -> str:
        if not self._path.is_file():
            return ""
        with self._path.open("rb") as file:
            content, age = file.read(1000), abs(time.time() - os.fstat(file.fileno()).st_mtime)
            is_held = not _is_free(file.fileno())
        try:
            record = json.loads(content)
            user, computer = str(record["user"]), str(record["computer"])
        except (ValueError, LookupError, TypeError, RecursionError):
            return "someone" if is_held or age < _UNWRITTEN_SECONDS else ""
        if is_held or (computer != platform.node() and age < _STALE_SECONDS):
            return show.shortened(f"{user or 'someone'} on {computer}", 100)
        return ""

    def renew(self) -> None:
        if self._descriptor is not None:
            record = {"user": _user(), "computer": platform.node(), "renewed": int(time.time())}
            with contextlib.suppress(OSError):
                os.lseek(self._descriptor, 0, os.SEEK_SET)
                os.write(self._descriptor, json.dumps(record).encode())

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

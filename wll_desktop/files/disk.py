"""Reads and writes files, and turns each failure into a message for the user."""

import codecs
import contextlib
import errno
import os
import re
import stat
import sys
import time
from pathlib import Path

from ..model.errors import WllError
from . import windows

LARGEST_FILE = 20_000_000

# A piece of UTF-8, or a run of accents that only a Cyrillic, Greek or Asian code page would make.
_NOT_WESTERN = re.compile(
    rb"[\xc2-\xc5][\xa1-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xc0-\xff]{3}|[\x80-\x9f\xa1-\xff]{4}"
)
_CAUSES = {
    errno.ENOENT: "the file or its folder does not exist",
    errno.ENOSPC: "the disk is full",
    errno.EACCES: "it is read-only, is open in another program, or you lack permission",
    errno.EISDIR: "it is a folder",
    errno.ENOTDIR: "that is a file, not a folder",
    errno.EROFS: "the drive is read-only",
}


def cause_of(error: OSError | ValueError, path: Path | None = None) -> str:
    if not isinstance(error, OSError):
        return "that is not a usable file name"
    if error.strerror == os.strerror(errno.EINVAL):  # Windows' C library loses the real cause.
        if path is not None and windows.is_online_only(path):
            return (
                "it is stored online only and could not be downloaded. "
                "Check that OneDrive, or your other sync program, is running and connected"
            )
        return "its network drive or OneDrive folder is unavailable, or its name is not allowed"
    return _CAUSES.get(error.errno or 0) or error.strerror or str(error)


def real_path(path: Path) -> Path:
    """The path with its links followed, or only made absolute if its drive doesn't answer."""
    try:
        return Path(os.path.realpath(path))
    except (OSError, ValueError):  # Windows raises for a share that has dropped.
        return Path(os.path.abspath(path))  # noqa: PTH100


def same_place(one: Path, other: Path) -> bool:
    return os.path.normcase(real_path(one)) == os.path.normcase(real_path(other))


def read_start(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            # Asking for no more than is there saves setting aside room for the largest file.
            size = os.fstat(file.fileno()).st_size
            return file.read(min(most, size + 1) if size else most)
    except (OSError, ValueError) as error:
        raise WllError(f"Can't open {path}: {cause_of(error, path)}.") from error


def read_bytes(path: Path, largest: int = LARGEST_FILE) -> bytes:
    return within_limit(read_start(path, largest + 1), path, largest)


def within_limit(data: bytes, path: Path, largest: int) -> bytes:
    if len(data) > largest:
        raise WllError(f"{path} is larger than the limit of {largest // 1_000_000} MB.")
    return data


def read_text(path: Path) -> str:
    return as_text(read_bytes(path), path)


def as_text(data: bytes, path: Path) -> str:
    """The text, in whichever encoding and with whichever line ends an editor left it."""
    try:
        return _decoded(data).replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeError:
        raise WllError(
            f"{path} is not text, or its encoding is not recognized. Save it as UTF-8."
        ) from None


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        if _NOT_WESTERN.search(data):
            raise  # Reading it as Windows-1252 would silently garble its names.
        return data.decode("cp1252")  # what Notepad calls ANSI in the United States


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise WllError(f"Can't make the folder {path}: {cause_of(error)}.") from error


def write_atomically(path: Path, data: bytes) -> None:
    """Leave either the old file or the whole new one. There is no fallback to writing in place."""
    try:
        _replace(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        raise WllError(f"Can't write {path}: {cause_of(error)}. Nothing was changed.") from error


def write_export(path: Path, data: bytes, suffix: str) -> None:
    """Write something that is not a quote, and so must never take a quote's place."""
    _refuse_quote_name(path, suffix)
    write_atomically(path, data)


def _refuse_quote_name(path: Path, suffix: str) -> None:
    if path.suffix.lower() == ".wll":
        raise WllError(f"Can't write {path}: .wll is for quotes. End the name with {suffix}.")


def check_export(path: Path, suffix: str) -> None:
    """Refuse a path that plainly can't be written, before anything is recorded as sent there."""
    _refuse_quote_name(path, suffix)
    target = real_path(path)
    if os.path.isdir(target):  # noqa: PTH112 - Path's own tests can raise
        cause = errno.EISDIR
    elif not os.path.isdir(target.parent):  # noqa: PTH112
        cause = errno.ENOENT
    elif all(os.access(e, os.W_OK) for e in (target.parent, target) if os.path.lexists(e)):
        return
    else:
        cause = errno.EACCES
    raise WllError(f"Can't write {path}: {_CAUSES[cause]}. Nothing was changed.")


def _replace(target: Path, data: bytes) -> None:
    old = None
    with contextlib.suppress(FileNotFoundError):
        old = target.stat()
    if old is not None:
        if stat.S_ISDIR(old.st_mode):
            raise OSError(errno.EISDIR, "")
        if not stat.S_ISREG(old.st_mode):
            raise OSError("it is not an ordinary file")
        if not os.access(target, os.W_OK):  # A rename would get round a read-only file.
            raise OSError(errno.EACCES, "")

    # The draft goes beside the target, because a rename is atomic only within one drive.
    draft = target.with_name(f".wll-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if old is not None:
                _take_permissions(draft, target, old)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _rename(draft, target)
    except BaseException:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise


def _take_permissions(draft: Path, target: Path, old: os.stat_result) -> None:
    """Copy the old file's owner and permissions, as far as this user and drive allow."""
    windows.copy_access_list(target, draft)
    if sys.platform != "win32":
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with contextlib.suppress(OSError):
                os.chown(draft, owner, group)
    with contextlib.suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))


def _rename(draft: Path, target: Path) -> None:
    # On Windows, a virus scanner or sync client often holds a new file for a moment.
    for pause in (0.02, 0.1, 0.3):
        with contextlib.suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)

"""Bytes to and from the disk, with failures put into words."""

import codecs
import contextlib
import errno
import os
import stat
from pathlib import Path

from ..model.errors import WllError

LARGEST_FILE = 20_000_000

_CAUSES = {
    errno.ENOENT: "the file or its folder does not exist",
    errno.ENOSPC: "the disk is full",
    errno.EACCES: "it is read-only, open in another program, or not yours to use",
    errno.EISDIR: "it is a folder",
    errno.EROFS: "the drive is read-only",
}


def _cause(error: OSError | ValueError) -> str:
    if isinstance(error, OSError):
        return _CAUSES.get(error.errno or 0) or error.strerror or str(error)
    return "that is not a usable file name"


def read_text(path: Path) -> str:
    """The file's text, in whichever encoding an editor left it."""
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        raise WllError(f"Can't open {path}: {_cause(error)}.") from error
    if len(data) > LARGEST_FILE:
        raise WllError(f"{path} is larger than the limit of {LARGEST_FILE // 1_000_000} MB.")
    try:
        return _decoded(data)
    except UnicodeError:
        raise WllError(f"{path} is not a text file, or its text is damaged.") from None


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        if data.startswith(codecs.BOM_UTF8) or not data[: error.start].isascii():
            raise  # It began as UTF-8, so any other reading would garble it.
        return data.decode("cp1252")  # what Notepad calls ANSI in the United States


def write_atomically(path: Path, data: bytes) -> None:
    """Leave either the old file or the whole new one. There is no fallback to writing in place."""
    try:
        _replace(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        raise WllError(f"Can't write {path}: {_cause(error)}. Nothing was changed.") from error


def _replace(target: Path, data: bytes) -> None:
    mode = None
    with contextlib.suppress(FileNotFoundError):
        mode = target.stat().st_mode
    if mode is not None:
        if stat.S_ISDIR(mode):
            raise OSError(errno.EISDIR, "")
        if not stat.S_ISREG(mode):
            raise OSError("it is not an ordinary file")
        if not os.access(target, os.W_OK):  # A rename would get round a read-only file.
            raise OSError(errno.EACCES, "")

    # Beside the target, because a rename is atomic only within one drive.
    draft = target.with_name(f".wll-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if mode is not None:
            with contextlib.suppress(OSError):  # Some network drives have no modes to set.
                draft.chmod(stat.S_IMODE(mode))
        draft.replace(target)
    except BaseException:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise

"""Disk faults, injected at the operating system's edge."""

import errno
import os
import sys
from pathlib import Path


def _failing(code):
    def fail(*_arguments, **_options):
        raise OSError(code, os.strerror(code))

    return fail


def full_disk(monkeypatch):
    monkeypatch.setattr(os, "fsync", _failing(errno.ENOSPC))


def refused_rename(monkeypatch):
    """What Windows does when the target is open in a viewer or held by a sync client."""
    monkeypatch.setattr(os, "replace", _failing(errno.EACCES))


def read_only_folder(monkeypatch):
    # Permissions don't stop root, so the refusal is made here.
    real = Path.open

    def open_(path, mode="r", *arguments, **options):
        if "x" in mode:
            raise OSError(errno.EROFS, os.strerror(errno.EROFS))
        return real(path, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", open_)


def dropped_share(monkeypatch, folder):
    """Windows' error 64 for all that is in `folder`. Even realpath and Path.exists pass it on."""

    def cut_off(real):
        def call(path, *arguments, **options):
            if not isinstance(path, int) and Path(path).is_relative_to(folder):
                raise OSError(errno.EINVAL, "The specified network name is no longer available")
            return real(path, *arguments, **options)

        return call

    for owner, name in ((os.path, "realpath"), (os, "stat"), (os, "open"), (Path, "open")):
        monkeypatch.setattr(owner, name, cut_off(getattr(owner, name)))


def no_system_locks(monkeypatch):
    lock = "msvcrt.locking" if sys.platform == "win32" else "fcntl.flock"
    monkeypatch.setattr(lock, _failing(errno.ENOLCK))


FAULTS = [
    (full_disk, "the disk is full"),
    (refused_rename, "open in another program"),
    (read_only_folder, "read-only"),
]

"""Disk faults, injected at the operating system's edge."""

import errno
import os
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


FAULTS = [
    (full_disk, "the disk is full"),
    (refused_rename, "open in another program"),
    (read_only_folder, "read-only"),
]

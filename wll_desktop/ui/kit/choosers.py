"""Choosing a file or folder. Each `purpose` starts where it was last left."""

import os
from pathlib import Path

from PySide6 import QtWidgets  # PySide sets a class up when it is first named, which takes time.
from PySide6.QtWidgets import QWidget

from . import memory
from .messages import ask


def file_to_open(parent: QWidget, title: str, purpose: str, kinds: str) -> Path | None:
    start = str(memory.folder(purpose))
    name, _ = QtWidgets.QFileDialog.getOpenFileName(parent, title, start, f"{kinds};;All files (*)")
    if not name:
        return None
    memory.remember_folder(purpose, Path(name).parent)
    return Path(name)


def folder_to_use(parent: QWidget, title: str, purpose: str) -> Path | None:
    name = QtWidgets.QFileDialog.getExistingDirectory(parent, title, str(memory.folder(purpose)))
    if name:
        memory.remember_folder(purpose, Path(name))
    return Path(name) if name else None


def file_to_write(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path | None:
    """A path with the suggestion's suffix, so that one kind of file can't replace another."""
    suffix = suggestion.suffix
    name, _ = QtWidgets.QFileDialog.getSaveFileName(
        parent, title, str(suggestion), f"{kind} (*{suffix})"
    )
    if not name:
        return None
    if name.lower().endswith(suffix):
        return Path(name)
    path = Path(name + suffix)  # The dialog has not asked about replacing this one.
    if os.path.lexists(path) and not ask(parent, f"{path.name} exists. Replace it?", "&Replace"):
        return None
    return path

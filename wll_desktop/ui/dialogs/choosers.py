"""Choosing a file to open or write."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from .messages import ask


def file_to_open(parent: QWidget, title: str, folder: Path, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder), f"{kinds};;All files (*)")
    return Path(name) if name else None


def file_to_write(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path | None:
    """A path with the suggestion's suffix, so that one kind of file can't replace another."""
    suffix = suggestion.suffix
    name, _ = QFileDialog.getSaveFileName(parent, title, str(suggestion), f"{kind} (*{suffix})")
    if not name:
        return None
    if name.lower().endswith(suffix):
        return Path(name)
    path = Path(name + suffix)  # The dialog has not asked about replacing this one.
    if path.exists() and not ask(parent, f"{path.name} already exists. Replace it?", "&Replace"):
        return None
    return path

"""What the window remembers between runs: its layout, folders and recent files."""

import os
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from ...files.settings import home

_MOST_RECENT = 9


def _store() -> QSettings:
    return QSettings(str(home() / "window.ini"), QSettings.Format.IniFormat)


def remember(key: str, value: str | list[str] | QByteArray) -> None:
    store = _store()
    if store.value(key) != value:  # Writing waits for the disk.
        store.setValue(key, value)
        store.sync()


def text(key: str) -> str:
    value = _store().value(key)
    return value if isinstance(value, str) else ""


def layout(key: str) -> QByteArray:
    value = _store().value(key)
    return value if isinstance(value, QByteArray) else QByteArray()


def folder(purpose: str) -> Path:
    """The folder last used for `purpose`, else for quotes, else Documents."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    is_there = os.path.isdir(documents)  # noqa: PTH112 - Path.is_dir can raise
    usual = Path(documents) if is_there else Path.home()
    return Path(text(f"folders/{purpose}") or text("folders/quotes") or usual)


def remember_folder(purpose: str, path: Path) -> None:
    remember(f"folders/{purpose}", str(path))


def recent_files() -> list[Path]:
    value = _store().value("recent")
    return [Path(name) for name in (value if isinstance(value, list) else [value]) if name]


def remember_file(path: Path) -> None:
    if (recent := recent_files())[:1] != [path]:
        files = [path, *(each for each in recent if each != path)]
        remember("recent", [str(each) for each in files[:_MOST_RECENT]])
    remember_folder("quotes", path.parent)

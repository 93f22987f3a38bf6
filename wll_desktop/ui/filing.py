"""New, Open, Save and Export, and the questions that they ask."""

from pathlib import Path

from PySide6.QtCore import QObject, QStandardPaths
from PySide6.QtWidgets import QMainWindow

from .. import api
from ..files.names import safe_name
from ..model.errors import WllError
from ..resource_paths import RESOURCES
from .dialogs.choosers import file_to_open, file_to_write
from .dialogs.messages import ask, refuse
from .document import Document, new_quote


def samples() -> dict[str, Path]:
    files = sorted((RESOURCES / "samples").glob("*.wll"))
    return {file.stem.partition("-")[2].replace("-", " ").capitalize(): file for file in files}


class Filing(QObject):
    def __init__(self, window: QMainWindow, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        documents = QStandardPaths.StandardLocation.DocumentsLocation
        self._folder = Path(QStandardPaths.writableLocation(documents))

    def may_leave(self) -> bool:
        """True once unsaved work has been saved, or knowingly given up."""
        if self._document.is_saved:
            return True
        question = f"Save the changes to {self._document.name}?"
        answer = ask(self._window, question, "&Save", "&Don't Save")
        return self.save() if answer == "Save" else answer is not None

    def new(self) -> None:
        if self.may_leave():
            self._document.open(new_quote(), None)

    def load(self, path: Path) -> None:
        self._document.open(api.load(path), path.absolute())
        self._folder = path.absolute().parent

    def open(self) -> None:
        path = file_to_open(self._window, "Open", self._folder, "Quotes (*.wll)")
        if path is None:
            return
        try:
            api.load(path)  # A file that won't open is no reason to give up this quote.
            if self.may_leave():
                self.load(path)
        except WllError as error:
            refuse(self._window, str(error))

    def open_sample(self, path: Path) -> None:
        if self.may_leave():
            self._document.open(api.load(path), None)  # Untitled, so Save can't alter the sample.

    def save(self) -> bool:
        return self._write(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = file_to_write(self._window, "Save As", self._suggestion(".wll"), "Quotes")
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        try:
            api.save(self._document.quote, path)
        except WllError as error:
            question = f"{error}\n\nThe quote is not saved."
            return bool(ask(self._window, question, "Save &As…")) and self.save_as()
        self._folder = path.parent
        self._document.saved_as(path)
        self._window.statusBar().showMessage(f"Saved {path}", 8000)
        return True

    def export(self) -> None:
        try:
            api.require_complete(self._document.sheet, api.CANT_EXPORT)
            path = file_to_write(self._window, "Export PDF", self._suggestion(".pdf"), "PDF")
            if path is None:
                return
            warnings = api.export(self._document.quote, path)
        except WllError as error:
            refuse(self._window, str(error))
            return
        self._window.statusBar().showMessage(f"Exported {path}", 8000)
        if warnings:
            refuse(self._window, "\n\n".join([f"{path.name} was written.", *warnings]))

    def _suggestion(self, suffix: str) -> Path:
        if path := self._document.path:
            return path.with_suffix(suffix)
        return self._folder / (safe_name(self._document.quote.insured.name, "Quote") + suffix)

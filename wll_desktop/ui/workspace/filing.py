"""New, Open and Save, and the questions that they ask."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from ...files.attachment import is_pdf
from ...files.bundled import RESOURCES
from ...files.editions import read_catalog
from ...files.locks import InUse
from ...files.quote_file import ChangedOnDisk, QuoteFile
from ...files.quotes import read_quote
from ...files.rate_books import bundled_book
from ...jobs.rating import book_to_save
from ...jobs.replacing import keep_copy, signature_at_risk
from ...model.errors import WllError
from ..kit import memory
from ..kit.choosers import file_to_open, file_to_write
from ..kit.messages import ask
from .watching import Watcher
from .workspace import Workspace, new_quote


def samples() -> dict[str, Path]:
    files = sorted((RESOURCES / "samples").glob("*.wll"))
    return {file.stem.partition("-")[2].replace("-", " ").capitalize(): file for file in files}


class Filing:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace
        Watcher(workspace)

    def may_leave(self) -> bool:
        """True once unsaved work has been saved, or knowingly given up."""
        if self._workspace.is_saved:
            return True
        question = f"Save the changes to {self._workspace.name}?"
        answer = ask(self._window, question, "&Save", "&Don't Save")
        return self.save() if answer == "Save" else answer is not None

    def new(self) -> None:
        if self.may_leave():
            self._workspace.open(new_quote(read_catalog()))

    def open_sample(self, path: Path) -> None:
        if self.may_leave():
            # Untitled, so Save can't alter it, and never on a company edition's rates.
            sample = read_quote(path)
            book = sample.rate_book or bundled_book()
            self._workspace.open(sample.model_copy(update={"rate_book": book}))

    def choose_and_open(self) -> None:
        kinds = "Quotes and worksheets (*.wll *.pdf)"
        if path := file_to_open(self._window, "Open", "quotes", kinds):
            self.open(path)

    def open(self, path: Path) -> None:
        path, workspace = path.absolute(), self._workspace
        other = Workspace.holding(path)
        if other is not None and other is not workspace:
            other.wanted.emit()
            return
        if not workspace.is_saved:
            read_quote(path)  # A file that won't open is no reason to give up this quote.
            if not self.may_leave():
                return
        if is_pdf(path):
            workspace.open(read_quote(path), source=path)
        elif workspace.file and workspace.file.is_at(path):
            workspace.open(workspace.file.read(), file=workspace.file)
        else:
            self._open_shared(path)
        memory.remember_file(path)

    def _open_shared(self, path: Path) -> None:
        try:
            file = QuoteFile(path)
        except InUse as holder:
            quote = read_quote(path)
            answer = ask(self._window, str(holder), "Open &Read-Only", "Open a &Copy")
            if answer == "Open a Copy":
                self._workspace.open(quote, is_saved=False)
            elif answer:
                self._workspace.open(quote, source=path, held_by=str(holder))
            return
        try:
            self._workspace.open(file.read(), file=file)
        except WllError:
            file.close()
            raise

    def edit_copy(self) -> None:
        self._workspace.open(self._workspace.stored.quote, is_saved=False)

    def save(self) -> bool:
        return self._write(self._workspace.file.path) if self._workspace.file else self.save_as()

    def save_as(self) -> bool:
        workspace = self._workspace
        folder = workspace.file.path.parent if workspace.file else memory.folder("quotes")
        path = file_to_write(self._window, "Save As", folder / f"{workspace.stem}.wll", "Quotes")
        return path is not None and self._write(path)

    def _write(self, path: Path, *, over_changes: bool = False) -> bool:
        workspace = self._workspace
        quote, kept = workspace.stored.quote, ""
        file = workspace.file if workspace.file and workspace.file.is_at(path) else None
        try:
            is_other, file = file is None, file or QuoteFile(path)
            if (is_other or over_changes) and (lost := signature_at_risk(path, quote)):
                question = f"{lost} Replacing it removes that signature, so a copy will be kept."
                if not ask(self._window, question, "&Keep a Copy and Replace"):
                    if is_other:
                        file.close()
                    return False
                kept = f". The signed file is now {keep_copy(path).name}"
            file.write(quote, book_to_save(workspace.stored), over_changes=over_changes)
        except WllError as error:
            if file and file is not workspace.file:
                file.close()
            answers = ["Save &As…", *["&Replace It"] * isinstance(error, ChangedOnDisk)]
            answer = ask(self._window, f"{error}\n\nYour quote is not saved.", *answers)
            if answer == "Replace It":
                return self._write(path, over_changes=True)
            return answer is not None and self.save_as()
        workspace.saved_in(file)
        memory.remember_file(path)
        workspace.reported.emit(f"Saved {path}{kept}")
        return True

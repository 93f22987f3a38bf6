"""Getting any paper to a file, a preview or a printer."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QDialogButtonBox, QWidget

from ....files.disk import write_export
from ....jobs.publishing import Made
from ....model.errors import WllError
from ...document.document import Document
from ...kit import memory
from ...kit.choosers import file_to_write
from ...kit.dialog import Dialog, side_button
from ...kit.messages import ask, refuse
from ...kit.progress import Progress, with_progress

_KINDS = {".pdf": "PDF", ".xlsx": "Excel workbook"}


class Paper(NamedTuple):
    noun: str
    ending: str  # of its file's name, after the quote's own
    make: Callable[[Progress], Made]
    first_page: Callable[[], Made] | None = None  # for one that may be long


class PaperDialog(Dialog):
    def offer(self, text: str, act: Callable[[], object]) -> None:
        """A button apart from the dialog's own, for something to do on the way."""

        def attempt() -> None:
            self.complain("")
            try:
                act()
            except WllError as error:
                self.complain(str(error))

        button = side_button(text)
        button.clicked.connect(attempt)
        self.buttons.addButton(button, QDialogButtonBox.ButtonRole.ResetRole)


def _made(parent: QWidget, paper: Paper) -> Made | None:
    return with_progress(parent, f"Laying out the {paper.noun}…", paper.make)


def choose(parent: QWidget, suggestion: Path) -> Path | None:
    kind = _KINDS[suggestion.suffix.lower()]
    return file_to_write(parent, f"Export {kind}", suggestion, kind)


def export(parent: QWidget, document: Document, paper: Paper) -> bool:
    """True if a file was written."""
    path = choose(parent, memory.folder("pdfs") / f"{document.stem}{paper.ending}")
    made = path and _made(parent, paper)
    return bool(path and made and write(parent, document, made, path))


def write(parent: QWidget, document: Document, made: Made, path: Path) -> bool:
    try:
        write_export(path, made.content, path.suffix)
    except WllError as error:
        question = f"{error}\n\nIf the file is open in another program, close it and try again."
        answer = ask(parent, question, "Save &As…", "&Try Again")
        chosen = choose(parent, path) if answer == "Save As…" else path
        return bool(answer and chosen and write(parent, document, made, chosen))
    memory.remember_folder("pdfs", path.parent)
    document.reported.emit(f"Exported {path}")
    if made.warnings:
        refuse(parent, "\n\n".join([f"{path.name} was written.", *made.warnings]))
    return True


def preview(parent: QWidget, document: Document, paper: Paper) -> bool:
    """True if it went on to the printer."""
    from .preview import Preview  # Qt's PDF and print modules are needed by nothing else.

    dialog = Preview(parent, paper.noun, paper.make, paper.first_page)
    return dialog.run() and dialog.pdf is not None and _print(parent, document, dialog.pdf)


def print_out(parent: QWidget, document: Document, paper: Paper) -> None:
    pdf = _made(parent, paper)
    if pdf and (not pdf.warnings or ask(parent, "\n\n".join(pdf.warnings), "C&ontinue")):
        _print(parent, document, pdf)


def _print(parent: QWidget, document: Document, pdf: Made) -> bool:
    from .printing import print_pdf

    if is_sent := print_pdf(parent, pdf.content, document.stem):
        document.reported.emit("Sent to the printer")
    return is_sent

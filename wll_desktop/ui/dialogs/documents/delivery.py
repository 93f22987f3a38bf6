"""Sends a document to a file, a preview or a printer."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from ....files.disk import write_export
from ....jobs.publishing import RenderedFile
from ....model.errors import WllError
from ...kit import memory
from ...kit.choosers import file_to_write
from ...kit.messages import ask, refuse
from ...kit.progress import Progress, with_progress
from ...workspace.workspace import Workspace

_KINDS = {".pdf": "PDF", ".xlsx": "Excel workbook"}


class Printable(NamedTuple):
    noun: str  # what messages call the document
    ending: str  # added to the quote's name to suggest a file name
    make: Callable[[Progress], RenderedFile]
    first_page: Callable[[], RenderedFile] | None = None  # a quick preview of a long document


def _render(parent: QWidget, printable: Printable) -> RenderedFile | None:
    return with_progress(parent, f"Laying out the {printable.noun}…", printable.make)


def choose(parent: QWidget, suggestion: Path) -> Path | None:
    kind = _KINDS[suggestion.suffix.lower()]
    return file_to_write(parent, f"Export {kind}", suggestion, kind)


def export(parent: QWidget, workspace: Workspace, printable: Printable) -> bool:
    """True if a file was written."""
    path = choose(parent, memory.folder("pdfs") / f"{workspace.stem}{printable.ending}")
    rendered = path and _render(parent, printable)
    return bool(path and rendered and write(parent, workspace, rendered, path))


def write(parent: QWidget, workspace: Workspace, rendered: RenderedFile, path: Path) -> bool:
    try:
        write_export(path, rendered.content, path.suffix)
    except WllError as error:
        question = f"{error}\n\nIf the file is open in another program, close it and try again."
        answer = ask(parent, question, "Save &As…", "&Try Again")
        chosen = choose(parent, path) if answer == "Save As…" else path
        return bool(answer and chosen and write(parent, workspace, rendered, chosen))
    memory.remember_folder("pdfs", path.parent)
    workspace.reported.emit(f"Exported {path}")
    if rendered.warnings:
        refuse(parent, "\n\n".join([f"{path.name} was written.", *rendered.warnings]))
    return True


def preview(parent: QWidget, workspace: Workspace, printable: Printable) -> bool:
    """True if the user printed the document from its preview."""
    from .preview import Preview  # Qt's PDF and print modules are needed by nothing else.

    dialog = Preview(parent, printable.noun, printable.make, printable.first_page)
    return (
        dialog.run() and dialog.pdf is not None and send_to_printer(parent, workspace, dialog.pdf)
    )


def print_out(parent: QWidget, workspace: Workspace, printable: Printable) -> None:
    pdf = _render(parent, printable)
    if pdf and (not pdf.warnings or ask(parent, "\n\n".join(pdf.warnings), "C&ontinue")):
        send_to_printer(parent, workspace, pdf)


def send_to_printer(parent: QWidget, workspace: Workspace, pdf: RenderedFile) -> bool:
    from .printing import print_pdf

    if is_sent := print_pdf(parent, pdf.content, workspace.stem):
        workspace.reported.emit("Sent to the printer")
    return is_sent

"""The questions on the way from a quote to a file or a printer."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from ...jobs import publishing
from ...model.errors import WllError
from ..document.document import Document
from ..kit import memory
from ..kit.choosers import file_to_write
from ..kit.messages import ask, refuse
from ..kit.progress import with_progress
from .export import ExportOptions

if TYPE_CHECKING:
    from ...report.certificates.signing import Certificate


def _worksheet(
    parent: QWidget,
    document: Document,
    *,
    attach: bool = True,
    certificate: "Certificate | None" = None,
) -> publishing.Pdf | None:
    sheet, options = document.sheet, document.options_for
    return with_progress(
        parent,
        "Laying out the worksheet…",
        lambda progress: publishing.worksheet_pdf(
            sheet, attach=attach, certificate=certificate, options_for=options, progress=progress
        ),
    )


def export_worksheet(parent: QWidget, document: Document, in_view: int) -> None:
    publishing.require_exportable(document.sheet)
    publishing.warm_up()
    has_options = document.options_for is not None
    location = in_view if document.options_for is None else document.options_for
    dialog = ExportOptions(parent, document.sheet, location, with_options=has_options)
    if not dialog.run():
        return
    attach = dialog.attach.isChecked()
    document.options_for = location if dialog.options.isChecked() else None
    certificate, dialog.certificate = dialog.certificate, None
    path = _destination(parent, document, "")
    if path and (pdf := _worksheet(parent, document, attach=attach, certificate=certificate)):
        _write(parent, document, pdf, path)


def export_statement(parent: QWidget, document: Document) -> None:
    pdf = publishing.statement_pdf(document.sheet)
    if path := _destination(parent, document, " adjustment"):
        _write(parent, document, pdf, path)


def _destination(parent: QWidget, document: Document, ending: str) -> Path | None:
    name = f"{document.stem}{ending}.pdf"
    return file_to_write(parent, "Export PDF", memory.folder("pdfs") / name, "PDF")


def _write(parent: QWidget, document: Document, pdf: publishing.Pdf, path: Path) -> None:
    try:
        publishing.write_pdf(pdf, path)
    except WllError as error:
        question = f"{error}\n\nIf the PDF is open in a viewer, close it and try again."
        answer = ask(parent, question, "Save &As…", "&Try Again")
        chosen = file_to_write(parent, "Export PDF", path, "PDF") if answer == "Save As…" else path
        if answer and chosen:
            _write(parent, document, pdf, chosen)
        return
    memory.remember_folder("pdfs", path.parent)
    document.reported.emit(f"Exported {path}")
    if pdf.warnings:
        refuse(parent, "\n\n".join([f"{path.name} was written.", *pdf.warnings]))


def print_worksheet(parent: QWidget, document: Document, *, preview: bool) -> None:
    from . import printing  # Qt's PDF and print modules are needed by nothing else.

    if (pdf := _worksheet(parent, document)) is None:
        return
    if pdf.warnings and not ask(parent, "\n\n".join(pdf.warnings), "C&ontinue"):
        return
    if preview and not printing.preview(parent, pdf.content):
        return
    if printing.print_pdf(parent, pdf.content, document.stem):
        document.reported.emit("Sent to the printer")

"""Export, Preview, Print and Copy."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from ... import publishing, terminal
from ...model.errors import WllError
from .. import memory
from ..dialogs.choosers import file_to_write
from ..dialogs.export import ExportOptions
from ..dialogs.messages import ask, refuse
from ..dialogs.progress import with_progress

if TYPE_CHECKING:
    from ...report.certificate import Certificate
    from ..window import Window


def _worksheet(
    window: "Window", *, attach: bool = True, certificate: "Certificate | None" = None
) -> publishing.Pdf | None:
    document = window.document
    sheet, options = document.sheet, document.options_for
    return with_progress(
        window,
        "Laying out the worksheet…",
        lambda progress: publishing.worksheet_pdf(
            sheet, attach=attach, certificate=certificate, options_for=options, progress=progress
        ),
    )


def export(window: "Window") -> None:
    document = window.document
    publishing.require_exportable(document.sheet)
    publishing.warm_up()
    has_options = document.options_for is not None
    location = window.pages.location if document.options_for is None else document.options_for
    dialog = ExportOptions(window, document.sheet, location, with_options=has_options)
    if not dialog.run():
        return
    attach = dialog.attach.isChecked()
    document.options_for = location if dialog.options.isChecked() else None
    certificate, dialog.certificate = dialog.certificate, None
    path = _destination(window, "")
    if path and (pdf := _worksheet(window, attach=attach, certificate=certificate)):
        _write(window, pdf, path)


def export_statement(window: "Window") -> None:
    pdf = publishing.statement_pdf(window.document.sheet)
    if path := _destination(window, " adjustment"):
        _write(window, pdf, path)


def _destination(window: "Window", ending: str) -> Path | None:
    name = f"{window.document.stem}{ending}.pdf"
    return file_to_write(window, "Export PDF", memory.folder("pdfs") / name, "PDF")


def _write(window: "Window", pdf: publishing.Pdf, path: Path) -> None:
    try:
        publishing.write_pdf(pdf, path)
    except WllError as error:
        question = f"{error}\n\nIf the PDF is open in a viewer, close it and try again."
        answer = ask(window, question, "Save &As…", "&Try Again")
        chosen = file_to_write(window, "Export PDF", path, "PDF") if answer == "Save As…" else path
        if answer and chosen:
            _write(window, pdf, chosen)
        return
    memory.remember_folder("pdfs", path.parent)
    window.report(f"Exported {path}")
    if pdf.warnings:
        refuse(window, "\n\n".join([f"{path.name} was written.", *pdf.warnings]))


def preview(window: "Window") -> None:
    print_worksheet(window, preview=True)


def print_worksheet(window: "Window", *, preview: bool = False) -> None:
    from .. import printing  # Qt's PDF and print modules are needed by nothing else.

    if (pdf := _worksheet(window)) is None:
        return
    if pdf.warnings and not ask(window, "\n\n".join(pdf.warnings), "C&ontinue"):
        return
    if preview and not printing.preview(window, pdf.content):
        return
    if printing.print_pdf(window, pdf.content, window.document.stem):
        window.report("Sent to the printer")


def copy_worksheet(window: "Window") -> None:
    QApplication.clipboard().setText(terminal.as_text(window.document.name, window.document.sheet))
    window.report("Copied the worksheet as text")

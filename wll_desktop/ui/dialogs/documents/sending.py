"""Sends a letter, summary or statement to a file or a printer, once it is recorded."""

from functools import partial

from PySide6.QtWidgets import QWidget

from ....files.disk import check_export
from ....jobs import issuing, publishing
from ....jobs.issuing import Outgoing
from ....jobs.rating import book_to_save
from ....model.errors import WllError
from ....model.quote import Quote
from ...kit import memory, theme
from ...kit.dialog import Dialog
from ...kit.messages import ask, refuse
from ...kit.text import Label, hint
from ...workspace.workspace import Workspace
from . import delivery

RECORDED = "Exporting or printing it saves the quote, with a copy that can be reprinted."


def caution_label(text: str) -> Label:
    label = Label(text)
    label.setContentsMargins(theme.GAP, 6, theme.GAP, 6)
    theme.tint(label, "warning")
    return label


def _save(workspace: Workspace, outgoing: Outgoing, quote: Quote) -> None:
    """The window takes the record only once the file has it, so the two can't disagree."""
    if (file := workspace.file) is None:
        raise WllError(workspace.held_by or "The quote is not saved in a .wll file.")
    if workspace.stored.quote != outgoing.quote:
        raise WllError(f"{workspace.name} was changed during the export.")
    file.write(quote, book_to_save(workspace.stored))
    workspace.record(quote)
    workspace.saved_in(file)


def export(parent: QWidget, workspace: Workspace, noun: str, outgoing: Outgoing) -> None:
    """`noun` is added to the quote's name to suggest a file name."""
    path = memory.folder("pdfs") / f"{workspace.stem} {noun}.pdf"
    while chosen := delivery.choose(parent, path):
        try:
            check_export(path := chosen, ".pdf")
        except WllError as error:
            if ask(parent, str(error), "Save &As…"):
                continue
            return
        issued = issuing.issue(outgoing, partial(_save, workspace, outgoing))
        if not delivery.write(parent, workspace, issued.pdf, path) and issued.is_recorded:
            words = "No PDF was written, but the document is recorded as issued."
            refuse(parent, f"{words} Reprint it from File > Documents.")
        return


def preview(parent: QWidget, noun: str, outgoing: Outgoing) -> bool:
    """Shows the document and records nothing. True if the user goes on to print it."""
    from .preview import Preview  # Qt's PDF module is needed by nothing else.

    return Preview(parent, noun, lambda _: issuing.pdf_of(outgoing), None).run()


def print_out(parent: QWidget, workspace: Workspace, outgoing: Outgoing) -> None:
    issued = issuing.issue(outgoing, partial(_save, workspace, outgoing))
    is_lost = outgoing.record is not None and not issued.is_recorded
    if not is_lost or ask(parent, issued.pdf.warnings[-1], "&Print"):
        delivery.send_to_printer(parent, workspace, issued.pdf)


def confirm(
    parent: QWidget, workspace: Workspace, title: str, outgoing: Outgoing, advice: str
) -> bool:
    """Shows what the document asks for, and its cautions. True if it is to be exported."""
    publishing.warm_up()
    verb = "Issue…" if outgoing.issued else "Export…"
    dialog, document = Dialog(parent, title, verb), outgoing.document
    headline = f"{document.caption}: {document.figure}"
    dialog.body.addWidget(Label(headline, scale=theme.TITLE, strong=True))
    if outgoing.cautions:
        dialog.body.addWidget(caution_label("\n".join(outgoing.cautions)))
    if advice:
        dialog.body.addWidget(hint(advice))

    def show_pages() -> None:
        if preview(dialog, title.lower(), outgoing):
            # A statement's preview says that it is not issued, and so does its printout.
            printed = outgoing._replace(record=None) if outgoing.issued else outgoing
            print_out(dialog, workspace, printed)
            if printed.record:
                dialog.reject()

    dialog.offer("Pre&view", show_pages)
    return dialog.run()

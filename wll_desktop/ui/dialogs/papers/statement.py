"""Issuing an adjustment statement."""

from datetime import date

from PySide6.QtWidgets import QWidget

from ....jobs import publishing
from ....model import show
from ....policy.acts.statements import obstacle_to_issuing, statement_of, with_statement
from ....policy.history import History
from ...document.document import Document
from ...kit import theme
from ...kit.text import Label, hint
from . import delivery


def _paper(sheet: History, number: int) -> delivery.Paper:
    ending = f" adjustment {number}.pdf"
    return delivery.Paper("statement", ending, lambda _: publishing.statement_pdf(sheet))


def export_statement(parent: QWidget, document: Document) -> bool:
    """True if one was issued, so that the quote has a new record to save."""
    sheet, today = document.whole, date.today()
    statement, issued = statement_of(sheet, today), with_statement(sheet, today)
    if not document.can_edit(("statements",)):
        issued = None
    publishing.warm_up()
    title = f"Adjustment Statement {statement.number}"
    dialog = delivery.PaperDialog(parent, title, "Issue…" if issued else "Export…")
    due = statement.due
    amount = f"{show.dollars(due.copy_abs())} {'return' if due < 0 else 'additional'} premium"
    dialog.body.addWidget(
        Label(amount if due else "Nothing is due", scale=theme.TITLE, strong=True)
    )
    if issued:
        words = (
            "Issuing it saves its date and figures in the quote. The next asks only for the rest."
        )
    elif statement.is_issued:
        words = "It was issued, and nothing more has come due since. This is another copy."
    elif statement.items:
        cause = obstacle_to_issuing(sheet) or "The quote is open only to read."
        words = f"It will be marked as not issued. {cause}"
    else:
        words = "No adjustment period has all its reports yet, so there is nothing to issue."
    dialog.body.addWidget(hint(words))
    paper = _paper(sheet, statement.number)
    dialog.offer("Pre&view", lambda: delivery.preview(dialog, document, paper))
    if not dialog.run():
        return False
    final = _paper(sheet.again(issued), statement.number) if issued else paper
    if not (delivery.export(parent, document, final) and issued):
        return False
    document.record(issued)
    return True

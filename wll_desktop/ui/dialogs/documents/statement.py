"""Issuing an adjustment statement."""

from datetime import date

from PySide6.QtWidgets import QWidget

from ....jobs import publishing
from ....model import show
from ....policy.actions.statements import obstacle_to_issuing, statement_of, with_statement
from ....policy.rated_policy import RatedPolicy
from ...kit import theme
from ...kit.dialog import Dialog
from ...kit.text import Label, hint
from ...workspace.workspace import Workspace
from . import delivery


def _printable(rated: RatedPolicy, number: int) -> delivery.Printable:
    ending = f" adjustment {number}.pdf"
    return delivery.Printable("statement", ending, lambda _: publishing.statement_pdf(rated))


def export_statement(parent: QWidget, workspace: Workspace) -> bool:
    """True if a statement was issued, so that the quote has a new record to save."""
    rated, today = workspace.rated, date.today()
    statement, issued = statement_of(rated, today), with_statement(rated, today)
    if not workspace.can_edit(("statements",)):
        issued = None
    publishing.warm_up()
    title = f"Adjustment Statement {statement.number}"
    dialog = Dialog(parent, title, "Issue…" if issued else "Export…")
    due = statement.due
    amount = f"{show.dollars(due.copy_abs())} {'return' if due < 0 else 'additional'} premium"
    dialog.body.addWidget(
        Label(amount if due else "Nothing is due", scale=theme.TITLE, strong=True)
    )
    if issued:
        words = "Issuing saves this statement in the quote. Later ones bill only what is new."
    elif statement.is_issued:
        words = "This is a copy of the last statement. Nothing more has come due since."
    elif statement.items:
        cause = obstacle_to_issuing(rated) or "The quote is read-only."
        words = f"It will be marked as not issued. {cause}"
    else:
        words = "No adjustment period has all its reports yet, so there is nothing to issue."
    dialog.body.addWidget(hint(words))
    printable = _printable(rated, statement.number)
    dialog.offer("Pre&view", lambda: delivery.preview(dialog, workspace, printable))
    if not dialog.run():
        return False
    final = _printable(rated.rerated(issued), statement.number) if issued else printable
    if not (delivery.export(parent, workspace, final) and issued):
        return False
    workspace.record(issued)
    return True

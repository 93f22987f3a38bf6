"""Issuing an adjustment statement."""

from PySide6.QtWidgets import QWidget

from ....jobs import issuing
from ....model import clock
from ...workspace.filing import Filing
from ...workspace.workspace import Workspace
from . import sending


def export_statement(parent: QWidget, workspace: Workspace, filing: Filing) -> None:
    outgoing = issuing.statement(workspace.stored, clock.today())
    number = len(outgoing.quote.statements) + (not outgoing.is_copy)
    advice = ""
    if outgoing.is_copy:
        advice = "This is a copy of the last statement. Nothing more has come due since."
    elif outgoing.record and workspace.held_by:
        caution = f"{outgoing.if_unsaved} {workspace.held_by}"
        outgoing = outgoing._replace(record=None, issued=None, cautions=(caution,))
    elif outgoing.record:
        advice = "Issuing saves this statement in the quote. Later ones bill only what is new."
    if not sending.confirm(parent, workspace, f"Adjustment Statement {number}", outgoing, advice):
        return
    if outgoing.record and workspace.file is None and not filing.save_as():
        return  # The record needs a file to be saved in.
    sending.export(parent, workspace, f"adjustment {number}", outgoing)

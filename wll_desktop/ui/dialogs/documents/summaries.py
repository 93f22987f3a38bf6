"""Issuing a policy summary or a transaction summary."""

from PySide6.QtWidgets import QWidget

from ....jobs import issuing
from ....model import clock
from ...workspace.workspace import Workspace
from . import sending

_DRAFT = "What it shows isn't signed, so it is marked as a draft and no copy is kept."


def _export(parent: QWidget, workspace: Workspace, name: str, outgoing: issuing.Outgoing) -> None:
    advice = sending.RECORDED if outgoing.record else _DRAFT
    if sending.confirm(parent, workspace, name, outgoing, advice):
        sending.export(parent, workspace, name.lower(), outgoing)


def export_policy_summary(parent: QWidget, workspace: Workspace) -> None:
    outgoing = issuing.summary_of_policy(workspace.stored, clock.today())
    _export(parent, workspace, "Policy Summary", outgoing)


def export_transaction_summary(parent: QWidget, workspace: Workspace, number: int) -> None:
    """`number` counts from 1."""
    outgoing = issuing.summary_of_transaction(workspace.stored, number, clock.today())
    name = workspace.stored.policy.transactions[number - 1].name
    _export(parent, workspace, f"{name} Summary", outgoing)

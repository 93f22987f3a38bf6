"""The options for exporting a quote's or a transaction's worksheet."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QCheckBox, QWidget

from ....jobs import publishing
from ....model import show
from ....policy.actions.versions import is_superseded
from ...kit import theme
from ...kit.boxes import column
from ...kit.dialog import Dialog
from ...kit.text import hint
from ...workspace.workspace import Workspace
from . import delivery
from .certificate import CertificateFields

if TYPE_CHECKING:
    from ....report.certificates.keys import Certificate


class ExportOptions(Dialog):
    def __init__(
        self, parent: QWidget, title: str, *, is_signed: bool, options_at: str | None = None
    ) -> None:
        """`options_at` names the location for a grid of options, where there can be one."""
        super().__init__(parent, title, "Export…")
        self.certificate: Certificate | None = None
        self.attach = self._option(
            "&Attach the quote", "The PDF then opens as the quote. For a broker, export the letter."
        )
        self.attach.setChecked(True)
        if options_at is not None:
            where = show.shortened(options_at, 30)
            self.options = self._option(
                "Add the grid of &options", f"By deductible, and by the limit at {where}."
            )
        self._certify = self._option(
            "Sign with my &certificate",
            "Proves who signed, and that no page has changed."
            if is_signed
            else "Available after signing. Choose Policy > Sign first.",
        )
        self._certify.setEnabled(is_signed)

        self._fields = CertificateFields(self)
        self._fields.form.setContentsMargins(theme.ems(1.5), 0, 0, 0)
        self._certify.toggled.connect(self._fields.offer)
        self._fields.offer(False)
        self.attach.setFocus()

    def _option(self, label: str, help: str) -> QCheckBox:
        box, advice = QCheckBox(label), hint(help)
        advice.setIndent(theme.ems(1.5))
        self.body.addLayout(column(None, box, advice, spacing=0))
        return box

    def attempt(self) -> None:
        if self._certify.isChecked():
            self.certificate = self._fields.unlocked()


def printable_worksheet(
    workspace: Workspace, *, attach: bool = False, certificate: "Certificate | None" = None
) -> delivery.Printable:
    """The worksheet of the policy that is on screen."""
    rated, view, options = workspace.rated, workspace.view, workspace.options_for
    publishing.require_exportable(rated)
    if options is not None:  # It may have been chosen on a day that had more locations.
        options = min(options, len(workspace.shown.locations) - 1)
    pdf = partial(
        publishing.worksheet_pdf,
        rated,
        options_for=options,
        day=view.day,
        is_superseded=_is_superseded(workspace),
    )
    return delivery.Printable(
        "worksheet",
        f"{_ending(workspace)}.pdf",
        lambda progress: pdf(attach=attach, certificate=certificate, progress=progress),
        lambda: pdf(attach=False, first_only=True),
    )


def printable_workbook(workspace: Workspace) -> delivery.Printable:
    """The workbook of the policy that is on screen."""
    publishing.require_exportable(rated := workspace.rated)
    day, superseded = workspace.view.day, _is_superseded(workspace)
    return delivery.Printable(
        "workbook",
        f"{_ending(workspace)}.xlsx",
        lambda progress: publishing.workbook(rated, progress, day=day, is_superseded=superseded),
    )


def _is_superseded(workspace: Workspace) -> bool:
    return is_superseded(workspace.stored.quote, workspace.view.selection.version)


def _ending(workspace: Workspace) -> str:
    """Ends a suggested file name, so that one day's or version's file doesn't replace another's."""
    if _is_superseded(workspace):
        return f" version {workspace.view.selection.version}"
    return f" as of {workspace.view.day}" if workspace.view.day else ""


def export_worksheet(parent: QWidget, workspace: Workspace, in_view: int) -> None:
    publishing.require_exportable(rated := workspace.rated)
    publishing.warm_up()
    has_options = workspace.options_for is not None
    location = in_view if workspace.options_for is None else workspace.options_for
    locations, day = workspace.shown.locations, workspace.view.day
    location = min(location, len(locations) - 1)
    title = f"Export PDF as of {show.day(day)}" if day else "Export PDF"
    is_signed, options_at = not rated.drafts, locations[location].title
    dialog = ExportOptions(parent, title, is_signed=is_signed, options_at=options_at)
    dialog.options.setChecked(has_options)
    if not dialog.run():
        return
    workspace.options_for = location if dialog.options.isChecked() else None
    certificate, dialog.certificate = dialog.certificate, None
    printable = printable_worksheet(
        workspace, attach=dialog.attach.isChecked(), certificate=certificate
    )
    delivery.export(parent, workspace, printable)


def printable_transaction(
    workspace: Workspace,
    number: int,
    *,
    attach: bool = False,
    certificate: "Certificate | None" = None,
) -> delivery.Printable:
    rated = publishing.up_to(workspace.rated, number)
    noun = rated.policy.transactions[-1].noun.lower()
    return delivery.Printable(
        f"{noun}'s worksheet",
        f" {noun} {number}.pdf",
        lambda _: publishing.transaction_pdf(rated, number, attach=attach, certificate=certificate),
    )


def export_transaction(parent: QWidget, workspace: Workspace, number: int) -> None:
    """`number` counts from 1."""
    transaction = publishing.up_to(workspace.rated, number).policy.transactions[-1]
    publishing.warm_up()
    title, is_signed = f"Export {transaction.title}", transaction.is_signed
    dialog = ExportOptions(parent, title, is_signed=is_signed)
    dialog.offer(
        "Pre&view",
        lambda: delivery.preview(dialog, workspace, printable_transaction(workspace, number)),
    )
    if dialog.run():
        attach = dialog.attach.isChecked()
        certificate, dialog.certificate = dialog.certificate, None
        printable = printable_transaction(workspace, number, attach=attach, certificate=certificate)
        delivery.export(parent, workspace, printable)

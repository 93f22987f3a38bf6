"""What goes into an exported worksheet."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from ....jobs import publishing
from ....model import show
from ...document.document import Document
from ...kit import theme
from ...kit.text import hint
from . import delivery
from .certificate import CertificateFields

if TYPE_CHECKING:
    from ....report.certificates.signing import Certificate


class ExportOptions(delivery.PaperDialog):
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
            else "Only once it is signed: choose Policy > Sign first.",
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
        pair = QVBoxLayout()
        pair.setSpacing(0)
        pair.addWidget(box)
        pair.addWidget(advice)
        self.body.addLayout(pair)
        return box

    def attempt(self) -> None:
        if self._certify.isChecked():
            self.certificate = self._fields.unlocked()


def paper_of(
    document: Document, *, attach: bool = False, certificate: "Certificate | None" = None
) -> delivery.Paper:
    sheet, options = document.whole, document.options_for
    publishing.require_exportable(sheet)
    return delivery.Paper(
        "worksheet",
        ".pdf",
        lambda progress: publishing.worksheet_pdf(
            sheet, attach=attach, certificate=certificate, options_for=options, progress=progress
        ),
        lambda: publishing.worksheet_pdf(sheet, attach=False, options_for=options, first_only=True),
    )


def export_worksheet(parent: QWidget, document: Document, in_view: int) -> None:
    publishing.require_exportable(sheet := document.whole)
    publishing.warm_up()
    has_options = document.options_for is not None
    location = in_view if document.options_for is None else document.options_for
    location = min(location, len(sheet.locations) - 1)  # A later day's view may have more.
    title, is_signed = sheet.locations[location].title, sheet.standing.is_signed
    dialog = ExportOptions(parent, "Export PDF", is_signed=is_signed, options_at=title)
    dialog.options.setChecked(has_options)
    if not dialog.run():
        return
    document.options_for = location if dialog.options.isChecked() else None
    certificate, dialog.certificate = dialog.certificate, None
    paper = paper_of(document, attach=dialog.attach.isChecked(), certificate=certificate)
    delivery.export(parent, document, paper)


def transaction_paper(
    document: Document,
    number: int,
    *,
    attach: bool = False,
    certificate: "Certificate | None" = None,
) -> delivery.Paper:
    sheet = publishing.up_to(document.whole, number)
    noun = sheet.policy.transactions[-1].noun.lower()
    return delivery.Paper(
        f"{noun}'s worksheet",
        f" change {number}.pdf",
        lambda _: publishing.transaction_pdf(sheet, number, attach=attach, certificate=certificate),
    )


def export_transaction(parent: QWidget, document: Document, number: int) -> None:
    """`number` counts from 1."""
    transaction = publishing.up_to(document.whole, number).policy.transactions[-1]
    publishing.warm_up()
    title, is_signed = f"Export {transaction.title}", transaction.standing.is_signed
    dialog = ExportOptions(parent, title, is_signed=is_signed)
    dialog.offer(
        "Pre&view", lambda: delivery.preview(dialog, document, transaction_paper(document, number))
    )
    if dialog.run():
        attach, certificate, dialog.certificate = (
            dialog.attach.isChecked(),
            dialog.certificate,
            None,
        )
        paper = transaction_paper(document, number, attach=attach, certificate=certificate)
        delivery.export(parent, document, paper)

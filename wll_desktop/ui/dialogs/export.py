"""What goes into an exported worksheet."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLineEdit, QWidget

from ...jobs.publishing import open_certificate
from ...model import show
from ...model.errors import WllError
from ...policy.history import History
from ..kit import memory, theme
from ..kit.choosers import file_to_open
from ..kit.dialog import Dialog, side_button
from ..kit.text import hint

if TYPE_CHECKING:
    from ...report.certificates.signing import Certificate


class ExportOptions(Dialog):
    def __init__(
        self, parent: QWidget, sheet: History, location: int, *, with_options: bool
    ) -> None:
        super().__init__(parent, "Export PDF", "Export…")
        self.certificate: Certificate | None = None
        title = show.shortened(sheet.locations[location].title, 30)
        is_signed = sheet.standing.is_signed
        self.attach = self._option(
            "&Attach the quote",
            "Untick it for a copy that leaves the company.",
        )
        self.attach.setChecked(True)
        self.options = self._option(
            "Add the grid of &options",
            f"By deductible, and by the limit at {title}.",
        )
        self.options.setChecked(with_options)
        self._certify = self._option(
            "Sign with my &certificate",
            "Proves who signed, and that no page has changed."
            if is_signed
            else "Only for a signed quote: choose Quote > Sign first.",
        )
        self._certify.setEnabled(is_signed)

        self._file, self._password = QLineEdit(memory.text("certificate")), QLineEdit()
        self._password.setEchoMode(QLineEdit.EchoMode.Password)
        self._file.setAccessibleName("Certificate's path")
        self._file.setPlaceholderText("A .p12 or .pfx file")
        browse, picker = side_button("Choose…"), QWidget()
        browse.clicked.connect(self._browse)
        picker.setFocusProxy(self._file)
        row = QHBoxLayout(picker)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._file)
        row.addWidget(browse)
        self._form = self.add_fields({"&File": picker, "&Password": self._password})
        self._form.setContentsMargins(theme.ems(1.5), 0, 0, 0)
        self._details = (picker, self._password)
        self._certify.toggled.connect(self._offer_certificate)
        self._offer_certificate(False)
        self.attach.setFocus()

    def _option(self, label: str, help: str) -> QCheckBox:
        box, advice = QCheckBox(label), hint(help)
        advice.setIndent(theme.ems(1.5))
        self.body.addWidget(box)
        self.body.addWidget(advice)
        return box

    def _offer_certificate(self, is_on: bool) -> None:
        for widget in self._details:
            widget.setEnabled(is_on)
        if is_on:
            (self._password if self._file.text() else self._file).setFocus()

    def _browse(self) -> None:
        kinds = "Certificates (*.p12 *.pfx)"
        if path := file_to_open(self, "Choose a Certificate", "certificates", kinds):
            self._file.setText(str(path))
            self._password.setFocus()

    def attempt(self) -> None:
        if not self._certify.isChecked():
            return
        name, password = self._file.text().strip().strip('"'), self._password.text()
        self._password.setText("")  # Unlike clear(), this empties its undo history too.
        if not name:
            raise WllError("Choose the certificate's file.")
        self._password.setFocus()
        self.certificate = open_certificate(Path(name), password)
        memory.remember("certificate", name)

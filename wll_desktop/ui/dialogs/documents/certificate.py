"""The certificate and password fields, and the dialog in which a reviewer countersigns a PDF."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QLineEdit, QWidget

from ....files.attachment import read_pdf
from ....jobs import publishing
from ....jobs.verifying import verify
from ....model import show
from ....model.errors import WllError
from ...kit import memory
from ...kit.boxes import row
from ...kit.buttons import side_button
from ...kit.choosers import file_to_open
from ...kit.dialog import Dialog
from ...kit.text import Label, hint
from ...workspace.workspace import Workspace
from . import delivery

if TYPE_CHECKING:
    from ....report.certificates.keys import Certificate


class CertificateFields:
    def __init__(self, dialog: Dialog) -> None:
        self._dialog = dialog
        self._file, self._password = QLineEdit(memory.text("certificate")), QLineEdit()
        self._password.setEchoMode(QLineEdit.EchoMode.Password)
        self._file.setAccessibleName("Certificate's path")
        self._file.setPlaceholderText("A .p12 or .pfx file")
        self._picker = QWidget()
        self._picker.setFocusProxy(self._file)
        row(self._picker, self._file, side_button("Choose…", self._browse))
        self.form = dialog.add_fields({"Certi&ficate": self._picker, "&Password": self._password})

    def offer(self, is_on: bool) -> None:
        for widget in (self._picker, self._password):
            widget.setEnabled(is_on)
        if is_on:
            (self._password if self._file.text() else self._file).setFocus()

    def _browse(self) -> None:
        kinds = "Certificates (*.p12 *.pfx)"
        if path := file_to_open(self._dialog, "Choose a Certificate", "certificates", kinds):
            self._file.setText(str(path))
            self._password.setFocus()

    def unlocked(self) -> "Certificate":
        name, password = self._file.text().strip().strip('"'), self._password.text()
        self._password.setText("")  # Unlike clear(), this empties its undo history too.
        if not name:
            raise WllError("Choose the certificate's file.")
        self._password.setFocus()
        certificate = publishing.open_certificate(Path(name), password)
        memory.remember("certificate", name)
        return certificate


class Countersign(Dialog):
    signed: publishing.RenderedFile  # once the dialog is accepted

    def __init__(self, parent: QWidget, workspace: Workspace, path: Path) -> None:
        findings, self._path, self._pdf = verify(path), path, read_pdf(path)
        super().__init__(parent, "Countersign a PDF", "Sign…", ems=45)
        self.body.addWidget(Label(show.shortened(path.name, 80), strong=True))
        self.body.addWidget(hint("\n".join(show.shortened(line, 240) for line in findings[:10])))
        self._certificate = CertificateFields(self)
        self._certificate.offer(True)
        printable = delivery.Printable("PDF", "", lambda _: publishing.RenderedFile(self._pdf, []))
        self.offer("&Read It", lambda: delivery.preview(self, workspace, printable))

    def attempt(self) -> None:
        certificate = self._certificate.unlocked()
        self.signed = publishing.countersigned_pdf(self._pdf, certificate, self._path.name)


def countersign(parent: QWidget, workspace: Workspace) -> None:
    title = "Choose the PDF that the Underwriter Signed"
    if (path := file_to_open(parent, title, "pdfs", "PDF (*.pdf)")) is None:
        return
    dialog = Countersign(parent, workspace, path)
    suggestion = path.with_name(f"{path.stem} reviewed.pdf")
    if dialog.run() and (chosen := delivery.choose(parent, suggestion)):
        delivery.write(parent, workspace, dialog.signed, chosen)

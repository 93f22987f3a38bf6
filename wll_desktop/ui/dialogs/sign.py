"""Taking the underwriter's sign-off."""

from datetime import date

from PySide6.QtWidgets import QWidget

from ...files.settings import usable_settings
from ...model import show
from ...model.errors import WllError
from ...model.parse import Unit, Unread
from ...model.quote import Quote
from ...policy.history import History
from ...policy.signing import signed
from ..kit.dialog import Dialog, PictureChooser
from ..kit.editors import FigureEditor, TextEditor
from ..kit.text import Label, hint


class Sign(Dialog):
    quote: Quote  # signed, once the dialog is accepted

    def __init__(self, parent: QWidget, sheet: History) -> None:
        super().__init__(parent, "Sign", "Sign and Save")
        self._sheet = sheet
        settings, _ = usable_settings()
        self._name = TextEditor.holding(settings.signer_name)
        self._title = TextEditor.holding(settings.signer_title)
        self._date, self._picture = FigureEditor(Unit.DATE), PictureChooser(settings.signer_picture)
        self._date.show_value(date.today())

        insured = show.shortened(sheet.quote.insured.name, 80) or "an insured with no name"
        self.body.addWidget(
            Label(f"{sheet.total.lines[-1].figure} for {insured}", scale=1.2, strong=True)
        )
        self.add_fields(
            {
                "&Name": self._name,
                "&Title": self._title,
                "&Date": self._date,
                "&Signature": self._picture,
            }
        )
        self.body.addWidget(
            hint(
                "The picture is optional: without one, the worksheet has a line for ink. "
                "A signed quote is read-only until you revise it, except for reported receipts."
            )
        )
        self._name.setFocus()

    def attempt(self) -> None:
        day = self._date.value()
        if not isinstance(day, date):
            self._date.setFocus()
            cause = day.problem if isinstance(day, Unread) else "It is blank."
            raise WllError(f"Check the date: {cause}")
        self._name.setFocus()
        name, title = self._name.typed(), self._title.typed()
        self.quote = signed(self._sheet, name, title, day, self._picture.picture)

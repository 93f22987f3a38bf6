"""The company's name and logo."""

from PySide6.QtWidgets import QWidget

from ...files.settings import change_settings, usable_settings
from ..kit.dialog import Dialog, PictureChooser
from ..kit.editors import TextEditor
from ..kit.text import hint


class Preferences(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Preferences", "Save")
        settings, damage = usable_settings()
        self._company, self._logo = (
            TextEditor.holding(settings.company_name),
            PictureChooser(settings.logo),
        )
        self.add_fields({"&Company name": self._company, "&Logo": self._logo})
        self.body.addWidget(hint("These head every page that you export or print."))
        self.complain("\n".join(damage))
        self._company.setFocus()

    def attempt(self) -> None:
        change_settings(company_name=self._company.typed(), logo=self._logo.picture)

"""The company's letterhead, and its own text for quote letters."""

from PySide6.QtWidgets import QWidget

from ...files.settings import change_settings, company_defaults, usable_settings
from ..kit.dialog import Dialog, PictureChooser
from ..kit.editors import MemoEditor, TextEditor
from ..kit.text import heading, hint

_LETTER = {
    "company_address": ("&Address", 2),
    "letter_conditions": ("Standard co&nditions", 4),
    "letter_forms": ("&Forms", 3),
    "letter_disclosures": ("&Disclosures", 4),
}


class Preferences(Dialog):
    def __init__(self, parent: QWidget, *, on_letter: bool = False) -> None:
        super().__init__(parent, "Preferences", "Save", ems=44)
        settings, damage = usable_settings()
        self._company = TextEditor(settings.company_name)
        self._logo = PictureChooser(settings.logo)
        self._texts = editors = {
            key: MemoEditor(lines, getattr(settings, key)) for key, (_, lines) in _LETTER.items()
        }
        fields: dict[str, QWidget] = {"&Company name": self._company, "&Logo": self._logo}
        form = self.add_fields(fields | {_LETTER[key][0]: editors[key] for key in _LETTER})
        form.insertRow(0, heading("At the head of every page"))
        form.insertRow(3, heading("In every quote letter"))
        form.addRow(
            hint("Letters print this text as you type it, and have no wording of their own.")
        )
        if company_defaults()[0]:
            form.addRow(hint("Anything that you leave blank takes your company's default."))
        self.complain("\n".join(damage))
        (editors["letter_conditions"] if on_letter else self._company).setFocus()

    def attempt(self) -> None:
        texts = {key: editor.value for key, editor in self._texts.items()}
        change_settings(company_name=self._company.typed(), logo=self._logo.picture, **texts)

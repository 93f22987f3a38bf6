"""The Set Up Loss Cost dialog, which saves the manual's rates as a company's first edition."""

from decimal import Decimal

from PySide6.QtWidgets import QWidget

from ...files.editions import publish
from ...files.rate_books import bundled_book
from ...files.settings import usable_settings
from ...model import clock
from ...model.errors import WllError
from ...model.parse import Unit, Unread
from ...model.rate_book import LossCost
from ...policy.editions import EditionCatalog
from ..kit.dialog import Dialog
from ..kit.editors import FigureEditor, TextEditor
from ..kit.text import Label, hint

_ABOUT = "These multiply every storage and handling load, in Steps 6.A and 3.B."
_LATER = (
    "They are saved as your company's edition of the rate book for {}. If colleagues already keep "
    "editions in a shared folder, choose it under Rate book > Editions instead."
)


class LossCostSetup(Dialog):
    def __init__(self, parent: QWidget, catalog: EditionCatalog) -> None:
        super().__init__(parent, "Set Up Loss Cost", "Save")
        self._catalog, self._base = catalog, (*catalog.company, bundled_book())[0]
        self._cost, self._multiplier = FigureEditor(Unit.FACTOR), FigureEditor(Unit.FACTOR)
        self._effective = FigureEditor(Unit.DATE, clock.today().replace(month=1, day=1))
        company = usable_settings()[0].company_name.strip() or "Company"
        self._name = TextEditor(self._base.name if catalog.company else f"{company} rates")
        self.body.addWidget(Label(_ABOUT))
        self.add_fields(
            {
                "&Loss cost": self._cost,
                "&Multiplier, if any": self._multiplier,
                "For &policies from": self._effective,
                "&Name of the edition": self._name,
            }
        )
        self.body.addWidget(hint(_LATER.format(self._base.state)))
        self._cost.setFocus()

    def _refusal(self, editor: TextEditor, cause: str) -> WllError:
        editor.setFocus()
        return WllError(f"{editor.accessibleName()}: {cause}")

    def attempt(self) -> None:
        for editor in (self._cost, self._multiplier, self._effective):
            value = editor.value()
            if isinstance(value, Unread):
                raise self._refusal(editor, value.problem)
            if value is None and editor is not self._multiplier:
                raise self._refusal(editor, "this can't be blank.")
            if isinstance(value, Decimal) and value <= 0:
                raise self._refusal(editor, "this must be above zero.")
        if not (name := self._name.typed().strip()):
            raise self._refusal(self._name, "this can't be blank.")
        edition = self._catalog.next_edition(self._base.state)
        figures = {"rating_information": self._cost.value(), "multiplier": self._multiplier.value()}
        loss_cost = LossCost.model_validate({"source": f"Company edition {edition}", **figures})
        changes = {"name": name, "edition": edition, "effective": self._effective.value()}
        publish(self._base.model_copy(update={**changes, "loss_cost": loss_cost}))

"""The Quote Letter dialog: the letter's valid-until date, conditions and options."""

from datetime import date, timedelta

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QGridLayout, QWidget

from ....files.settings import usable_settings
from ....jobs import issuing, publishing
from ....model import clock, show
from ....model.errors import WllError
from ....model.letter import MOST_OPTIONS, Letter, LetterOption
from ....model.parse import Unit
from ....report.outward.letter import DAYS_OPEN, priced, why_not_firm
from ...kit import theme
from ...kit.dialog import Dialog
from ...kit.editors import ChoiceEditor, FigureEditor, MemoEditor
from ...kit.text import Label, figure_label, heading, hint
from ...workspace.workspace import Workspace
from ..preferences import Preferences
from . import sending


class _OptionRow:
    def __init__(self, number: int, option: LetterOption, titles: list[str]) -> None:
        self.number = number
        places = {"": "Every location"} | {title: show.shortened(title, 24) for title in titles}
        places.setdefault(option.location, f"{show.shortened(option.location, 16)} (removed)")
        self.deductible, self.limit = FigureEditor(Unit.DOLLARS), FigureEditor(Unit.DOLLARS)
        self.location, self.price = ChoiceEditor(places), figure_label()
        self.editors = (self.deductible, self.limit, self.location)
        for index, key in enumerate(("deductible", "limit", "location")):
            self.editors[index].show_value(getattr(option, key))
            self.editors[index].setAccessibleName(f"Option {number} {key}")
        self.has_choice = len(places) > 2 or bool(option.location)

    def option(self) -> LetterOption | None:
        entries = {"deductible": self.deductible.value(), "limit": self.limit.value()}
        if all(entry is None for entry in entries.values()):
            return None
        return LetterOption.model_validate(entries | {"location": self.location.value()})


class QuoteLetter(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, "Quote Letter", "Export…", ems=38)
        self._workspace, self._rated = workspace, workspace.rated
        letter = self._rated.quote.letter or Letter()
        if cause := why_not_firm(self._rated, clock.today()):
            self.body.addWidget(Label(f"The letter is only an indication. {cause}"))
        for caution in issuing.address_cautions(self._rated, date.min):
            self.body.addWidget(sending.caution_label(caution))
        until = letter.stands_until or clock.today() + timedelta(DAYS_OPEN)
        self._until = FigureEditor(Unit.DATE, until)
        self._conditions = MemoEditor(4, letter.conditions)
        self._conditions.setPlaceholderText("To be met before binding. One on each line.")
        self.add_fields({"Valid &until": self._until, "&Conditions": self._conditions})

        titles = [each.title for each in self._rated.locations]
        options = [*letter.options, *[LetterOption()] * MOST_OPTIONS][:MOST_OPTIONS]
        self._rows = [_OptionRow(n, option, titles) for n, option in enumerate(options, 1)]
        self.body.addWidget(heading("Options"))
        self.body.addWidget(hint("A blank deductible or limit stays as quoted."))
        self.body.addLayout(self._grid())
        self._price()

        self._advice = hint()
        self.body.addWidget(self._advice)
        self._advise()
        if self._rated.is_signed:
            self.body.addWidget(hint(sending.RECORDED))
        self.offer("Company &Text…", self._set_text)
        self.offer("Pre&view", self._preview)
        self._conditions.setFocus()

    def _grid(self) -> QGridLayout:
        grid, pause = QGridLayout(), QTimer(self, singleShot=True, interval=150)
        pause.timeout.connect(self._price)  # Rating many locations on each key would drag.
        has_choice = any(row.has_choice for row in self._rows)
        titles = ["Deductible", "Limit"] + (["Limit applies at"] if has_choice else [])
        for column, title in enumerate(titles):
            grid.addWidget(Label(title, tone=theme.MUTED, wrap=False), 0, column + 1)
        grid.addWidget(premium := figure_label(), 0, 4)
        premium.setText("Premium")
        premium.setForegroundRole(theme.MUTED)
        premium.setMinimumWidth(theme.ems(7))
        grid.setColumnStretch(4, 1)
        for row in self._rows:
            grid.addWidget(Label(str(row.number), tone=theme.MUTED, wrap=False), row.number, 0)
            for column, editor in enumerate(row.editors[: len(titles)], 1):
                grid.addWidget(editor, row.number, column)
                editor.edited.connect(lambda _: pause.start())
            grid.addWidget(row.price, row.number, 4)
        return grid

    def _price(self) -> None:
        for row in self._rows:
            try:
                option = row.option()
                row.price.setText(priced(self._rated, option, row.number).premium if option else "")
            except WllError:
                row.price.setText("Can't be rated")

    def _advise(self) -> None:
        settings, _ = usable_settings()
        texts = (settings.letter_forms, settings.letter_conditions, settings.letter_disclosures)
        self._advice.setText(
            "The company's standard conditions, forms and disclosures follow."
            if any(texts)
            else "The company has set no standard conditions, forms or disclosures yet."
        )

    def _set_text(self) -> None:
        Preferences(self, on_letter=True).run()
        self._advise()

    def _letter(self) -> Letter:
        """The letter as entered. Raises a WllError if an option can't be rated."""
        options = []
        for row in self._rows:
            if option := row.option():
                priced(self._rated, option, row.number)  # so that an error names this row
                options.append(option)
        entries = {"stands_until": self._until.value(), "options": options}
        return Letter.model_validate(entries | {"conditions": self._conditions.value})

    def _outgoing(self) -> issuing.Outgoing:
        return issuing.letter_of(self._workspace.stored, self._letter(), clock.today())

    def attempt(self) -> None:
        self._outgoing()  # Entries that make no letter are refused, and not kept.
        self._workspace.edit(("letter",), self._letter(), "Edit the Letter")
        self.outgoing = self._outgoing()  # Its record joins the quote as it is now.

    def _preview(self) -> None:
        if sending.preview(self, "letter", self._outgoing()):
            self.attempt()  # A printed letter's entries are saved, like an exported one's.
            sending.print_out(self, self._workspace, self.outgoing)


def export_letter(parent: QWidget, workspace: Workspace) -> None:
    publishing.require_exportable(workspace.rated)
    publishing.warm_up()
    dialog = QuoteLetter(parent, workspace)
    if dialog.run():
        sending.export(parent, workspace, "letter", dialog.outgoing)

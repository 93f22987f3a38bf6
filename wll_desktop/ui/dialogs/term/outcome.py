"""The dialogs for binding a quote, marking it as lost or declined, and numbering a policy."""

from contextlib import suppress
from datetime import date
from typing import Literal, cast

from PySide6.QtWidgets import QCheckBox, QWidget

from ....model import clock, show
from ....model.errors import WllError
from ....model.letter import LetterOption
from ....model.parse import Unit
from ....model.quote import Quote
from ....policy.account import account_of
from ....policy.actions import outcome
from ....policy.analysis.options import letter_option
from ....policy.rated_policy import RatedPolicy
from ...kit.boxes import row
from ...kit.dialog import Dialog
from ...kit.editors import ChoiceEditor, FigureEditor, TextEditor
from ...kit.text import Label, heading, hint


class Bind(Dialog):
    # These are set once the dialog is accepted.
    day: date
    number: str
    option: tuple[int, LetterOption] | None  # the letter's option that was taken, and its number

    def __init__(self, parent: QWidget, rated: RatedPolicy) -> None:
        super().__init__(parent, "Bind the Quote", "Bind and Save", ems=38)
        self._rated, letter = rated, rated.quote.letter
        self._options = dict(enumerate(letter.options if letter else (), 1))
        self.conditions = letter.listed_conditions if letter else []
        terms = {"0": "As quoted"}
        for number, option in self._options.items():
            with suppress(WllError):  # A letter can't have offered an option that is incomplete.
                words = letter_option(rated, rated.quote, option, number)[1]
                terms[str(number)] = f"Option {number}: {words}"
        self._date = FigureEditor(Unit.DATE, clock.today())
        self._number = TextEditor(rated.quote.policy_number)
        self._terms, self._due = ChoiceEditor(terms), Label(scale=1.2, strong=True)
        self._terms.show_value("0")
        self._terms.edited.connect(self._show_due)

        self.body.addWidget(self._due)
        fields: dict[str, QWidget] = {"&Date bound": self._date, "&Policy number": self._number}
        self.add_fields(fields | ({"&Terms taken": self._terms} if len(terms) > 1 else {}))
        if self.conditions:
            self.body.addWidget(heading("Check each of the letter's conditions that has been met"))
        self._met = [self._condition(each) for each in self.conditions]
        self._show_due()
        self._number.setFocus()

    def _condition(self, words: str) -> QCheckBox:
        """The words are in a label of their own, because a check box can't wrap its text."""
        box, label = QCheckBox(), Label(show.shortened(words, 300))
        box.setAccessibleName(words)
        self.body.addLayout(row(None, box, label, grow=label))
        return box

    def _show_due(self) -> None:
        rated, number = self._rated, int(self._terms.value())
        if number:
            rated = rated.rerated(
                letter_option(rated, rated.quote, self._options[number], number)[0]
            )
        annual, due = map(show.money, (rated.total_premium, account_of(rated).entries[0].amount))
        self._due.setText(f"{annual} a year, with {due} due at inception")
        self.confirm.setText("Revise and Sign…" if number else "Bind and Save")

    def attempt(self) -> None:
        self.day, self.number = self._date.required_day(), self._number.typed()
        for box in self._met:
            if not box.isChecked():
                box.setFocus()
                raise WllError(
                    "Check each condition once it has been met. "
                    "To waive one, take it off the quote letter."
                )
        outcome.bound(self._rated, self.day, self.number)  # It refuses damaged text.
        number = int(self._terms.value())
        self.option = (number, self._options[number]) if number else None


class MarkLost(Dialog):
    quote: Quote  # with the outcome, once the dialog is accepted

    def __init__(self, parent: QWidget, rated: RatedPolicy) -> None:
        super().__init__(parent, "Mark as Lost or Declined", "Record")
        results = {
            "lost": "Lost: the insured went elsewhere",
            "declined": "Declined by the company",
        }
        self._rated, self._result = rated, ChoiceEditor(results)
        self._date, self._reason = FigureEditor(Unit.DATE, clock.today()), TextEditor()
        self._result.show_value("lost")
        self.add_fields({"&Outcome": self._result, "&Date": self._date, "&Reason": self._reason})
        self.body.addWidget(hint("The outcome doesn't affect the premium or the sign-off."))
        self._result.setFocus()

    def attempt(self) -> None:
        result = cast(Literal["lost", "declined"], self._result.value())
        day = self._date.required_day()
        self._reason.setFocus()
        self.quote = outcome.marked_as(self._rated, result, day, self._reason.typed())


class PolicyNumber(Dialog):
    quote: Quote  # with the number, once the dialog is accepted

    def __init__(self, parent: QWidget, rated: RatedPolicy) -> None:
        super().__init__(parent, "Policy Number", "Record")
        self._rated, self._number = rated, TextEditor(rated.quote.policy_number)
        self.add_fields({"&Policy number": self._number})
        self.body.addWidget(hint("The number doesn't affect the premium or the sign-off."))

    def attempt(self) -> None:
        self.quote = outcome.numbered(self._rated, self._number.typed())

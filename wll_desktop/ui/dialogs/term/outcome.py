"""Recording whether the quote was bound, and its policy number."""

from datetime import date

from PySide6.QtWidgets import QWidget

from ....model.errors import WllError
from ....model.parse import Unit
from ....model.transaction import Outcome
from ...kit.dialog import Dialog
from ...kit.editors import ChoiceEditor, FigureEditor, TextEditor
from ...kit.text import hint
from ...workspace.workspace import Workspace
from ..sign import required_day

_RESULTS = {"bound": "Bound", "lost": "Lost", "declined": "Declined", "": "Still open"}


class RecordOutcome(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, "Record the Outcome", "Record")
        self._workspace, quote = workspace, workspace.stored.quote
        old = quote.outcome or Outcome(result="bound")
        self._result, self._date = ChoiceEditor(_RESULTS), FigureEditor(Unit.DATE)
        self._reason, self._number = map(TextEditor, (old.reason, quote.policy_number))
        self._result.show_value(old.result or "")
        self._date.show_value(old.on or date.today())
        fields = {"&Outcome": self._result, "&Date": self._date, "&Reason": self._reason}
        self.add_fields({**fields, "&Policy number": self._number})
        self.body.addWidget(hint("The outcome doesn't affect the premium or the sign-off."))
        self._result.setFocus()

    def attempt(self) -> None:
        result, reason, number = self._result.value(), self._reason.typed(), self._number.typed()
        if result in ("lost", "declined") and not reason.strip():
            self._reason.setFocus()
            raise WllError(f"Give the reason why it was {result}.")
        is_new_number = number.strip() != self._workspace.stored.quote.policy.number.strip()
        outcome = Outcome.model_validate(
            {
                "result": result or None,
                "on": required_day(self._date) if result else None,
                "reason": reason.strip(),
                "policy_number": number.strip() if is_new_number else "",
            }
        )
        self._workspace.edit(("outcome",), None if outcome == Outcome() else outcome, "Outcome")

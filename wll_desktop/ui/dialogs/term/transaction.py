"""The date and reason of a change, a cancellation or a reinstatement."""

from datetime import date

from PySide6.QtWidgets import QWidget

from ....engine.worksheet.notices import Level
from ....model import show
from ....model.errors import WllError
from ....model.parse import Unit
from ....model.quote import Quote
from ....model.transaction import Transaction
from ....policy.actions.endorsing import with_transaction
from ....policy.rated_policy import RatedPolicy
from ...kit import theme
from ...kit.dialog import Dialog
from ...kit.editors import ChoiceEditor, FigureEditor, TextEditor
from ...kit.text import FittedLabel, hint
from ..sign import required_day

_TITLES = {"change": "Make a Change", "cancel": "Cancel the Policy", "reinstate": "Reinstate"}
_ASKERS = {"insured": "The insured", "company": "The company"}


class TransactionDialog(Dialog):
    """`sheet` is the policy without `change`, which may be a draft that is being amended."""

    quote: Quote  # with the change, once the dialog is accepted

    def __init__(self, parent: QWidget, rated: RatedPolicy, change: Transaction) -> None:
        super().__init__(parent, _TITLES[change.kind], "Continue", ems=38)
        self._rated, self._change, span = rated, change, rated.policy.term.span
        self._date, self._asker = FigureEditor(Unit.DATE), ChoiceEditor(_ASKERS)
        self._reason = TextEditor.holding(change.reason)
        today = date.today()
        self._date.show_value(change.on or (today if span.start <= today < span.end else None))
        self._asker.show_value(change.asked_by)
        fields: dict[str, QWidget] = (
            {} if change.kind == "reinstate" else {"Takes &effect on": self._date}
        )
        fields |= {"&Asked for by": self._asker} if change.kind == "cancel" else {}
        self.add_fields(fields | {"&Reason": self._reason})
        self.buttons.buttons()[-1].setText("Close" if change.kind == "cancel" else "Cancel")

        self._premium, self._arithmetic = (
            FittedLabel(scale=1.2, strong=True),
            FittedLabel(3, tone=theme.MUTED),
        )
        self._reports = FittedLabel(2)
        if change.kind == "change":
            words = "Next, the forms open on the policy as it stands that day, for you to alter."
            self.body.addWidget(hint(f"The term's days are {span.words}. {words}"))
        else:
            self.body.addWidget(self._premium)
            self.body.addWidget(self._arithmetic)
            if rated.reporting:
                self.body.addWidget(self._reports)
            self._date.edited.connect(self._show_premium)
            self._asker.edited.connect(self._show_premium)
            self._show_premium()
        first = next(iter(fields.values()), self._reason)
        first.setFocus()
        self._date.selectAll()

    def _with_entries(self) -> RatedPolicy:
        entries: dict[str, object] = {"reason": self._reason.typed().strip()}
        if self._change.kind != "reinstate":
            entries |= {"on": self._date.value(), "asked_by": self._asker.value() or None}
        self.quote = with_transaction(self._rated.quote, self._change.model_copy(update=entries))
        return self._rated.rerated(self.quote)

    def _show_premium(self) -> None:
        rated = self._with_entries()
        transaction = rated.policy.transactions[-1]
        self._reports.setText(_report_moved(self._rated, rated))
        line = transaction.section.lines[-1]
        if line.result is None or (transaction.kind == "cancel" and not self._asker.value()):
            self._premium.setText("Return premium: —")
            self._arithmetic.setText("Enter a date within the term, and who asked.")
            return
        self._premium.setText(f"{line.label}: {show.dollars(line.result.copy_abs())}")
        written = f"The written premium becomes {show.money(transaction.written)}."
        sums = f"{line.arithmetic}. " * (transaction.kind == "cancel")  # Else it is a bare figure.
        self._arithmetic.setText(f"{sums}{line.source}. {written}")

    def attempt(self) -> None:
        if self._change.kind != "reinstate":
            required_day(self._date)
        transaction = self._with_entries().policy.transactions[-1]
        editors = {"on": self._date, "asked_by": self._asker, "reason": self._reason}
        for key, editor in editors.items():
            for notice in transaction.own_notices:
                if notice.place[2:] == (key,) and notice.level is not Level.NOTE:
                    editor.setFocus()
                    raise WllError(notice.message.removeprefix(f"{transaction.title}: "))
        if transaction.unusable:
            as_it_was = self._rated.rerated(with_transaction(self._rated.quote, self._change))
            if set(transaction.unusable) - set(as_it_was.policy.transactions[-1].unusable):
                self._date.setFocus()
                raise WllError(
                    "This change edits a location or row that the policy doesn't have on that "
                    "day. Choose another date, or undo that edit first."
                )


def _report_moved(before: RatedPolicy, after: RatedPolicy) -> str:
    """A cancellation cuts a period short, and a reinstatement restores it. Its report stays."""
    if before.reporting and after.reporting:
        for old, new in zip(before.reporting.reports, after.reporting.reports, strict=False):
            if old.is_reported and old.span != new.span:
                return (
                    f"{old.name} was reported for {old.dates}. That figure will stand for "
                    f"{new.dates}, so correct it under Reporting."
                )
    return ""

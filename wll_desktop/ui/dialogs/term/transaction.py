"""The dialog for the date and reason of an endorsement, cancellation or reinstatement."""

from datetime import date

from PySide6.QtWidgets import QWidget

from ....engine.worksheet.notices import Level
from ....model import show
from ....model.errors import WllError
from ....model.fields import specs
from ....model.parse import Unit
from ....model.quote import Quote
from ....model.transaction import Transaction
from ....policy.actions.endorsing import with_transaction
from ....policy.rated_policy import RatedPolicy
from ....policy.transactions import KINDS
from ...forms.field import editor_for
from ...kit import theme
from ...kit.dialog import Dialog
from ...kit.editors import FigureEditor, TextEditor
from ...kit.text import FittedLabel, hint
from ..sign import required_day


class TransactionDialog(Dialog):
    """`rated` is the policy without `entry`, which is a new transaction or an edited draft."""

    quote: Quote  # with the transaction, once the dialog is accepted

    def __init__(self, parent: QWidget, rated: RatedPolicy, entry: Transaction) -> None:
        super().__init__(parent, KINDS[entry.kind].command, "Continue", ems=38)
        self._rated, self._entry, span = rated, entry, rated.policy.term.span
        self._date, self._requester = (
            FigureEditor(Unit.DATE),
            editor_for(specs(Transaction)["asked_by"]),
        )
        self._reason = TextEditor(entry.reason)
        today = date.today()
        self._date.show_value(entry.on or (today if span.start <= today < span.end else None))
        self._requester.show_value(entry.asked_by)
        fields: dict[str, QWidget] = (
            {} if entry.kind == "reinstate" else {"&Effective date": self._date}
        )
        fields |= {"Requested &by": self._requester} if entry.kind == "cancel" else {}
        self.add_fields(fields | {"&Reason": self._reason})
        self.buttons.buttons()[-1].setText("Close" if entry.kind == "cancel" else "Cancel")

        self._premium = FittedLabel(scale=1.2, strong=True)
        self._arithmetic = FittedLabel(3, tone=theme.MUTED)
        self._reports = FittedLabel(2)
        if entry.kind == "change":
            words = "Next, edit the policy as it stands on that date."
            self.body.addWidget(hint(f"The term covers {span.words}. {words}"))
        else:
            self.body.addWidget(self._premium)
            self.body.addWidget(self._arithmetic)
            if rated.reporting:
                self.body.addWidget(self._reports)
            self._date.edited.connect(self._show_premium)
            self._requester.edited.connect(self._show_premium)
            self._show_premium()
        first = next(iter(fields.values()), self._reason)
        first.setFocus()
        self._date.selectAll()

    def _with_entries(self) -> RatedPolicy:
        entries: dict[str, object] = {"reason": self._reason.typed().strip()}
        if self._entry.kind != "reinstate":
            entries |= {"on": self._date.value(), "asked_by": self._requester.value() or None}
        self.quote = with_transaction(self._rated.quote, self._entry.model_copy(update=entries))
        return self._rated.rerated(self.quote)

    def _show_premium(self) -> None:
        rated = self._with_entries()
        transaction = rated.policy.transactions[-1]
        self._reports.setText(_report_moved(self._rated, rated))
        line = transaction.section.lines[-1]
        if line.result is None or (transaction.kind == "cancel" and not self._requester.value()):
            self._premium.setText("Return premium: —")
            self._arithmetic.setText("Enter a date within the term, and who requested it.")
            return
        amount = f"{line.label}: {show.dollars(line.result.copy_abs())}"
        self._premium.setText(amount if line.result else "No premium change")
        written = f"The written premium becomes {show.money(transaction.written)}."
        sums = f"{line.arithmetic}. " if transaction.kind == "cancel" else ""
        self._arithmetic.setText(f"{sums}{line.source}. {written}")

    def attempt(self) -> None:
        if self._entry.kind != "reinstate":
            required_day(self._date)
        transaction = self._with_entries().policy.transactions[-1]
        editors = {"on": self._date, "asked_by": self._requester, "reason": self._reason}
        for key, editor in editors.items():
            for notice in transaction.own_notices:
                if notice.place[2:] == (key,) and notice.level is not Level.NOTE:
                    editor.setFocus()
                    raise WllError(notice.message.removeprefix(f"{transaction.title}: "))
        if transaction.unusable:
            as_it_was = self._rated.rerated(with_transaction(self._rated.quote, self._entry))
            if set(transaction.unusable) - set(as_it_was.policy.transactions[-1].unusable):
                self._date.setFocus()
                raise WllError(
                    "This endorsement edits a location or row that the policy doesn't have on "
                    "that date. Choose another date, or undo that edit first."
                )


def _report_moved(before: RatedPolicy, after: RatedPolicy) -> str:
    """A warning if the transaction changes the dates of a period that is already reported."""
    if before.reporting and after.reporting:
        for old, new in zip(before.reporting.reports, after.reporting.reports, strict=False):
            if old.is_reported and old.span != new.span:
                return (
                    f"{old.name} was reported for {old.dates}. That figure will now apply to "
                    f"{new.dates}, so correct it under Reporting."
                )
    return ""

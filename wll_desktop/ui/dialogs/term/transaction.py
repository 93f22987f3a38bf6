"""The dialog that enters a transaction of any kind, and shows its whole effect."""

from PySide6.QtWidgets import QWidget

from ....engine.worksheet.notices import Level
from ....model import clock, show
from ....model.errors import WllError
from ....model.fields import specs
from ....model.transaction import Transaction
from ....policy.actions.endorsing import amount_words, effect_of, with_transaction
from ....policy.rated_policy import RatedPolicy
from ....policy.term.ledger import RatedTransaction
from ....policy.transactions import KINDS
from ....policy.transactions.cancellation import CANCELLATION
from ....policy.transactions.reversal import reversible
from ...forms.field import editor_for, with_mnemonic
from ...kit import theme
from ...kit.dialog import Dialog
from ...kit.editors import ChoiceEditor, TextEditor
from ...kit.text import FittedLabel, hint

_ALT_KEYS = {"on": "E", "asked_by": "b", "of": "E", "expires": "e", "reason": "R"}


class TransactionDialog(Dialog):
    """`rated` is the policy without `entry`, which is a new transaction or an edited draft."""

    entered: RatedPolicy  # with the transaction, once the dialog is accepted

    def __init__(self, parent: QWidget, rated: RatedPolicy, entry: Transaction) -> None:
        if (kind := KINDS.get(entry.kind)) is None:
            raise WllError("This transaction is of a kind that can't be edited. Discard it.")
        super().__init__(parent, kind.command, "Continue", ems=40)
        self._rated, self._entry, span = rated, entry, rated.policy.span
        # An endorsement's changed entries are typed in the forms, after this dialog.
        self._terms = {key: self._editor(key) for key in kind.fields if key != "set"}
        self._reason = TextEditor(entry.reason)
        self._editors = {**self._terms, "reason": self._reason}
        self.add_fields(
            {
                with_mnemonic(specs(Transaction)[key].label, _ALT_KEYS.get(key, "")): editor
                for key, editor in self._editors.items()
            }
        )
        self.buttons.buttons()[-1].setText("Close" if kind is CANCELLATION else "Cancel")

        self._premium, self._effect = FittedLabel(scale=1.2, strong=True), FittedLabel(3)
        self._arithmetic, self._reports = FittedLabel(3, tone=theme.MUTED), FittedLabel(2)
        if "set" in kind.fields:
            words = "Next, edit the policy as it stands on that date."
            self.body.addWidget(hint(f"The term covers {span.words}. {words}"))
        else:
            for label in (self._premium, self._arithmetic, self._effect):
                self.body.addWidget(label)
            if rated.reporting:
                self.body.addWidget(self._reports)
            for editor in self._terms.values():
                editor.edited.connect(self._show_effect)
            self._show_effect()
        first = next(iter(self._editors.values()))
        first.setFocus()
        if isinstance(first, TextEditor):
            first.selectAll()

    def _editor(self, key: str) -> TextEditor | ChoiceEditor:
        value, ledger, today = getattr(self._entry, key), self._rated.policy, clock.today()
        if key == "of":
            choices = {
                str(each.number): f"{each.title}: {show.shortened(each.entry.reason, 36)}"
                for each in reversible(ledger)
            }
            editor: TextEditor | ChoiceEditor = ChoiceEditor(choices)
            value = str(value) if str(value) in choices else next(reversed(choices), "")
        else:
            editor = editor_for(specs(Transaction)[key])
        if key == "on" and value is None and ledger.span.start <= today < ledger.span.end:
            value = today
        editor.show_value(value)
        return editor

    def _transaction(self) -> RatedTransaction:
        entries: dict[str, object] = {"reason": self._reason.typed().strip()}
        for key, editor in self._terms.items():
            value = editor.value() or None
            entries[key] = int(str(value)) if key == "of" and value else value
        entry = self._entry.model_copy(update=entries)
        self.entered = self._rated.rerated(with_transaction(self._rated.quote, entry))
        return self.entered.policy.transactions[-1]

    def _fault(self, transaction: RatedTransaction) -> tuple[str, str] | None:
        """The key of the first entry that is blank or wrong, and what to do about it."""
        for key in self._editors:
            for notice in transaction.own_notices:
                if notice.place[2:] == (key,) and notice.level is not Level.NOTE:
                    return key, notice.message.removeprefix(transaction.lead)
        return None

    def _show_effect(self) -> None:
        transaction = self._transaction()
        key, fault = self._fault(transaction) or ("reason", "")
        is_priced = key == "reason" and transaction.premium is not None
        line = transaction.section.lines[-1]
        self._premium.setText(amount_words(transaction) if is_priced else "Premium: —")
        runs = transaction.runs
        sums = f"History will list its {len(runs)} runs of days" if runs[1:] else line.arithmetic
        working = f"{line.source}. {sums}" if " " in sums else line.source  # One figure is no sum.
        self._arithmetic.setText(f"{working}." if is_priced else fault)
        self._effect.setText(effect_of(self.entered, transaction) if is_priced else "")
        self._reports.setText(_report_moved(self._rated, self.entered))

    def attempt(self) -> None:
        transaction = self._transaction()
        if fault := self._fault(transaction):
            self._editors[fault[0]].setFocus()
            raise WllError(fault[1])
        if transaction.unusable:
            as_it_was = self._rated.rerated(with_transaction(self._rated.quote, self._entry))
            if set(transaction.unusable) - set(as_it_was.policy.transactions[-1].unusable):
                self._editors["on"].setFocus()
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
                    f"{old.name} was reported for {old.dates}. It will now cover {new.dates}, "
                    "so enter the receipts for those days under Reporting."
                )
    return ""

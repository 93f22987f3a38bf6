"""Who is insured, and under which policy."""

from typing import Any

from ....model import show
from ....model.quote import Insured, Policy, Quote
from ...kit.editors import MemoEditor, allow_editing
from ..field import Field
from ..form import Form
from ..groups import Group
from ..node import never
from .underwriting import loss_history


class _PolicyNumber(Field):
    """Shows the number that was given at binding, which only the Policy Number command changes."""

    def present(self, value: Any, owner: Any) -> bool:
        outcome = self.workspace.quote.outcome
        given = outcome.policy_number.strip() if outcome else ""
        is_in_use = super().present(given or value, owner)
        allow_editing(self.editor, not given and self.workspace.can_edit(self.place))
        return is_in_use


class _Expiration(Field):
    """The expiration date as it was quoted. Its help gives the date that an extension has set."""

    def present(self, value: Any, owner: Any) -> bool:
        ledger = self.workspace.shown.policy
        extended = f"Extended to {show.day(ledger.expiration)}"
        self.help = extended if ledger.is_extended else "Blank is one year"
        return super().present(value, owner)


def account_form() -> Form:
    return Form(
        Group(
            Field(Insured, "name", "N", more="The warehouse operator, as named on the policy."),
            Field(Insured, "address", "add", more="Each location has its own address too."),
            key="insured",
            title="Insured",
        ),
        Group(
            _PolicyNumber(
                Policy, "number", "P", more="You can also give it when you bind the quote."
            ),
            Field(Policy, "effective", "d", more="Type it, or press Alt+Down for a calendar."),
            _Expiration(Policy, "expires", "i"),
            Field(
                Policy, "state", "S", more="Needed only if you have editions for several states."
            ),
            Field(Policy, "producer", "o", more="The agent or broker."),
            key="policy",
            title="Policy",
        ),
        Group(
            Field(Policy, "expiring_number"),
            Field(Policy, "expiring_premium", "x", more="The renewal is compared with this."),
            Field(Policy, "expiring_receipts", "", "Gross receipts, scaled to a year", never),
            key="policy",
            title="If this is a renewal",
        ),
        loss_history(),
        Group(
            Field(Quote, "remarks", "m", "Printed on the worksheet", editor=MemoEditor(4)),
            title="For the file",
        ),
    )

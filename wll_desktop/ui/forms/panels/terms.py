"""What applies to every location: loss cost, deductible, IRPM and other coverages."""

from decimal import Decimal
from typing import Any

from ....model import show
from ....model.quote import AdulteratedFood, IrpmLine, Terms
from ....model.rate_book import RateBook
from ...kit.editors import SuggestingEditor
from ..field import Field
from ..form import Form
from ..groups import Group, OptionalSection, Rows
from ..node import Node
from .approval import approval, referral
from .underwriting import IrpmConfirmation, other_coverages, referrals


def _blank_takes(listed: Decimal | None, otherwise: str = "") -> str:
    return f"Blank takes the rate book's {show.figure(listed)}" if listed else otherwise


def _about_loss_cost(book: RateBook) -> str:
    return _blank_takes(book.loss_cost.rating_information, "Your company's rating information")


def _about_deductibles(book: RateBook) -> str:
    amounts = ", ".join(show.dollars(row.amount) for row in book.deductibles.rows)
    return f"Blank is none. The table has {amounts or 'no credits'}."


def _about_irpm(book: RateBook) -> str:
    return f"−5 is a 5% credit. The cap on all lines together is ±{book.irpm.cap_percent}%."


class _Characteristic(Field):
    """Free text, with the rate book's characteristics as suggestions."""

    def present(self, value: Any, owner: Any) -> bool:
        assert isinstance(self.editor, SuggestingEditor)
        self.editor.suggest([each.name for each in self.workspace.shown.book.irpm.characteristics])
        return super().present(value, owner)


def _irpm_line() -> list[Node]:
    more = "Pick one of the rate book's, or type your own."
    return [
        _Characteristic(IrpmLine, "characteristic", more=more, editor=SuggestingEditor()),
        Field(IrpmLine, "percent", "", "−5 is a 5% credit", more=_about_irpm),
        Field(IrpmLine, "reason", more="What about this risk earns the credit or debit."),
    ]


def terms_form() -> Form:
    return Form(
        Group(
            Field(Terms, "loss_cost", "L", _about_loss_cost),
            approval("loss_cost_approval"),
            Field(
                Terms, "loss_cost_multiplier", "m", lambda b: _blank_takes(b.loss_cost.multiplier)
            ),
            approval("multiplier_approval"),
            key="terms",
            title="Loss cost (6.A and 3.B)",
        ),
        Group(
            Field(Terms, "deductible", "D", "Blank is none", more=_about_deductibles),
            key="terms",
            title="Deductible (7.A and 4.B)",
        ),
        Group(
            Rows(Terms, "irpm", _irpm_line),
            IrpmConfirmation(),
            approval("irpm_approval"),
            key="terms",
            title="Individual risk premium modification (8.A and 5.B)",
        ),
        other_coverages(),
        OptionalSection(
            "adulterated_food",
            "&Adulterated food is covered",
            "The manual refers this coverage to the company, so it is never computed here.",
            AdulteratedFood,
            Field(AdulteratedFood, "premium", "", "The company's figure, added to the total"),
            referral(),
        ),
        referrals(),
    )

"""What applies to every location: loss cost, deductible, IRPM and adulterated food."""

from decimal import Decimal

from ....model import show
from ....model.quote import AdulteratedFood, IrpmLine, Terms
from ....model.rate_book import RateBook
from ..field import Suggesting, figure, text
from ..form import Form
from ..groups import Group, Optional, Rows
from ..node import Node
from .approval import approval, referral


def _company_figure(what: str, listed: Decimal | None) -> str:
    return f"Blank takes the rate book's {show.figure(listed)}" if listed else what


def _deductibles(book: RateBook) -> str:
    amounts = ", ".join(show.dollars(row.amount) for row in book.deductibles.rows)
    return f"Blank is none. The table has {amounts or 'no credits'}."


def _irpm_line() -> list[Node]:
    return [
        Suggesting(
            "characteristic",
            "Characteristic",
            "Pick one of the rate book's, or type your own.",
            lambda book: [each.name for each in book.irpm.characteristics],
        ),
        figure(
            IrpmLine,
            "percent",
            "Credit or debit",
            "−5 is a 5% credit",
            more=lambda book: (
                f"−5 is a 5% credit. The cap on all lines is ±{book.irpm.cap_percent}%."
            ),
        ),
        text("reason", "Reason", more="What about this risk earns the credit or debit."),
    ]


def terms_form() -> Form:
    return Form(
        Group(
            figure(
                Terms,
                "loss_cost",
                "&Loss cost",
                lambda book: _company_figure(
                    "Your company's rating information",
                    book.loss_cost.rating_information,
                ),
            ),
            approval("loss_cost_approval"),
            figure(
                Terms,
                "loss_cost_multiplier",
                "Loss cost &multiplier",
                lambda book: _company_figure("", book.loss_cost.multiplier),
            ),
            approval("multiplier_approval"),
            key="terms",
            title="Loss cost (6.A and 3.B)",
        ),
        Group(
            figure(Terms, "deductible", "&Deductible", "Blank is none", more=_deductibles),
            key="terms",
            title="Deductible (7.A and 4.B)",
        ),
        Group(
            Rows("irpm", "IRPM line", IrpmLine, _irpm_line),
            approval("irpm_approval"),
            key="terms",
            title="Individual risk premium modification (8.A and 5.B)",
        ),
        Optional(
            "adulterated_food",
            "&Adulterated food is covered",
            "The manual refers this coverage to the company, so it is never computed here.",
            AdulteratedFood,
            figure(AdulteratedFood, "premium", "Company's premium", "Added to the total as it is"),
            referral(),
        ),
    )

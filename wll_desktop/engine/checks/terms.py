"""The entries of Steps 6.A to 8.A and 3.B to 5.B: loss cost, deductible and IRPM."""

from decimal import Decimal

from ...model.exact import MISSING, ONE
from ...model.fields import specs
from ...model.memo import memoized
from ...model.paths import value_at
from ...model.quote import Terms
from ...model.rate_book import Deductibles, LossCost, RateBook
from ..storage import Modifiers, deductible_row
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.figures import PolicyModifiers
from ..worksheet.lines import NOTHING, UNMODIFIED, Phrase
from ..worksheet.notices import HouseRule
from .deviations import deviation
from .irpm import irpm

_STAND_IN = Decimal("1.000")
_Words = tuple[Phrase, Phrase]


@memoized(keep=100)
def policy_modifiers(terms: Terms, book: RateBook) -> PolicyModifiers:
    builder = WorksheetBuilder()
    cost, multiplier, cost_words = _loss_cost(builder, terms, book.loss_cost)
    deductible = builder.figure(terms, "deductible", ("terms",))
    factor, deductible_words = _deductible(builder, deductible, book.deductibles)
    percent, irpm_words = irpm(builder, terms, book.irpm)
    modifiers = Modifiers(cost, multiplier, factor, percent)
    words = (cost_words, deductible_words, irpm_words)
    return PolicyModifiers(modifiers, deductible, words, *builder.findings())


# Steps 6.A and 3.B


def _loss_cost(
    builder: WorksheetBuilder, terms: Terms, book: LossCost
) -> tuple[Decimal, Decimal, _Words]:
    if terms.loss_cost is None and book.rating_information is None:
        builder.hold(
            ("terms", "loss_cost"),
            "Enter the company's loss cost. The manual gives none, so {} is used for now.",
            _STAND_IN,
        )
    if terms.loss_cost_multiplier is None and book.multiplier is None:
        builder.note(
            ("terms", "loss_cost_multiplier"),
            "With no loss cost multiplier, {} is used. Enter the company's if it has one.",
            _STAND_IN,
        )
    cost, cost_origin = _company_figure(
        builder, terms, "loss_cost", "loss_cost_approval", book.rating_information
    )
    multiplier, multiplier_origin = _company_figure(
        builder, terms, "loss_cost_multiplier", "multiplier_approval", book.multiplier
    )
    origin: Phrase = ("Loss cost {}; multiplier {}", cost_origin, multiplier_origin)
    if cost_origin == multiplier_origin:
        origin = ("Loss cost and multiplier {}", cost_origin)
    return cost, multiplier, (("{} × {}", cost, multiplier), origin)


def _company_figure(
    builder: WorksheetBuilder, terms: Terms, key: str, approval_key: str, listed: Decimal | None
) -> tuple[Decimal, Phrase]:
    if value_at(terms, (key,)) is None:
        return (listed, ("from the rate book",)) if listed else (_STAND_IN, ("not given",))
    value = builder.figure(terms, key, ("terms",))
    if value.is_nan() or listed is None:
        return value, ("as entered",)
    if value == listed:
        return value, ("from the rate book",)
    finding = ("{} used in place of the rate book's {}.", value, listed)
    label, approval = specs(Terms)[key].label, value_at(terms, (approval_key,))
    deviation(builder, label, value, finding, approval, ("terms", approval_key))
    return value, ("deviates from the rate book's {}", listed)


# Steps 7.A and 4.B


def _deductible(
    builder: WorksheetBuilder, amount: Decimal, table: Deductibles
) -> tuple[Decimal, _Words]:
    if amount.is_nan():
        return MISSING, (NOTHING, NOTHING)
    row = deductible_row(amount, table.rows)
    origin: Phrase
    if row is None:
        origin = ("${} deductible is below the table; {}", amount, table.source)
        return ONE, (UNMODIFIED, origin if amount else ("No deductible",))
    origin = ("${} deductible; {}", amount, table.source)
    if row.amount != amount:
        origin = (
            "${} deductible at the ${} row (house rule); {}",
            amount,
            row.amount,
            table.source,
        )
        builder.house_rules.add(HouseRule.DEDUCTIBLE)
        builder.explain(
            ("terms", "deductible"),
            "The table has no ${} deductible, so the ${} factor of {} applies (house rule).",
            amount,
            row.amount,
            row.factor,
        )
    return row.factor, (("{}", row.factor), origin)

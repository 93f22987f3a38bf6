"""The policy's terms: loss cost, deductible and IRPM, as Steps 6.A–8.A and 3.B–5.B apply them."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from ..model.exact import ONE, ZERO, to_cent, to_dollar
from ..model.quote import Terms
from ..model.rate_book import Deductibles, LossCost, RateBook
from .departures import departure
from .irpm import irpm
from .pad import Pad
from .worksheet import UNMODIFIED, HouseRule, Modifier, Phrase

_STAND_IN = Decimal("1.000")


class Modifiers(NamedTuple):
    loss_cost: Modifier | None
    deductible: Modifier | None
    irpm: Modifier | None
    round_premium: Callable[[Decimal], Decimal]


def premium_rounding(book: RateBook) -> Callable[[Decimal], Decimal]:
    return to_dollar if book.round_premiums_to == "dollar" else to_cent


def modifiers_for(pad: Pad, terms: Terms, book: RateBook) -> Modifiers:
    return Modifiers(
        _loss_cost(pad, terms, book.loss_cost),
        _deductible(pad, terms, book.deductibles),
        irpm(pad, terms, book.irpm),
        premium_rounding(book),
    )


def modified(
    pad: Pad, amount: Decimal | None, modifiers: Modifiers, steps: tuple[str, str, str], label: str
) -> Decimal | None:
    """Take a load through the loss cost, the deductible and the IRPM to a section's premium."""
    loss_cost, deductible, modification, round_premium = modifiers
    amount = _times(pad, steps[0], "After loss cost", amount, loss_cost, to_cent)
    amount = _times(pad, steps[1], "After deductible", amount, deductible, to_cent)
    return _times(pad, steps[2], label, amount, modification, round_premium, is_premium=True)


def _times(
    pad: Pad,
    step: str,
    label: str,
    amount: Decimal | None,
    modifier: Modifier | None,
    rounded: Callable[[Decimal], Decimal],
    is_premium: bool = False,
) -> Decimal | None:
    if amount is None or modifier is None:
        return pad.pending(step, label, is_premium=is_premium)
    factor, formula, origin = modifier
    result = rounded(amount * factor)
    return pad.line(
        step, label, result, ("{} × {}", amount, formula), origin, is_premium=is_premium
    )


# Steps 6.A and 3.B


def _loss_cost(pad: Pad, terms: Terms, book: LossCost) -> Modifier | None:
    if terms.loss_cost is None and book.rating_information is None:
        pad.hold(
            ("terms", "loss_cost"),
            "Enter the company's loss cost. The manual gives none, so {} stands in for now.",
            _STAND_IN,
        )
    if terms.loss_cost_multiplier is None and book.multiplier is None:
        pad.note(
            ("terms", "loss_cost_multiplier"),
            "With no loss cost multiplier, {} is used. Enter the company's if it has one.",
            _STAND_IN,
        )
    cost, cost_origin = _company_figure(
        pad, terms, "loss_cost", "loss_cost_approval", book.rating_information
    )
    multiplier, multiplier_origin = _company_figure(
        pad, terms, "loss_cost_multiplier", "multiplier_approval", book.multiplier
    )
    if cost is None or multiplier is None:
        return None
    origin: Phrase = ("Loss cost {}; multiplier {}", cost_origin, multiplier_origin)
    if cost_origin == multiplier_origin:
        origin = ("Loss cost and multiplier {}", cost_origin)
    return cost * multiplier, ("{} × {}", cost, multiplier), origin


def _company_figure(
    pad: Pad, terms: Terms, key: str, approval_key: str, listed: Decimal | None
) -> tuple[Decimal | None, Phrase]:
    entry, noun = getattr(terms, key), key.replace("_", " ")
    if entry is None:
        return (listed, ("from the rate book",)) if listed else (_STAND_IN, ("not given",))
    value = pad.figure(entry, ("terms", key), noun, above_zero=True)
    if value is None or listed is None:
        return value, ("as entered",)
    if value == listed:
        return value, ("from the rate book",)
    finding = ("{} used in place of the rate book's {}.", value, listed)
    approval = getattr(terms, approval_key)
    departure(pad, noun.capitalize(), value, finding, approval, ("terms", approval_key))
    return value, ("departs from the book's {}", listed)


# Steps 7.A and 4.B


def _deductible(pad: Pad, terms: Terms, table: Deductibles) -> Modifier | None:
    place = ("terms", "deductible")
    amount = pad.figure(terms.deductible, place, "deductible", if_blank=ZERO)
    if amount is None:
        return None
    row = None
    for listed in table.rows:
        if listed.amount <= amount:
            row = listed
    origin: Phrase
    if row is None:
        origin = ("${} deductible is below the table; {}", amount, table.source)
        return ONE, UNMODIFIED, origin if amount else ("No deductible",)
    origin = ("${} deductible; {}", amount, table.source)
    if row.amount != amount:
        origin = (
            "${} deductible at the ${} row (house rule); {}",
            amount,
            row.amount,
            table.source,
        )
        pad.house_rules.add(HouseRule.DEDUCTIBLE)
        pad.note(
            place,
            "The table has no ${} deductible, so the ${} factor of {} applies (house rule).",
            amount,
            row.amount,
            row.factor,
        )
    return row.factor, ("{}", row.factor), origin

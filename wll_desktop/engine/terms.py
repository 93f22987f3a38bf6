"""The policy's terms: loss cost, deductible and IRPM, as Steps 6.A–8.A and 3.B–5.B apply them."""

from decimal import Decimal
from typing import NamedTuple

from ..model.exact import HUNDRED, ONE, ZERO, to_cent, to_dollar
from ..model.parse import Unread
from ..model.quote import Approval, Terms
from ..model.rate_book import Deductibles, IrpmPlan, LossCost, RateBook
from .departures import departure
from .pad import Pad
from .worksheet import HouseRule, Judgment, Phrase

_UNMODIFIED = Decimal("1.00")
_STAND_IN = Decimal("1.000")


class Modifier(NamedTuple):
    factor: Decimal
    formula: Phrase
    origin: Phrase


class Modifiers(NamedTuple):
    loss_cost: Modifier | None
    deductible: Modifier | None
    irpm: Modifier | None


def modifiers_for(pad: Pad, terms: Terms, book: RateBook) -> Modifiers:
    return Modifiers(
        _loss_cost(pad, terms, book.loss_cost),
        _deductible(pad, terms, book.deductibles),
        _irpm(pad, terms, book.irpm),
    )


def modified(
    pad: Pad, amount: Decimal | None, modifiers: Modifiers, steps: tuple[str, str, str], label: str
) -> Decimal | None:
    """Take a load through the loss cost, the deductible and the IRPM to a section's premium."""
    labels = ("After loss cost", "After deductible", label)
    for step, name, modifier in zip(steps, labels, modifiers, strict=True):
        last = step == steps[-1]
        if amount is None or modifier is None:
            amount = pad.pending(step, name, is_premium=last)
        else:
            result = (to_dollar if last else to_cent)(amount * modifier.factor)
            formula = ("{} × {}", amount, modifier.formula)
            amount = pad.line(step, name, result, formula, modifier.origin, is_premium=last)
    return amount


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
    return Modifier(cost * multiplier, ("{} × {}", cost, multiplier), origin)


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
    departure(pad, noun.capitalize(), finding, approval, ("terms", approval_key))
    return value, ("departs from the book's {}", listed)


# Steps 7.A and 4.B


def _deductible(pad: Pad, terms: Terms, table: Deductibles) -> Modifier | None:
    place = ("terms", "deductible")
    amount = pad.figure(terms.deductible, place, "deductible", if_blank=ZERO)
    if amount is None:
        return None
    row = next((row for row in reversed(table.rows) if row.amount <= amount), None)
    origin: Phrase
    if row is None:
        origin = ("${} deductible is below the table; {}", amount, table.source)
        return Modifier(ONE, ("{}", _UNMODIFIED), origin if amount else ("No deductible",))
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
    return Modifier(row.factor, ("{}", row.factor), origin)


# Steps 8.A and 5.B


def _irpm(pad: Pad, terms: Terms, plan: IrpmPlan) -> Modifier | None:
    percents: list[Decimal] = []
    readable = True
    for index, line in enumerate(terms.irpm):
        at = ("terms", "irpm", index)
        if isinstance(line.percent, Unread):
            pad.unread(line.percent, (*at, "percent"), "IRPM percent")
            readable = False
        elif line.percent:
            percents.append(line.percent)
            name = line.characteristic.strip() or f"line {index + 1}"
            kind = "credit" if line.percent < 0 else "debit"
            finding = ("{}% {}", abs(line.percent), kind)
            pad.judgments.append(Judgment(f"IRPM, {name}", finding, Approval(reason=line.reason)))
            pad.query_fraction(line.percent, (*at, "percent"))
            if not line.reason.strip():
                pad.hold((*at, "reason"), "Give the reason for the IRPM {} for {}.", kind, name)
    if not readable:
        return None
    if not percents:
        return Modifier(ONE, ("{}", _UNMODIFIED), ("No IRPM",))

    total = sum(percents, ZERO)
    if total <= -HUNDRED:
        message = "The IRPM lines come to {}%, which leaves no premium. Reduce the credits."
        pad.error(("terms", "irpm"), message, total)
        return None
    pad.house_rules.add(HouseRule.IRPM_PLAN)
    origin: Phrase = ("IRPM {}%; cap ±{}% ({})", total, plan.cap_percent, plan.source)
    if abs(total) > plan.cap_percent:
        past_cap = ("{}% is past the rate book's cap of ±{}%.", total, plan.cap_percent)
        departure(pad, "IRPM", past_cap, terms.irpm_approval, ("terms", "irpm_approval"))
        origin = ("Departure: {}", origin)
    signs = "".join(" − {}%" if percent < 0 else " + {}%" for percent in percents)
    return Modifier(ONE + total / HUNDRED, (f"(1{signs})", *map(abs, percents)), origin)

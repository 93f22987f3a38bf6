"""The end of a reporting form: its minimums, and the final premium once every report is in."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import HOUSE_RULE, Phrase, signed_sum
from ...engine.worksheet.notices import HouseRule
from ...model.exact import HUNDRED, MISSING, ZERO, greater, least, or_missing, to_cent, total
from ...model.quote import Reporting
from ..term.dates import Span
from ..term.ledger import Ledger
from ..term.pro_rata import DayRun, by_days, dollar_days, joined

MINIMUM_CHARGE, FINAL_ADJUSTMENT = "Minimum reporting premium charge", "Final adjustment"


class Closing(NamedTuple):
    """The first three figures are MISSING until every report is in."""

    minimum_charge: Decimal | None  # None if there is no minimum reporting premium
    final_premium: Decimal
    final_adjustment: Decimal  # what brings everything else that was billed to the final premium
    minimums_at_most: Decimal = ZERO  # until then, the most that the minimums could charge


def close(
    builder: WorksheetBuilder,
    form: Reporting,
    ledger: Ledger,
    amounts: Sequence[Decimal],
    so_far: Decimal,
    storage: Decimal,
) -> Closing:
    """`amounts` are each adjustment period's earned premium, and `so_far` is every report's.

    `storage` is the storage premium for the term as first written.
    """
    if not ledger.in_force.days:  # It was cancelled flat.
        return Closing(_minimum_charge(builder, form, [ZERO], ledger)[1], ZERO, ZERO)
    minimum, charge = _minimum_charge(builder, form, amounts, ledger)
    written = or_missing(ledger.written_premium)
    parts = [total(amounts), *([charge] if charge else []), other := written - storage]
    raises: tuple[DayRun, ...] = ()
    if ledger.worksheet.book.minimum_premium:
        raises = _annual_runs(ledger, ledger.in_force, lambda worksheet: worksheet.raised)
    exact, raise_formula = by_days(raises, ledger.term.year)
    raised, billed = to_cent(exact), total(parts)

    if billed.is_nan():
        at_worst = greater(so_far, minimum) + other - raised
        for floor in _floors(WorksheetBuilder(), ledger, at_worst).values():
            at_worst = greater(at_worst, floor)
        return Closing(charge, MISSING, MISSING, greater(at_worst - so_far - other, ZERO))

    source = ("The written premium less the term's storage premium",)
    builder.line("", "Premium besides storage", other, ("{} − {}", written, storage), source)
    source = ("Storage as reported, and the premium besides storage (house rule)",)
    if not (ledger.worksheet.book.minimum_premium or ledger.penalized_days):
        builder.premium("", "Final premium", billed, signed_sum(parts), source)
        return Closing(charge, billed, ZERO)

    builder.line("", "Billed before any minimum is settled", billed, signed_sum(parts), source)
    if raised:
        builder.line("", "Of that, raised to the minimum", raised, raise_formula, HOUSE_RULE)
        builder.line("", "Premium earned", billed - raised, ("{} − {}", billed, raised), HOUSE_RULE)
    earned = billed - raised
    name, floor = max(_floors(builder, ledger, earned).items(), key=lambda each: each[1])
    relation = "above" if earned > floor else "below" if earned < floor else "equal to"
    words = ("The premium earned, ${}, is {} the ${} {}.", earned, relation, floor, name)
    final = max(earned, floor)
    builder.premium("", "Final premium", final, ("{}", final), words)
    source = ("So that a minimum is charged once, and never returned",)
    builder.premium("", FINAL_ADJUSTMENT, final - billed, ("{} − {}", final, billed), source)
    return Closing(charge, final, final - billed)


def _minimum_charge(
    builder: WorksheetBuilder, form: Reporting, amounts: Sequence[Decimal], ledger: Ledger
) -> tuple[Decimal, Decimal | None]:
    """The minimum reporting premium for the days in force, and any shortfall from it."""
    if form.minimum_earned is None:
        return ZERO, None
    builder.house_rules.add(HouseRule.MINIMUM_REPORTING)
    minimum = builder.figure(form, "minimum_earned", ("reporting",))
    if (days := ledger.in_force.days) != (first_written := ledger.term.span.days):
        label = "Minimum reporting premium, for the days in force"
        formula = ("{} × {} ÷ {}", minimum, days, first_written)
        minimum = builder.line(
            "", label, to_cent(minimum * days / first_written), formula, HOUSE_RULE
        )
    if ((earned := total(amounts)) + minimum).is_nan():
        origin: Phrase = ("${} minimum; charged after the last report", minimum)
        return minimum, builder.pending(MINIMUM_CHARGE, ("",) if minimum.is_nan() else origin)
    if len(amounts) > 1:
        builder.total("The term: earned", amounts)
    is_short = earned < minimum
    origin = (
        "The premium earned, ${}, {} the ${} minimum (house rule).",
        earned,
        "is below" if is_short else "reaches",
        minimum,
    )
    sums: Phrase = ("{} − {}", minimum, earned) if is_short else ("0",)
    charge = to_cent(max(minimum - earned, ZERO))
    return minimum, builder.premium("", MINIMUM_CHARGE, charge, sums, origin)


def _annual_runs(
    ledger: Ledger, span: Span, annual: Callable[[Worksheet], Decimal]
) -> tuple[DayRun, ...]:
    runs = ledger.timeline.runs(span)
    return joined(DayRun(days, ZERO, annual(state.worksheet)) for days, state in runs)


def _whole_premium(worksheet: Worksheet) -> Decimal:
    return or_missing(worksheet.total_premium)


def _floors(builder: WorksheetBuilder, ledger: Ledger, earned: Decimal) -> dict[str, Decimal]:
    """Each minimum under the final premium, by name."""
    book, year, in_force, floors = ledger.worksheet.book, ledger.term.year, ledger.in_force, {}
    if minimum := book.minimum_premium:
        builder.house_rules.add(HouseRule.FINAL_PREMIUM)
        floor = to_cent(minimum.amount * in_force.days / year)
        formula: Phrase = ("{} × {} ÷ {}", minimum.amount, in_force.days, year)
        label = "Minimum premium for the days in force"
        floors["minimum premium"] = builder.line("", label, floor, formula, ("{}", minimum.source))

    left, rule = ledger.penalized_days, book.cancellation
    if left and rule and (percent := rule.least_retained_percent):
        builder.house_rules.add(HouseRule.MINIMUM_EARNED)
        used, unused = (
            dollar_days(_annual_runs(ledger, each, _whole_premium)) for each in (in_force, left)
        )
        last = _whole_premium(ledger.timeline.on(in_force.last_day).worksheet)
        unused = least([unused, last * left.days])
        floor = book.round_premium((used + unused) * percent / (year * HUNDRED))
        formula = ("({} + {}) ÷ {} × {}%", used, unused, year, percent)
        source = ("Annual premium × days, for the days in force and the days left; {}", rule.source)
        builder.line("", "Minimum earned premium", floor, formula, source)
        if (capped := least([floor, to_cent(earned + unused / year)])) != floor:
            formula = ("{} + {} ÷ {}", earned, unused, year)
            why = ("Cancelling never costs more than keeping the policy would have (house rule)",)
            builder.line("", "Minimum earned premium, as limited", capped, formula, why)
        floors["minimum earned premium"] = capped
    return floors

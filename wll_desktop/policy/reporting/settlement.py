"""The reporting form through the term: its deposit, each adjustment, and the final premium."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ...engine.worksheet.annual import ReportingRate
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import NOTHING, Line, Phrase, Section, signed_sum
from ...engine.worksheet.notices import HouseRule
from ...model import show
from ...model.exact import MISSING, ZERO, greater, known, or_missing, to_cent, total
from ...model.quote import Period, Reporting
from ..term.dates import MONTHS, Span, period_name, periods
from ..term.ledger import Ledger
from ..term.pro_rata import by_days, for_term
from .reports import earn, later_rates, reported

MINIMUM_CHARGE, FINAL_ADJUSTMENT = "Minimum reporting premium charge", "Final adjustment"
_HOUSE = ("House rule",)


class ReportPeriod(NamedTuple):
    period: int  # from 1
    name: str  # such as "Quarter 2"
    dates: str  # blank if the quote has no effective date
    earned: Decimal | None
    span: Span | None = None
    is_reported: bool = False


class Adjustment(NamedTuple):
    period: int
    name: str
    last_report: int  # the last reporting period that it covers
    earned: Decimal | None
    share: Decimal | None  # of the deposit
    due: Decimal | None  # negative for a return
    is_awaiting: bool  # True until all of its periods are reported

    @property
    def outcome(self) -> str:
        if self.due is None:
            return "Not yet reported" if self.is_awaiting else "—"
        if self.due == 0:
            return "Nothing due"
        kind = "additional" if self.due > 0 else "return"
        return f"{show.dollars(self.due.copy_abs())} {kind} premium"


@dataclass(frozen=True, slots=True)
class Settlement:
    rate: Decimal | None  # on the effective date
    deposit: Decimal | None
    reports: tuple[ReportPeriod, ...]
    adjustments: tuple[Adjustment, ...]
    minimum_charge: Decimal | None
    final_premium: Decimal | None  # once every report is in
    final_adjustment: Decimal | None  # what brings all else that was billed to that
    minimums_at_most: Decimal  # the most that the minimums could yet charge
    section: Section
    balance: tuple[Line, ...]  # the net of all that has come due, once anything has


def settle(
    builder: WorksheetBuilder, form: Reporting, basis: ReportingRate, ledger: Ledger
) -> Settlement:
    later_rates(builder, basis.rate, ledger)
    storage, deposit = _deposit(builder, form, basis.storage_premium, ledger)
    adjusting = _adjustment_period(builder, form)
    receipts = reported(builder, form, ledger)

    reports: list[ReportPeriod] = []
    adjustments: list[Adjustment] = []
    if form.period is not None:
        spans = periods(ledger.in_force, form.period)
        each = MONTHS[adjusting or form.period] // MONTHS[form.period]
        shares = _deposit_shares(builder, deposit, adjusting, ledger) if adjusting else []
        for number, span in enumerate(spans, 1):
            name, dates = period_name(form.period, number), span.words * ledger.term.is_dated
            earned = known(earn(builder, name, span, receipts.get(number), ledger))
            reports.append(ReportPeriod(number, name, dates, earned, span, number in receipts))
            if adjusting and (number % each == 0 or number == len(spans)):
                done = len(adjustments)
                covered = reports[done * each :]
                adjustments.append(_adjustment(builder, adjusting, done + 1, covered, shares[done]))

    is_flat = not ledger.in_force.days
    amounts = [or_missing(each.earned) for each in adjustments]
    least_earned, charge = _minimum_charge(builder, form, [ZERO] if is_flat else amounts, ledger)
    so_far = sum((report.earned or ZERO for report in reports), ZERO)
    final, settling, exposed = ZERO, ZERO, ZERO
    if not is_flat:
        figures = (total(amounts), charge or ZERO, storage)
        final, settling, exposed = _final(builder, *figures, so_far, least_earned, ledger)

    how = f": {form.period} reports, {adjusting} adjustment" if adjusting else ""
    lines = basis.section.lines + builder.section("", "").lines
    closing = [amount for amount in (charge, settling) if amount and not amount.is_nan()]
    if dues := [each.due for each in adjustments if each.due is not None] + closing:
        origin = ("Additional less return premiums",)
        builder.premium("", "Net to date", total(dues), signed_sum(dues), origin)
    return Settlement(
        rate=known(basis.rate),
        deposit=known(deposit),
        reports=tuple(reports),
        adjustments=tuple(adjustments),
        minimum_charge=None if charge is None else known(charge),
        final_premium=known(final),
        final_adjustment=known(settling),
        minimums_at_most=known(exposed) or ZERO,
        section=Section("reporting", f"Reporting form{how}", lines),
        balance=builder.section("", "").lines,
    )


def _deposit(
    builder: WorksheetBuilder, form: Reporting, annual: Decimal, ledger: Ledger
) -> tuple[Decimal, Decimal]:
    """The term's storage premium, and the deposit."""
    term = ledger.term
    builder.house_rules.add(HouseRule.DEPOSIT if term.is_year else HouseRule.DEPOSIT_BY_DAYS)
    if ledger.transactions:
        builder.house_rules.add(HouseRule.STORAGE_REPORTED)
    storage, formula = for_term(annual, term, ledger.worksheet.book)
    if not term.is_year:
        source = ("8.A, by the term's days (house rule)",)
        builder.line("", "Storage premium for the term", storage, formula, source)
    deposit, origin = storage, ("The storage premium, 8.A (house rule)",)
    if form.deposit is not None:
        deposit = builder.figure(form, "deposit", ("reporting",))
        origin = ("As entered",)
    return storage, builder.line("", "Deposit", to_cent(deposit), ("{}", deposit), origin)


def _adjustment_period(builder: WorksheetBuilder, form: Reporting) -> Period | None:
    place = ("reporting", "adjustment_period")
    if form.period is None:
        builder.blank(("reporting", "period"), "Choose how often receipts are reported.")
    if form.adjustment_period is None:
        builder.blank(place, "Choose how often the premium is adjusted.")
    if form.period is None or form.adjustment_period is None:
        return None
    if MONTHS[form.adjustment_period] < MONTHS[form.period]:
        message = "Adjustments can't be {} when reports are {}. Adjust less often, or report more."
        builder.error(place, message, form.adjustment_period, form.period)
        return None
    return form.adjustment_period


def _deposit_shares(
    builder: WorksheetBuilder, deposit: Decimal, period: Period, ledger: Ledger
) -> list[Decimal]:
    term, count = ledger.term, len(periods(ledger.in_force, period))
    if deposit.is_nan() or count <= 1:
        return [deposit] * count
    spans, shares, left = periods(term.span, period), [], deposit
    if term.is_year:
        formula: Phrase = ("{} ÷ {}", deposit, len(spans))
        even = builder.line("", "Deposit share", to_cent(deposit / len(spans)), formula, _HOUSE)
    for number, span in enumerate(spans[: count - 1], 1):
        label = f"{period_name(period, number)}: deposit share"
        share = even if term.is_year else to_cent(deposit * span.days / term.span.days)
        if share > left:  # Rounding up a few cents again and again can use up a tiny deposit.
            share = builder.line("", label, left, ("{} − {}", deposit, deposit - left), _HOUSE)
        elif not term.is_year:
            builder.line(
                "", label, share, ("{} × {} ÷ {}", deposit, span.days, term.span.days), _HOUSE
            )
        shares.append(share)
        left -= share
    if not (term.is_year and left == even):
        formula = signed_sum([deposit, *(-share for share in shares)])
        if len(set(shares)) == 1:
            formula = ("{} − {} × {}", deposit, len(shares), shares[0])
        builder.line("", "Last deposit share", left, formula, _HOUSE)
    return [*shares, left]


def _adjustment(
    builder: WorksheetBuilder,
    period: Period,
    number: int,
    reports: Sequence[ReportPeriod],
    share: Decimal,
) -> Adjustment:
    name, last = period_name(period, number), reports[-1].period
    amounts = [or_missing(report.earned) for report in reports]
    awaiting, earned = not all(report.is_reported for report in reports), total(amounts)
    if (due := earned - share).is_nan():
        source = ("Not yet reported",) if awaiting else NOTHING
        builder.pending(f"{name}: adjustment", source)
        return Adjustment(number, name, last, None, known(share), None, awaiting)
    if len(amounts) > 1:
        builder.total(f"{name}: earned", amounts)
    origin = ("Premium earned less the deposit share",)
    builder.premium("", f"{name}: adjustment", due, ("{} − {}", earned, share), origin)
    return Adjustment(number, name, last, earned, share, due, awaiting)


def _minimum_charge(
    builder: WorksheetBuilder, form: Reporting, amounts: Sequence[Decimal], ledger: Ledger
) -> tuple[Decimal, Decimal | None]:
    """The minimum reporting premium for the days in force, and any shortfall from it."""
    if form.minimum_earned is None:
        return ZERO, None
    builder.house_rules.add(HouseRule.MINIMUM_REPORTING)
    minimum = builder.figure(form, "minimum_earned", ("reporting",))
    if ledger.cancelled_on:
        days, of_days = ledger.in_force.days, ledger.term.span.days
        formula = ("{} × {} ÷ {}", minimum, days, of_days)
        share = to_cent(minimum * days / of_days)
        minimum = builder.line(
            "", "Minimum reporting premium, for the days in force", share, formula, _HOUSE
        )
    if (earned := total(amounts)).is_nan() and not minimum.is_nan():
        origin = ("${} minimum; charged after the last report", minimum)
        return minimum, builder.pending(MINIMUM_CHARGE, origin)
    if len(amounts) > 1 and not minimum.is_nan():
        builder.total("The term: earned", amounts)
    return minimum, builder.premium(
        "",
        MINIMUM_CHARGE,
        to_cent(greater(minimum - earned, ZERO)),
        ("greater of 0; {} − {}", minimum, earned),
        ("Minimum less earned (house rule)",),
    )


def _final(
    builder: WorksheetBuilder,
    earned: Decimal,
    charge: Decimal,
    storage: Decimal,
    so_far: Decimal,
    least_earned: Decimal,
    ledger: Ledger,
) -> tuple[Decimal, Decimal, Decimal]:
    """The final premium, what settles it, and the most that the minimums could charge meanwhile."""
    book, year, days = ledger.worksheet.book, ledger.term.year, ledger.in_force.days
    written = or_missing(ledger.written_premium)
    sheets = [(s.worksheet, span.days) for span, s in ledger.timeline.runs(ledger.in_force)]
    raises = [(each.raised, ("{}", each.raised), count) for each, count in sheets if each.raised]
    dollar_days, sums = by_days(raises)
    raised = to_cent(dollar_days / year)
    minimum = book.minimum_premium
    floor = to_cent(minimum.amount * days / year) if minimum else ZERO
    other = written - storage

    if (billed := earned + charge + other).is_nan():
        at_worst = greater(greater(so_far, least_earned) + other - raised, floor)
        return MISSING, MISSING, greater(at_worst - so_far - other, ZERO)

    source = ("The written premium less the term's storage premium",)
    builder.line("", "Written for all but storage", other, ("{} − {}", written, storage), source)
    parts: Phrase = signed_sum([earned, *([charge] if charge else []), other])
    if minimum is None:
        rule = ("Earned, and all else written (house rule)",)
        return builder.premium("", "Final premium", billed, parts, rule), ZERO, ZERO

    builder.house_rules.add(HouseRule.FINAL_PREMIUM)
    builder.line(
        "", "Billed before the minimum is settled", billed, parts, ("Earned, and all else",)
    )
    if raises:
        builder.line("", "Of that, raised to the minimum", raised, ("{} ÷ {}", sums, year), _HOUSE)
    formula: Phrase = ("{} × {} ÷ {}", minimum.amount, days, year)
    builder.line(
        "", "Minimum premium for the days in force", floor, formula, ("{}", minimum.source)
    )
    final, formula = max(billed - raised, floor), ("greater of {} − {}; {}", billed, raised, floor)
    builder.premium("", "Final premium", final, formula, _HOUSE)
    formula, rule = ("{} − {}", final, billed), ("So that the minimum is charged once",)
    return (
        final,
        builder.premium("", FINAL_ADJUSTMENT, final - billed, formula, rule),
        ZERO,
    )

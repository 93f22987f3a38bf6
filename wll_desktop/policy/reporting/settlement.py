"""The reporting form through the term: its deposit, each adjustment, and the final premium."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ...engine.worksheet.annual import ReportingRate
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import HOUSE_RULE, NOTHING, Line, Phrase, Section, signed_sum
from ...engine.worksheet.notices import HouseRule
from ...engine.worksheet.wording import rate_line
from ...model import show
from ...model.exact import ZERO, known, or_missing, to_cent, total
from ...model.quote import Period, Reporting
from ..term.dates import MONTHS, period_name, periods
from ..term.ledger import Ledger
from ..term.pro_rata import for_term
from .final_premium import close
from .reports import ReportPeriod, earn, rate_changes, report_periods


class Adjustment(NamedTuple):
    period: int  # from 1
    name: str
    reports: tuple[ReportPeriod, ...]  # the reporting periods that it covers
    share: Decimal | None  # of the deposit
    earned: Decimal | None = None
    due: Decimal | None = None  # negative for a return

    @property
    def is_awaiting(self) -> bool:
        return not all(report.is_reported for report in self.reports)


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
    for day, later in rate_changes(ledger):
        label = f"Reporting rate from {show.day(day)}"
        operands = (later.storage_premium, later.gross_receipts)
        rate_line(builder, "", label, later.rate, operands, ledger.worksheet.book)
    storage, deposit = _deposit(builder, form, basis.storage_premium, ledger)
    adjusting = _adjustment_period(builder, form)
    reports = [
        each._replace(earned=known(earn(builder, each, ledger)))
        for each in report_periods(builder, form, ledger)
    ]
    adjustments = []
    if form.period and adjusting:
        each = MONTHS[adjusting] // MONTHS[form.period]
        for number, share in enumerate(_deposit_shares(builder, deposit, adjusting, ledger), 1):
            covered = tuple(reports[(number - 1) * each : number * each])
            adjustment = Adjustment(number, period_name(adjusting, number), covered, known(share))
            adjustments.append(_worked_out(builder, adjustment))
    amounts = [or_missing(each.earned) for each in adjustments]
    so_far = sum((report.earned or ZERO for report in reports), ZERO)
    charge, final, settling, exposed = close(builder, form, ledger, amounts, so_far, storage)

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
    """A share for each adjustment period in force. Those that an extension adds have none."""
    term, spans = ledger.term, periods(ledger.term.span, period)
    in_force = len(periods(ledger.in_force, period))
    count, added = min(in_force, len(spans)), [ZERO] * (in_force - len(spans))
    if deposit.is_nan() or count <= 1:
        return [deposit] * count + added
    shares, left = [], deposit
    if term.is_year:
        formula: Phrase = ("{} ÷ {}", deposit, len(spans))
        even = builder.line("", "Deposit share", to_cent(deposit / len(spans)), formula, HOUSE_RULE)
    for number, span in enumerate(spans[: count - 1], 1):
        label = f"{period_name(period, number)}: deposit share"
        share = even if term.is_year else to_cent(deposit * span.days / term.span.days)
        if share > left:  # Rounding up a few cents again and again can use up a tiny deposit.
            share = builder.line("", label, left, ("{} − {}", deposit, deposit - left), HOUSE_RULE)
        elif not term.is_year:
            builder.line(
                "", label, share, ("{} × {} ÷ {}", deposit, span.days, term.span.days), HOUSE_RULE
            )
        shares.append(share)
        left -= share
    if not (term.is_year and left == even):
        formula = signed_sum([deposit, *(-share for share in shares)])
        if len(set(shares)) == 1:
            formula = ("{} − {} × {}", deposit, len(shares), shares[0])
        builder.line("", "Last deposit share", left, formula, HOUSE_RULE)
    return [*shares, left, *added]


def _worked_out(builder: WorksheetBuilder, adjustment: Adjustment) -> Adjustment:
    label, share = f"{adjustment.name}: adjustment", or_missing(adjustment.share)
    amounts = [or_missing(report.earned) for report in adjustment.reports]
    if (due := (earned := total(amounts)) - share).is_nan():
        builder.pending(label, ("Not yet reported",) if adjustment.is_awaiting else NOTHING)
        return adjustment
    if len(amounts) > 1:
        builder.total(f"{adjustment.name}: earned", amounts)
    origin = ("Premium earned less the deposit share",)
    builder.premium("", label, due, ("{} − {}", earned, share), origin)
    return adjustment._replace(earned=earned, due=due)

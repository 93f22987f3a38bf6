"""The reporting form: its rate, the premium that reports earn, and each adjustment."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ..engine import reporting as steps
from ..engine.plumbing.lines import NOTHING, Line, Phrase, Section
from ..engine.plumbing.notices import HouseRule
from ..engine.plumbing.pad import Pad
from ..engine.worksheet import ReportingRate
from ..model import show
from ..model.exact import ZERO, known, to_cent
from ..model.quote import Period, Policy, Reporting
from .term import MONTHS, MONTHS_IN_TERM, period_dates, period_name


class ReportPeriod(NamedTuple):
    period: int
    name: str
    dates: str
    earned: Decimal | None


class Adjustment(NamedTuple):
    period: int
    last_report: int
    earned: Decimal | None
    share: Decimal | None  # of the deposit
    due: Decimal | None
    is_awaiting: bool

    @property
    def outcome(self) -> str:
        if self.due is None:
            return "Awaiting reports" if self.is_awaiting else "—"
        if self.due == 0:
            return "Nothing due"
        kind = "additional" if self.due > 0 else "return"
        return f"{show.dollars(self.due.copy_abs())} {kind} premium"


@dataclass(frozen=True, slots=True)
class ReportingSheet:
    rate: Decimal | None
    deposit: Decimal | None
    reports: tuple[ReportPeriod, ...]
    adjustments: tuple[Adjustment, ...]
    minimum_charge: Decimal | None
    section: Section
    balance: tuple[Line, ...]  # the net of the adjustments so far, once there is one


def all_known(amounts: Sequence[Decimal | None]) -> list[Decimal]:
    """The amounts, or none of them if any is missing."""
    found = [amount for amount in amounts if amount is not None]
    return found if len(found) == len(amounts) else []


_AWAITING = ("Awaiting reports",)


def rate_reporting(
    pad: Pad, form: Reporting, policy: Policy, basis: ReportingRate
) -> ReportingSheet:
    premium, rate = known(basis.storage_premium), known(basis.rate)
    deposit = _deposit(pad, form, premium)
    adjusting = _adjustment_period(pad, form)
    receipts = _reported_receipts(pad, form)

    reports: list[ReportPeriod] = []
    adjustments: list[Adjustment] = []
    if form.period is not None:
        count = MONTHS_IN_TERM // MONTHS[form.period]
        each = MONTHS[adjusting or form.period] // MONTHS[form.period]
        shares = _deposit_shares(pad, deposit, count // each) if adjusting else []
        for number in range(1, count + 1):
            reports.append(_report(pad, policy, form.period, number, rate, receipts.get(number)))
            if adjusting and number % each == 0:
                covered = reports[-each:]
                awaiting = any(report.period not in receipts for report in covered)
                share = shares[len(adjustments)]
                adjustments.append(_adjustment(pad, adjusting, covered, share, awaiting=awaiting))

    charge = _minimum_charge(pad, form, adjustments)
    periods = f": {form.period} reports, {adjusting} adjustment" if adjusting else ""
    entries = basis.section.entries + pad.section("", "").entries
    section = Section("reporting", f"Reporting form{periods}", entries)
    _balance(pad, [*(each.due for each in adjustments), charge or None])
    balance = pad.section("balance", "").lines
    return ReportingSheet(
        rate, deposit, tuple(reports), tuple(adjustments), charge, section, balance
    )


def _balance(pad: Pad, amounts: list[Decimal | None]) -> None:
    if dues := [amount for amount in amounts if amount is not None]:
        signs = "{}" + "".join(" − {}" if due < 0 else " + {}" for due in dues[1:])
        sizes = [dues[0], *(abs(due) for due in dues[1:])]
        formula: Phrase = (signs, *sizes)
        origin = ("Additional less return premiums",)
        pad.line("", "Net to date", sum(dues, ZERO), formula, origin, is_premium=True)


def _deposit(pad: Pad, form: Reporting, premium: Decimal | None) -> Decimal | None:
    pad.house_rules.add(HouseRule.DEPOSIT)
    deposit, origin = premium, ("The storage premium, 8.A (house rule)",)
    if form.deposit is not None:
        deposit = known(pad.figure(form.deposit, ("reporting", "deposit"), "deposit"))
        origin = ("As entered",)
    if deposit is None:
        return known(pad.pending("", "Deposit"))
    return pad.line("", "Deposit", to_cent(deposit), ("{}", deposit), origin)


def _adjustment_period(pad: Pad, form: Reporting) -> Period | None:
    place = ("reporting", "adjustment_period")
    if form.period is None:
        pad.blank(("reporting", "period"), "Choose how often receipts are reported.")
    if form.adjustment_period is None:
        pad.blank(place, "Choose how often the premium is adjusted.")
    if form.period is None or form.adjustment_period is None:
        return None
    if MONTHS[form.adjustment_period] < MONTHS[form.period]:
        message = "Adjustments can't be {} when reports are {}. Adjust less often, or report more."
        pad.error(place, message, form.adjustment_period, form.period)
        return None
    return form.adjustment_period


def _reported_receipts(pad: Pad, form: Reporting) -> dict[int, Decimal | None]:
    """Receipts by period number, for the periods that have a report."""
    receipts: dict[int, Decimal | None] = {}
    count = MONTHS_IN_TERM // MONTHS[form.period or "monthly"]
    for index, report in enumerate(form.reports):
        if report.gross_receipts is None:
            continue
        place = ("reporting", "reports", index, "gross_receipts")
        if report.period is None:
            pad.error(place, "This report has no period. Enter it under one, and clear it here.")
        elif not 1 <= report.period <= count:
            message = (
                "The term has no period {}. Clear this report, or change the reporting period."
            )
            pad.error(place, message, report.period)
        elif report.period in receipts:
            pad.error(place, "Period {} is reported twice. Clear one report.", report.period)
            receipts[report.period] = None
        else:
            noun = f"receipts reported for period {report.period}"
            receipts[report.period] = known(pad.figure(report.gross_receipts, place, noun))
    return receipts


def _deposit_shares(pad: Pad, deposit: Decimal | None, count: int) -> list[Decimal | None]:
    if deposit is None or count == 1:
        return [deposit] * count
    origin = ("House rule",)
    formula = ("{} ÷ {}", deposit, count)
    share = last = pad.line("", "Deposit share", to_cent(deposit / count), formula, origin)
    if share * count != deposit:
        rest = ("{} − {} × {}", deposit, count - 1, share)
        last = pad.line("", "Last deposit share", deposit - (count - 1) * share, rest, origin)
    return [*[share] * (count - 1), last]


def _report(
    pad: Pad,
    policy: Policy,
    period: Period,
    number: int,
    rate: Decimal | None,
    receipts: Decimal | None,
) -> ReportPeriod:
    name, dates = period_name(period, number), period_dates(policy, period, number)
    earned = None
    if rate is not None and receipts is not None:
        earned = pad.line(
            "",
            f"{name}: earned",
            steps.earned(rate, receipts),
            ("{} × {} ÷ 100", rate, receipts),
            ("Reported for {}", dates) if dates else ("As reported",),
        )
    return ReportPeriod(number, name, dates, earned)


def _adjustment(
    pad: Pad, period: Period, reports: list[ReportPeriod], share: Decimal | None, *, awaiting: bool
) -> Adjustment:
    last = reports[-1].period
    number = last // len(reports)
    name = period_name(period, number)
    amounts = all_known([report.earned for report in reports])
    if not amounts or share is None:
        pad.pending("", f"{name}: adjustment", _AWAITING if awaiting else NOTHING, is_premium=True)
        return Adjustment(number, last, None, share, None, awaiting)

    earned = sum(amounts, ZERO)
    if len(amounts) > 1:
        pad.total("", f"{name}: earned", amounts)
    due = earned - share
    kind = "additional" if due > 0 else "return" if due < 0 else "nothing due"
    origin = ("Premium earned less the deposit share",)
    pad.line("", f"{name}: {kind}", due, ("{} − {}", earned, share), origin, is_premium=True)
    return Adjustment(number, last, earned, share, due, awaiting)


def _minimum_charge(pad: Pad, form: Reporting, adjustments: list[Adjustment]) -> Decimal | None:
    if form.minimum_earned is None:
        return None
    pad.house_rules.add(HouseRule.MINIMUM_EARNED)
    label = "Minimum earned charge"
    place = ("reporting", "minimum_earned")
    minimum = known(pad.figure(form.minimum_earned, place, "minimum earned premium"))
    if minimum is None:
        return known(pad.pending("", label, is_premium=True))
    amounts = all_known([adjustment.earned for adjustment in adjustments])
    if not amounts:
        origin = ("${} minimum; awaiting reports", minimum)
        return known(pad.pending("", label, origin, is_premium=True))

    earned = sum(amounts, ZERO)
    if len(amounts) > 1:
        pad.total("", "The year: earned", amounts)
    return pad.line(
        "",
        label,
        to_cent(max(minimum - earned, ZERO)),
        ("greater of 0; {} − {}", minimum, earned),
        ("Minimum less earned (house rule)",),
        is_premium=True,
    )

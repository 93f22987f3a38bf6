"""Reported receipts: which period each belongs to, and what it earns."""

from decimal import Decimal
from functools import reduce
from itertools import groupby

from ...engine.reporting import earned
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.wording import rate_line
from ...model import show
from ...model.exact import EXACT, MISSING, ZERO, to_dollar, total
from ...model.paths import Place
from ...model.quote import Period, Report, Reporting
from ..term.dates import MONTHS, Span, periods
from ..term.ledger import Ledger

_FAR = 4  # times the estimate, or that small a part of it; this only prompts a caution


def reported(
    builder: WorksheetBuilder, form: Reporting, ledger: Ledger
) -> dict[int, tuple[Decimal, Place]]:
    """Receipts by period number, for the periods that have a report."""
    receipts: dict[int, tuple[Decimal, Place]] = {}
    count = len(periods(ledger.in_force, form.period or "monthly"))
    for index, report in enumerate(form.reports):
        if report.gross_receipts is None:
            continue
        period = report.period
        place = ("reporting", "reports", index, "gross_receipts")
        if period is None:
            builder.error(
                place, "This report has no period. Enter it under one, and clear it here."
            )
        elif period > count and ledger.cancelled_on:
            message = "Period {} is after the cancellation on {}. Clear this report."
            builder.error(place, message, period, show.day(ledger.cancelled_on))
        elif not 1 <= period <= count:
            message = (
                "The term has no period {}. Clear this report, or change the reporting period."
            )
            builder.error(place, message, period)
        elif period in receipts:
            builder.error(place, "Period {} is reported twice. Clear one report.", period)
            receipts[period] = MISSING, place
        else:
            noun = f"receipts reported for period {period}"
            receipts[period] = builder.figure(report, "gross_receipts", place[:-1], noun), place
    return receipts


def later_rates(builder: WorksheetBuilder, rate: Decimal, ledger: Ledger) -> None:
    """A line for each day on which an endorsement moves the reporting rate."""
    for span, state in ledger.timeline.runs(ledger.in_force):
        basis = state.worksheet.reporting_rate if state.amendment else None
        if basis and basis.rate != rate and not basis.rate.is_nan():
            rate, label = basis.rate, f"Reporting rate from {show.day(span.start)}"
            rate_line(builder, "", label, rate, basis[:2], state.worksheet.book)


def earn(
    builder: WorksheetBuilder,
    name: str,
    span: Span,
    report: tuple[Decimal, Place] | None,
    ledger: Ledger,
) -> Decimal:
    if report is None or report[0].is_nan():
        return MISSING
    (receipts, place), label = report, f"{name}: earned"
    bases = [(days, state.worksheet.reporting_rate) for days, state in ledger.timeline.runs(span)]
    rates = [(days, basis.rate) for days, basis in bases if basis]
    if any(rate.is_nan() for _, rate in rates):
        return MISSING
    estimate = total([basis.gross_receipts * days.days for days, basis in bases if basis])
    _check_against(builder, place, name, receipts, estimate / ledger.term.year)

    runs = [(rate, [days for days, _ in run]) for rate, run in groupby(rates, lambda each: each[1])]
    if len(runs) == 1:
        rate = runs[0][0]
        source = ("Reported for {}", span.words) if ledger.term.is_dated else ("As reported",)
        return builder.line(
            "", label, earned(rate, receipts), ("{} × {} ÷ 100", rate, receipts), source
        )
    amounts = []
    for rate, spans in runs:
        run = Span(spans[0].start, spans[-1].end)
        formula = ("{} × {} × {} ÷ {} ÷ 100", rate, receipts, run.days, span.days)
        amount, rule = (
            earned(rate, receipts, run.days, span.days),
            ("The rate in force (house rule)",),
        )
        amounts.append(builder.line("", f"{name}: {run.words}", amount, formula, rule))
    return builder.total(label, amounts, ("Reported for {}", span.words))


def _check_against(
    builder: WorksheetBuilder, place: Place, name: str, receipts: Decimal, estimate: Decimal
) -> None:
    # Nobody types 0 by a slip of the finger.
    if receipts and not estimate / _FAR <= receipts <= estimate * _FAR:
        message = "{}: ${} is reported, against an estimate of ${} for that period. Check it."
        builder.caution(place, message, name, receipts, to_dollar(estimate))


def converted(form: Reporting, period: Period, span: Span) -> tuple[tuple[Report, ...], int]:
    """The reports for a new reporting period, and how many of the old can't be carried over.

    Only a longer period can take any, and only where all of its own are reported.
    """
    old = [report for report in form.reports if report.gross_receipts is not None]
    if form.period is None or form.period == period:
        return form.reports, 0
    if MONTHS[period] < MONTHS[form.period]:
        return (), len(old)
    each, count = MONTHS[period] // MONTHS[form.period], len(periods(span, form.period))
    new, used = [], 0
    for number, first in enumerate(range(1, count + 1, each), 1):
        wanted = list(range(first, min(first + each, count + 1)))
        found = [report for report in old if report.period in wanted]
        amounts = [r.gross_receipts for r in found if isinstance(r.gross_receipts, Decimal)]
        if len(amounts) == len(found) and sorted(r.period or 0 for r in found) == wanted:
            new.append(Report(period=number, gross_receipts=reduce(EXACT.add, amounts, ZERO)))
            used += len(found)
    return tuple(new), len(old) - used

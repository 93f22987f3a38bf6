"""Reported receipts: which period each belongs to, and what it earns."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import reduce
from itertools import groupby
from typing import NamedTuple

from ...engine.reporting import earned
from ...engine.worksheet.annual import ReportingRate
from ...engine.worksheet.builder import WorksheetBuilder
from ...model import show
from ...model.exact import EXACT, MISSING, ZERO, known, to_dollar, total
from ...model.parse import Unread
from ...model.paths import Place
from ...model.quote import Period, Report, Reporting
from ..term.dates import MONTHS, Span, months_after, period_name, periods
from ..term.ledger import Ledger

_FAR = 4  # times the estimate, or that small a part of it; this only prompts a caution


class ReportPeriod(NamedTuple):
    period: int  # from 1
    name: str  # such as "Quarter 2"
    span: Span
    dates: str  # blank if the quote has no effective date
    is_cut_short: bool = False  # by expiration or cancellation
    report: int | None = None  # the index of the report that counts for it
    outdated: int | None = None  # failing that, of one that was made for another last day
    receipts: Decimal | None = None
    is_estimated: bool = False
    earned: Decimal | None = None

    @property
    def is_reported(self) -> bool:
        return self.report is not None

    def is_overdue(self, today: date) -> bool:
        return bool(self.dates) and not self.is_reported and self.span.end <= today

    @property
    def title(self) -> str:
        return f"{self.name} (company's estimate)" if self.is_estimated else self.name


def report_periods(
    builder: WorksheetBuilder, form: Reporting, ledger: Ledger
) -> list[ReportPeriod]:
    """Each period in force, with the report that counts for it."""
    spans = periods(ledger.in_force, form.period or "monthly")
    entered = _by_period(builder, form, len(spans), ledger)
    found = []
    for number, span in enumerate(spans if form.period else (), 1):
        assert form.period is not None
        whole = months_after(spans[0].start, MONTHS[form.period] * number)
        dates = span.words if ledger.term.is_dated else ""
        period = ReportPeriod(
            number, period_name(form.period, number), span, dates, span.end < whole
        )
        found.append(_with_report(builder, period, entered.get(number, {})))
    return found


def _place(index: int) -> Place:
    return ("reporting", "reports", index, "gross_receipts")


def _by_period(
    builder: WorksheetBuilder, form: Reporting, count: int, ledger: Ledger
) -> dict[int, dict[int, Report]]:
    """The reports that have receipts, by period and then by index."""
    found: dict[int, dict[int, Report]] = {}
    for index, report in enumerate(form.reports):
        period, place = report.period, _place(index)
        if report.gross_receipts is None:
            continue
        if period is None:
            builder.error(
                place, "This report has no period. Enter it under one, and clear it here."
            )
        elif period > count and ledger.cancelled_on:
            message = "Period {} is after the cancellation on {}. Clear this report."
            builder.error(place, message, period, show.day(ledger.cancelled_on))
        elif not 1 <= period <= count:
            message = "The term has no period {}. Clear this report, or choose other periods."
            builder.error(place, message, period)
        else:
            found.setdefault(period, {})[index] = report
            if isinstance(report.through, Unread):
                builder.unread(report.through, place, f"last day reported for period {period}")
    return found


def _with_report(
    builder: WorksheetBuilder, period: ReportPeriod, reports: dict[int, Report]
) -> ReportPeriod:
    last_day = period.span.last_day
    dated = {
        n: e.through for n, e in reports.items() if isinstance(e.through, date) and period.dates
    }
    current = [index for index in reports if dated.get(index, last_day) == last_day]
    # The insured's own report replaces the company's estimate.
    counting = [index for index in current if not reports[index].estimated] or current
    if not counting:
        for index, through in list(dated.items())[-1:]:
            message = "{} was reported through {}, but now ends on {}. Enter a new report for it."
            builder.note(_place(index), message, period.name, show.day(through), show.day(last_day))
            period = period._replace(outdated=index)
        return period
    index, *others = counting
    for other in others:
        builder.error(
            _place(other), "Period {} is reported twice. Clear one report.", period.period
        )
    noun = f"receipts reported for period {period.period}"
    receipts = builder.figure(reports[index], "gross_receipts", _place(index)[:-1], noun)
    return period._replace(
        report=index,
        receipts=None if others else known(receipts),
        is_estimated=reports[index].estimated,
    )


def rate_changes(ledger: Ledger) -> Iterator[tuple[date, ReportingRate]]:
    """Each day on which an endorsement moves the reporting rate, and the rate from that day."""
    last = ledger.worksheet.reporting_rate
    for span, basis in _rates_in(ledger, ledger.in_force):
        if last and basis.rate != last.rate and not basis.rate.is_nan():
            last = basis
            yield span.start, basis


def _rates_in(ledger: Ledger, span: Span) -> list[tuple[Span, ReportingRate]]:
    runs = ((days, state.worksheet.reporting_rate) for days, state in ledger.timeline.runs(span))
    return [(days, basis) for days, basis in runs if basis]


def estimated_receipts(ledger: Ledger, span: Span) -> Decimal:
    """The share of the annual gross receipts that falls on those days."""
    return _share_of_receipts(_rates_in(ledger, span), ledger.term.year)


def _share_of_receipts(bases: list[tuple[Span, ReportingRate]], year: int) -> Decimal:
    return total([basis.gross_receipts * days.days for days, basis in bases]) / year


def earn(builder: WorksheetBuilder, period: ReportPeriod, ledger: Ledger) -> Decimal:
    if (receipts := period.receipts) is None or period.report is None:
        return MISSING
    name, span, place = period.title, period.span, _place(period.report)
    label = f"{name}: earned"
    bases = _rates_in(ledger, span)
    rates = [(days, basis.rate) for days, basis in bases]
    if any(rate.is_nan() for _, rate in rates):
        return MISSING
    _check_against(builder, place, name, receipts, _share_of_receipts(bases, ledger.term.year))

    runs = [(rate, [days for days, _ in run]) for rate, run in groupby(rates, lambda each: each[1])]
    if len(runs) == 1:
        rate = runs[0][0]
        source = ("Receipts for {}", period.dates or "the period")
        return builder.line(
            "", label, earned(rate, receipts), ("{} × {} ÷ 100", rate, receipts), source
        )
    amounts = []
    for rate, spans in runs:
        run = Span(spans[0].start, spans[-1].end)
        formula = ("{} × {} × {} ÷ {} ÷ 100", rate, receipts, run.days, span.days)
        amount = earned(rate, receipts, run.days, span.days)
        rule = ("The rate in force (house rule)",)
        amounts.append(builder.line("", f"{name}: {run.words}", amount, formula, rule))
    return builder.total(label, amounts, ("Receipts for {}", span.words))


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
    each, spans = MONTHS[period] // MONTHS[form.period], periods(span, form.period)
    new, used = [], 0
    for number, first in enumerate(range(1, len(spans) + 1, each), 1):
        wanted = list(range(first, min(first + each, len(spans) + 1)))
        last_days = {n: spans[n - 1].last_day for n in wanted}
        found = [r for r in old if r.period in wanted and r.through in (None, last_days[r.period])]
        amounts = [r.gross_receipts for r in found if isinstance(r.gross_receipts, Decimal)]
        if len(amounts) == len(found) and sorted(r.period or 0 for r in found) == wanted:
            new.append(
                Report(
                    period=number,
                    gross_receipts=reduce(EXACT.add, amounts, ZERO),
                    through=last_days[wanted[-1]] if any(r.through for r in found) else None,
                    estimated=any(r.estimated for r in found),
                )
            )
            used += len(found)
    return tuple(new), len(old) - used

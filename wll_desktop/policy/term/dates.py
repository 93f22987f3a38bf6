"""The policy's term, and the reporting and adjustment periods within it.

A day counts from its first minute: a span covers its start, and not its end.
"""

from calendar import monthrange
from datetime import date, timedelta
from typing import NamedTuple

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.notices import Notice
from ...model import show
from ...model.memo import memoized
from ...model.parse import Unread, known_day
from ...model.paths import Place
from ...model.quote import Period, Policy

MONTHS: dict[Period, int] = {"monthly": 1, "quarterly": 3, "annual": 12}
_NOUNS: dict[Period, str] = {"monthly": "Month", "quarterly": "Quarter", "annual": "Year"}
MOST_MONTHS = 18


def months_after(start: date, months: int) -> date:
    """The same day of a later month, or that month's last day if it is too short."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, min(start.day, monthrange(year, month + 1)[1]))


class Span(NamedTuple):
    start: date
    end: date

    @property
    def days(self) -> int:
        return max((self.end - self.start).days, 0)

    @property
    def words(self) -> str:
        return show.days(self.start, self.last_day)

    @property
    def last_day(self) -> date:
        return self.end - timedelta(days=1)

    def within(self, other: "Span") -> "Span":
        return Span(max(self.start, other.start), min(self.end, other.end))


class Term(NamedTuple):
    span: Span
    year: int  # the days in twelve months from the effective date
    is_dated: bool  # False without an effective date. Its dates are then made up, and never shown.
    notices: tuple[Notice, ...]  # what is wrong with the dates that were entered

    @property
    def is_year(self) -> bool:
        return self.span.days == self.year

    @property
    def words(self) -> str:
        if not self.is_dated:
            return "One year; effective date not entered"
        return f"{show.day(self.span.start)} to {show.day(self.span.end)}"


def term_of(policy: Policy) -> Term:
    """An expiration date that can't be used is an error, and the term is then taken as one year."""
    builder, is_dated = WorksheetBuilder(), isinstance(policy.effective, date)
    start = known_day(policy.effective) or date(2001, 1, 1)
    span = year = Span(start, months_after(start, 12))
    if not is_dated and isinstance(policy.expires, date):
        if policy.effective is None:
            message = "Enter the effective date, or clear the expiration date."
            builder.blank(("policy", "effective"), message)
    elif end := checked_expiration(builder, policy.expires, ("policy", "expires"), start, start):
        span = Span(start, end)
    return Term(span, year.days, is_dated, tuple(builder.notices))


def checked_expiration(
    builder: WorksheetBuilder, end: date | Unread | None, place: Place, start: date, after: date
) -> date | None:
    """`end`, if it is later than `after` and a term from `start` may run that long."""
    if isinstance(end, Unread):
        builder.unread(end, place, "expiration date")
    elif end and end <= after:
        builder.error(place, "The expiration date must be after {}.", show.day(after))
    elif end and end > (latest := months_after(start, MOST_MONTHS)):
        message = "A term can run for {} months at most, which is to {}."
        builder.error(place, message, MOST_MONTHS, show.day(latest))
    else:
        return end
    return None


@memoized(keep=1_000)
def periods(span: Span, period: Period) -> tuple[Span, ...]:
    """The periods in `span`, counted from its start. The last is cut short by its end."""
    found: list[Span] = []
    start = span.start
    while start < span.end:
        end = months_after(span.start, MONTHS[period] * (len(found) + 1))
        found.append(Span(start, min(end, span.end)))
        start = end
    return tuple(found)


def period_name(period: Period, number: int) -> str:
    return "The year" if (period, number) == ("annual", 1) else f"{_NOUNS[period]} {number}"

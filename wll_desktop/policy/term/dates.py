"""The policy's term, and the reporting and adjustment periods within it.

A day counts from its first minute: a span covers its start, and not its end.
"""

from calendar import monthrange
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from ...engine.worksheet.builder import WorksheetBuilder
from ...model import show
from ...model.parse import Unread
from ...model.quote import Period, Policy

MONTHS: dict[Period, int] = {"monthly": 1, "quarterly": 3, "annual": 12}
_NOUNS: dict[Period, str] = {"monthly": "Month", "quarterly": "Quarter", "annual": "Year"}
_MOST_MONTHS = 18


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
        return show.days(self.start, self.end - timedelta(days=1))

    def within(self, other: "Span") -> "Span":
        return Span(max(self.start, other.start), min(self.end, other.end))


class Term(NamedTuple):
    span: Span
    year: int  # the days in twelve months from the effective date
    is_dated: bool  # If not, its dates stand in for a year's, and are never shown.

    @property
    def is_year(self) -> bool:
        return self.span.days == self.year

    @property
    def words(self) -> str:
        if not self.is_dated:
            return "One year; effective date not entered"
        return f"{show.day(self.span.start)} to {show.day(self.span.end)}"


def term_of(builder: WorksheetBuilder, policy: Policy) -> Term:
    """An expiry that can't be used is an error, and one year stands in for it."""
    start = policy.effective if isinstance(policy.effective, date) else date(2001, 1, 1)
    year, end, place = Span(start, months_after(start, 12)), policy.expires, ("policy", "expires")
    term = Term(year, year.days, isinstance(policy.effective, date))
    if isinstance(end, Unread):
        builder.unread(end, place, "expiry date")
    elif end is None:
        pass
    elif not term.is_dated:
        if policy.effective is None:
            builder.blank(("policy", "effective"), "Enter the effective date, or clear the expiry.")
    elif end <= start:
        builder.error(place, "The expiry must be after the effective date, {}.", show.day(start))
    elif end > (latest := months_after(start, _MOST_MONTHS)):
        message = "A term can run for {} months at most, which is to {}."
        builder.error(place, message, _MOST_MONTHS, show.day(latest))
    else:
        return term._replace(span=Span(start, end))
    return term


@lru_cache(maxsize=1024)
def periods(span: Span, period: Period) -> tuple[Span, ...]:
    """Counted from the start. The last is cut short by the end."""
    found: list[Span] = []
    start = span.start
    while start < span.end:
        end = months_after(span.start, MONTHS[period] * (len(found) + 1))
        found.append(Span(start, min(end, span.end)))
        start = end
    return tuple(found)


def period_name(period: Period, number: int) -> str:
    return "The year" if (period, number) == ("annual", 1) else f"{_NOUNS[period]} {number}"

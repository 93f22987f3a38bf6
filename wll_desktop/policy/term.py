"""The one-year term, and the reporting and adjustment periods within it."""

from calendar import monthrange
from datetime import date, timedelta
from functools import lru_cache

from ..model import show
from ..model.quote import Period, Policy

MONTHS_IN_TERM = 12
MONTHS: dict[Period, int] = {"monthly": 1, "quarterly": 3, "annual": MONTHS_IN_TERM}
_NOUNS: dict[Period, str] = {"monthly": "Month", "quarterly": "Quarter", "annual": "Year"}


def months_after(start: date, months: int) -> date:
    """The same day of a later month, or that month's last day if it is too short."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, min(start.day, monthrange(year, month + 1)[1]))


def term(policy: Policy) -> str:
    if not isinstance(policy.effective, date):
        return "One year; effective date not entered"
    expiry = months_after(policy.effective, MONTHS_IN_TERM)
    return f"{show.day(policy.effective)} to {show.day(expiry)}"


def period_name(period: Period, number: int) -> str:
    return "The year" if period == "annual" else f"{_NOUNS[period]} {number}"


def period_dates(policy: Policy, period: Period, number: int) -> str:
    return _dates(policy.effective, period, number) if isinstance(policy.effective, date) else ""


@lru_cache(maxsize=4096)
def _dates(effective: date, period: Period, number: int) -> str:
    first = months_after(effective, MONTHS[period] * (number - 1))
    following = months_after(effective, MONTHS[period] * number)
    return show.days(first, following - timedelta(days=1))

"""Charging an annual premium by the day. All of it is house rule."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.lines import Phrase
from ...model.exact import EXACT, HUNDRED, ZERO, or_missing, to_cent
from ...model.rate_book import RateBook
from .dates import Span, Term


class DayRun(NamedTuple):
    """A run of days, and the annual premium for them without a transaction and with it."""

    span: Span
    before: Decimal
    after: Decimal

    @property
    def dollar_days(self) -> Decimal:
        return EXACT.multiply(EXACT.subtract(self.after, self.before), self.span.days)

    def share(self, year: int) -> Decimal:
        """Its part of the premium, to the cent. The premium itself is rounded only once."""
        return unsigned_zero(to_cent(EXACT.divide(self.dollar_days, year)))

    @property
    def formula(self) -> Phrase:
        if self.before and self.after:
            return ("({} − {}) × {}", self.after, self.before, self.span.days)
        return ("{} × {}", self.after - self.before, self.span.days)


def joined(runs: Iterable[DayRun]) -> tuple[DayRun, ...]:
    """The runs, with neighbours that have the same premiums made into one."""
    found: list[DayRun] = []
    for run in runs:
        if found and found[-1][1:] == run[1:]:
            run = run._replace(span=Span(found.pop().span.start, run.span.end))
        found.append(run)
    return tuple(found)


def dollar_days(runs: Sequence[DayRun]) -> Decimal:
    return sum((run.dollar_days for run in runs), ZERO)


def by_days(runs: Sequence[DayRun], year: int) -> tuple[Decimal, Phrase]:
    """The exact premium for the runs, and its arithmetic."""
    sums = runs[0].formula if len(runs) == 1 else ("{}", dollar_days(runs))
    return dollar_days(runs) / year, ("{} ÷ {}", sums, year)


def storage_of(worksheet: Worksheet) -> Decimal:
    """The part of an annual premium that is billed from reports, if there are any."""
    return worksheet.reporting_rate.storage_premium if worksheet.reporting_rate else ZERO


def storage_as_estimated(worksheet: Worksheet) -> Decimal:
    """What a year's reports would earn at the estimated receipts. The rate's rounding counts."""
    basis = worksheet.reporting_rate
    return basis.rate * basis.gross_receipts / HUNDRED if basis else ZERO


def pro_rata_base(worksheet: Worksheet) -> Decimal:
    """The part of an annual premium that transactions charge and return."""
    return or_missing(worksheet.total_premium) - storage_of(worksheet)


def pro_rata_name(worksheet: Worksheet) -> str:
    return "annual premium less storage" if worksheet.reporting_rate else "annual premium"


def for_term(annual: Decimal, term: Term, book: RateBook) -> tuple[Decimal, Phrase]:
    amount = book.round_premium(annual * term.span.days / term.year)
    return amount, ("{} × {} ÷ {}", annual, term.span.days, term.year)


def unsigned_zero(amount: Decimal) -> Decimal:
    return amount or amount.copy_abs()


def premium_label(premium: Decimal) -> str:
    """What to call a transaction's premium, which is negative for a return."""
    if not premium:
        return "No premium change"
    return "Return premium" if premium.is_signed() else "Additional premium"

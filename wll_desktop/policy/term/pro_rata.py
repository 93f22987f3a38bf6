"""Charging an annual premium by the day. All of it is house rule."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.lines import Phrase
from ...model.exact import ZERO, or_missing
from ...model.rate_book import RateBook
from .dates import Term


def pro_rata_base(worksheet: Worksheet) -> tuple[Decimal, Phrase]:
    """The annual premium that transactions move. On a reporting form, it leaves out storage."""
    premium = or_missing(worksheet.total_premium)
    if worksheet.reporting_rate is None:
        return premium, ("{}", premium)
    storage = worksheet.reporting_rate.storage_premium
    return premium - storage, ("({} − {})", premium, storage)


def by_days(parts: Sequence[tuple[Decimal, Phrase, int]]) -> tuple[Decimal, Phrase]:
    """The sum of each amount × its days. Neighbours that are alike print as one."""
    runs = [list(run) for _, run in groupby(parts, lambda part: part[:2])]
    terms = [("{} × {}", run[0][1], sum(days for _, _, days in run)) for run in runs]
    template = " + ".join(["{}"] * len(terms))
    amount = sum((annual * days for annual, _, days in parts), ZERO)
    return amount, (f"({template})" if len(terms) > 1 else template, *terms)


def for_term(annual: Decimal, term: Term, book: RateBook) -> tuple[Decimal, Phrase]:
    amount = book.round_premium(annual * term.span.days / term.year)
    return amount, ("{} × {} ÷ {}", annual, term.span.days, term.year)


def premium_label(premium: Decimal) -> str:
    """What to call a transaction's premium, which is negative for a return."""
    if not premium:
        return "No premium change"
    return "Return premium" if premium.is_signed() else "Additional premium"

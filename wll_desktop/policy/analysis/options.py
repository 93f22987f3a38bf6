"""What the total would be at other deductibles, and at other limits for one location."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import NamedTuple

from ...engine.rating import Rater
from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.notices import Level
from ...engine.worksheet.ratio import Ratio
from ...model import show
from ...model.exact import EXACT, HUNDRED, ONE, ZERO, to_cent, trimmed
from ...model.paths import replaced
from ...model.quote import Quote

_ABOVE = tuple(map(Decimal, (125, 150, 200)))  # percents of the EFLE, past the table's end


class Option(NamedTuple):
    total: Decimal
    difference: Decimal
    is_today: bool

    @property
    def words(self) -> str:
        difference = "today" if self.is_today else show.change(self.difference)
        return f"{show.dollars(self.total)} ({difference})"


@dataclass(frozen=True)
class Options:
    deductibles: list[Decimal]
    limits: list[Decimal]
    column_titles: list[str]
    row_titles: list[str]
    cells: list[list[Option]]  # a row for each limit


def adopted(quote: Quote, location: int, limit: Decimal, deductible: Decimal) -> Quote:
    if deductible != (quote.terms.deductible or ZERO):
        quote = replaced(quote, ("terms", "deductible"), deductible or None)
    changed: Quote = replaced(quote, ("locations", location, "storage", "limit"), limit)
    return changed


def compare(sheet: Worksheet, location: int, own: Iterable[Decimal] = ()) -> Options:
    """The limits are those where the factor in 3.A steps, a few above, today's, and `own`."""
    sheet.refuse_for([Level.ERROR], "Options can't be compared until the quote has a premium")
    quote, book, today = sheet.quote, sheet.book, sheet.total_premium
    efle, limit = sheet.locations[location].steps["1.A"], quote.locations[location].storage.limit
    deductible = quote.terms.deductible or ZERO
    assert today is not None and efle is not None  # noqa: PT018
    assert isinstance(limit, Decimal) and isinstance(deductible, Decimal)  # noqa: PT018
    with localcontext(EXACT):
        rows = book.limit_factors.rows
        percents = (*_ABOVE, *(row.percent for row in rows))
        listed = (trimmed(to_cent(efle * percent / HUNDRED)) for percent in percents)
        limits = sorted({limit, *own, *filter(None, listed)}, reverse=True)
        deductibles = sorted({deductible, ZERO, *(row.amount for row in book.deductibles.rows)})
        cells: list[list[Option]] = [[] for _ in limits]
        rater = Rater(book)
        for each_deductible in deductibles:
            for row, each_limit in zip(cells, limits, strict=True):
                # Within a column, only the one location is rated again.
                option = adopted(quote, location, each_limit, each_deductible)
                total = rater.rate(option).total_premium or ZERO
                is_today = (each_limit, each_deductible) == (limit, deductible)
                row.append(Option(total, total - today, is_today))
        titles = [f"{show.dollars(n)} ({Ratio(n, efle, rows)} of EFLE)" for n in limits]
    columns = [f"{show.dollars(n)} deductible" if n else "No deductible" for n in deductibles]
    return Options(deductibles, limits, columns, titles, cells)


def curve(
    sheet: Worksheet, location: int, limits: list[Decimal], deductible: Decimal
) -> list[tuple[Decimal, Decimal]]:
    """The total against the limit. A dollar to each side of every limit shows where it steps."""
    rater, least, most = Rater(sheet.book), min(limits), max(limits)
    with localcontext(EXACT):
        near = {limit + side for limit in limits for side in (-ONE, ZERO, ONE)}
    return [
        (limit, rater.rate(adopted(sheet.quote, location, limit, deductible)).total_premium or ZERO)
        for limit in sorted(near)
        if least <= limit <= most
    ]

"""What the total would be at other deductibles, and at other limits for one location."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import NamedTuple

from ...engine.rating import rate_year
from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.notices import Level
from ...engine.worksheet.ratio import Ratio
from ...model import show
from ...model.errors import WllError
from ...model.exact import EXACT, HUNDRED, ONE, ZERO, to_cent, trimmed
from ...model.letter import LetterOption
from ...model.parse import Unread
from ...model.paths import replaced
from ...model.quote import Quote

_ABOVE = tuple(map(Decimal, (125, 150, 200)))  # percents of the EFLE, past the table's end


class Option(NamedTuple):
    total: Decimal
    difference: Decimal  # from the total as quoted
    is_today: bool  # True for the limit and deductible that are quoted now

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


def with_option(
    quote: Quote, locations: Collection[int], limit: Decimal | None, deductible: Decimal | None
) -> Quote:
    """The quote with another limit at those locations, and another deductible, unless None."""
    if deductible is not None and deductible != (quote.terms.deductible or ZERO):
        quote = replaced(quote, ("terms", "deductible"), deductible or None)
    if limit is not None:
        limited = tuple(
            replaced(each, ("storage", "limit"), limit) if index in locations else each
            for index, each in enumerate(quote.locations)
        )
        quote = replaced(quote, ("locations",), limited)
    return quote


def _total(sheet: Worksheet, location: int, limit: Decimal, deductible: Decimal) -> Decimal:
    option = with_option(sheet.quote, [location], limit, deductible)
    return rate_year(option, sheet.book).total_premium or ZERO


def compare(sheet: Worksheet, location: int, own: Iterable[Decimal] = ()) -> Options:
    """The total at each deductible, and at each limit in 3.A's table, above it, and in `own`."""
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
        for each_deductible in deductibles:
            for row, each_limit in zip(cells, limits, strict=True):
                total = _total(sheet, location, each_limit, each_deductible)
                is_today = (each_limit, each_deductible) == (limit, deductible)
                row.append(Option(total, total - today, is_today))
        titles = [f"{show.dollars(n)} ({Ratio(n, efle, rows)} of EFLE)" for n in limits]
    columns = [f"{show.dollars(n)} deductible" if n else "No deductible" for n in deductibles]
    return Options(deductibles, limits, columns, titles, cells)


def curve(
    sheet: Worksheet, location: int, limits: list[Decimal], deductible: Decimal
) -> list[tuple[Decimal, Decimal]]:
    """The total against the limit. A dollar to each side of every limit shows where it steps."""
    least, most = min(limits), max(limits)
    with localcontext(EXACT):
        near = {limit + side for limit in limits for side in (-ONE, ZERO, ONE)}
    return [
        (limit, _total(sheet, location, limit, deductible))
        for limit in sorted(near)
        if least <= limit <= most
    ]


def letter_option(
    sheet: Worksheet, quote: Quote, option: LetterOption, number: int
) -> tuple[Quote, str]:
    """`quote` on the terms of the letter's Nth option, and those terms in words."""
    deductible, limit, words = option.deductible, option.limit, []
    lead = f"The letter's option {number}"
    if isinstance(deductible, Unread):
        raise WllError(
            f"Check the deductible of the letter's option {number}: {deductible.problem}"
        )
    if isinstance(limit, Unread):
        raise WllError(f"Check the limit of the letter's option {number}: {limit.problem}")
    chosen = {n for n, each in enumerate(sheet.locations) if option.location in ("", each.title)}
    if limit is not None:
        if not chosen:
            gone = show.quoted(option.location)
            raise WllError(f"{lead} is for {gone}, which is no longer a location. Choose another.")
        where = f" at {option.location or 'every location'}" if len(sheet.locations) > 1 else ""
        words.append(f"{show.dollars(limit)} limit{where}")
    if deductible is not None:
        words.append(f"{show.dollars(deductible) if deductible else 'no'} deductible")
    if not words:
        raise WllError(f"{lead} needs a deductible or a limit.")
    return with_option(quote, chosen, limit, deductible), show.capitalised(" and ".join(words))

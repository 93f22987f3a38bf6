"""Loss history: each earlier term's loss ratio, and the years that are missing from it.

It moves no premium, and it is for the company's file alone.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..engine.worksheet.builder import WorksheetBuilder
from ..model import show
from ..model.exact import EXACT, HUNDRED, known, or_missing, to_places, total
from ..model.parse import Unread, known_day
from ..model.paths import Place
from ..model.quote import LossYear, Quote

_LONGEST_TERM = 18  # months. A longer gap between two terms' starts has a year missing.


class LossFigures(NamedTuple):
    """The figures of one term or of several. Any that wasn't entered is None."""

    premium: Decimal | None = None
    claims: Decimal | None = None
    incurred: Decimal | None = None

    @property
    def ratio(self) -> str:
        """Incurred ÷ premium as a percent to one place, or blank if either is missing."""
        if self.incurred is None or not self.premium:
            return ""
        percent = EXACT.divide(EXACT.multiply(self.incurred, HUNDRED), self.premium)
        return f"{show.figure(to_places(percent, 1))}%"


class LossTerm(NamedTuple):
    start: date | None
    valued_on: date | None
    figures: LossFigures


class LossHistory(NamedTuple):
    terms: tuple[LossTerm, ...]  # in the order entered
    gaps: tuple[range, ...]  # each run of years that has no row, up to the effective date
    all_years: LossFigures  # of the terms that have a ratio

    @property
    def missing(self) -> list[str]:
        """Each year or run of years that has no row, or whose row gives no ratio."""
        years = [*self.gaps]
        for start, _, figures in self.terms:
            if start and not figures.ratio:
                years.append(range(start.year, start.year + 1))
        return [years_in(run) for run in sorted(years, key=min)]

    @property
    def words(self) -> str:
        left_out = f" Missing: {', '.join(self.missing)}." if self.missing else ""
        return f"Loss ratio for all years: {self.all_years.ratio or 'not known'}.{left_out}"


def years_in(run: range) -> str:
    return f"{run[0]} to {run[-1]}" if run[1:] else f"{run[0]}"


def loss_history(builder: WorksheetBuilder, quote: Quote) -> LossHistory | None:
    if not quote.losses:
        return None
    effective = known_day(quote.policy.effective)
    terms = tuple(_term(builder, row, ("losses", n)) for n, row in enumerate(quote.losses))
    starts = _checked_starts(builder, terms, effective)
    if effective:
        starts = [*(start for start in starts if start < effective), effective]
    return LossHistory(terms, tuple(_gaps(starts)), _added([e.figures for e in terms]))


def _term(builder: WorksheetBuilder, row: LossYear, at: Place) -> LossTerm:
    start, valued_on = known_day(row.start), known_day(row.valued_on)
    whose = f"for {start.year}" if start else f"in row {int(at[1]) + 1}"
    if row.start is None:
        builder.error((*at, "start"), "Enter the term's start date {}, or remove the row.", whose)
    elif isinstance(row.start, Unread):
        builder.unread(row.start, (*at, "start"), f"start date {whose}")
    if isinstance(row.valued_on, Unread):
        builder.unread(row.valued_on, (*at, "valued_on"), f"valuation date {whose}")
    elif start and valued_on and valued_on < start:
        builder.error((*at, "valued_on"), "The valuation date {} is before its term began.", whose)
    nouns = {"premium": "premium", "claims": "number of claims", "incurred": "incurred amount"}
    figures = (builder.optional(row, key, at, f"{noun} {whose}") for key, noun in nouns.items())
    return LossTerm(start, valued_on, LossFigures(*map(known, figures)))


def _checked_starts(
    builder: WorksheetBuilder, terms: Sequence[LossTerm], effective: date | None
) -> list[date]:
    """The terms' start dates, in order and each once."""
    seen: set[date] = set()
    for index, (start, *_) in enumerate(terms):
        if start is None:
            continue
        place, day = ("losses", index, "start"), show.day(start)
        if start in seen:
            builder.error(place, "The term from {} is listed twice. Keep one row for it.", day)
        elif effective and start >= effective:
            builder.caution(place, "The term from {} is not earlier than this policy's.", day)
        elif any(each.year == start.year for each in seen):
            message = "Two terms start in {}. Check that no loss is counted in both."
            builder.note(place, message, start.year)
        seen.add(start)
    return sorted(seen)


def _gaps(starts: Sequence[date]) -> Iterator[range]:
    for start, following in pairwise(starts):
        months = 12 * (following.year - start.year) + following.month - start.month
        if months > _LONGEST_TERM:
            yield range(start.year + 1, start.year + 2 + (months - _LONGEST_TERM - 1) // 12)


def _added(terms: Sequence[LossFigures]) -> LossFigures:
    """A term with no ratio is left out, since its premium would count as a year without loss."""
    columns = zip(*(each for each in terms if each.ratio), strict=True)
    return LossFigures(*(known(total([or_missing(e) for e in column])) for column in columns))

"""The editions on this computer: which is in force, and whether a quote's copy is genuine."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ..engine.worksheet.notices import Level, Notice
from ..model import clock
from ..model.memo import is_same, memoized
from ..model.parse import known_day
from ..model.quote import Quote
from ..model.rate_book import RateBook, Sourced
from ..model.states import state_key

# "Manual 4.A" or "AAIS guide", but not "Company manual, page 4".
_NAMES_THE_MANUAL = re.compile(
    r"^\W*manual\b|\bthe manual\b|\bmanual\W*(step )?\d\.[abc]\b|\baais\b", re.IGNORECASE
)


def table_figures(table: Sourced | None) -> dict[str, object]:
    # The rule for between rows is ours in any book, so it says nothing of the rows' source.
    return {key: item for key, item in table or () if key not in ("source", "between_rows")}


def edition_key(book: RateBook) -> tuple[str, ...]:
    return tuple(
        part.strip().casefold() for part in (book.name, state_key(book.state), book.edition)
    )


def seniority(book: RateBook) -> tuple[date, list[str], str]:
    """A key by which the newest edition sorts last. On one date, edition 10 is newer than 9."""
    natural = [part.zfill(20) for part in re.findall(r"[0-9]+|[^0-9]+", book.edition.casefold())]
    return known_day(book.effective) or date.min, natural, book.name


@memoized(keep=50)
def _cited(book: RateBook, manual: RateBook) -> RateBook:
    honest = {
        key: table.model_copy(update={"source": "The rate book's own figures"})
        for key, table in book
        if isinstance(table, Sourced)
        and _NAMES_THE_MANUAL.search(table.source)
        and table_figures(table) != table_figures(getattr(manual, key))
    }
    return book.model_copy(update=honest)


@memoized(keep=50)
def _impersonated(book: RateBook, editions: tuple[RateBook, ...]) -> tuple[RateBook, ...]:
    """The edition that a reader would take `book` for, if it differs from that; or nothing."""

    def as_read(each: RateBook) -> list[str]:
        words = re.findall(r"\w+", unicodedata.normalize("NFKC", " ".join(edition_key(each))))
        return [word.lstrip("0") for word in words]

    alike = [each for each in editions if edition_key(each) == edition_key(book)]
    alike += [each for each in editions if as_read(each) == as_read(book)]
    return tuple(each for each in alike[:1] if each != book)


@dataclass(frozen=True)
class EditionCatalog:
    folder: Path  # where the company's editions are kept
    manual: RateBook  # the bundled book
    company: tuple[RateBook, ...] = ()  # newest first
    problems: tuple[str, ...] = ()  # why any edition couldn't be read
    is_unreachable: bool = False  # whether the company's editions are unknown for now

    @property
    def books(self) -> tuple[RateBook, ...]:
        return (*self.company, self.manual)

    @property
    def states(self) -> list[str]:
        return sorted({state_key(book.state) for book in self.company})

    def namesake(self, book: RateBook) -> RateBook | None:
        return next((each for each in self.books if edition_key(each) == edition_key(book)), None)

    def in_force(self, state: str, day: date) -> RateBook:
        for book in self.company:
            if book.is_for(state) and seniority(book)[0] <= day:
                return book
        return self.manual

    def in_force_for(self, quote: Quote, rated_on: RateBook | None = None) -> RateBook:
        if not self.company:
            return self.manual
        states, day = self.states, quote.policy.effective
        usual = states[0] if len(states) == 1 else self.manual.state
        # A quote rated on the manual for want of any edition has not thereby chosen a state.
        if rated_on is not None and edition_key(rated_on) != edition_key(self.manual):
            usual = rated_on.state
        state = quote.policy.state.strip() or usual
        return self.in_force(state, known_day(day) or clock.today())

    def book_for(self, quote: Quote) -> RateBook:
        return quote.rate_book or self.in_force_for(quote)

    def is_awaited_by(self, quote: Quote, *, is_signed: bool) -> bool:
        """Whether the quote would have taken its book from a folder that can't be reached."""
        return self.is_unreachable and quote.rate_book is None and not is_signed

    def notices(self, quote: Quote, book: RateBook, *, is_signed: bool) -> Iterator[Notice]:
        """What a reader of the worksheet must know about the book that it was rated on."""
        place = ("rate_book",)
        if self.is_awaited_by(quote, is_signed=is_signed):
            message = (
                "The company's rate books can't be reached, so the manual's rates stand in. "
                "The quote can't be signed until they can."
            )
            yield Notice(Level.HOLD, place, (message,))
        for edition in _impersonated(book, self.books):
            which = "bundled" if edition == self.manual else "installed"
            if book == quote.rate_book:
                message = (
                    "The quote's copy of its rate book differs from the {} edition. Re-rate it."
                )
                yield Notice(Level.HOLD, place, (message, which))
            else:
                message = "This rate book has the name of the {} edition, but differs from it."
                yield Notice(Level.NOTE, place, (message, which), is_caution=True)
        current = self.in_force_for(quote, book)
        # On a computer with no company editions, the manual's rates supersede nothing.
        if not is_same(current, self.manual) and edition_key(current) != edition_key(book):
            phrase = ("Another edition is in force for this quote: {}.", current.title)
            yield Notice(Level.NOTE, place, phrase, is_caution=True)

    def advice(self, quote: Quote, book: RateBook) -> list[str]:
        """Warnings that are true only of this computer, and so are never printed."""
        is_on_manual = is_same(self.in_force_for(quote, book), self.manual)
        if self.company and not self.problems and is_on_manual:
            return ["No company edition is in force for this quote's date and state."]
        return list(self.problems)

    def cited(self, book: RateBook) -> RateBook:
        """The book as worksheets cite it: only the manual's own figures may name the manual."""
        return _cited(book, self.manual)

    def next_edition(self, state: str) -> str:
        numbers = [b.edition for b in self.company if b.is_for(state) and b.edition.isdecimal()]
        return str(max((int(number[:9]) for number in numbers), default=0) + 1)

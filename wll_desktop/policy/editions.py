"""The editions on this computer: which is in force, and whether a quote's copy is genuine."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ..engine.worksheet.notices import Level, Notice
from ..model.quote import Quote
from ..model.rate_book import RateBook, Sourced
from ..model.states import state_key

# "Manual 4.A" or "AAIS guide", but not "Company manual, page 4".
_NAMES_THE_MANUAL = re.compile(
    r"^\W*manual\b|\bthe manual\b|\bmanual\W*(step )?\d\.[abc]\b|\baais\b", re.IGNORECASE
)


def figures_of(table: Sourced | None) -> dict[str, object]:
    # The rule for between rows is ours in any book, so it says nothing of the rows' source.
    return {key: item for key, item in table or () if key not in ("source", "between_rows")}


def identity(book: RateBook) -> tuple[str, ...]:
    return tuple(
        part.strip().casefold() for part in (book.name, state_key(book.state), book.edition)
    )


def seniority(book: RateBook) -> tuple[date, list[str], str]:
    """Later in this order wins. On the same date that is the higher edition: 10 beats 9."""
    natural = [part.zfill(20) for part in re.findall(r"[0-9]+|[^0-9]+", book.edition.casefold())]
    return book.effective if isinstance(book.effective, date) else date.min, natural, book.name


class _Copy(NamedTuple):
    book: RateBook
    cited: RateBook
    unlike: RateBook | None  # the edition of the same name, if it differs from that


@dataclass(frozen=True)
class EditionCatalog:
    folder: Path
    manual: RateBook  # the bundled book
    company: tuple[RateBook, ...] = ()  # newest first
    problems: tuple[str, ...] = ()
    # A folder's quotes share a few books. Keeping each one stops its id from being reused.
    _seen: dict[int, _Copy] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def books(self) -> tuple[RateBook, ...]:
        return (*self.company, self.manual)

    @property
    def states(self) -> list[str]:
        return sorted({state_key(book.state) for book in self.company})

    def namesake(self, book: RateBook) -> RateBook | None:
        return next((each for each in self.books if identity(each) == identity(book)), None)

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
        if rated_on is not None and identity(rated_on) != identity(self.manual):
            usual = rated_on.state
        state = quote.policy.state.strip() or usual
        return self.in_force(state, day if isinstance(day, date) else date.today())

    def book_for(self, quote: Quote) -> RateBook:
        return quote.rate_book or self.in_force_for(quote)

    def notices(self, quote: Quote, book: RateBook) -> Iterator[Notice]:
        """What a reader of the worksheet must know about the book that it was rated on."""
        place, is_own = ("rate_book",), book is quote.rate_book
        if (installed := self._examined(book).unlike) is not None:
            which = "bundled" if installed is self.manual else "installed"
            if is_own:
                message = (
                    "The quote's copy of its rate book differs from the {} edition. Re-rate it."
                )
                yield Notice(Level.HOLD, place, (message, which))
            else:
                message = "This rate book has the name of the {} edition, but differs from it."
                yield Notice(Level.NOTE, place, (message, which), is_caution=True)
        current = self.in_force_for(quote, book)
        # On a computer with no company editions, the manual's rates supersede nothing.
        if current is not self.manual and identity(current) != identity(book):
            phrase = ("Another edition is in force for this quote: {}.", current.title)
            yield Notice(Level.NOTE, place, phrase, is_caution=True)

    def advice(self, quote: Quote, book: RateBook) -> list[str]:
        """What holds only on this computer, and so stays off paper."""
        if self.company and not self.problems and self.in_force_for(quote, book) is self.manual:
            return ["No company edition is in force for this quote's date and state."]
        return list(self.problems)

    def cited(self, book: RateBook) -> RateBook:
        """The book as worksheets cite it: only the manual's own figures may name the manual."""
        return self._examined(book).cited

    def _lookalike(self, book: RateBook) -> RateBook | None:
        """The edition that a reader would take it for."""

        def as_read(each: RateBook) -> list[str]:
            words = re.findall(r"\w+", unicodedata.normalize("NFKC", " ".join(identity(each))))
            return [word.lstrip("0") for word in words]

        alike = (each for each in self.books if as_read(each) == as_read(book))
        return self.namesake(book) or next(alike, None)

    def _examined(self, book: RateBook) -> _Copy:
        if book is self.manual:
            return _Copy(book, book, None)
        if (found := self._seen.get(id(book))) is None:
            honest = {
                key: table.model_copy(update={"source": "The rate book's own figures"})
                for key, table in book
                if isinstance(table, Sourced)
                and _NAMES_THE_MANUAL.search(table.source)
                and figures_of(table) != figures_of(getattr(self.manual, key))
            }
            cited, namesake = (
                book.model_copy(update=honest) if honest else book,
                self._lookalike(book),
            )
            if len(self._seen) > 64:
                self._seen.clear()
            found = self._seen[id(book)] = _Copy(
                book, cited, None if namesake == book else namesake
            )
        return found

    def next_edition(self, state: str) -> str:
        numbers = [b.edition for b in self.company if b.is_for(state) and b.edition.isdecimal()]
        return str(max((int(number[:9]) for number in numbers), default=0) + 1)

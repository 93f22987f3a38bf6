"""The folder of company editions, and which of them is in force."""

import os
import re
import threading
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from pathlib import Path

from ..model import show
from ..model.errors import WllError
from ..model.quote import Quote
from ..model.rate_book import RateBook
from ..model.states import state_key
from .disk import cause_of, make_folder, write_atomically
from .locks import Lock
from .names import safe_name
from .rate_books import bundled_book, rate_book_bytes, read_rate_book
from .settings import home, usable_settings

_PATIENCE = 5  # seconds to wait for a network drive
_HUNG: dict[Path, threading.Thread] = {}  # the last reader of each folder that was waited for


def _identity(book: RateBook) -> tuple[str, ...]:
    return tuple(
        part.strip().casefold() for part in (book.name, state_key(book.state), book.edition)
    )


def _seniority(book: RateBook) -> tuple[date, list[str], str]:
    """Later in this order wins. On the same date that is the higher edition: 10 beats 9."""
    natural = [part.zfill(20) for part in re.findall(r"[0-9]+|[^0-9]+", book.edition.casefold())]
    return book.effective if isinstance(book.effective, date) else date.min, natural, book.name


@dataclass(frozen=True)
class Shelf:
    folder: Path
    company: tuple[RateBook, ...] = ()  # newest first
    problems: tuple[str, ...] = ()

    @property
    def books(self) -> tuple[RateBook, ...]:
        return (*self.company, bundled_book())

    @property
    def states(self) -> list[str]:
        return sorted({state_key(book.state) for book in self.company})

    def namesake(self, book: RateBook) -> RateBook | None:
        return next((each for each in self.books if _identity(each) == _identity(book)), None)

    def in_force(self, state: str, day: date) -> RateBook:
        for book in self.company:
            if book.is_for(state) and _seniority(book)[0] <= day:
                return book
        return bundled_book()

    def in_force_for(self, quote: Quote, rated_on: RateBook | None = None) -> RateBook:
        states, day = self.states, quote.policy.effective
        usual = states[0] if len(states) == 1 else bundled_book().state
        # A quote rated on the manual for want of any edition has not thereby chosen a state.
        if rated_on is not None and _identity(rated_on) != _identity(bundled_book()):
            usual = rated_on.state
        state = quote.policy.state.strip() or usual
        return self.in_force(state, day if isinstance(day, date) else date.today())

    def book_for(self, quote: Quote) -> RateBook:
        return quote.rate_book or self.in_force_for(quote)

    def mismatch(self, quote: Quote, book: RateBook) -> str:
        """Why the quote might be rated again, if there is a reason."""
        reasons = []
        installed, current = self.namesake(book), self.in_force_for(quote, book)
        if installed is not None and installed is not book and installed != book:
            reasons.append("The quote's copy of its rate book differs from the installed edition.")
        # On a computer with no company editions, the manual's rates supersede nothing.
        if _identity(current) != _identity(book) and current is not bundled_book():
            reasons.append(f"Another edition is in force for this quote: {current.title}.")
        elif current is bundled_book() and self.company and not self.problems:
            reasons.append("No company edition is in force for this quote's date and state.")
        return " ".join(reasons)

    def next_edition(self, state: str) -> str:
        numbers = [b.edition for b in self.company if b.is_for(state) and b.edition.isdecimal()]
        return str(max((int(number[:9]) for number in numbers), default=0) + 1)


def read_shelf() -> Shelf:
    """Never raises, and never waits long: whatever is wrong is among the shelf's problems."""
    settings, damage = usable_settings()
    folder = Path(settings.rate_book_folder or home() / "rate-books")
    if not settings.rate_book_folder:
        return _scan(folder, damage) if os.path.lexists(folder) else Shelf(folder, (), (*damage,))
    found: list[Shelf] = []
    earlier = _HUNG.get(folder)
    if earlier is None or not earlier.is_alive():  # One that still hangs is answer enough.
        reader = threading.Thread(target=lambda: found.append(_scan(folder, damage)), daemon=True)
        reader.start()
        reader.join(_PATIENCE)
        _HUNG[folder] = reader
    silence = f"The rate book folder {folder} doesn't answer."
    return found[0] if found else Shelf(folder, (), (silence,))


def _scan(folder: Path, problems: list[str]) -> Shelf:
    try:
        paths = sorted(path for path in folder.iterdir() if path.suffix.lower() == ".toml")
    except (OSError, ValueError) as error:
        problem = f"The rate book folder {folder} can't be reached: {cause_of(error)}."
        return Shelf(folder, (), (*problems, problem))
    books: dict[tuple[str, ...], tuple[RateBook, Path]] = {}
    found: list[tuple[RateBook, Path]] = []
    for path in paths:
        if path.name.startswith((".", "~")):
            continue
        try:
            found.append((_read_once(path, _stamp(path)), path))
        except WllError as error:
            problems.append(f"A rate book was passed over. {error}")
    # Of two files for one edition, the one with the name that we gave it counts, or else the older.
    found.sort(key=lambda pair: (pair[1].name != _file_name(pair[0]), _stamp(pair[1])))
    for book, path in found:
        first, first_path = books.setdefault(_identity(book), (book, path))
        if first != book:
            problems.append(f"{path} was passed over: it is a different copy of {first_path.name}.")
    newest_first = sorted((book for book, _ in books.values()), key=_seniority, reverse=True)
    return Shelf(folder, tuple(newest_first), tuple(problems))


def _file_name(book: RateBook) -> str:
    parts = (show.shortened(book.name, 30), book.state, book.edition)
    return f"{' '.join(safe_name(part, '-') for part in parts)}.toml"


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size


@lru_cache(maxsize=512)
def _read_once(path: Path, _stamp: tuple[int, ...]) -> RateBook:
    return read_rate_book(path)


def book_for(quote: Quote) -> RateBook:
    """The quote's own copy of its rate book, or the edition in force if it has none."""
    return quote.rate_book or read_shelf().in_force_for(quote)


def publish(book: RateBook) -> Path:
    """Add an edition to the folder. No edition is ever replaced."""
    shelf = read_shelf()
    if shelf.namesake(book):
        raise WllError(f"{book.title} exists already. Give this edition another number or name.")
    if shelf.folder == home() / "rate-books":
        make_folder(shelf.folder)
    path = shelf.folder / _file_name(book)
    lock = Lock(path)
    try:
        if os.path.lexists(path):
            raise WllError(f"{path} exists already. Give this edition another number or name.")
        write_atomically(path, rate_book_bytes(book))
    finally:
        lock.release()
    return path

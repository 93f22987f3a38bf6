"""The folder of company editions, and which of them is in force."""

import os
import threading
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from ..model import show
from ..model.errors import WllError
from ..model.rate_book import RateBook
from ..policy.editions import EditionCatalog, edition_key, seniority
from .disk import cause_of, make_folder, write_atomically
from .locks import Lock
from .names import safe_name
from .rate_books import bundled_book, rate_book_bytes, read_rate_book
from .settings import company_defaults, home, usable_settings

_PATIENCE = 5  # seconds to wait for a network drive
_HUNG: dict[Path, threading.Thread] = {}  # the last reader of each folder that was waited for


def read_catalog() -> EditionCatalog:
    """The installed editions. It never raises or waits long: faults go in `problems`."""
    settings, damage = usable_settings()
    folder = Path(settings.rate_book_folder or home() / "rate-books")
    if not settings.rate_book_folder:
        catalog = EditionCatalog(folder, bundled_book(), (), tuple(damage))
        if company_defaults()[1]:  # The damaged file may well name a folder.
            return replace(catalog, is_unreachable=True)
        return _scan(folder, damage) if os.path.lexists(folder) else catalog
    found: list[EditionCatalog] = []
    earlier = _HUNG.get(folder)
    if earlier is None or not earlier.is_alive():  # Don't wait again on a folder that hangs.
        reader = threading.Thread(target=lambda: found.append(_scan(folder, damage)), daemon=True)
        reader.start()
        reader.join(_PATIENCE)
        _HUNG[folder] = reader
    return found[0] if found else _unreachable(folder, damage, "is not responding")


def _unreachable(folder: Path, problems: list[str], how: str) -> EditionCatalog:
    problem = f"The rate book folder {folder} {how}."
    return EditionCatalog(folder, bundled_book(), (), (*problems, problem), is_unreachable=True)


def _scan(folder: Path, problems: list[str]) -> EditionCatalog:
    try:
        paths = sorted(path for path in folder.iterdir() if path.suffix.lower() == ".toml")
    except (OSError, ValueError) as error:
        return _unreachable(folder, problems, f"can't be reached: {cause_of(error)}")
    books: dict[tuple[str, ...], tuple[RateBook, Path]] = {}
    found: list[tuple[RateBook, Path]] = []
    for path in paths:
        if path.name.startswith((".", "~")):
            continue
        try:
            found.append((_read_once(path, _stamp(path)), path))
        except WllError as error:
            problems.append(f"A rate book was skipped. {error}")
    # Of two files for one edition, the one with the name that we gave it counts, or else the older.
    found.sort(key=lambda pair: (pair[1].name != _file_name(pair[0]), _stamp(pair[1])))
    for book, path in found:
        first, first_path = books.setdefault(edition_key(book), (book, path))
        if first != book:
            problems.append(f"{path} was skipped: it is a different copy of {first_path.name}.")
    newest_first = sorted((book for book, _ in books.values()), key=seniority, reverse=True)
    return EditionCatalog(folder, bundled_book(), tuple(newest_first), tuple(problems))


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


def publish(book: RateBook) -> Path:
    """Add an edition to the folder. No edition is ever replaced."""
    catalog = read_catalog()
    if catalog.namesake(book):
        raise WllError(f"{book.title} exists already. Give this edition another number or name.")
    if catalog.folder == home() / "rate-books":
        make_folder(catalog.folder)
    path = catalog.folder / _file_name(book)
    lock = Lock(path)
    try:
        if os.path.lexists(path):
            raise WllError(f"{path} exists already. Give this edition another number or name.")
        write_atomically(path, rate_book_bytes(book))
    finally:
        lock.release()
    return path


def bundled_catalog() -> EditionCatalog:
    """The bundled book alone, for work that must not depend on this computer's editions."""
    return EditionCatalog(Path(), bundled_book())

"""The public Python interface. `wll_desktop` exports these names; docs/python.md describes them."""

from os import PathLike
from pathlib import Path

from . import engine
from .engine.worksheet import Level, Status, Worksheet
from .files.disk import write_atomically
from .files.quotes import read_quote, write_quote
from .files.rate_books import book_for, read_rate_book
from .model.errors import WllError
from .model.quote import Quote
from .model.rate_book import RateBook

CANT_EXPORT = "The quote can't be exported until it is complete"
_MOST_REASONS = 12


def load(path: str | PathLike[str]) -> Quote:
    """Read a .wll file. Raises WllError if it can't be read."""
    return read_quote(Path(path))


def load_rate_book(path: str | PathLike[str]) -> RateBook:
    """Read a rate book from a TOML file. Raises WllError if it can't be read."""
    return read_rate_book(Path(path))


def rate(quote: Quote, book: RateBook | None = None) -> Worksheet:
    """Rate on `book`, else on the quote's own copy, else on the book in force.

    Missing or impossible entries come back as the worksheet's notices, not as exceptions.
    """
    return engine.rate(quote, book or book_for(quote))


def save(quote: Quote, path: str | PathLike[str]) -> None:
    """Write a .wll file, rate book included. Raises WllError and keeps the old file on failure."""
    write_quote(quote, Path(path))


def export(quote: Quote, path: str | PathLike[str]) -> list[str]:
    """Write the worksheet as a PDF, and return warnings about any text that can't print as typed.

    Raises WllError, and writes nothing, if the quote is incomplete or the file can't be written.
    """
    if Path(path).suffix.lower() == ".wll":
        raise WllError(f"Can't write {path}: that is a quote's name. Give one that ends in .pdf.")
    worksheet = rate(quote)
    require_complete(worksheet, CANT_EXPORT)
    from .report.pdf import render  # ReportLab is slow to load, and most runs never need it.

    content, warnings = render(worksheet)
    write_atomically(Path(path), content)
    return warnings


def require_complete(worksheet: Worksheet, lead: str) -> None:
    """Raise a WllError that starts with `lead` and lists the errors, if there are any."""
    if worksheet.status is Status.INCOMPLETE:
        errors = worksheet.at_level(Level.ERROR)
        reasons = [worksheet.located(notice) for notice in errors[:_MOST_REASONS]]
        if len(errors) > _MOST_REASONS:
            reasons.append(f"and {len(errors) - _MOST_REASONS:,} more.")
        raise WllError("\n  ".join([f"{lead}:", *reasons]))

"""The public Python interface. `wll_desktop` exports these names; docs/python.md describes them."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from .engine.plumbing.notices import Level, Notice
from .files.editions import book_for
from .files.quotes import read_quote, write_quote
from .files.rate_books import read_rate_book
from .jobs import publishing
from .jobs.rating import rate_in_force
from .model.errors import WllError
from .model.quote import Quote
from .model.rate_book import RateBook
from .policy.history import History, history_of

Worksheet = History  # the name that programs know it by

__all__ = [
    "Quote",
    "RateBook",
    "WllError",
    "Worksheet",
    "export",
    "load",
    "load_rate_book",
    "rate",
    "save",
]


def load(path: str | PathLike[str]) -> Quote:
    """Read a .wll file, or the quote attached to a PDF. Raises WllError if it can't be read."""
    return read_quote(Path(path))


def load_rate_book(path: str | PathLike[str]) -> RateBook:
    """Read a rate book from a TOML file. Raises WllError if it can't be read."""
    return read_rate_book(Path(path))


def rate(quote: Quote, book: RateBook | None = None) -> Worksheet:
    """Rate on `book`, else on the quote's own copy, else on the book in force.

    Missing or impossible entries come back as the worksheet's notices, not as exceptions.
    """
    if book is not None:
        return history_of(quote, book)
    sheet, advice = rate_in_force(quote)
    notes = [Notice(Level.NOTE, ("rate_book",), ("{}", words)) for words in advice]
    return replace(sheet, notices=(*sheet.notices, *notes))


def save(quote: Quote, path: str | PathLike[str]) -> None:
    """Write a .wll file, rate book included. Raises WllError and keeps the old file on failure."""
    write_quote(quote, book_for(quote), Path(path))


def export(quote: Quote, path: str | PathLike[str], *, attach: bool = True) -> list[str]:
    """Write the worksheet as a PDF, and return warnings about anything that didn't print as given.

    The PDF carries the quote unless `attach` is false. Raises WllError, and writes nothing, if the
    quote is incomplete or the file can't be written.
    """
    sheet, advice = rate_in_force(quote)
    pdf = publishing.worksheet_pdf(sheet, attach=attach)
    publishing.write_pdf(pdf, Path(path))
    return list(dict.fromkeys(pdf.warnings + advice))

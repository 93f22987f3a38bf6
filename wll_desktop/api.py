"""The public Python interface. `wll_desktop` exports these names; docs/python.md describes them."""

from os import PathLike
from pathlib import Path

from pydantic import BaseModel

from .files.quotes import read_quote, would_not_open, write_quote
from .files.rate_books import read_rate_book
from .files.validation import validated
from .jobs import publishing
from .jobs.rating import book_to_save, rate_in_force, rate_on
from .model.errors import WllError
from .model.parts import Model
from .model.quote import Quote
from .model.rate_book import RateBook
from .policy.rated_policy import RatedPolicy

Worksheet = RatedPolicy  # the name that programs know it by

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
    return rate_on(_checked(quote, Quote), book and _checked(book, RateBook))


def save(quote: Quote, path: str | PathLike[str]) -> None:
    """Write a .wll file, rate book included. Raises WllError and keeps the old file on failure."""
    try:
        quote = _checked(quote, Quote)
    except WllError as error:
        raise would_not_open(error) from None
    write_quote(quote, quote.rate_book or book_to_save(rate_in_force(quote)[0]), Path(path))


def export(quote: Quote, path: str | PathLike[str], *, attach: bool = True) -> list[str]:
    """Write the worksheet as a PDF, and return warnings about anything that didn't print as given.

    The PDF carries the quote unless `attach` is false. Raises WllError, and writes nothing, if the
    quote is incomplete or the file can't be written.
    """
    rated, advice = rate_in_force(_checked(quote, Quote))
    pdf = publishing.worksheet_pdf(rated, attach=attach)
    publishing.write_pdf(pdf, Path(path))
    return list(dict.fromkeys(pdf.warnings + advice))


def _checked(part: Model, model: type[Model]) -> Model:
    """pydantic checks nothing that is put in by `model_copy` or `model_construct`."""
    name = "The quote" if model is Quote else "The rate book"
    if not isinstance(part, model):
        raise WllError(f"{name} should be a {model.__name__}, not {type(part).__name__}.")
    return validated(type(part), _unpacked(part), name)


def _unpacked(value: object) -> object:
    if isinstance(value, BaseModel):
        return {key: _unpacked(item) for key, item in vars(value).items()}
    return [_unpacked(item) for item in value] if isinstance(value, tuple | list) else value

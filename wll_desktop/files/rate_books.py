"""Rate books as TOML files."""

import tomllib
from functools import cache
from pathlib import Path

from ..model.errors import WllError
from ..model.quote import Quote
from ..model.rate_book import RateBook
from ..resource_paths import RESOURCES
from .disk import read_text
from .validation import validated


def read_rate_book(path: Path) -> RateBook:
    try:
        # Decimals stay as their text, which keeps them exact and keeps their trailing zeros.
        data = tomllib.loads(read_text(path), parse_float=lambda text: text.replace("_", ""))
    except (ValueError, RecursionError) as error:
        raise WllError(f"{path} is not a rate book in TOML: {error}.") from None
    return validated(RateBook, data, path)


@cache
def bundled_book() -> RateBook:
    return read_rate_book(RESOURCES / "louisiana.toml")


def book_for(quote: Quote) -> RateBook:
    """The quote's own copy of its rate book, or the book in force if it has none."""
    return quote.rate_book or bundled_book()

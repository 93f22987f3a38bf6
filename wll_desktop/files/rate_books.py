"""Rate books as TOML files."""

import tomllib
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from ..model.errors import WllError
from ..model.fields import values_of
from ..model.rate_book import RateBook
from .bundled import RESOURCES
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


def rate_book_bytes(book: RateBook) -> bytes:
    import tomli_w

    head = "# A WLL Desktop rate book. Do not edit it: make a new edition.\n\n"
    return (head + tomli_w.dumps(_toml(book))).encode()


def _toml(value: object) -> Any:
    if isinstance(value, BaseModel):
        # An unused key is left out, so that an earlier release can read the edition too.
        return {
            spec.key: _toml(item)
            for spec, item in values_of(value)
            if item not in (None, ()) or spec.default is ...
        }
    if isinstance(value, tuple):
        return [_toml(item) for item in value]
    # A whole figure goes as an integer, or 500 would come back as 500.0.
    return int(value) if isinstance(value, Decimal) and value.as_tuple().exponent == 0 else value

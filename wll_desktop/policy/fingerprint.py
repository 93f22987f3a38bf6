"""The fingerprint of a worksheet.

Signed quotes on file depend on every detail here, so none may change. A field at its default is
left out, which lets a later release add optional fields. An existing default must never change.
"""

import hashlib
import json
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from pydantic import BaseModel

from ..model.exact import trimmed
from ..model.parse import Unread
from ..model.quote import Quote
from ..model.rate_book import RateBook

_BOOKS: dict[int, tuple[RateBook, object]] = {}


def without_reports(quote: Quote) -> Quote:
    """Receipts are reported all year, after the signing, so a sign-off doesn't cover them."""
    if quote.reporting is None or not quote.reporting.reports:
        return quote
    form = quote.reporting.model_copy(update={"reports": ()})
    return quote.model_copy(update={"reporting": form})


def fingerprint(quote: Quote, book: RateBook, premium: Decimal | None) -> str:
    sign_off = quote.sign_off and quote.sign_off.model_copy(update={"fingerprint": ""})
    covered = without_reports(quote).model_copy(update={"rate_book": None, "sign_off": sign_off})
    whole = _canonical(covered) | {"rate_book": _canonical_book(book)}
    data = {"quote": whole, "premium": _canonical(premium)}
    text = json.dumps(data, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _canonical_book(book: RateBook) -> object:
    """A folder's quotes share a few books. Keeping each one stops its id from being reused."""
    if (kept := _BOOKS.get(id(book))) is None:
        if len(_BOOKS) > 64:
            _BOOKS.clear()
        kept = _BOOKS[id(book)] = (book, _canonical(book))
    return kept[1]


@cache
def _defaults(model: type[BaseModel]) -> list[tuple[str, object]]:
    return [(key, field.default) for key, field in model.model_fields.items()]


def _canonical(value: object) -> Any:
    if isinstance(value, BaseModel):
        data = {}
        for key, default in _defaults(type(value)):
            if (item := getattr(value, key)) is not default and item != default:
                plain = _canonical(item)
                if plain != {} or default is None:  # An empty optional section still applies.
                    data[key] = plain
        return data
    if isinstance(value, tuple):
        return [_canonical(item) for item in value]
    if isinstance(value, Decimal):
        return f"{trimmed(value):f}"  # An editor may turn 0.50 into 0.5.
    if isinstance(value, Unread):
        return {"unread": value.text}
    return value.isoformat() if isinstance(value, date) else value

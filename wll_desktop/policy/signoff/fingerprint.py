"""The fingerprint of a worksheet.

Signed quotes on file depend on every detail here, so none may change. A field at its default is
left out, which lets a later release add optional fields. An existing default must never change.
"""

import hashlib
import json
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from pydantic import BaseModel

from ...model.exact import trimmed
from ...model.parse import Unread
from ...model.paths import Place, dotted
from ...model.quote import Quote
from ...model.rate_book import RateBook
from ...model.sign_off import SignOff
from ...model.transaction import Transaction

_BOOKS: dict[int, tuple[RateBook, object]] = {}


# Each of these has a sign-off of its own, or comes after the signing and moves no premium.
_APART: dict[str, object] = dict.fromkeys(("review", "outcome", "letter")) | dict.fromkeys(
    ("changes", "statements", "versions"), ()
)


def covered(quote: Quote) -> Quote:
    """What the quote's sign-off covers. Receipts are reported all year, so not those."""
    form = quote.reporting
    if form is not None and form.reports:
        form = form.model_copy(update={"reports": ()})
    elif not any(map(vars(quote).get, _APART)):
        return quote
    return quote.model_copy(update=_APART | {"reporting": form})


def fingerprint(quote: Quote, book: RateBook, premium: Decimal | None) -> str:
    apart = {"rate_book": None, "sign_off": _unsealed(quote.sign_off)}
    whole = _canonical(covered(quote).model_copy(update=apart))
    whole["rate_book"] = _canonical_book(book)
    return _digest({"quote": whole, "premium": _canonical(premium)})


def transaction_fingerprint(
    after: str, change: Transaction, edits: Sequence[tuple[Place, object]], premium: Decimal | None
) -> str:
    """`after` is the fingerprint of whatever was entered before it, so it covers that too."""
    apart: dict[str, object] = {"set": {}, "review": None, "sign_off": _unsealed(change.sign_off)}
    whole = _canonical(change.model_copy(update=apart))
    whole["set"] = dict.fromkeys(change.set) | {dotted(at): _canonical(item) for at, item in edits}
    return _digest({"after": after, "change": whole, "premium": _canonical(premium)})


def review_fingerprint(reviewed: str, review: SignOff) -> str:
    return _digest({"after": reviewed, "review": _canonical(_unsealed(review))})


def _unsealed(record: SignOff | None) -> SignOff | None:
    return record and record.model_copy(update={"fingerprint": ""})


def _digest(data: dict[str, object]) -> str:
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

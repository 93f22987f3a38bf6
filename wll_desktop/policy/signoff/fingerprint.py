"""The fingerprints of a quote, a transaction, a review and a sealed record.

Signed quotes on file depend on every detail here, so none may change. A field at its default is
left out, which lets a later release add optional fields.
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
from ...model.fields import specs, values_of
from ...model.memo import memoized
from ...model.parse import Unread
from ...model.parts import Model
from ...model.paths import Place, dotted
from ...model.quote import Entries, Quote
from ...model.rate_book import RateBook
from ...model.sign_off import SignOff
from ...model.transaction import Transaction


def signed_part(part: Model) -> Model:
    """A quote or transaction, without the fields that are declared to be outside its sign-off."""
    cleared = {}
    for spec, value in values_of(part):
        if not spec.is_signed and value:
            cleared[spec.attribute] = spec.default
        elif value and spec.part and spec.part is not Entries and _has_unsigned(spec.part):
            cleared[spec.attribute] = signed_part(value)
    return part.model_copy(update=cleared) if cleared else part


@cache
def _has_unsigned(model: type[BaseModel]) -> bool:
    return not all(spec.is_signed for spec in specs(model).values())


@memoized(keep=50)
def quote_fingerprint(signed: Quote, book: RateBook, premium: Decimal | None) -> str:
    """`signed` is the quote's `signed_part`."""
    apart = {"rate_book": None, "sign_off": _without_fingerprint(signed.sign_off)}
    whole = _canonical(signed.model_copy(update=apart)) | {"rate_book": _canonical_book(book)}
    return _digest({"quote": whole, "premium": _canonical(premium)})


def transaction_fingerprint(
    previous: str,
    entry: Transaction,
    edits: Sequence[tuple[Place, object]],
    premium: Decimal | None,
) -> str:
    """`previous` is the fingerprint of whatever was entered before it, which it thereby covers."""
    apart: dict[str, object] = {"set": {}, "sign_off": _without_fingerprint(entry.sign_off)}
    whole = _canonical(signed_part(entry).model_copy(update=apart))
    whole["set"] = dict.fromkeys(entry.set) | {dotted(at): _canonical(item) for at, item in edits}
    return _digest({"after": previous, "change": whole, "premium": _canonical(premium)})


@memoized(keep=1_000)
def review_fingerprint(reviewed: str, review: SignOff) -> str:
    return _digest({"after": reviewed, "review": _canonical(_without_fingerprint(review))})


def seal_fingerprint(previous: str, record: BaseModel) -> str:
    return _digest({"after": previous, "record": _canonical(record)})


def _without_fingerprint(record: SignOff | None) -> SignOff | None:
    return record and record.model_copy(update={"fingerprint": ""})


def _digest(data: dict[str, object]) -> str:
    text = json.dumps(data, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


@memoized(keep=50)  # A folder's quotes share a few rate books.
def _canonical_book(book: RateBook) -> object:
    return _canonical(book)


def _canonical(value: object) -> Any:
    if isinstance(value, str):
        return value
    if isinstance(value, Decimal):
        return f"{trimmed(value):f}"  # An editor may turn 0.50 into 0.5.
    if isinstance(value, tuple):
        return [_canonical(item) for item in value]
    if isinstance(value, BaseModel):
        data = {}
        for spec, item in values_of(value):
            if item != spec.default:
                plain = _canonical(item)
                if plain != {} or spec.default is None:  # An empty optional section still applies.
                    data[spec.key] = plain
        return data
    if isinstance(value, Unread):
        return {"unread": value.text}
    return value.isoformat() if isinstance(value, date) else value

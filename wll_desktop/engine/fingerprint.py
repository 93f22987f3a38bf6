"""The fingerprint of a worksheet.

Signed quotes on file depend on every detail here, so none may change. A field at its default is
left out, which lets a later release add optional fields. An existing default must never change.
"""

import hashlib
import json
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from ..model.exact import trimmed
from ..model.parse import Unread
from ..model.quote import Quote
from ..model.rate_book import RateBook


def without_reports(quote: Quote) -> Quote:
    """Receipts are reported all year, after the signing, so a sign-off doesn't cover them."""
    if quote.reporting is None or not quote.reporting.reports:
        return quote
    form = quote.reporting.model_copy(update={"reports": ()})
    return quote.model_copy(update={"reporting": form})


def fingerprint(quote: Quote, book: RateBook, premium: Decimal | None) -> str:
    sign_off = quote.sign_off and quote.sign_off.model_copy(update={"fingerprint": ""})
    covered = without_reports(quote).model_copy(update={"rate_book": book, "sign_off": sign_off})
    data = {"quote": _canonical(covered), "premium": _canonical(premium)}
    text = json.dumps(data, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _canonical(value: object) -> object:
    if isinstance(value, BaseModel):
        data = {}
        for key, field in type(value).model_fields.items():
            if (item := getattr(value, key)) != field.default:
                plain = _canonical(item)
                if plain != {} or field.default is None:  # An empty optional section still applies.
                    data[key] = plain
        return data
    if isinstance(value, tuple):
        return [_canonical(item) for item in value]
    if isinstance(value, Decimal):
        return f"{trimmed(value):f}"  # An editor may turn 0.50 into 0.5.
    if isinstance(value, Unread):
        return {"unread": value.text}
    return value.isoformat() if isinstance(value, date) else value

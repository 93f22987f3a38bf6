"""Protects the sign-offs in a file that is about to be overwritten."""

import os
import re
from pathlib import Path

from ..files.disk import read_bytes, write_atomically
from ..files.quotes import read_quote
from ..model.errors import WllError
from ..model.quote import Quote, SignedEntries
from ..model.sign_off import SignOff
from ..model.transaction import Transaction

_KEPT_COPY = re.compile(r" \(signed copy [0-9]+\)\.wll$", re.IGNORECASE)


def _sign_offs(quote: Quote) -> list[SignOff]:
    holders: tuple[SignedEntries | Transaction, ...] = (quote, *quote.changes, *quote.versions)
    return [each for holder in holders for each in (holder.sign_off, holder.review) if each]


def signature_at_risk(path: Path, quote: Quote | None) -> str:
    """Describes a signature that saving `quote` over the file would lose, or returns ""."""
    try:
        old = _sign_offs(read_quote(path))
    except WllError:
        return ""
    kept = {each.fingerprint for each in _sign_offs(quote)} if quote else set()
    if lost := next((each for each in old if each.fingerprint not in kept), None):
        return f"{path.name} was signed by {lost.who} on {lost.when}, for {lost.amount}."
    return ""


def keep_copy(path: Path) -> Path:
    """Copy the file, byte for byte, to an unused name beside it."""
    number = 1
    while os.path.lexists(copy := path.with_stem(f"{path.stem} (signed copy {number})")):
        number += 1
    write_atomically(copy, read_bytes(path))
    return copy


def is_kept_copy(name: str) -> bool:
    """Whether a file has the name that `keep_copy` gives."""
    return _KEPT_COPY.search(name) is not None

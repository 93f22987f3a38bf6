"""Seals on what is recorded after a quote is signed: its binding, statements and letters.

A statement's or letter's seal is a digest of that record and of the seal before it. The quote's
register holds the last seal of each kind, so that removing the last record shows too. Stored files
depend on every detail of the digests, so none may change.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

from ...model.issued import IssuedLetter
from ...model.memo import memoized
from ...model.plain import plain
from ...model.quote import Quote
from ...model.sign_off import SignOff
from ...model.transaction import Outcome, Register, Statement
from .fingerprint import seal_fingerprint

Record = TypeVar("Record", Statement, IssuedLetter, Outcome, Register)

_BLANK: Register = Register.blank()


@memoized(keep=1_000)
def _seal_of(previous: str, record: Statement | IssuedLetter | Outcome | Register) -> str:
    return seal_fingerprint(previous, record.model_copy(update={"seal": ""}))


def _sealed(previous: str, record: Record) -> Record:
    # Seal it as it will be read back, where a figure of -0.00 is 0.00. Saving refuses a bad one.
    with suppress(ValueError):
        record = type(record).model_validate(plain(record))
    return record.model_copy(update={"seal": _seal_of(previous, record)})


# Adding a record. None of these hides a fault that the file already has.


def with_sealed_statement(quote: Quote, record: Statement) -> Quote:
    previous = (quote.seals or _BLANK).statement
    if not previous:  # The first seal also covers the statements from release 0.2.0.
        for each in quote.statements:
            previous = _seal_of(previous, each)
    record = _sealed(previous, record)
    return _registered(quote, {"statements": (*quote.statements, record)}, statement=record.seal)


def with_sealed_letter(quote: Quote, record: IssuedLetter) -> Quote:
    record = _sealed((quote.seals or _BLANK).letter, record)
    return _registered(quote, {"letters": (*quote.letters, record)}, letter=record.seal)


def with_sealed_outcome(quote: Quote, outcome: Outcome) -> Quote:
    outcome = _sealed("", outcome)
    return _registered(quote, {"outcome": outcome}, outcome=outcome.seal)


def without_outcome(quote: Quote) -> Quote:
    if quote.seals is None or not quote.seals.outcome or binding_fault(quote):
        return quote.model_copy(update={"outcome": None})
    return _registered(quote, {"outcome": None}, outcome="")


def without_issued(quote: Quote) -> Quote:
    """An extract of the quote that has no statements, letters or seals, and still verifies."""
    outcome = quote.outcome and quote.outcome.model_copy(update={"seal": ""})
    cleared = {"statements": (), "letters": (), "seals": None, "outcome": outcome}
    return quote.model_copy(update=cleared)


def _registered(quote: Quote, records: dict[str, object], **seals: str) -> Quote:
    """The quote with new `records`, and with their `seals` in its register."""
    register: Register | None
    register = (quote.seals or _BLANK).model_copy(update=seals | {"seal": ""})
    if (signed := _sign_offs(quote)) and not _sign_off_fault(quote):
        register = register.model_copy(update={"sign_off": signed[-1].fingerprint})
    if not _register_fault(quote):
        is_needed = register.statement or register.letter or register.outcome
        register = _sealed("", register) if is_needed else None
    return quote.model_copy(update=records | {"seals": register})


# Checking


def seal_faults(quote: Quote) -> list[str]:
    """A sentence for each way in which the binding, statements or letters have been altered."""
    faults = (binding_fault(quote), statement_fault(quote), _letter_fault(quote))
    every = (*faults, _register_fault(quote), _sign_off_fault(quote))
    return list(dict.fromkeys(filter(None, every)))


def _register_fault(quote: Quote) -> str:
    if (register := quote.seals) is None:
        records = (*quote.statements, *quote.letters, quote.outcome)
        is_missing = any(each and each.seal for each in records)
        return "The register of sealed records was removed." if is_missing else ""
    is_intact = register.seal == _seal_of("", register)
    return "" if is_intact else "The register of sealed records was altered."


def binding_fault(quote: Quote) -> str:
    outcome, register = quote.outcome, quote.seals
    seal = outcome.seal if outcome else ""
    if outcome and seal and seal != _seal_of("", outcome):
        return "The record of binding was edited."
    if register and register.outcome != seal:
        return "The record of binding was removed or replaced."
    return ""


def statement_fault(quote: Quote) -> str:
    for number, record in enumerate(quote.statements, 1):
        # Release 0.2.0 sealed no statement, but neither did it record text or receipts.
        is_later = record.document or any(item.receipts is not None for item in record.items)
        if is_later and not record.seal:
            return f"The seal of statement {number} was removed."
    last = quote.seals.statement if quote.seals else None
    return _chain_fault("statement", quote.statements, last) or _register_fault(quote)


def _letter_fault(quote: Quote) -> str:
    for number, record in enumerate(quote.letters, 1):
        if not record.seal:
            return f"The seal of letter {number} was removed."
    return _chain_fault("letter", quote.letters, quote.seals.letter if quote.seals else None)


def _chain_fault(noun: str, records: Sequence[Statement | IssuedLetter], last: str | None) -> str:
    """`last` is the seal that the register has for the last record, or None with no register."""
    previous, unsealed = "", 0
    for number, record in enumerate(records, 1):
        previous = _seal_of(previous, record)
        if not record.seal and unsealed == number - 1:
            unsealed = number
        elif record.seal != previous:
            also = ", or an unsealed one before it," if 0 < unsealed == number - 1 else ""
            return f"{noun.capitalize()} {number}{also} was edited or moved, or follows a gap."
    if last is not None and last != (records[-1].seal if records else ""):
        return f"The last {noun} that was issued has been removed or replaced."
    return ""


def _sign_off_fault(quote: Quote) -> str:
    needed = quote.seals and quote.seals.sign_off
    if needed and needed not in _fingerprints(quote):
        return "A sign-off was removed that was in the file when its last record was sealed."
    return ""


def _fingerprints(quote: Quote) -> Iterator[str]:
    """Those of every sign-off that the file holds, whether valid, revised or void."""
    void = (record for each in quote.changes for record in each.void_sign_offs)
    return (each.fingerprint for each in (*_sign_offs(quote), *quote.earlier_sign_offs, *void))


def _sign_offs(quote: Quote) -> list[SignOff]:
    return [each for each in (quote.sign_off, *(e.sign_off for e in quote.changes)) if each]

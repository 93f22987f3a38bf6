"""Signing a quote, revising it, and telling whether its sign-off still stands."""

from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from ..model import show
from ..model.errors import WllError
from ..model.quote import Quote
from ..model.sign_off import EarlierSignOff, Signer, SignOff
from .fingerprint import fingerprint, without_reports
from .policy import rate
from .worksheet import Level, Worksheet


class Standing(NamedTuple):
    is_signed: bool
    words: str  # who signed, or why the sign-off no longer stands; blank if there never was one


def fingerprint_of(sheet: Worksheet) -> str:
    return fingerprint(sheet.quote, sheet.book, _covered_premium(sheet))


def _covered_premium(sheet: Worksheet) -> Decimal | None:
    if sheet.total_premium is not None:
        return sheet.total_premium
    # A mistyped report withholds the total, but must not void the sign-off.
    return rate(without_reports(sheet.quote), sheet.book, sheet).total_premium


def standing(sheet: Worksheet) -> Standing:
    record = sheet.quote.sign_off
    if record is None:
        return Standing(False, "")
    signature = f"{show.shortened(record.who, 120)} on {record.when}"
    if record.fingerprint == fingerprint_of(sheet):
        return Standing(True, f"Signed by {signature}.")
    words = f"This is a draft: it no longer matches what was signed by {signature}."
    now = _covered_premium(sheet)
    if isinstance(record.premium, Decimal) and now != record.premium:
        outcome = "it now has no total" if now is None else f"it is now {show.dollars(now)}"
        return Standing(False, f"{words} That was for {show.dollars(record.premium)}; {outcome}.")
    return Standing(False, f"{words} The file was changed outside the program.")


def require_signable(sheet: Worksheet) -> None:
    if (current := standing(sheet)).is_signed:
        raise WllError(f"{current.words} To sign it again, first choose Quote > Revise.")
    sheet.refuse_for([Level.ERROR, Level.HOLD], "The quote can't be signed until these are settled")


def signed(sheet: Worksheet, by: str, title: str, day: date, picture: str = "") -> Quote:
    require_signable(sheet)
    if not by.strip():
        raise WllError("Enter the name of the underwriter who signs.")
    try:
        record = SignOff(
            by=by.strip(),
            title=title.strip(),
            date=day,
            premium=sheet.total_premium,
            picture=picture,
        )
    except ValueError:
        raise WllError("The signer's name, title or date is damaged. Type it again.") from None
    quote = revised(sheet).model_copy(update={"sign_off": record, "rate_book": sheet.book})
    seal = fingerprint(quote, sheet.book, sheet.total_premium)
    return quote.model_copy(update={"sign_off": record.model_copy(update={"fingerprint": seal})})


def revised(sheet: Worksheet) -> Quote:
    """The quote as a draft, with any sign-off moved to its history."""
    quote = sheet.quote
    if quote.sign_off is None:
        return quote
    ended: Literal["revised", "voided"] = "revised" if standing(sheet).is_signed else "voided"
    kept = {key: getattr(quote.sign_off, key) for key in Signer.model_fields}
    history = (*quote.earlier_sign_offs, EarlierSignOff(**kept, ended=ended))
    return quote.model_copy(update={"sign_off": None, "earlier_sign_offs": history})

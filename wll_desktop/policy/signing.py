"""Signing a quote, and revising it."""

from datetime import date
from typing import Literal

from ..engine.plumbing.notices import Level
from ..model.errors import WllError
from ..model.quote import Quote
from ..model.sign_off import EarlierSignOff, Signer, SignOff
from .fingerprint import fingerprint
from .history import History


def require_signable(sheet: History) -> None:
    if (current := sheet.standing).is_signed:
        raise WllError(f"{current.words} To sign it again, first choose Quote > Revise.")
    sheet.refuse_for([Level.ERROR, Level.HOLD], "The quote can't be signed until these are settled")


def signed(sheet: History, by: str, title: str, day: date, picture: str = "") -> Quote:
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


def revised(sheet: History) -> Quote:
    """The quote as a draft, with any sign-off moved to its history."""
    quote = sheet.quote
    if quote.sign_off is None:
        return quote
    ended: Literal["revised", "voided"] = "revised" if sheet.standing.is_signed else "voided"
    kept = {key: getattr(quote.sign_off, key) for key in Signer.model_fields}
    history = (*quote.earlier_sign_offs, EarlierSignOff(**kept, ended=ended))
    return quote.model_copy(update={"sign_off": None, "earlier_sign_offs": history})

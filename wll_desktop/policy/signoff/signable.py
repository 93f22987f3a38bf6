"""A quote or transaction as something that is signed, and whether its sign-off is still valid."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ...engine.worksheet.notices import Judgment
from ...model import show
from ...model.paths import Place
from ...model.quote import Quote
from ...model.rate_book import RateBook
from ...model.sign_off import SignOff, SignOffRecord
from .fingerprint import quote_fingerprint, review_fingerprint


class Signature(NamedTuple):
    is_signed: bool = False
    words: str = ""  # who signed, or why the sign-off is void; blank if there never was one


@dataclass(frozen=True, kw_only=True, repr=False)
class Signable:
    place: Place  # where it is in the file
    premium: Decimal | None  # what its signer signs for
    approvals: tuple[Judgment, ...]  # the approvals that its signer relies on
    sign_off: SignOff | None = None
    review: SignOff | None = None
    signature: Signature = Signature()  # noqa: RUF009
    review_signature: Signature = Signature()  # noqa: RUF009

    @property
    def fingerprint(self) -> str:
        raise NotImplementedError

    @property
    def lead(self) -> str:
        """What starts a sentence about it: a transaction's title, and nothing for the quote."""
        return ""

    @property
    def is_signed(self) -> bool:
        return self.signature.is_signed

    @property
    def is_reviewed(self) -> bool:
        return self.review_signature.is_signed


@dataclass(frozen=True, kw_only=True, repr=False)
class Inception(Signable):
    """The quote itself, as it stands on its first day."""

    signed: Quote  # all that its sign-off covers
    book: RateBook

    @property
    def fingerprint(self) -> str:
        return quote_fingerprint(self.signed, self.book, self.premium)


def signatures(
    sign_off: SignOff | None, review: SignOff | None, fingerprint: str, cause: str
) -> tuple[Signature, Signature]:
    """Check a sign-off and its review. `cause` is why the sign-off is void, should it be."""
    signed = reviewed = Signature()
    if sign_off and sign_off.fingerprint == fingerprint:
        signed = Signature(True, f"Signed by {who_and_when(sign_off)}.")
    elif sign_off:
        words = "This is a draft: it no longer matches what was signed by"
        signed = Signature(False, f"{words} {who_and_when(sign_off)}. {cause}")
    if (
        review
        and signed.is_signed
        and review.fingerprint == review_fingerprint(fingerprint, review)
    ):
        reviewed = Signature(True, f"Reviewed by {who_and_when(review)}.")
    elif review:
        reviewed = Signature(False, f"The review by {who_and_when(review)} no longer matches.")
    return signed, reviewed


def cause_if_void(sign_off: SignOff | None, premium: Decimal | None) -> str:
    if sign_off and isinstance(sign_off.premium, Decimal) and premium != sign_off.premium:
        now = "it now has no total" if premium is None else f"it is now {show.dollars(premium)}"
        return f"That was for {show.dollars(sign_off.premium)}; {now}."
    return "The file was changed outside the program."


def who_and_when(record: SignOffRecord) -> str:
    return f"{show.shortened(record.who, 120)} on {record.when}"

"""Whatever can be signed, and whether its sign-off still stands."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ...engine.rating import Rater
from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.notices import Judgment
from ...model import show
from ...model.rate_book import RateBook
from ...model.sign_off import SignOff
from .fingerprint import fingerprint, review_fingerprint


class Signature(NamedTuple):
    is_signed: bool
    words: str  # who signed, or why the sign-off no longer stands; blank if there never was one


def _signature(record: SignOff) -> str:
    return f"{show.shortened(record.who, 120)} on {record.when}"


@dataclass(frozen=True, eq=False, repr=False)
class Signable:
    """The quote, or one transaction. Each fact about it is worked out once, when first wanted."""

    sign_off: SignOff | None
    review: SignOff | None
    premium: Decimal | None

    @cached_property
    def fingerprint(self) -> str:
        return self.seal(self.sign_off)

    def seal(self, record: SignOff | None) -> str:
        """Its fingerprint, were `record` its sign-off."""
        raise NotImplementedError

    @cached_property
    def approvals(self) -> list[Judgment]:
        """The approved judgments that its signer stands behind."""
        raise NotImplementedError

    def _cause(self, record: SignOff) -> str:
        if isinstance(record.premium, Decimal) and self.premium != record.premium:
            now = "has no total" if self.premium is None else show.dollars(self.premium)
            verb = "it now" if self.premium is None else "it is now"
            return f"That was for {show.dollars(record.premium)}; {verb} {now}."
        return "The file was changed outside the program."

    @cached_property
    def signature(self) -> Signature:
        if (record := self.sign_off) is None:
            return Signature(False, "")
        if record.fingerprint == self.fingerprint:
            return Signature(True, f"Signed by {_signature(record)}.")
        words = f"This is a draft: it no longer matches what was signed by {_signature(record)}."
        return Signature(False, f"{words} {self._cause(record)}")

    @property
    def is_signed(self) -> bool:
        return self.signature.is_signed

    @property
    def is_reviewed(self) -> bool:
        return self.review_signature.is_signed

    @cached_property
    def review_signature(self) -> Signature:
        if (record := self.review) is None:
            return Signature(False, "")
        if self.is_signed and (record.fingerprint == review_fingerprint(self.fingerprint, record)):
            return Signature(True, f"Reviewed by {_signature(record)}.")
        return Signature(False, f"The review by {_signature(record)} no longer matches.")


@dataclass(frozen=True, eq=False, repr=False)
class Inception(Signable):
    """The quote as it stands on its first day."""

    worksheet: Worksheet
    book: RateBook
    rater: Rater

    @cached_property
    def approvals(self) -> list[Judgment]:
        return [judgment for judgment, _ in self.worksheet.approvals()]

    def seal(self, record: SignOff | None) -> str:
        quote = self.worksheet.quote.model_copy(update={"sign_off": record})
        return fingerprint(quote, self.book, self.premium)

    @cached_property
    def signature(self) -> Signature:
        own, record = self.worksheet.quote.rate_book, self.sign_off
        if record and own is not None and own is not self.book and own != self.book:
            words = "It is rated here on another rate book than its own, so the sign-off by"
            return Signature(False, f"{words} {_signature(record)} doesn't apply to these figures.")
        return super().signature

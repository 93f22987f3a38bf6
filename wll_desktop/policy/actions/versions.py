"""Every version of the quote that has been signed."""

from typing import NamedTuple

from ...model import show
from ...model.errors import WllError
from ...model.parts import recast
from ...model.quote import Quote
from ...model.sign_off import EarlierSignOff, SignOffRecord
from ..rated_policy import RatedPolicy
from ..signoff.fingerprint import signed_part


class SignedVersion(NamedTuple):
    number: int  # from 1
    record: SignOffRecord
    outcome: str  # what has become of it, in words
    quote: Quote | None  # None if its entries were not kept


def signed_versions(quote: Quote) -> list[SignedVersion]:
    kept, earlier = {each.number: each for each in quote.versions}, quote.earlier_sign_offs
    found = []
    for number, record in enumerate(earlier, 1):
        # A version's fingerprint covers the sign-offs before it, which the file holds only once.
        version = kept.get(number)
        before = {
            "earlier_sign_offs": earlier[: number - 1],
            "versions": tuple(each for each in quote.versions if (each.number or 0) < number),
        }
        whole = None if version is None else recast(version, Quote, **before)
        outcome = record.outcome + ("" if whole else "; its entries are not kept")
        found.append(SignedVersion(number, record, outcome, whole))
    if quote.sign_off is not None:
        changes = list(quote.changes)
        while changes and changes[-1].sign_off is None:
            changes.pop()
        current = quote.model_copy(update={"changes": tuple(changes)})
        found.append(SignedVersion(len(found) + 1, quote.sign_off, "Current", current))
    return found


def signed_version(quote: Quote, number: int | None) -> Quote:
    """The signed version of that number, or the quote itself if `number` is None."""
    if number is None:
        return quote
    versions = signed_versions(quote)
    if not 1 <= number <= len(versions):
        has = show.count(len(versions), "signed version")
        raise WllError(f"There is no signed version {number}: the quote has {has}.")
    version = versions[number - 1]
    if version.quote is None:
        raise WllError(
            f"Only the record of signed version {number} was kept, not its entries: "
            f"{version.record.who}, on {version.record.when}, for {version.record.amount}."
        )
    return version.quote


def with_first_transactions(quote: Quote, count: int) -> Quote:
    """The quote as far as its Nth transaction. Its reports go, as some may be for later days."""
    update = {"changes": quote.changes[:count], "reporting": signed_part(quote).reporting}
    return quote.model_copy(update=update)


def is_superseded(quote: Quote, number: int | None) -> bool:
    """True if the signed version of that number has since been revised."""
    return number is not None and number <= len(quote.earlier_sign_offs)


def fault_in(version: SignedVersion, rated: RatedPolicy) -> str:
    """Why a signed version fails verification, or a blank if it passes."""
    if (quote := version.quote) is None:
        is_lost = isinstance(version.record, EarlierSignOff) and version.record.kept
        return "Its entries have been removed from the file." if is_lost else ""
    if quote.sign_off is None or recast(quote.sign_off, SignOffRecord) != recast(
        version.record, SignOffRecord
    ):
        return "It is not the version that was signed then."
    rated = rated.rated_version(quote)
    return next(
        (words for is_so, words in (rated.signature, rated.review_signature) if not is_so), ""
    )

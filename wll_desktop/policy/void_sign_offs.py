"""Sign-offs that an edit of the file made void. Signing again keeps a record of each."""

from collections.abc import Iterator

from ..model import show
from ..model.sign_off import SignOffRecord
from .rated_policy import RatedPolicy
from .signoff.signable import Signable, who_and_when


def void_sign_offs(rated: RatedPolicy) -> list[str]:
    """A sentence for each void sign-off, with the premium that it was for and the premium now."""
    earlier = [each for each in rated.quote.earlier_sign_offs if each.ended == "voided"]
    found = list(_sentences("The quote", rated.inception, *earlier))
    for each in rated.policy.transactions:
        found += _sentences(each.title, each, *each.entry.void_sign_offs)
    return found


def _sentences(title: str, signable: Signable, *replaced: SignOffRecord) -> Iterator[str]:
    current = [signable.sign_off] if signable.sign_off and not signable.is_signed else []
    state = "It is now signed for" if signable.is_signed else "It is now a draft, for"
    now = show.money(signable.premium, "no premium")
    for record in (*replaced, *current):
        yield f"{title} was signed for {record.amount} by {who_and_when(record)}. {state} {now}."

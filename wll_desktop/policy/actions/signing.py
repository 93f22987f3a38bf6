"""Signing, reviewing and revising."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from ...engine.worksheet.notices import Level
from ...model.errors import WllError
from ...model.exact import MOST_DIGITS
from ...model.limits import MOST_SIGN_OFFS
from ...model.parts import recast
from ...model.paths import replaced
from ...model.quote import Quote, Version
from ...model.sign_off import EarlierSignOff, SignOff, SignOffRecord
from ...model.transaction import Transaction
from ..earlier_releases import marked
from ..rated_policy import RatedPolicy
from ..signing_checks import own_approvals
from ..signoff.approvals import pin_approvals, same_person, unpinned_approvals
from ..signoff.fingerprint import review_fingerprint, signed_part
from ..signoff.signable import Signable
from ..status import Action, require, status_of


def require_signable(rated: RatedPolicy) -> None:
    if not rated.drafts:
        rerated = "To sign it again, revise it first: Revise in the window, or `wll revise`."
        words = "So is every transaction." if rated.policy.transactions else rerated
        raise WllError(f"{rated.signature.words} {words}")
    if any(each.place for each in rated.drafts):
        require(rated, Action.SIGN_TRANSACTION)
    rated.refuse_for(
        [Level.ERROR, Level.HOLD], "The quote can't be signed until these items are resolved"
    )


def _record(by: str, title: str, day: date, picture: str, premium: Decimal | None) -> SignOff:
    if not by.strip():
        raise WllError("Enter the name of whoever signs.")
    if premium is not None and premium.adjusted() >= MOST_DIGITS:
        raise WllError(
            f"A premium of over {MOST_DIGITS} digits can't be recorded. Check the entries."
        )
    try:
        return SignOff(
            by=by.strip(), title=title.strip(), date=day, premium=premium, picture=picture
        )
    except ValueError:
        raise WllError("The signer's name, title or date is damaged. Type it again.") from None


def signed(rated: RatedPolicy, by: str, title: str, day: date, picture: str = "") -> Quote:
    """The quote with a sign-off on itself, if it is a draft, and on each draft transaction."""
    require_signable(rated)

    def sign_off_for(draft: Signable) -> SignOff:
        record = _record(by, title, day, picture, draft.premium)
        if rated.book.signer_as_approver and (own := own_approvals(draft, by)):
            raise WllError(
                f"The rate book doesn't let the approver sign too. {by} approved: {own}."
            )
        return record

    quote, inception = rated.quote, rated.inception
    if not inception.is_signed:
        record = sign_off_for(inception)
        quote = _retired(rated).model_copy(update={"rate_book": rated.book, "sign_off": record})
        inception = replace(inception, signed=signed_part(quote))
        quote = replaced(quote, ("sign_off", "fingerprint"), inception.fingerprint)

    # A new sign-off alters the fingerprints after it, and so may void a later sign-off.
    previous, entries = inception.fingerprint, []
    for each in rated.policy.transactions:
        each = replace(each, previous_fingerprint=previous)
        if each.sign_off is None or each.sign_off.fingerprint != each.fingerprint:
            each = replace(each, entry=_signed_again(marked(each.entry), sign_off_for(each)))
        previous = each.fingerprint
        entries.append(replaced(each.entry, ("sign_off", "fingerprint"), previous))
    return quote.model_copy(update={"changes": tuple(entries)})


def _signed_again(entry: Transaction, record: SignOff) -> Transaction:
    """The transaction with a new sign-off. Any that it had is void, and is kept as a record."""
    void = [recast(each, SignOffRecord) for each in (entry.sign_off, entry.review) if each]
    return entry.model_copy(
        update={
            "sign_off": record,
            "review": None,
            "void_sign_offs": (*entry.void_sign_offs, *void),
        }
    )


def unreviewed(rated: RatedPolicy) -> list[Signable]:
    return [e for e in rated.signables if e.is_signed and not e.is_reviewed]


def require_reviewable(rated: RatedPolicy) -> None:
    if not rated.is_signed:
        raise WllError(f"Only a signed quote can be reviewed. {rated.signature.words}".strip())
    if not unreviewed(rated):
        raise WllError(f"All that is signed has been reviewed. {rated.review_signature.words}")


def reviewed(rated: RatedPolicy, by: str, title: str, day: date, picture: str = "") -> Quote:
    """The quote with a reviewer's sign-off on everything that is signed and not yet reviewed."""
    require_reviewable(rated)
    quote = rated.quote
    for each in unreviewed(rated):
        record = _record(by, title, day, picture, each.premium)
        if each.sign_off and same_person(each.sign_off.by, by):
            raise WllError(f"{each.sign_off.by} signed this, and so can't be its reviewer.")
        record = replaced(record, ("fingerprint",), review_fingerprint(each.fingerprint, record))
        quote = replaced(quote, (*each.place, "review"), record)
    return quote


def _retired(rated: RatedPolicy) -> Quote:
    """The quote with its sign-off moved to the earlier ones, and the signed version kept."""
    quote, is_signed = rated.quote, rated.is_signed
    if quote.sign_off is None:
        return quote.model_copy(update={"review": None})
    if len(quote.earlier_sign_offs) == MOST_SIGN_OFFS:
        raise WllError(f"A quote can keep no more than {MOST_SIGN_OFFS:,} sign-offs.")
    is_bound = status_of(rated).is_policy
    record = recast(
        quote.sign_off,
        EarlierSignOff,
        ended="revised" if is_signed else "voided",
        kept=is_signed or None,
        due_at_inception=rated.policy.due_at_inception if is_signed and is_bound else None,
    )
    earlier, versions = (*quote.earlier_sign_offs, record), quote.versions
    if is_signed:
        more = {
            "number": len(earlier),
            "review": quote.review if rated.is_reviewed else None,
            "rate_book": rated.book,
        }
        versions += (recast(rated.inception.signed, Version, **more),)
    cleared = {"sign_off": None, "review": None}
    return quote.model_copy(update=cleared | {"earlier_sign_offs": earlier, "versions": versions})


def revised(rated: RatedPolicy) -> Quote:
    """The quote as a draft again, from its first day."""
    require(rated, Action.REVISE)
    # Its approvals were for what was signed, and must not pass to whatever it becomes.
    draft = rated.rerated(_retired(rated))
    return pin_approvals(draft.quote, unpinned_approvals(draft))

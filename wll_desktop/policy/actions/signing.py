"""Signing, reviewing and revising."""

from datetime import date
from decimal import Decimal

from ...engine.worksheet.notices import Level
from ...model.errors import WllError
from ...model.exact import MOST_DIGITS
from ...model.limits import MOST_SIGN_OFFS
from ...model.parts import recast
from ...model.paths import Place, replaced, value_at
from ...model.quote import Quote, Version
from ...model.sign_off import EarlierSignOff, Signer, SignOff
from ..rated_policy import RatedPolicy
from ..signing_cautions import own_approvals
from ..signoff.approvals import pin_approvals, same_person, unpinned_approvals
from ..signoff.fingerprint import covered, review_fingerprint
from ..signoff.signable import Signable


def require_signable(rated: RatedPolicy) -> None:
    if not rated.drafts:
        rerated = "To sign it again, revise it first: Revise in the window, or `wll revise`."
        words = "So is every change." if rated.policy.transactions else rerated
        raise WllError(f"{rated.signature.words} {words}")
    rated.refuse_for([Level.ERROR, Level.HOLD], "The quote can't be signed until these are settled")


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


def _place(number: int) -> Place:
    return ("changes", number - 1) if number else ()


def signed(rated: RatedPolicy, by: str, title: str, day: date, picture: str = "") -> Quote:
    """The quote if it is a draft, and then each draft change."""
    require_signable(rated)
    # Only once the first is signed can it be told whether the next still stands.
    for number in range(len(rated.signables)):
        if (draft := rated.signables[number]).is_signed:
            continue
        record = _record(by, title, day, picture, draft.premium)
        if rated.book.signer_as_approver and (own := own_approvals(draft, by)):
            raise WllError(
                f"The rate book doesn't let the approver sign too. {by} approved: {own}."
            )
        rated = rated.rerated(_cleared(rated, number))
        record = record.model_copy(update={"fingerprint": rated.signables[number].seal(record)})
        rated = rated.rerated(replaced(rated.quote, (*_place(number), "sign_off"), record))
    return rated.quote


def _cleared(rated: RatedPolicy, number: int) -> Quote:
    """Ready to be signed, with any void sign-off kept as a record."""
    if not number:
        return _retired(rated).model_copy(update={"rate_book": rated.book})
    change = value_at(rated.quote, _place(number))
    if change.sign_off is None and change.review is None:
        return rated.quote
    void = [recast(each, Signer) for each in (change.sign_off, change.review) if each]
    update = {"sign_off": None, "review": None, "void_sign_offs": (*change.void_sign_offs, *void)}
    quote: Quote = replaced(rated.quote, _place(number), change.model_copy(update=update))
    return quote


def unreviewed(rated: RatedPolicy) -> list[Signable]:
    return [e for e in rated.signables if e.is_signed and not e.is_reviewed]


def require_reviewable(rated: RatedPolicy) -> None:
    if not rated.is_signed:
        raise WllError(f"Only a signed quote can be reviewed. {rated.signature.words}".strip())
    if not unreviewed(rated):
        raise WllError(f"All that is signed has been reviewed. {rated.review_signature.words}")


def reviewed(rated: RatedPolicy, by: str, title: str, day: date, picture: str = "") -> Quote:
    """A reviewer's sign-off on all that is signed and has none."""
    require_reviewable(rated)
    quote, waiting = rated.quote, set(map(id, unreviewed(rated)))
    for number, each in enumerate(rated.signables):
        if id(each) in waiting and each.sign_off:
            record = _record(by, title, day, picture, each.premium)
            if same_person(each.sign_off.by, by):
                raise WllError(f"{each.sign_off.by} signed this, and so can't be its reviewer.")
            seal = review_fingerprint(each.fingerprint, record)
            record = record.model_copy(update={"fingerprint": seal})
            quote = replaced(quote, (*_place(number), "review"), record)
    return quote


def _retired(rated: RatedPolicy) -> Quote:
    """The quote without its sign-off, which joins the earlier ones. What it covered is kept."""
    quote, is_signed = rated.quote, rated.is_signed
    if quote.sign_off is None:
        return quote.model_copy(update={"review": None})
    if len(quote.earlier_sign_offs) == MOST_SIGN_OFFS:
        raise WllError(f"A quote can keep no more than {MOST_SIGN_OFFS:,} sign-offs.")
    record = recast(
        quote.sign_off,
        EarlierSignOff,
        ended="revised" if is_signed else "voided",
        kept=is_signed or None,
    )
    earlier, versions = (*quote.earlier_sign_offs, record), quote.versions
    if is_signed:
        more = {
            "number": len(earlier),
            "review": quote.review if rated.is_reviewed else None,
            "rate_book": rated.book,
        }
        versions += (recast(covered(quote), Version, **more),)
    cleared = {"sign_off": None, "review": None}
    return quote.model_copy(update=cleared | {"earlier_sign_offs": earlier, "versions": versions})


def can_revise(quote: Quote) -> bool:
    return quote.sign_off is not None and not any(each.sign_off for each in quote.changes)


def revised(rated: RatedPolicy) -> Quote:
    """The quote as a draft again, from its first day."""
    if rated.quote.sign_off is None:
        raise WllError("The quote isn't signed, so it is a draft already.")
    if not can_revise(rated.quote):
        raise WllError(
            "The quote can't be revised, because a change to it has been signed. "
            "Make another change, or reverse that one."
        )
    # Its approvals were for what was signed, and must not pass to whatever it becomes.
    draft = rated.rerated(_retired(rated))
    return pin_approvals(draft.quote, unpinned_approvals(draft))

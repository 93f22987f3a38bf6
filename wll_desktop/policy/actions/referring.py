"""Approving the referrals that a draft transaction brings about on days that it can't set."""

from ...engine.worksheet.notices import Judgment, Level
from ...model.paths import replaced
from ...model.quote import Quote
from ...model.transaction import LaterReferral
from ..rated_policy import RatedPolicy
from ..signoff.approvals import approver_and_reference
from ..term.later_referrals import held_referrals
from ..term.ledger import RatedTransaction


def has_later_referrals(draft: RatedTransaction) -> bool:
    """An endorsement's referrals on its own date don't count, as they are approved on the forms."""
    notices = draft.own_notices if draft.amendment else draft.notices
    return any(e.level is Level.HOLD and e.place[2:4] == ("set", "referrals") for e in notices)


def later_referrals(rated: RatedPolicy, draft: RatedTransaction) -> list[Judgment]:
    runs = rated.policy.segments_of(draft)[1 if draft.amendment else 0 :]
    held = (each for run in runs for each in held_referrals(run.after.worksheet))
    return list({(each.at, each.figure): each for each in held}.values())


def with_later_referrals(
    rated: RatedPolicy, draft: RatedTransaction, by: str, reference: str
) -> Quote:
    """The quote, with an approval on the draft for each of its later referrals."""
    given = approver_and_reference(by, reference)
    added = (
        LaterReferral(of=str(each.at[1]), approved_figure=each.figure, **given)
        for each in later_referrals(rated, draft)
    )
    referrals = (*draft.entry.referrals, *added)
    quote: Quote = replaced(rated.quote, (*draft.place, "referrals"), referrals)
    return quote

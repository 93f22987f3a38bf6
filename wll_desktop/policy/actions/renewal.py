"""Next year's draft."""

from ...engine.worksheet.notices import Level
from ...model.errors import WllError
from ...model.parts import recast
from ...model.quote import Entries, Quote
from ..rated_policy import RatedPolicy
from ..signoff.approvals import unapproved
from .endorsing import draft_of


def renewed(rated: RatedPolicy) -> Quote:
    """The policy as it stands at expiry, a term on. With no rate book, it takes that in force."""
    rated.refuse_for([Level.ERROR], "The quote can't be renewed until it has a premium")
    if draft := draft_of(rated):
        raise WllError(f"{draft.title} isn't signed. Sign it or throw it away, and then renew.")
    last = rated.policy.timeline.versions[-1].worksheet
    entries = recast(last.quote, Entries, rate_book=None)
    number = rated.quote.outcome and rated.quote.outcome.policy_number.strip()
    changes = {
        "number": "",
        "effective": rated.policy.expires,
        "expires": None,
        "expiring_number": number or entries.policy.number,
        "expiring_premium": last.total_premium,
    }
    return recast(
        unapproved(entries),
        Quote,
        policy=entries.policy.model_copy(update=changes),
        expiring=entries.model_copy(update={"rate_book": rated.book}),
    )

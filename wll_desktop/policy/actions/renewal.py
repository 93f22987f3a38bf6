"""Renewing a policy."""

from ...engine.worksheet.notices import Level
from ...model.parts import recast
from ...model.quote import Entries, Quote
from ..rated_policy import RatedPolicy
from ..signoff.approvals import unapproved
from ..status import Action, require


def renewed(rated: RatedPolicy) -> Quote:
    """A draft for the next term. It has no rate book, so it takes the edition then in force."""
    rated.refuse_for([Level.ERROR], "The quote can't be renewed until it has a premium")
    require(rated, Action.RENEW)
    last = rated.policy.timeline.states[-1].worksheet
    entries = recast(last.quote, Entries)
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

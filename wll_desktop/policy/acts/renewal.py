"""Next year's draft."""

from ...engine.plumbing.notices import Level
from ...model.errors import WllError
from ...model.parts import recast
from ...model.quote import Entries, Quote
from ..history import History
from ..seals.approvals import unapproved
from .drafting import draft_of


def renewed(sheet: History) -> Quote:
    """The policy as it stands at expiry, a term on. With no rate book, it takes that in force."""
    sheet.refuse_for([Level.ERROR], "The quote can't be renewed until it has a premium")
    if draft := draft_of(sheet):
        raise WllError(f"{draft.title} isn't signed. Sign it or throw it away, and then renew.")
    last = sheet.policy.course.stages[-1].sheet
    entries = recast(last.quote, Entries, rate_book=None)
    number = sheet.quote.outcome and sheet.quote.outcome.policy_number.strip()
    changes = {
        "number": "",
        "effective": sheet.policy.expires,
        "expires": None,
        "expiring_number": number or entries.policy.number,
        "expiring_premium": last.total_premium,
    }
    return recast(
        unapproved(entries),
        Quote,
        policy=entries.policy.model_copy(update=changes),
        expiring=entries.model_copy(update={"rate_book": sheet.book}),
    )

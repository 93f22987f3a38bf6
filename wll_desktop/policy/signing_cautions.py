"""Cautions about a sign-off itself: who made it, and when."""

from datetime import date

from ..engine.worksheet.builder import WorksheetBuilder
from ..model.paths import Place
from .signoff.approvals import same_person
from .signoff.signable import Signable
from .term.dates import Term
from .term.ledger import Ledger
from .term.transaction import RatedTransaction

_YEARS_ASTRAY = 3


def check_sign_offs(builder: WorksheetBuilder, ledger: Ledger) -> None:
    for signable in (ledger.inception, *ledger.transactions):
        at: Place = (
            ("changes", signable.number - 1) if isinstance(signable, RatedTransaction) else ()
        )
        lead = f"{signable.title}: " if isinstance(signable, RatedTransaction) else ""
        for key, record in (("sign_off", signable.sign_off), ("review", signable.review)):
            if record and isinstance(record.date, date) and _is_astray(record.date, ledger.term):
                message = "{}It is dated {}, which is years from the policy's term. Check the year."
                builder.caution((*at, key, "date"), message, lead, record.when)
        if signable.sign_off and (own := own_approvals(signable, signable.sign_off.by)):
            message = "{}The signer, {}, is also the approver of: {}."
            builder.caution((*at, "sign_off", "by"), message, lead, signable.sign_off.by, own)


def _is_astray(day: date, term: Term) -> bool:
    if term.is_dated:
        return abs(day.year - term.span.start.year) > _YEARS_ASTRAY
    return not 2020 <= day.year <= date.today().year + 1  # No quote of ours is older than that.


def own_approvals(signable: Signable, signer: str) -> str:
    """The subjects of those approvals in it that the signer gave."""
    subjects = {
        each.subject: None for each in signable.approvals if same_person(each.approver, signer)
    }
    return ", ".join(subjects)

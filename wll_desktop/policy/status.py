"""A quote's status, and what each status allows. The window, the command and the book ask here."""

from datetime import date
from enum import Enum, StrEnum

from ..model.errors import WllError
from .rated_policy import RatedPolicy
from .reporting.statements import billing_fault
from .signoff.seals import binding_fault
from .transactions.cancellation import CANCELLATION


class PolicyStatus(StrEnum):
    DRAFT = "draft"
    QUOTED = "quoted"
    BOUND = "bound"
    LOST = "lost"
    DECLINED = "declined"
    CANCELLED = "cancelled"

    @property
    def label(self) -> str:
        return self.capitalize()

    @property
    def is_policy(self) -> bool:
        return self in (PolicyStatus.BOUND, PolicyStatus.CANCELLED)

    @property
    def is_closed(self) -> bool:
        return self in (PolicyStatus.LOST, PolicyStatus.DECLINED)


def cancelled_from(rated: RatedPolicy) -> date | None:
    """The date of a signed cancellation that stands. The ledger's own date counts drafts too."""
    last = rated.signed_transactions[-1:]
    return last[0].on if last and last[0].kind == CANCELLATION.key else None


def status_of(rated: RatedPolicy) -> PolicyStatus:
    """Only what is signed counts: a draft cancellation leaves a policy bound."""
    result = rated.quote.outcome.result if rated.quote.outcome else None
    signed = rated.signed_transactions
    if result in ("lost", "declined"):
        return PolicyStatus(result)
    if signed and signed[-1].kind == CANCELLATION.key:
        return PolicyStatus.CANCELLED
    if result == "bound" or (rated.is_signed and (signed or rated.quote.statements)):
        return PolicyStatus.BOUND
    return PolicyStatus.QUOTED if rated.is_signed else PolicyStatus.DRAFT


class Action(Enum):
    """Each value is how a refusal of the action begins."""

    BIND = "This quote can't be bound."
    MARK_LOST = "This quote can't be marked as lost or declined."
    WITHDRAW = "The outcome can't be withdrawn."
    NUMBER = "The policy number can't be recorded."
    REVISE = "The quote can't be revised."
    ENDORSE = "No transaction can be started."  # It covers reversing, extending and cancelling.
    REINSTATE = "The policy can't be reinstated."
    SIGN_TRANSACTION = "This quote can't take a transaction."
    REPORT = "No receipts can be reported."
    BILL = "No statement can be issued."
    RENEW = "This quote can't be renewed."


_DRAFT, _QUOTED, _BOUND, _LOST, _DECLINED, _CANCELLED = PolicyStatus
_ALIVE = {_DRAFT, _QUOTED, _BOUND, _CANCELLED}
_ALLOWED_FOR = {
    Action.BIND: {_QUOTED},
    Action.MARK_LOST: {_DRAFT, _QUOTED},
    Action.WITHDRAW: {_BOUND, _LOST, _DECLINED},
    Action.NUMBER: {_BOUND, _CANCELLED},
    Action.REVISE: set(PolicyStatus),
    Action.ENDORSE: {_BOUND},
    Action.REINSTATE: {_CANCELLED},
    # Files that other programs write have transactions on a quote that has no outcome.
    Action.SIGN_TRANSACTION: _ALIVE,
    Action.REPORT: _ALIVE,
    Action.BILL: {_QUOTED, _BOUND, _CANCELLED},
    Action.RENEW: _ALIVE,
}
_MISTAKEN = "If that is a mistake, choose Policy > Withdraw Outcome in the window."
_RESTORE = "Undo that edit, or restore the file from a backup."
_INSTEAD = {
    _DRAFT: "It is still a draft. Sign it first.",
    _QUOTED: "The quote isn't bound. Bind it first, or revise it.",
    _BOUND: "The policy is bound. To change or end it, endorse or cancel it.",
    _LOST: f"It is marked as lost. {_MISTAKEN}",
    _DECLINED: f"It is marked as declined. {_MISTAKEN}",
    _CANCELLED: "The policy is cancelled. Reinstate it first.",
}


def refusal(rated: RatedPolicy, action: Action) -> str:
    """Why the action isn't allowed and what to do instead, or a blank if it is allowed."""
    status = status_of(rated)
    cause = _obstacle(rated, action, status) if status in _ALLOWED_FOR[action] else _INSTEAD[status]
    return cause and f"{action.value} {cause}"


def require(rated: RatedPolicy, action: Action) -> None:
    if words := refusal(rated, action):
        raise WllError(words)


def _obstacle(rated: RatedPolicy, action: Action, status: PolicyStatus) -> str:
    """What prevents an action that the status itself allows."""
    quote = rated.quote
    has_signed_transaction = any(each.sign_off for each in quote.changes)
    if action is Action.REVISE and quote.sign_off is None:
        return "It isn't signed, so it is a draft already."
    if action is Action.REVISE and has_signed_transaction:
        return "A transaction has been signed, so endorse the policy instead."
    if (
        action is Action.WITHDRAW
        and status is _BOUND
        and (has_signed_transaction or quote.statements)
    ):
        return "A transaction has been signed or a statement issued. Cancel the policy instead."
    if action in (Action.ENDORSE, Action.REINSTATE, Action.BILL) and not rated.is_signed:
        return "The quote isn't signed. Sign it first."
    if action is Action.BILL and (fault := billing_fault(quote)):
        return f"{fault} So what has been billed is not known. {_RESTORE}"
    if action is Action.NUMBER and (fault := binding_fault(quote)):
        return f"{fault} {_RESTORE}"  # Sealing it again would hide the edit.
    # A draft can be discarded, but what was built on it or billed for it could not be.
    if action in (Action.ENDORSE, Action.REINSTATE, Action.BILL, Action.RENEW):
        for draft in rated.policy.transactions[len(rated.signed_transactions) :]:
            return f"{draft.title} isn't signed. Sign or discard it first."
    if action is Action.ENDORSE and not rated.policy.term.is_dated:
        return "The quote has no effective date, so it has no term. Revise it to add one."
    return ""

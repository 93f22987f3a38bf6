"""Binding a quote, or marking it as lost or declined."""

from collections.abc import Sequence
from datetime import date
from typing import Literal

from ...model import show
from ...model.errors import WllError
from ...model.quote import Quote
from ...model.transaction import Outcome
from ..rated_policy import RatedPolicy
from ..signoff.seals import with_sealed_outcome, without_outcome
from ..status import Action, require


def _with_outcome(quote: Quote, *, is_sealed: bool = False, **facts: object) -> Quote:
    try:
        outcome = Outcome.model_validate(dict(quote.outcome or ()) | facts)
    except ValueError:
        raise WllError("The policy number or reason has damaged text. Type it again.") from None
    if is_sealed:
        return with_sealed_outcome(quote, outcome)
    return quote.model_copy(update={"outcome": None if outcome == Outcome.blank() else outcome})


def bound(rated: RatedPolicy, day: date, number: str, conditions_met: Sequence[str] = ()) -> Quote:
    require(rated, Action.BIND)
    quote = rated.quote
    return _with_outcome(
        quote,
        is_sealed=True,
        result="bound",
        on=day,
        reason="",
        policy_number=number.strip() or quote.policy_number,
        version=len(quote.earlier_sign_offs) + 1,
        conditions_met="\n".join(conditions_met),
    )


def marked_as(
    rated: RatedPolicy, result: Literal["lost", "declined"], day: date, reason: str
) -> Quote:
    require(rated, Action.MARK_LOST)
    if not reason.strip():
        raise WllError(f"Give the reason why the quote was {result}.")
    return _with_outcome(rated.quote, result=result, on=day, reason=reason.strip())


def withdrawn(rated: RatedPolicy) -> Quote:
    require(rated, Action.WITHDRAW)
    return without_outcome(rated.quote)


def numbered(rated: RatedPolicy, number: str) -> Quote:
    """The policy with another number, which no sign-off covers."""
    require(rated, Action.NUMBER)
    quote = rated.quote
    is_sealed = bool(quote.outcome and quote.outcome.seal)
    return _with_outcome(quote, is_sealed=is_sealed, policy_number=number.strip())


def outcome_words(quote: Quote) -> str:
    if (outcome := quote.outcome) is None:
        return ""
    words = (outcome.result or "").capitalize()
    if words and isinstance(outcome.on, date):
        words += f" on {show.day(outcome.on)}"
    number = outcome.policy_number.strip()
    parts = (words, number and f"Policy {number}", show.shortened(outcome.reason, 200).rstrip("."))
    return " ".join(f"{part}." for part in parts if part)

"""Whether the quote was bound, lost or declined."""

from datetime import date

from ...model import show
from ...model.quote import Quote


def outcome_words(quote: Quote) -> str:
    if (outcome := quote.outcome) is None:
        return ""
    words = (outcome.result or "").capitalize()
    if words and isinstance(outcome.on, date):
        words += f" on {show.day(outcome.on)}"
    number = outcome.policy_number.strip()
    parts = (words, number and f"Policy {number}", show.shortened(outcome.reason, 200).rstrip("."))
    return " ".join(f"{part}." for part in parts if part)

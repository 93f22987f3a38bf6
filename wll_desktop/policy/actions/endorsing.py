"""Entering a transaction, and editing the policy's entries within a draft endorsement."""

from itertools import count
from typing import NamedTuple

from ...model import show
from ...model.errors import WllError
from ...model.exact import known
from ...model.limits import MOST_TRANSACTIONS
from ...model.paths import Place, replaced, specs_along, value_at
from ...model.quote import Quote
from ...model.transaction import Transaction
from ..rated_policy import RatedPolicy
from ..term.edits import DayEntries, Edit, as_stored, edits_between, renumbered
from ..term.ledger import Ledger, RatedTransaction


def draft_of(rated: RatedPolicy) -> RatedTransaction | None:
    """The last transaction, if it has yet to be signed."""
    last = rated.policy.transactions[-1:]
    return last[0] if last and not last[0].is_signed else None


def with_transaction(quote: Quote, entry: Transaction) -> Quote:
    if len(quote.changes) == MOST_TRANSACTIONS:
        raise WllError(f"A policy can have no more than {MOST_TRANSACTIONS} transactions.")
    return quote.model_copy(update={"changes": (*quote.changes, entry)})


class DraftEndorsement(NamedTuple):
    """An endorsement that is being made, with the entries on its date without it and with it."""

    transaction: RatedTransaction
    before: DayEntries
    after: DayEntries

    @classmethod
    def of(cls, ledger: Ledger, transaction: RatedTransaction) -> "DraftEndorsement":
        before, after = ledger.around(transaction)
        return cls(transaction, before.entries, after.entries)

    def redrafted(self, quote: Quote, entries: Quote, kept: list[int] | None) -> Quote:
        """`quote`, with this endorsement now setting whatever gives its day those `entries`.

        `kept` has the index that each of their locations had before this edit, if that is known.
        """
        draft, numbers = self.transaction, self.after.numbers
        assert draft.amendment is not None
        first_new = draft.amendment.adds.start
        if kept is None:
            numbers = renumbered(self.after, entries.locations, first_new)
        else:
            fresh = count(first_new)  # The locations that it adds must be numbered with no gap.
            numbers = tuple(numbers[n] if numbers[n] < first_new else next(fresh) for n in kept)
        edits = as_stored(edits_between(self.before, DayEntries(entries, numbers)))
        # What came in the file and can't be applied stays, with its error, and is not lost unseen.
        edits |= {key: item for key, item in draft.entry.set.items() if key in draft.unusable}
        result: Quote = replaced(quote, (*draft.place, "set"), edits)
        return result

    def old_value(self, place: Place) -> str | None:
        """What an entry was before the endorsement, if the endorsement has altered it."""
        if not place or (place[0] == "locations" and int(place[1]) >= len(self.after.numbers)):
            return None
        at = self.after.numbered(place)
        if not any(at[: len(edit.place)] == edit.place for edit in self.transaction.edits):
            return None
        old, new = _value(self.before, at), _value(self.after, at)
        return None if old == new else specs_along(Quote, at)[-1].text_of(old)


def _value(entries: DayEntries, at: Place) -> object:
    """An entry's value, or None if it is blank or its location, section or row isn't there."""
    try:
        value = value_at(entries.quote, entries.indexed(at))
    except (AttributeError, LookupError):
        return None
    return None if value == "" else value


def reversal(rated: RatedPolicy, number: int) -> Transaction:
    """An endorsement that undoes another from its date. A removed location gets a new number."""
    ledger, mistake = rated.policy, rated.policy.transactions[number - 1].amendment
    if mistake is None:
        raise WllError("Only an endorsement can be reversed. To undo a cancellation, reinstate.")
    timeline, numbers = ledger.timeline, count(ledger.locations_ever)
    without = timeline.amended(each for each in timeline.amendments if each.number != number)
    edits = []
    for edit in edits_between(*(each.on(mistake.start).entries for each in (timeline, without))):
        if edit.is_whole_location and edit.value is not None:
            edits.append(Edit(("locations", next(numbers)), edit.value))
        else:
            edits.append(edit)
    if not edits:
        raise WllError(f"Endorsement {number} has been undone or overtaken already.")
    reason = f"Reverses endorsement {number}"
    return Transaction(on=mistake.start, reason=reason, set=as_stored(edits))


def effect_of(ledger: Ledger, draft: RatedTransaction) -> str:
    """What a transaction does besides charging or returning its own premium."""
    form, start = ledger.worksheet.quote.reporting, ledger.term.span.start
    if draft.amendment is None:
        words = f"The written premium becomes {show.money(draft.written)}."
        return (
            f"{words} Storage is billed from the reports." if form and draft.on != start else words
        )
    before, after = ledger.around(draft)
    kept, locations = set(after.entries.numbers), before.worksheet.locations
    gone = [
        e.title for n, e in zip(before.entries.numbers, locations, strict=True) if n not in kept
    ]
    which = show.shortened(gone[0], 30) if len(gone) == 1 else show.count(len(gone), "location")
    lead = f"It removes {which}. " if gone else ""
    if (was := before.worksheet.reporting_rate) and (now := after.worksheet.reporting_rate):
        old, new = (show.money(known(each.rate)) for each in (was, now))
        moved = "as before" if old == new else f"it was {old}"
        return f"{lead}Storage is billed from the reports, at {new} per $100 ({moved})."
    old, new = (show.money(each.worksheet.total_premium) for each in (before, after))
    moved = f"stays {old}" if old == new else f"goes from {old} to {new}"
    return f"{lead}The annual premium {moved}."

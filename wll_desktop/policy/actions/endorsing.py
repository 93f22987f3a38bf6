"""Entering a transaction, and editing the policy's entries within a draft endorsement."""

from itertools import count
from typing import NamedTuple

from ...engine.worksheet.notices import Level
from ...model import show
from ...model.errors import WllError
from ...model.exact import known, to_dollar
from ...model.limits import MOST_TRANSACTIONS
from ...model.paths import Place, replaced, specs_along, value_at
from ...model.quote import Quote
from ...model.transaction import Transaction
from ..account import account_of, expected_from_reports
from ..rated_policy import RatedPolicy
from ..status import Action, require
from ..term.edits import DayEntries, as_stored, edits_between, renumbered
from ..term.ledger import Ledger, RatedTransaction
from ..transactions.extension import EXTENSION
from ..transactions.reversal import REVERSAL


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


def with_reversal(rated: RatedPolicy, number: int, reason: str) -> Quote:
    """The quote with a draft reversal of its Nth transaction, if the rules allow one."""
    require(rated, Action.SIGN_TRANSACTION)
    entry = Transaction.model_construct(kind=REVERSAL.key, of=number, reason=reason)
    quote = with_transaction(rated.quote, entry)
    reversal = rated.rerated(quote).policy.transactions[-1]
    if reversal.on is None:
        faults = (each for each in reversal.own_notices if each.level is Level.ERROR)
        raise WllError(next(faults).message)
    return quote


def amount_words(transaction: RatedTransaction) -> str:
    """Such as "Return premium of $1,206"."""
    label, amount = transaction.section.lines[-1].label, transaction.billed
    return f"{label} of {show.dollars(amount.copy_abs())}" if amount else label


def effect_of(rated: RatedPolicy, draft: RatedTransaction) -> str:
    """What a draft transaction does besides charging or returning its own premium."""
    ledger, words = rated.policy, []
    before, after = ledger.around(draft)
    kept, locations = set(after.entries.numbers), before.worksheet.locations
    if gone := [e for n, e in zip(before.entries.numbers, locations, strict=True) if n not in kept]:
        which = show.count(len(gone), "location") if gone[1:] else show.shortened(gone[0].title, 30)
        words.append(f"It removes {which}.")

    is_edit = draft.amendment is not None or draft.reverses is not None
    was, now = before.worksheet.reporting_rate, after.worksheet.reporting_rate
    if was and now and is_edit:
        old, new = (show.money(known(each.rate)) for each in (was, now))
        moved = "as before" if old == new else f"it was {old}"
        words.append(f"Storage is billed from the reports, at {new} per $100 ({moved}).")
    elif is_edit:
        old, new = (show.money(each.worksheet.total_premium) for each in (before, after))
        moved = f"stays {old}" if old == new else f"goes from {old} to {new}"
        words.append(f"The annual premium {moved}.")
    else:
        words.append(f"Billed to date becomes {show.money(account_of(rated).billed_with_drafts)}.")

    is_by_estimate = is_edit or draft.kind == EXTENSION.key
    expected = known(draft.storage_estimate) if is_by_estimate else expected_from_reports(rated)
    if was and expected and (dollars := to_dollar(expected)):
        amount = show.dollars(dollars.copy_abs())
        if is_by_estimate:
            effect = f"storage will cost about {amount} {'less' if dollars < 0 else 'more'}"
        else:
            verb = "return" if dollars < 0 else "add"
            effect = f"the remaining statements will {verb} about {amount}"
        words.append(f"At the estimated receipts, {effect}.")
    return " ".join(words)

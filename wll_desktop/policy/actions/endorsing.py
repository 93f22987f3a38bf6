"""Making a change: starting it, editing the policy as it stands that day, and reversing it."""

from itertools import count

from ...model import show
from ...model.errors import WllError
from ...model.limits import MOST_TRANSACTIONS
from ...model.parse import Unit
from ...model.parts import unit_of
from ...model.paths import Place, replaced, value_at
from ...model.quote import Quote
from ...model.transaction import Transaction
from ..rated_policy import RatedPolicy
from ..term.edits import Edit, State, edits_between, renumbered, written
from ..term.transaction import RatedTransaction
from ..term.wording import entry_text


def draft_of(rated: RatedPolicy) -> RatedTransaction | None:
    """The last transaction, if it has yet to be signed."""
    last = rated.policy.transactions[-1:]
    return last[0] if last and not last[0].is_signed else None


def with_transaction(quote: Quote, change: Transaction) -> Quote:
    if len(quote.changes) == MOST_TRANSACTIONS:
        raise WllError(f"A policy can have no more than {MOST_TRANSACTIONS} changes.")
    return quote.model_copy(update={"changes": (*quote.changes, change)})


def _states(draft: RatedTransaction) -> tuple[State, State]:
    assert draft.on is not None
    return draft.timeline_before.on(draft.on).state, draft.timeline.on(draft.on).state


def redrafted(quote: Quote, draft: RatedTransaction, entries: Quote, *, same_list: bool) -> Quote:
    """`quote`, with its draft change now setting whatever makes that day's policy `entries`."""
    before, now = _states(draft)
    numbers = now.numbers
    if not same_list:
        numbers = renumbered(now, entries.locations, draft.timeline_before.locations_ever)
    edits = written(edits_between(before, State(entries, numbers)))
    # What came in the file and can't be applied stays, with its error, and is not lost unseen.
    edits |= {key: item for key, item in draft.change.set.items() if key in draft.unusable}
    result: Quote = replaced(quote, ("changes", draft.number - 1, "set"), edits)
    return result


def old_value(draft: RatedTransaction, place: Place) -> str | None:
    """What an entry was before the change, if the change has altered it."""
    before, now = _states(draft)
    if not place or (place[0] == "locations" and int(place[1]) >= len(now.numbers)):
        return None
    at = now.numbered(place)
    if not any(at[: len(edit.place)] == edit.place for edit in draft.edits):
        return None
    (old, unit), (new, _) = _entry(before, at), _entry(now, at)
    return None if old == new else entry_text(old, unit)


def _entry(state: State, at: Place) -> tuple[object, Unit | None]:
    """Blank in a location, section or row that isn't there."""
    try:
        owner = value_at(state.entries, state.live(at)[:-1])
        value = value_at(owner, at[-1:])
    except (AttributeError, LookupError):
        return None, None
    return None if value == "" else value, unit_of(type(owner), str(at[-1]))


def reversal(rated: RatedPolicy, number: int) -> Transaction:
    """The change that undoes another from its day. A removed location returns as a new one."""
    mistake = rated.policy.transactions[number - 1]
    if mistake.kind != "change" or mistake.on is None:
        raise WllError(
            "Only a change to the entries can be reversed. A cancellation is reinstated."
        )
    timeline = rated.policy.timeline
    now, numbers = timeline.on(mistake.on).state, count(timeline.locations_ever)
    edits = []
    for edit in edits_between(now, timeline.without(number, mistake.on)):
        if edit.is_whole_location and edit.value is not None:
            edits.append(Edit(("locations", next(numbers)), edit.value))
        else:
            edits.append(edit)
    if not edits:
        raise WllError(f"Change {number} has been undone or overtaken already.")
    return Transaction(on=mistake.on, reason=f"Reverses change {number}", set=written(edits))


def effect_of(draft: RatedTransaction) -> str:
    """What it does beyond its own premium."""
    if draft.kind != "change":
        reports = " The reports settle storage." * _is_left_to_reports(draft)
        return f"The written premium becomes {show.money(draft.written)}.{reports}"
    _, before, after = draft.segments[0]
    was, now = (state.numbers for state in _states(draft))
    kept = set(now)
    gone = [each.title for n, each in zip(was, before.locations, strict=True) if n not in kept]
    which = show.shortened(gone[0], 30) if len(gone) == 1 else show.count(len(gone), "location")
    lead = f"It removes {which}. " * bool(gone)
    if before.reporting_rate and after.reporting_rate:
        old, new = (
            show.figure(each.rate) for each in (before.reporting_rate, after.reporting_rate)
        )
        lead += "The reports settle storage. Their rate"
    else:
        old, new = (show.money(each.total_premium) for each in (before, after))
        lead += "The annual premium"
    return f"{lead} stays {old}." if old == new else f"{lead} goes from {old} to {new}."


def _is_left_to_reports(draft: RatedTransaction) -> bool:
    first = draft.timeline.versions[0]
    return first.worksheet.reporting_rate is not None and draft.on != first.start

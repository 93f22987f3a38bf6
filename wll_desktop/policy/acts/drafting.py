"""Making a change: starting it, editing the policy as it stands that day, and reversing it."""

from itertools import count

from ...model.change import Change
from ...model.errors import WllError
from ...model.limits import MOST_CHANGES
from ...model.parts import unit_of
from ...model.paths import Place, replaced, value_at
from ...model.quote import Quote
from ..history import History
from ..studies.differences import entry_text
from ..term.edits import Edit, State, edits_between, renumbered, written
from ..term.transaction import Transaction


def draft_of(sheet: History) -> Transaction | None:
    """The last transaction, if it has yet to be signed."""
    last = sheet.policy.transactions[-1:]
    return last[0] if last and not last[0].standing.is_signed else None


def with_change(quote: Quote, change: Change) -> Quote:
    if len(quote.changes) == MOST_CHANGES:
        raise WllError(f"A policy can have no more than {MOST_CHANGES} changes.")
    return quote.model_copy(update={"changes": (*quote.changes, change)})


def _states(draft: Transaction) -> tuple[State, State]:
    assert draft.on is not None
    return draft.course_before.on(draft.on).state, draft.course.on(draft.on).state


def redrafted(quote: Quote, draft: Transaction, entries: Quote, *, same_list: bool) -> Quote:
    """`quote`, with its draft change now setting whatever makes that day's policy `entries`."""
    before, now = _states(draft)
    numbers = now.numbers
    if not same_list:
        numbers = renumbered(now, entries.locations, draft.course_before.locations_ever)
    edits = written(edits_between(before, State(entries, numbers)))
    # What came in the file and can't be applied stays, with its error, and is not lost unseen.
    edits |= {key: item for key, item in draft.change.set.items() if key in draft.unusable}
    result: Quote = replaced(quote, ("changes", draft.number - 1, "set"), edits)
    return result


def old_value(draft: Transaction, place: Place) -> str | None:
    """What an entry was before the change, if the change has altered it."""
    before, now = _states(draft)
    try:
        at = now.numbered(place)
        if not any(at[: len(edit.place)] == edit.place for edit in draft.edits):
            return None
        old, new = value_at(before.entries, before.live(at)), value_at(now.entries, place)
        unit = unit_of(type(value_at(now.entries, place[:-1])), str(place[-1]))
    except (AttributeError, LookupError):  # It is in a location, section or row that is new.
        return None
    return None if old == new else entry_text(old, unit)


def reversal(sheet: History, number: int) -> Change:
    """The change that undoes another from its day. A removed location returns as a new one."""
    mistake = sheet.policy.transactions[number - 1]
    if mistake.kind != "change" or mistake.on is None:
        raise WllError(
            "Only a change to the entries can be reversed. A cancellation is reinstated."
        )
    course = sheet.policy.course
    now, numbers = course.on(mistake.on).state, count(course.locations_ever)
    edits = []
    for edit in edits_between(now, course.without(number, mistake.on)):
        if edit.number is not None and len(edit.place) == 2 and edit.value is not None:
            edits.append(Edit(("locations", next(numbers)), edit.value))
        else:
            edits.append(edit)
    if not edits:
        raise WllError(f"Change {number} has been undone or overtaken already.")
    return Change(on=mistake.on, reason=f"Reverses change {number}", set=written(edits))

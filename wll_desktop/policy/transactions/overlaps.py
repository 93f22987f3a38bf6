"""How an endorsement meets the others in the term, and the notices that it adds."""

from collections.abc import Sequence
from datetime import date

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.notices import Notice
from ...model import show
from ...model.paths import Place, dotted, label_at, value_at
from ...model.quote import Location, Quote
from ..signoff.approvals import PINS
from ..term.edits import DayEntries, Edit
from ..term.ledger import Ledger
from ..term.timeline import Amendment, PolicyState, PolicyTimeline, Segment


def check_edits_apply(
    builder: WorksheetBuilder, lapsed: Sequence[Edit], on: date, ledger: Ledger
) -> None:
    """An error for each edit that finds nothing to apply to on the endorsement's own date."""
    timeline, ever = ledger.timeline, ledger.locations_ever
    for edit in lapsed:
        adders = [each for each in timeline.amendments if edit.number in each.adds]
        if edit.number is None or edit.number in timeline.on(on).entries.numbers:
            cause = "refers to a row that isn't there on that day."
        elif edit.number >= ever:
            cause = f"is not a location. Give a new one whole, as locations.{ever}."
        elif adders and adders[0].start > on:
            cause = f"refers to a location that isn't added until {show.day(adders[0].start)}."
        else:
            cause = "refers to a location that has been removed by then."
        builder.error(("set", dotted(edit.place)), "{} {}", dotted(edit.place), cause)


def note_lapses(builder: WorksheetBuilder, before: PolicyTimeline, after: PolicyTimeline) -> None:
    """Note each other endorsement's edits that a transaction leaves with nothing to apply to."""
    already = {each.amendment.number: each.lapsed for each in before.states if each.amendment}
    for state in after.states:
        if state.lapsed and state.amendment and state.amendment.number in already:
            old = already[state.amendment.number]
            if edits := [e for e in state.lapsed if e not in old and e.place[-1] not in PINS]:
                message = "It removes something that is edited by {}. This edit lapses: {}."
                builder.note(("set",), message, _named(state.amendment), _names(edits, before))


def _named(amendment: Amendment) -> str:
    return f"endorsement {amendment.number}, from {show.day(amendment.start)}"


def check_later_endorsements(
    builder: WorksheetBuilder, before: PolicyTimeline, after: PolicyTimeline, own: Amendment
) -> None:
    """Note what a backdated endorsement does to later-dated ones, and what they do to it."""
    entries = before.on(own.start).entries, after.on(own.start).entries
    note_lapses(builder, before, after)
    for state in after.after(own.start):
        assert state.amendment is not None
        later, edits = _named(state.amendment), state.amendment.edits
        live = [edit for edit in edits if edit not in state.lapsed and edit.place[-1] not in PINS]
        theirs = {state.amendment.named_place(edit): edit for edit in live}
        ours = [own.named_place(edit) for edit in own.edits]
        shared = [edit for at, edit in theirs.items() if any(_overlap(at, e) for e in ours)]
        if moved := [edit for edit in live if _rows_moved(edit, *entries)]:
            message = "It adds or removes rows, and {}, edits one by its position: {}. Check it."
            builder.caution(("set",), message, later, _names(moved, after))
        elif shared:
            is_gone = all(edit.is_whole_location and edit.is_removal for edit in shared)
            message = "It is overtaken by {}, which {}: {}."
            verb = "removes" if is_gone else "sets again"
            builder.note(("set",), message, later, verb, _names(shared, after))


def _rows_moved(edit: Edit, before: DayEntries, after: DayEntries) -> bool:
    """Whether the edit is of one row in a list whose length differs between the two days."""
    place = edit.place
    rows = next((place[:n] for n in range(2, len(place)) if isinstance(place[n], int)), None)
    if rows is None:
        return False
    try:
        return len({len(value_at(each.quote, each.indexed(rows))) for each in (before, after)}) > 1
    except (AttributeError, LookupError):
        return False


def _overlap(one: Place, other: Place) -> bool:
    return one[: len(other)] == other[: len(one)]


def _names(edits: Sequence[Edit], timeline: PolicyTimeline) -> str:
    def name(edit: Edit) -> str:
        if edit.number is None:
            return label_at(Quote, edit.place)
        days = (each.entries for each in timeline.states if edit.number in each.entries.numbers)
        day = next(days, None)
        own = value_at(day.quote, day.indexed(edit.place[:2])).name if day else ""
        title = show.shortened(own, 40) or f"Location {edit.number + 1}"
        return f"{label_at(Location, edit.place[2:])} at {title}" if edit.place[2:] else title

    return "; ".join(show.first_few(edits, 3, name)).removesuffix(".")


def added_notices(builder: WorksheetBuilder, runs: Sequence[Segment]) -> list[Notice]:
    """The notices that a transaction adds on its own date. Later days' go to the builder."""
    first: list[Notice] = []
    said: set[tuple[Place, str]] = set()
    for index, (_, before, after) in enumerate(runs):
        builder.house_rules.update(after.worksheet.house_rules)
        old = _by_owner(before)
        for owner, notices in _by_owner(after).items():
            if notices == (known := old.get(owner, ())):
                continue
            # A location's index in a notice's place shifts when one before it is removed.
            there = [(before.entries.numbered(each.place), each.phrase) for each in known]
            for notice in notices:
                place = after.entries.numbered(notice.place)
                if (place, notice.phrase) not in there and (place, notice.message) not in said:
                    said.add((place, notice.message))
                    words = ("{}", after.worksheet.located(notice))
                    added = notice._replace(place=("set", *place), phrase=words)
                    (builder.notices if index else first).append(added)
    return first


def _by_owner(state: PolicyState) -> dict[int | None, tuple[Notice, ...]]:
    """A day's notices by the number of their location, or by None if they are the policy's."""
    worksheet, numbers = state.worksheet, state.entries.numbers
    found: dict[int | None, tuple[Notice, ...]] = {None: worksheet.policy_notices}
    return found | {n: each.notices for n, each in zip(numbers, worksheet.locations, strict=True)}

"""What is wrong with a change, or should be known of it."""

from collections.abc import Sequence
from datetime import date
from itertools import compress

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.notices import Notice
from ...model import show
from ...model.parse import Unread
from ...model.paths import Place, dotted, value_at
from ...model.transaction import Transaction
from ..signoff.approvals import PINS
from .dates import Term
from .edits import Edit, State
from .pro_rata import Segment
from .timeline import PolicyTimeline, PolicyVersion
from .wording import entry_name


def usable_date(
    builder: WorksheetBuilder,
    change: Transaction,
    problems: dict[str, str],
    cancelled_on: date | None,
    term: Term,
) -> date | None:
    """The day from which it applies, or None if it can't be applied."""
    for key, cause in problems.items():
        builder.error(("set", key), "{} {}", show.quoted(key), cause)
    if not change.reason.strip():
        builder.hold(("reason",), "Give the reason.")
    if change.kind == "change" and not change.set:
        builder.hold(("set",), "Nothing is changed yet.")
    if change.kind == "cancel" and change.asked_by is None:
        builder.hold(("asked_by",), "Say whether the insured or the company asked for it.")

    on, (start, end) = change.on, term.span
    if change.kind != "change" and change.set:
        builder.error(("set",), "It can't set entries. Make a change for those.")
    elif change.kind == "reinstate":
        if cancelled_on is None:
            builder.error(("kind",), "The policy isn't cancelled, so it can't be reinstated.")
        elif on not in (None, cancelled_on):
            builder.note(
                ("on",), "It leaves no gap in cover, so it runs from the cancellation's date."
            )
        return cancelled_on
    elif cancelled_on is not None:
        message = "The policy is cancelled from {}. Only a reinstatement can follow that."
        builder.error(("kind",), message, show.day(cancelled_on))
    elif not term.is_dated:
        builder.error(("on",), "The quote has no effective date, so it has no term to change.")
    elif on is None:
        builder.blank(("on",), "Enter its date.")
    elif isinstance(on, Unread):
        builder.unread(on, ("on",), "date")
    elif not start <= on < end:
        message = "{} is outside the term, whose days are {}."
        builder.error(("on",), message, show.day(on), term.span.words)
    else:
        return on
    return None


def check_edits(
    builder: WorksheetBuilder, before: PolicyTimeline, timeline: PolicyTimeline, on: date
) -> None:
    stage = timeline.on(on)
    for edit in stage.stale:
        builder.error(
            ("set", dotted(edit.place)), "{} {}", dotted(edit.place), _absence(edit, before, on)
        )
    for old, new in zip(before.after(on), timeline.after(on), strict=True):
        later = f"change {new.change}, from {show.day(new.start)}"
        if lapsed := [
            edit for edit in new.stale if edit not in old.stale and edit.place[-1] not in PINS
        ]:
            message = "It removes what is edited by {}. This lapses: {}."
            builder.note(("set",), message, later, _names(lapsed, before))
        live = [e for e in new.edits if e not in new.stale and e.place[-1] not in PINS]
        shared = [edit for edit in live if any(_overlap(edit.place, e.place) for e in stage.edits)]
        if moved := [edit for edit in live if _rows_moved(edit, before.on(on).state, stage.state)]:
            message = "It adds or removes rows, and {}, edits one by its position: {}. Check it."
            builder.caution(("set",), message, later, _names(moved, timeline))
        elif shared:
            is_gone = all(edit.is_whole_location and edit.value is None for edit in shared)
            message = "It is overtaken by {}, which {}: {}."
            builder.note(
                ("set",),
                message,
                later,
                "removes" if is_gone else "sets again",
                _names(shared, timeline),
            )


def _absence(edit: Edit, before: PolicyTimeline, on: date) -> str:
    number = edit.number
    if number is None or number in before.on(on).state.numbers:
        return "refers to a row that isn't there on that day."
    if number >= before.locations_ever:
        return f"is no location. Give a new one whole, as locations.{before.locations_ever}."
    if added := [stage.start for stage in before.after(on) if number in stage.adds]:
        return f"refers to a location that isn't added until {show.day(added[0])}."
    return "refers to a location that has been removed by then."


def _rows_moved(edit: Edit, before: State, after: State) -> bool:
    """Whether the edit is of one row in a list whose length differs between the two."""
    rows = next(
        (edit.place[:n] for n in range(2, len(edit.place)) if isinstance(edit.place[n], int)), None
    )
    try:
        return (
            rows is not None
            and len({len(value_at(s.entries, s.live(rows))) for s in (before, after)}) > 1
        )
    except LookupError:
        return False


def _overlap(one: Place, other: Place) -> bool:
    return one[: len(other)] == other[: len(one)]


def _names(edits: Sequence[Edit], timeline: PolicyTimeline) -> str:
    def name(edit: Edit) -> str:
        if edit.number is None:
            return entry_name(edit.place)
        states = (stage.state for stage in timeline.versions if edit.number in stage.state.numbers)
        state, at = next(states, None), edit.place[:2]
        own = value_at(state.entries, state.live(at)).name.strip() if state else ""
        title = show.shortened(own, 40) or f"Location {edit.number + 1}"
        return f"{entry_name(edit.place[2:])} at {title}" if edit.place[2:] else title

    return "; ".join(show.first_few(edits, 3, name)).removesuffix(".")


def notices_brought(
    builder: WorksheetBuilder,
    before: PolicyTimeline,
    timeline: PolicyTimeline,
    segments: list[Segment],
) -> list[Notice]:
    """The notices that the change brings: those of its own date, and on the pad, any later."""
    first: list[Notice] = []
    examined: set[int] = set()  # Stretches share most of their notices, as the same objects.
    said: set[tuple[Place, str]] = set()
    for span, old, new in segments:
        builder.house_rules.update(new.house_rules)
        fresh = set(map(id, old.notices)).symmetric_difference(map(id, new.notices)) - examined
        if not fresh:
            continue
        examined |= fresh
        for sheet, stage in ((old, before.on(span.start)), (new, timeline.on(span.start))):
            for notice in compress(sheet.notices, map(fresh.__contains__, map(id, sheet.notices))):
                key = (stage.state.numbered(notice.place), notice.message)
                if key not in said and sheet is new:
                    found = first if span is segments[0].span else builder.notices
                    found.append(_placed(notice, stage, new))
                said.add(key)
    return first


def _placed(notice: Notice, stage: PolicyVersion, sheet: Worksheet) -> Notice:
    place = ("set", *stage.state.numbered(notice.place))
    return notice._replace(place=place, phrase=("{}", sheet.located(notice)))

"""What differs between two ratings: the entries, old beside new, and the lines that moved."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from pydantic import BaseModel

from ...engine.worksheet.annual import LocationWorksheet, Worksheet
from ...engine.worksheet.lines import Line, Section
from ...model.parse import Unit
from ...model.parts import unit_of
from ...model.paths import Place
from ...model.quote import Entries
from ..rated_policy import RatedPolicy
from ..term.edits import State, renumbered
from ..term.transaction import RatedTransaction
from ..term.wording import entry_name, entry_text

_POLICY = "Whole policy"
_NOT_ENTRIES = ("locations", "rate_book", "reports", "approved_figure", "approved_premium")


class EntryChange(NamedTuple):
    owner: str
    label: str
    old: str  # blank if there was none
    new: str


class Difference(NamedTuple):
    owner: str
    old: Line | None  # None for a line that only one of the two has
    new: Line | None


class Comparison(NamedTuple):
    entries: list[EntryChange]
    lines: list[Difference]


def what_changed(transaction: RatedTransaction, day: date | None = None) -> Comparison:
    """As of `day`, or its own date. A cancellation or reinstatement changes no entry."""
    if transaction.on is None:
        return Comparison([], [])
    old, new = (
        each.on(day or transaction.on)
        for each in (transaction.timeline_before, transaction.timeline)
    )
    entries = list(_entries(old.state, new.state, old.worksheet, new.worksheet))
    pairs = _paired(old.worksheet, new.worksheet, old.state.numbers, new.state.numbers)
    moved = list(_lines(pairs, [old.worksheet.total], [new.worksheet.total]))
    if old.worksheet.reporting_rate and new.worksheet.reporting_rate:
        rates = (
            [each.worksheet.reporting_rate.section]
            for each in (old, new)
            if each.worksheet.reporting_rate
        )
        moved += _lines([], *rates)
    return Comparison(entries, moved)


def compared(old: RatedPolicy, new: RatedPolicy) -> Comparison:
    """Two versions of a quote, or one quote on two books."""
    before = State.opening(old.quote)
    after = State(new.quote, renumbered(before, new.quote.locations, len(before.numbers)))
    entries = list(_entries(before, after, old, new))
    if old.book != new.book:
        entries.append(EntryChange(_POLICY, "Rate book", old.book.title, new.book.title))
    pairs = _paired(old, new, before.numbers, after.numbers)
    return Comparison(entries, list(_lines(pairs, old.policy_sections, new.policy_sections)))


_Pair = tuple[LocationWorksheet | None, LocationWorksheet | None]


def _paired(old: Worksheet, new: Worksheet, *numbers: tuple[int, ...]) -> list[_Pair]:
    was, now = (
        dict(zip(n, s.locations, strict=True)) for n, s in zip(numbers, (old, new), strict=True)
    )
    pairs = [(was.get(number), now.get(number)) for number in sorted(was.keys() | now.keys())]
    return [pair for pair in pairs if pair[0] is not pair[1]]


def _title(pair: _Pair) -> str:
    return next(each.title for each in reversed(pair) if each is not None)


def _entries(before: State, after: State, old: Worksheet, new: Worksheet) -> Iterator[EntryChange]:
    for key in Entries.model_fields:
        if key not in _NOT_ENTRIES:
            parts = (getattr(state.entries, key) for state in (before, after))
            yield from _parts(_POLICY, (key,), *parts)
    for pair in _paired(old, new, before.numbers, after.numbers):
        was, now = (None if each is None else each.figures.site.location for each in pair)
        if now is None or was is None:
            states = ("Covered", "Removed") if now is None else ("", "Added")
            yield EntryChange(_title(pair), "Location", *states)
        if now is not None and was is not now:
            yield from _parts(_title(pair), (), was, now)


def _parts(owner: str, at: Place, old: object, new: object) -> Iterator[EntryChange]:
    if old is not new:
        was, now = dict(_leaves(old, at, None)), dict(_leaves(new, at, None))
        if at and (old is None) != (new is None):
            yield EntryChange(
                owner, entry_name(at), *(("", "Added") if old is None else ("Covered", "Removed"))
            )
        for place in was | now:
            if was.get(place) != now.get(place):
                yield EntryChange(owner, entry_name(place), was.get(place, ""), now.get(place, ""))


def _leaves(value: Any, at: Place, unit: Unit | None) -> Iterator[tuple[Place, str]]:
    if isinstance(value, BaseModel):
        for key, item in value:
            if key not in _NOT_ENTRIES and item != type(value).model_fields[key].default:
                yield from _leaves(item, (*at, key), unit_of(type(value), key))
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from _leaves(item, (*at, index), None)
    elif text := entry_text(value, unit):
        yield at, text


def _lines(pairs: list[_Pair], *policy: Sequence[Section]) -> Iterator[Difference]:
    owned: list[tuple[str, Sequence[Sequence[Section]]]] = [
        (_title(pair), [each.sections if each else () for each in pair]) for pair in pairs
    ]
    for owner, sides in (*owned, (_POLICY, policy)):
        # An adjustment's label turns from "additional" to "return", yet it is the same line.
        before, after = (
            {
                (section.key, line.step, line.is_premium, line.label.partition(":")[0]): line
                for section in sections
                for line in section.lines
            }
            for sections in sides
        )
        for key in after | before:
            was, now = before.get(key), after.get(key)
            if was is None or now is None or was.result != now.result:
                yield Difference(owner, was, now)

"""What differs between two ratings: the entries, old beside new, and the lines that moved."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pydantic import BaseModel

from ...engine.worksheet.annual import LocationWorksheet, Worksheet
from ...engine.worksheet.lines import Line, Section
from ...model.fields import FieldSpec, specs, values_of
from ...model.memo import is_same
from ...model.paths import Place, label_at, value_at
from ...model.quote import Coverage, Entries, Location, Quote
from ..rated_policy import RatedPolicy
from ..signoff.approvals import PINS
from ..term.coverage_rows import paired_rows
from ..term.edits import DayEntries, renumbered
from ..term.timeline import PolicyState

_POLICY = "Whole policy"
_NOT_LISTED = ("locations", "rate_book", "reports", *PINS)


class EntryChange(NamedTuple):
    owner: str  # a location's title, a coverage's name, or "Whole policy"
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


def what_changed(before: PolicyState, after: PolicyState) -> Comparison:
    """Compare the policy on one day, without a transaction and with it."""
    old, new = before.worksheet, after.worksheet
    pairs = _paired(old, new, before.entries.numbers, after.entries.numbers)
    sections = (
        [each.total, each.reporting_rate.section] if each.reporting_rate else [each.total]
        for each in (old, new)
    )
    return Comparison(list(_entries(old, new, pairs)), list(_lines(pairs, *sections)))


def compared(old: RatedPolicy, new: RatedPolicy) -> Comparison:
    """Compare two versions of a quote, or one quote on two rate books."""
    before = DayEntries.at_inception(old.quote)
    numbers = renumbered(before, new.quote.locations, len(before.numbers))
    pairs = _paired(old, new, before.numbers, numbers)
    entries = list(_entries(old, new, pairs))
    entries += _changes(_POLICY, Quote, ("losses",), old.quote.losses, new.quote.losses)
    if old.book != new.book:
        entries.append(EntryChange(_POLICY, "Rate book", old.book.title, new.book.title))
    return Comparison(entries, list(_lines(pairs, old.policy_sections, new.policy_sections)))


_Pair = tuple[LocationWorksheet | None, LocationWorksheet | None]


def _paired(old: Worksheet, new: Worksheet, *numbers: tuple[int, ...]) -> list[_Pair]:
    was, now = (
        dict(zip(n, s.locations, strict=True)) for n, s in zip(numbers, (old, new), strict=True)
    )
    pairs = [(was.get(number), now.get(number)) for number in sorted(was.keys() | now.keys())]
    return [(old, new) for old, new in pairs if not (old and new and _is_rated_alike(old, new))]


def _is_rated_alike(old: LocationWorksheet, new: LocationWorksheet) -> bool:
    was, now = (
        (e.base.location, e.base.book, e.terms.modifiers) for e in (old.figures, new.figures)
    )
    return is_same(was, now)


def _title(pair: _Pair) -> str:
    return next(each.title for each in reversed(pair) if each is not None)


def _entries(old: Worksheet, new: Worksheet, pairs: list[_Pair]) -> Iterator[EntryChange]:
    for key in specs(Entries):
        if key == "coverages":
            yield from _coverage_changes(old.quote.coverages, new.quote.coverages)
        elif key not in _NOT_LISTED:
            was, now = (value_at(each.quote, (key,)) for each in (old, new))
            if (was is None) != (now is None):
                yield EntryChange(_POLICY, label_at(Quote, (key,)), *_added_or_removed(now))
            yield from _changes(_POLICY, Quote, (key,), was, now)
    for pair in pairs:
        was, now = (None if each is None else each.figures.base.location for each in pair)
        if was is None or now is None:
            yield EntryChange(_title(pair), "Location", *_added_or_removed(now))
        if now is not None:
            yield from _changes(_title(pair), Location, (), was, now)


def _coverage_changes(old: Sequence[Coverage], new: Sequence[Coverage]) -> Iterator[EntryChange]:
    """Coverages are paired by name, so that removing one doesn't seem to alter those below it."""
    pairs = paired_rows(old, new)
    earlier = {index: old[was] for was, index in pairs.items()}
    for index, row in enumerate(old):
        if index not in pairs:
            yield EntryChange(row.name, "Coverage", *_added_or_removed(None))
    for index, row in enumerate(new):
        if index not in earlier:
            yield EntryChange(row.name, "Coverage", *_added_or_removed(row))
        yield from _changes(
            row.name, Coverage, (), earlier.get(index, Coverage(name=row.name)), row
        )


def _added_or_removed(now: object) -> tuple[str, str]:
    return ("Covered", "Removed") if now is None else ("", "Added")


def _changes(
    owner: str, model: type[BaseModel], at: Place, old: object, new: object
) -> Iterator[EntryChange]:
    if not is_same(old, new):
        spec = specs(model)[str(at[0])] if at else None
        was, now = dict(_leaves(old, at, spec)), dict(_leaves(new, at, spec))
        for place in was | now:
            if (texts := (was.get(place, ""), now.get(place, "")))[0] != texts[1]:
                yield EntryChange(owner, label_at(model, place), *texts)


def _leaves(value: Any, at: Place, spec: FieldSpec | None) -> Iterator[tuple[Place, str]]:
    """The place and text of each entry within `value` that isn't at its default."""
    if isinstance(value, BaseModel):
        for inner, item in values_of(value):
            if inner.key not in _NOT_LISTED and item != inner.default:
                yield from _leaves(item, (*at, inner.key), inner)
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from _leaves(item, (*at, index), spec)
    elif spec and (text := spec.text_of(value)):
        yield at, text


def _lines(pairs: list[_Pair], *policy: Sequence[Section]) -> Iterator[Difference]:
    owned: list[tuple[str, Sequence[Sequence[Section]]]] = [
        (_title(pair), [each.sections if each else () for each in pair]) for pair in pairs
    ]
    for owner, sides in (*owned, (_POLICY, policy)):
        before, after = (
            {
                (section.key, line.step, line.label): line
                for section in sections
                for line in section.lines
            }
            for sections in sides
        )
        for key in after | before:
            was, now = before.get(key), after.get(key)
            if was is None or now is None or was.result != now.result:
                yield Difference(owner, was, now)

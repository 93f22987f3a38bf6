"""The entries that an endorsement sets: reading them, applying them, and working them out."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count
from typing import Any, NamedTuple

from pydantic import BaseModel, ValidationError

from ...model.causes import cause_in, unknown_key
from ...model.fields import specs, values_of
from ...model.limits import MOST_LOCATIONS, MOST_ROWS
from ...model.memo import is_same
from ...model.names import name_key
from ...model.paths import Place, dotted, replaced, specs_along, undotted, value_at
from ...model.plain import plain
from ...model.quote import Location, Quote
from ..signoff.approvals import PINS
from .coverage_rows import row_changes

ENDORSABLE = [spec for spec in specs(Quote).values() if spec.is_endorsable]


class Edit(NamedTuple):
    place: Place  # in which a location goes by its own number, not its place in the list
    value: object  # None removes a location or a row

    @property
    def number(self) -> int | None:
        """The number of the location that it edits, if any."""
        return int(self.place[1]) if self.place[0] == "locations" else None

    @property
    def is_whole_location(self) -> bool:
        return len(self.place) == 2 and self.number is not None

    @property
    def is_removal(self) -> bool:
        return self.value is None and isinstance(self.place[-1], int)


class NothingToEdit(LookupError):
    """The location, section or row that an edit refers to isn't there on its day."""


class DayEntries(NamedTuple):
    """The policy's entries on one day."""

    quote: Quote  # with the locations that the policy has that day
    numbers: tuple[int, ...]  # each location's own, from 0, which it keeps for the whole term

    @classmethod
    def at_inception(cls, quote: Quote) -> "DayEntries":
        return cls(quote, tuple(range(len(quote.locations))))

    def indexed(self, place: Place) -> Place:
        """`place`, with a location's number turned into its index in this day's list."""
        if place[0] != "locations":
            return place
        if place[1] not in self.numbers:
            raise NothingToEdit
        return ("locations", self.numbers.index(int(place[1])), *place[2:])

    def numbered(self, place: Place) -> Place:
        """`place`, with a location's index in this day's list turned into its number."""
        if place[:1] == ("locations",) and len(place) > 1:
            return ("locations", self.numbers[int(place[1])], *place[2:])
        return place

    def with_location(self, number: int, location: object) -> "DayEntries":
        at, old = sum(each < number for each in self.numbers), self.quote.locations
        if len(old) == MOST_LOCATIONS:
            raise NothingToEdit
        quote = replaced(self.quote, ("locations",), (*old[:at], location, *old[at:]))
        return DayEntries(quote, (*self.numbers[:at], number, *self.numbers[at:]))

    def with_edit(self, edit: Edit) -> "DayEntries":
        numbers = self.numbers
        if edit.is_whole_location and edit.is_removal:
            numbers = tuple(each for each in numbers if each != edit.number)
        return DayEntries(_set(self.quote, self.indexed(edit.place), edit.value), numbers)


def _set(part: Any, place: Place, value: object) -> Any:
    key, rest = place[0], place[1:]
    if isinstance(key, int):
        if key > len(part) or (key == len(part) and (rest or value is None or key == MOST_ROWS)):
            raise NothingToEdit
        item = _set(part[key], rest, value) if rest else value
        return (*part[:key], *(() if item is None else (item,)), *part[key + 1 :])
    if rest:
        if (inner := value_at(part, (key,))) is None:
            raise NothingToEdit
        value = _set(inner, rest, value)
    return replaced(part, (key,), value)


def with_implied(edits: Sequence[Edit], entries: DayEntries) -> list[Edit]:
    """The edits, after those that they imply on their own day.

    Setting an entry switches its section on, and a new approver or reference makes a new approval.
    These are worked out once, so that a backdated endorsement can't cause them later.
    """
    places, implied, needless = {edit.place for edit in edits}, {}, set()
    for place, value in edits:
        if any(place[:end] in places for end in range(1, len(place))):
            continue  # It is within a part that the endorsement gives whole.
        with contextlib.suppress(LookupError):
            part: Any = entries.quote
            for end, key in enumerate(entries.indexed(place)[:-1], 1):
                part = value_at(part, (key,))
                if part is None and (section := specs_along(Quote, place[:end])[-1].part):
                    part = section.model_construct()
                    if value in (None, ""):
                        needless.add(place)
                    else:
                        implied[place[:end]] = part
            implied |= _pins_cleared(part, place, value)
    first = [Edit(*each) for each in sorted(implied.items(), key=lambda each: each[0])]
    return [*first, *(edit for edit in edits if edit.place not in needless)]


def _pins_cleared(owner: BaseModel, place: Place, value: object) -> dict[Place, Any]:
    """What an approval no longer records once `value` is set at `place` within it."""
    keys: Sequence[str] = ()
    if place[-1] in ("approved_by", "reference"):
        keys = PINS if str(value).split() != value_at(owner, place[-1:]).split() else ()
    elif place[-1] == "approved_figure" and value != value_at(owner, place[-1:]):
        keys = ("approved_lines",)
    declared = specs(type(owner)) if keys else {}
    return {(*place[:-1], key): declared[key].default for key in keys if key in declared}


def read_edits(entered: dict[str, Any]) -> tuple[tuple[Edit, ...], dict[str, str]]:
    """The edits in an endorsement's `set`, in order of application, and each bad key's fault."""
    edits: dict[Place, Edit] = {}
    faults = {}
    for key, value in entered.items():
        try:
            edit = _read(undotted(key[:300]), value)
            if edit.place in edits:
                raise ValueError("is given twice.")
            edits[edit.place] = edit
        except ValueError as error:
            faults[key] = str(error)
    # The order in the file means nothing. Removals go last, from the end, so that no row moves.
    ordered = sorted(edits.values(), key=lambda edit: edit.place)
    removals = (each for each in reversed(ordered) if each.is_removal)
    return (*(each for each in ordered if not each.is_removal), *removals), faults


@lru_cache(maxsize=1024)  # Every field in view asks, at every keystroke.
def is_endorsable(place: Place) -> bool:
    """Whether an endorsement may set the entry at `place`, and everything within it."""
    along = specs_along(Quote, place)
    within = specs(along[-1].part).values() if along and along[-1].part else ()
    return all(spec.is_endorsable for spec in (*along, *within))


def _read(place: Place, value: object) -> Edit:
    if not is_endorsable(place):
        raise ValueError("can't be changed during the term.")
    if place == ("locations",):
        raise ValueError("needs a location's number, as in locations.0.")

    owner: type[BaseModel] = Quote
    inner: type[BaseModel] | None = Quote
    is_list = False
    for key in place:
        if is_list != isinstance(key, int) or inner is None:
            raise ValueError("is not an entry of a quote.")
        is_list = False
        if isinstance(key, str):
            if (spec := specs(inner).get(key)) is None:
                raise ValueError(unknown_key(inner, key))
            owner, inner, is_list = inner, spec.part, spec.is_list

    if isinstance(last := place[-1], int):
        assert inner is not None
        return Edit(place, None if value is None else _validated(inner, value, 0))
    if value is None:
        return Edit(place, specs(owner)[last].default)
    return Edit(place, value_at(_validated(owner, {last: value}, 1), (last,)))


def _validated(model: type[BaseModel], data: object, keys_named: int) -> BaseModel:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        details = error.errors()[0]
        within = dotted(details["loc"][keys_named:])
        cause = cause_in(model, details)
        raise ValueError(f"has {within}, which {cause}" if within else cause) from None


def edits_between(before: DayEntries, after: DayEntries) -> Iterator[Edit]:
    """The fewest edits that turn one day's entries into the other's."""
    for spec in ENDORSABLE:
        at = (spec.key,)
        if at == ("coverages",) and (
            rows := row_changes(before.quote.coverages, after.quote.coverages)
        ):
            for index, was, now in rows:
                yield from _between(was, now, (*at, index))
        elif at != ("locations",):
            yield from _between(value_at(before.quote, at), value_at(after.quote, at), at)
    old, new = (dict(zip(e.numbers, e.quote.locations, strict=True)) for e in (before, after))
    for number in sorted(old.keys() | new.keys()):
        yield from _between(old.get(number), new.get(number), ("locations", number))


def _between(old: object, new: object, at: Place) -> Iterator[Edit]:
    if is_same(old, new):  # Not ==, or 0.150 couldn't be typed on the way from 0.15 to 0.1505.
        return
    if isinstance(old, BaseModel) and isinstance(new, BaseModel):
        for spec, item in values_of(new):
            yield from _between(getattr(old, spec.attribute), item, (*at, spec.key))
    elif isinstance(old, tuple) and isinstance(new, tuple) and len(old) == len(new):
        for index, (was, now) in enumerate(zip(old, new, strict=True)):
            yield from _between(was, now, (*at, index))
    else:
        yield Edit(at, new)


def as_stored(edits: Iterable[Edit]) -> dict[str, Any]:
    """The edits as an endorsement's `set` holds them."""
    return {dotted(place): None if value == "" else plain(value) for place, value in edits}


def renumbered(old: DayEntries, locations: Sequence[Location], first_new: int) -> tuple[int, ...]:
    """The number of each location in an edited list. Those from `first_new` up are being added."""
    unmatched = dict(zip(old.numbers, old.quote.locations, strict=True))
    found: dict[int, int] = {}  # each number, by index in the edited list
    for key in (Location.content_key, lambda location: name_key(location.name)):
        candidates: dict[str, list[int]] = {}
        for number, location in unmatched.items():
            candidates.setdefault(key(location), []).append(number)
        for index, location in enumerate(locations):
            if index not in found and key(location) and (alike := candidates.get(key(location))):
                own = [number for number in old.numbers[index : index + 1] if number in alike]
                found[index] = (own or alike)[0]
                alike.remove(found[index])
                del unmatched[found[index]]
    if len(locations) == len(old.numbers):  # What is left in its own position was edited there.
        found |= {i: n for i, n in enumerate(old.numbers) if i not in found and n in unmatched}
    fresh = count(first_new)
    return tuple(
        found[index] if found.get(index, first_new) < first_new else next(fresh)
        for index in range(len(locations))
    )

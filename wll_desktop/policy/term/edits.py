"""The entries that a change sets: reading them, applying them, and working them out."""

import contextlib
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, get_origin

from pydantic import BaseModel, ValidationError

from ...model.causes import cause_in, unknown_key
from ...model.limits import MOST_LOCATIONS, MOST_ROWS
from ...model.parts import part_within
from ...model.paths import Place, dotted, replaced, undotted, value_at
from ...model.plain import Plain
from ...model.quote import Entries, Location, Quote
from ..signoff.approvals import PINS

_FIXED = "can't be changed during the term."
_MAY_CHANGE = ("insured", "policy", "terms", "locations", "adulterated_food", "remarks")


class Edit(NamedTuple):
    place: Place  # in which a location goes by its number
    value: object  # None removes a location or a row

    @property
    def number(self) -> int | None:
        return int(self.place[1]) if self.place[0] == "locations" else None

    @property
    def is_whole_location(self) -> bool:
        return len(self.place) == 2 and self.number is not None


class Stale(LookupError):
    """What an edit refers to isn't there on its day."""


class State(NamedTuple):
    """The policy on some day."""

    entries: Quote  # with the locations that it has that day
    numbers: tuple[int, ...]  # each one's own, from 0

    @classmethod
    def opening(cls, quote: Quote) -> "State":
        return cls(quote, tuple(range(len(quote.locations))))

    def live(self, place: Place) -> Place:
        """Where a numbered place is among this day's locations."""
        if place[0] != "locations":
            return place
        if place[1] not in self.numbers:
            raise Stale
        return ("locations", self.numbers.index(int(place[1])), *place[2:])

    def numbered(self, place: Place) -> Place:
        if place[:1] == ("locations",) and len(place) > 1:
            return ("locations", self.numbers[int(place[1])], *place[2:])
        return place

    def adding(self, number: int, location: object) -> "State":
        at, old = sum(each < number for each in self.numbers), self.entries.locations
        if len(old) == MOST_LOCATIONS:
            raise Stale
        entries = replaced(self.entries, ("locations",), (*old[:at], location, *old[at:]))
        return State(entries, (*self.numbers[:at], number, *self.numbers[at:]))

    def setting(self, edit: Edit) -> "State":
        numbers = self.numbers
        if edit.is_whole_location and edit.value is None:
            numbers = tuple(each for each in numbers if each != edit.number)
        return State(_set(self.entries, self.live(edit.place), edit.value), numbers)


def _set(part: Any, place: Place, value: object) -> Any:
    key, rest = place[0], place[1:]
    if isinstance(key, int):
        if key > len(part) or (key == len(part) and (rest or value is None or key == MOST_ROWS)):
            raise Stale
        item = _set(part[key], rest, value) if rest else value
        return (*part[:key], *(() if item is None else (item,)), *part[key + 1 :])
    if rest:
        if (inner := getattr(part, key)) is None:
            raise Stale
        value = _set(inner, rest, value)
    return part.model_copy(update={key: value})


def spelt_out(edits: Sequence[Edit], state: State) -> list[Edit]:
    """With what they imply on their own day, which must not be implied again if that day changes.

    An entry brings its section with it, and a new approver or reference is a new approval.
    """
    places, implied, needless = {edit.place for edit in edits}, {}, set()
    for place, value in edits:
        if any(place[:end] in places for end in range(1, len(place))):
            continue  # It is within a part that the change gives whole.
        with contextlib.suppress(LookupError):
            part: Any = state.entries
            for end, key in enumerate(state.live(place)[:-1], 1):
                owner, part = part, value_at(part, (key,))
                if part is None and (model := part_within(type(owner), str(key))):
                    part = model.model_construct()
                    if value in (None, ""):
                        needless.add(place)
                    else:
                        implied[place[:end]] = part
            if place[-1] in ("approved_by", "reference") and (
                str(value).split() != getattr(part, str(place[-1])).split()
            ):
                implied |= {(*place[:-1], key): None for key in PINS}
    first = [Edit(*each) for each in sorted(implied.items(), key=lambda each: each[0])]
    return [*first, *(edit for edit in edits if edit.place not in needless)]


def read_edits(entries: dict[str, Any]) -> tuple[list[Edit], dict[str, str]]:
    """The edits in the order that they apply, and what is wrong with each key that gives none."""
    edits: dict[Place, Edit] = {}
    problems = {}
    for key, value in entries.items():
        try:
            edit = _read(undotted(key[:300]), value)
            if edits.setdefault(edit.place, edit) is not edit:
                raise ValueError("is given twice.")
        except ValueError as error:
            problems[key] = str(error)
    # The order in the file means nothing. Removals go last, from the end, so that no row moves.
    ordered = sorted(edits.values(), key=lambda edit: edit.place)
    removals = [each for each in ordered if each.value is None and isinstance(each.place[-1], int)]
    gone = set(map(id, removals))
    return [*(each for each in ordered if id(each) not in gone), *reversed(removals)], problems


def _read(place: Place, value: object) -> Edit:
    if place[0] in Quote.model_fields and place[0] not in _MAY_CHANGE:
        raise ValueError(_FIXED)
    if place[0] == "policy" and place[1:2] in ((), ("effective",), ("expires",)):
        raise ValueError(f"holds the term's dates, which {_FIXED}")
    if place == ("locations",):
        raise ValueError("needs a location's number, as in locations.0.")

    owner: type[BaseModel] = Entries
    inner: type[BaseModel] | None = Entries
    is_list = False
    for key in place:
        if is_list != isinstance(key, int) or inner is None:
            raise ValueError("is not an entry of a quote.")
        if isinstance(key, str):
            if key not in inner.model_fields:
                raise ValueError(unknown_key(inner, key))
            owner, inner = inner, part_within(inner, key)
        is_list = isinstance(key, str) and get_origin(owner.model_fields[key].annotation) is tuple

    if isinstance(last := place[-1], int):
        assert inner is not None
        return Edit(place, None if value is None else _validated(inner, value, 0))
    if value is None:
        return Edit(place, owner.model_fields[last].default)
    return Edit(place, getattr(_validated(owner, {last: value}, 1), last))


def _validated(model: type[BaseModel], data: object, named: int) -> BaseModel:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        details = error.errors()[0]
        within = dotted(details["loc"][named:])
        cause = cause_in(model, details)
        raise ValueError(f"has {within}, which {cause}" if within else cause) from None


def edits_between(before: State, after: State) -> list[Edit]:
    """The fewest edits that make one day's policy into the other."""
    edits = [
        edit
        for key in _MAY_CHANGE
        if key != "locations"
        for edit in _between(getattr(before.entries, key), getattr(after.entries, key), (key,))
    ]
    old, new = (dict(zip(s.numbers, s.entries.locations, strict=True)) for s in (before, after))
    for number in sorted(old.keys() | new.keys()):
        if old.get(number) is not new.get(number):
            edits += _between(old.get(number), new.get(number), ("locations", number))
    return edits


def _between(old: object, new: object, at: Place) -> Iterator[Edit]:
    if old is new:
        return
    if isinstance(old, BaseModel) and isinstance(new, BaseModel):
        for key, item in new:
            yield from _between(getattr(old, key), item, (*at, key))
    elif isinstance(old, tuple) and isinstance(new, tuple) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from _between(pair[0], pair[1], (*at, index))
    elif repr(old) != repr(new):  # Or 0.150 couldn't be typed on the way from 0.15 to 0.1505.
        yield Edit(at, new)


def written(edits: Sequence[Edit]) -> dict[str, Any]:
    """A change's `set`."""
    return {dotted(place): None if value == "" else Plain().of(value) for place, value in edits}


def renumbered(old: State, locations: Sequence[Location], first_new: int) -> tuple[int, ...]:
    """The number of each location in an edited list. Those from `first_new` up are being added."""
    was = dict(zip(old.numbers, old.entries.locations, strict=True))
    found: dict[int, int] = {}
    for key in (id, lambda location: location.name.strip().casefold()):
        unmatched: dict[object, list[int]] = {}
        for number, location in was.items():
            unmatched.setdefault(key(location), []).append(number)
        for index, location in enumerate(locations):
            if index not in found and key(location) and unmatched.get(key(location)):
                found[index] = unmatched[key(location)].pop(0)
                del was[found[index]]
    if len(locations) == len(old.numbers):  # What is left in its own position was edited there.
        found |= {i: n for i, n in enumerate(old.numbers) if i not in found and n in was}
    fresh = iter(range(first_new, first_new + len(locations)))
    return tuple(
        found[index] if found.get(index, first_new) < first_new else next(fresh)
        for index in range(len(locations))
    )

"""Merging a schedule's locations into a quote's: which are new, changed and missing."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from ..model import show
from ..model.exact import total
from ..model.limits import MOST_LOCATIONS
from ..model.paths import Place, replaced, value_at
from ..model.quote import NEW_LOCATION, OPTIONAL_SECTIONS, Basis, Liability, Location
from ..model.states import state_key, state_of_address
from .figures.results import in_words
from .questions import Answer, Choices, Question, listed
from .rows.address import comparable
from .rows.locations import ImportedLocation
from .table.columns import COLUMNS, FIGURES

_STORAGE = ("limit", "group_1_rate", "group_2_rate", "sprinklered_percent")
_LIABILITY = ("storage", "liability")
_MONTHLY, _PER_UNIT = ("monthly_receipts", "factor"), ("quantity", "amount")


class MergedLocation(NamedTuple):
    kind: Literal["New", "Changed", "Same", "Missing"]
    location: Location  # as it will be after the import
    changes: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        return _title(self.location)


class Merge:
    """The quote's locations after an import. They keep their order, and new ones follow."""

    def __init__(
        self, locations: Sequence[Location], schedule: Sequence[ImportedLocation], choices: Choices
    ) -> None:
        self._choices = choices
        self._misfits: list[str] = []  # locations with other rows of liability than the schedule
        self.old = [each for each in locations if each not in (NEW_LOCATION, Location.blank())]
        pairs = _pairs(self.old, schedule)
        self.outcomes = [
            self._updated(old, schedule[pairs[n]]) if n in pairs else MergedLocation("Missing", old)
            for n, old in enumerate(self.old)
        ]
        for n in sorted(set(range(len(schedule))) - set(pairs.values())):
            self.outcomes.append(MergedLocation("New", self._new(schedule[n])))
        self.locations = tuple(
            each.location
            for n, each in enumerate(self.outcomes)
            if each.kind != "Missing" or not choices.removed.get(n)
        )

    @property
    def tally(self) -> str:
        counts = Counter(each.kind for each in self.outcomes)
        words = {"New": "new", "Changed": "changed", "Missing": "missing", "Same": "the same"}
        return ", ".join(f"{counts[kind]:,} {words[kind]}" for kind in counts)

    def questions(self) -> Iterator[Question]:
        missing = {
            n: each.title
            for n, each in enumerate(self.outcomes)
            if each.kind == "Missing" and n not in self._choices.removed
        }
        if missing:
            it = "it" if len(missing) == 1 else "them"
            answers = (
                Answer(f"Keep {it} in the quote", Choices(removed=dict.fromkeys(missing, False))),
                Answer(f"Remove {it}", Choices(removed=dict.fromkeys(missing, True))),
            )
            titles = listed(map(show.quoted, missing.values()), 4)
            yield Question(f"The schedule doesn't list {titles}.", (), answers)
        elif len(self.locations) > MOST_LOCATIONS:
            yield Question(f"A quote can have no more than {MOST_LOCATIONS:,} locations.")
        if self._misfits and not self._choices.liability:
            answers = (
                Answer("Keep the quote's liability", Choices(liability="keep")),
                Answer("Replace it with the schedule's", Choices(liability="replace")),
            )
            words = "The quote and the schedule have different rows of liability for"
            yield Question(f"{words} {listed(map(show.quoted, self._misfits), 4)}.", (), answers)

    def _new(self, imported: ImportedLocation) -> Location:
        new, places = self._with_room(NEW_LOCATION, imported)
        texts = {"name": imported.name, "address": imported.address, "state": imported.state}
        new = new.model_copy(update=texts)
        if imported.combine:
            new = replaced(new, ("storage", "combine"), imported.combine)
        for key in imported.figures.keys() & places.keys():
            new = replaced(new, places[key], imported.figures[key])
        return new

    def _updated(self, old: Location, imported: ImportedLocation) -> MergedLocation:
        """Update one location. Entries that the schedule doesn't give stay as they are."""
        new, places = self._with_room(old, imported)
        changes = ["The liability rows are replaced"] * (new.storage != old.storage)
        for key, text in (("name", imported.name), ("address", imported.address)):
            before = getattr(old, key)
            if text and (not before or comparable(text) != comparable(before)):
                new = replaced(new, (key,), text)
                changes.append(f"{key.title()} {show.quoted(before)} becomes {show.quoted(text)}")
        was_in = old.state or state_of_address(old.address) or ""
        if imported.state and state_key(imported.state) != state_key(was_in):
            new = replaced(new, ("state",), imported.state)
            changes.append(f"State becomes {show.quoted(imported.state)}")
        if imported.combine and imported.combine != old.storage.combine:
            new = replaced(new, ("storage", "combine"), imported.combine)
            changes.append(f"Sum or least becomes {imported.combine}")
        for key, number in imported.figures.items():
            if key in places and (before := value_at(new, places[key])) != number:
                new = replaced(new, places[key], number)
                was = in_words(before if isinstance(before, Decimal) else None, FIGURES[key])
                now = in_words(number, FIGURES[key])
                changes.append(f"{COLUMNS[key].label} {was} becomes {now}")
        return MergedLocation("Same" if new == old else "Changed", new, tuple(changes))

    def _with_room(
        self, location: Location, imported: ImportedLocation
    ) -> tuple[Location, dict[str, Place]]:
        """Add the sections and liability rows that are needed, and say where each figure goes."""
        places: dict[str, Place] = {key: ("storage", key) for key in _STORAGE}
        places["annual_gross_receipts"] = ("annual_gross_receipts",)
        for key, section in OPTIONAL_SECTIONS.items():
            if imported.figures.get(key) and getattr(location, key) is None:
                location = replaced(location, (key,), section)
            if getattr(location, key) is not None:
                places[key] = (key, "receipts")
        rows, wanted = location.storage.liability, _bases(imported)
        started = [row for row in rows if row != Liability.blank()]
        fits = all([row.basis for row in rows].count(basis) == 1 for basis in wanted)
        if not fits:
            if started and _adds_up(started, imported):
                return location, places
            if started:
                self._misfits.append(_title(location))
                if self._choices.liability != "replace":
                    return location, places
            own = {row.basis: row for row in reversed(rows)}
            blank = Liability.blank()
            rows = tuple(own.get(basis) or replaced(blank, ("basis",), basis) for basis in wanted)
            location = replaced(location, _LIABILITY, rows)
        for n, row in enumerate(rows):
            keys = wanted.get(row.basis, ())
            if row.basis == "monthly_charge" and len(rows) == 1:
                keys = _MONTHLY  # A zero is taken too.
            places |= {key: (*_LIABILITY, n, key) for key in keys}
        return location, places


def _bases(imported: ImportedLocation) -> dict[Basis, tuple[str, ...]]:
    """The bases of liability that a scheduled location gives, and the keys of their figures."""
    bases: dict[Basis, tuple[str, ...]] = {}
    if any(map(imported.figures.get, _MONTHLY)):
        bases["monthly_charge"] = _MONTHLY
    return bases | ({imported.basis: _PER_UNIT} if imported.basis else {})


def _adds_up(rows: list[Liability], imported: ImportedLocation) -> bool:
    """Whether the quote's liability rows add up to the schedule's one figure for receipts."""
    parts = [row.monthly_receipts for row in rows if isinstance(row.monthly_receipts, Decimal)]
    is_all = not imported.basis and "factor" not in imported.figures
    return is_all and total(parts) == imported.figures.get("monthly_receipts")


def _title(location: Location) -> str:
    return show.shortened(location.name or location.address or "Unnamed location", 60)


def _pairs(locations: Sequence[Location], schedule: Sequence[ImportedLocation]) -> dict[int, int]:
    """The index in the schedule for each of the quote's locations that it lists.

    They are paired by name and address together, and then by either one where it is unique.
    """
    tests: tuple[Callable[[str, str], str], ...] = (
        lambda name, address: f"{name}|{address}",
        # A bare number is only a place in the list, which shifts when a location goes.
        lambda name, address: "" if re.fullmatch(r"(loc\w* |site )?[0-9 ]+", name) else name,
        lambda name, address: address,
    )
    if not locations:
        return {}
    old, new = (
        {n: (comparable(each.name), comparable(each.address)) for n, each in enumerate(locations)},
        {n: (comparable(each.name), comparable(each.address)) for n, each in enumerate(schedule)},
    )
    pairs = {}
    for test in tests:
        groups: defaultdict[str, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for side, unpaired in enumerate((old, new)):
            for n, identity in unpaired.items():
                groups[test(*identity)][side].append(n)
        for key, (ours, theirs) in groups.items():
            if key and (test is tests[0] or len(ours) == len(theirs) == 1):
                for one, other in zip(ours, theirs, strict=False):
                    pairs[one] = other
                    del old[one], new[other]
    return pairs

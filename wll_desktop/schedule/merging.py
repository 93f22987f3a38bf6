"""Bringing a schedule's entries into a quote's locations: what is new, changed and missing."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from ..model import show
from ..model.exact import total
from ..model.limits import MOST_LOCATIONS
from ..model.paths import Place, replaced, value_at
from ..model.quote import Basis, ColdStorage, Handling, Liability, Location
from .figures.reader import in_words
from .questions import Answer, Choices, Question
from .rows.entries import Entry
from .table.columns import COLUMNS, FIGURES

_STORAGE = ("limit", "group_1_rate", "group_2_rate", "sprinklered_percent")
_SECTIONS = {"handling": Handling.blank(), "cold_storage": ColdStorage.blank()}
_LIABILITY = ("storage", "liability")
_MONTHLY, _PER_UNIT = ("monthly_receipts", "factor"), ("quantity", "amount")
_NEW: Location = replaced(Location.blank(), _LIABILITY, (Liability.blank(),))
_SHORT = {"street": "st", "road": "rd", "avenue": "ave", "lane": "ln", "drive": "dr"}
_SHORT |= {"boulevard": "blvd", "highway": "hwy", "parkway": "pkwy", "suite": "ste"}
_SHORT |= {"north": "n", "south": "s", "east": "e", "west": "w", "warehouse": "whse"}


class Outcome(NamedTuple):
    kind: Literal["New", "Changed", "Same", "Missing"]
    location: Location  # as it will be
    changes: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        return show.shortened(self.location.name or self.location.address or "Unnamed location", 60)


class Merge:
    """The quote's locations stay in their order, and new ones follow."""

    def __init__(
        self, locations: Sequence[Location], entries: Sequence[Entry], choices: Choices
    ) -> None:
        self._choices, self._misfits = choices, list[str]()
        self.old = [each for each in locations if each not in (_NEW, Location.blank())]
        pairs = _pairs(self.old, entries)
        self.outcomes = [
            self._updated(old, entries[pairs[n]]) if n in pairs else Outcome("Missing", old)
            for n, old in enumerate(self.old)
        ]
        for n in sorted(set(range(len(entries))) - set(pairs.values())):
            self.outcomes.append(Outcome("New", self._updated(_NEW, entries[n]).location))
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
            yield Question(f"The schedule lacks {_listed(list(missing.values()))}", (), answers)
        elif len(self.locations) > MOST_LOCATIONS:
            yield Question(f"A quote can have no more than {MOST_LOCATIONS:,} locations.")
        if self._misfits and not self._choices.liability:
            answers = (
                Answer("Keep the quote's liability", Choices(liability="keep")),
                Answer("Replace it with the schedule's", Choices(liability="replace")),
            )
            words = "The quote and the schedule have different rows of liability for"
            yield Question(f"{words} {_listed(self._misfits)}", (), answers)

    def _updated(self, old: Location, entry: Entry) -> Outcome:
        """Whatever the schedule doesn't carry stays as it is."""
        new, places = self._with_room(old, entry)
        changes = ["Its rows of liability are replaced"] * (new.storage is not old.storage)
        for key, text in (("name", entry.name), ("address", entry.address)):
            before = getattr(old, key)
            if text and (not before or spelling(text) != spelling(before)):
                new = replaced(new, (key,), text)
                changes.append(f"{key.title()} {show.quoted(before)} becomes {show.quoted(text)}")
        if entry.combine and entry.combine != old.storage.combine:
            new = replaced(new, ("storage", "combine"), entry.combine)
            changes.append(f"Sum or least becomes {entry.combine}")
        for key, number in entry.figures.items():
            if key in places and (before := value_at(new, places[key])) != number:
                new = replaced(new, places[key], number)
                was = in_words(before if isinstance(before, Decimal) else None, FIGURES[key])
                changes.append(
                    f"{COLUMNS[key].title} {was} becomes {in_words(number, FIGURES[key])}"
                )
        return Outcome("Same" if new is old else "Changed", new, tuple(changes))

    def _with_room(self, location: Location, entry: Entry) -> tuple[Location, dict[str, Place]]:
        """With the sections and rows of liability that the entry needs, and each figure's place."""
        places: dict[str, Place] = {key: ("storage", key) for key in _STORAGE}
        places["annual_gross_receipts"] = ("annual_gross_receipts",)
        for key, section in _SECTIONS.items():
            if entry.figures.get(key) and getattr(location, key) is None:
                location = replaced(location, (key,), section)
            if getattr(location, key) is not None:
                places[key] = (key, "receipts")
        rows, wanted = location.storage.liability, _bases(entry)
        started = [row for row in rows if row != Liability.blank()]
        fits = all([row.basis for row in rows].count(basis) == 1 for basis in wanted)
        if not fits:
            if started and _adds_up(started, entry):
                return location, places
            if started:
                self._misfits.append(Outcome("Same", location).title)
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


def _bases(entry: Entry) -> dict[Basis, tuple[str, ...]]:
    """The kinds of liability that it gives, and the figures of each."""
    bases: dict[Basis, tuple[str, ...]] = {}
    if any(map(entry.figures.get, _MONTHLY)):
        bases["monthly_charge"] = _MONTHLY
    return bases | ({entry.basis: _PER_UNIT} if entry.basis else {})


def _adds_up(rows: list[Liability], entry: Entry) -> bool:
    """The quote splits the receipts that the schedule gives as one figure."""
    parts = [row.monthly_receipts for row in rows if isinstance(row.monthly_receipts, Decimal)]
    is_all = not entry.basis and "factor" not in entry.figures
    return is_all and total(parts) == entry.figures.get("monthly_receipts")


def _listed(titles: list[str]) -> str:
    return ", ".join(show.first_few(titles, 4, show.quoted)).rstrip(".") + "."


def spelling(text: str) -> str:
    """The same for the usual ways of writing one name or address."""
    return " ".join(_SHORT.get(word, word) for word in re.findall(r"\w+", text.casefold()))


def _pairs(locations: Sequence[Location], entries: Sequence[Entry]) -> dict[int, int]:
    """By name and address together, and then by either, where it picks out one on each side."""
    tests: tuple[Callable[[str, str], str], ...] = (
        lambda name, address: f"{name}|{address}",
        # A bare number is only a place in the list, which shifts when a location goes.
        lambda name, address: "" if re.fullmatch(r"(loc\w* |site )?[0-9 ]+", name) else name,
        lambda name, address: address,
    )
    old, new = (
        {n: (spelling(each.name), spelling(each.address)) for n, each in enumerate(locations)},
        {n: (spelling(each.name), spelling(each.address)) for n, each in enumerate(entries)},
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

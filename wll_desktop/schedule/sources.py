"""For each entry that rating needs, the column that it came from or what applies without one."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..model import show
from .figures.unclear import ways_in_words
from .reading import Reading
from .table.columns import COLUMNS, FIGURES

_TO_ENTER, _PER_UNIT = "enter it after the import", "the liability is per unit"
_WITHOUT = {
    "limit": _TO_ENTER,
    "monthly_receipts": _TO_ENTER,
    "factor": "the manual's {factor} applies",
    "group_1_rate": _TO_ENTER,
    "group_2_rate": _TO_ENTER,
    "sprinklered_percent": "0% applies",
    "annual_gross_receipts": "only cold storage and reporting need it",
    "handling": "no handling premium",
    "cold_storage": "no cold storage premium",
}


class EntrySource(NamedTuple):
    label: str
    words: str
    is_found: bool


def entry_sources(
    reading: Reading, usual_factor: Decimal, *, is_update: bool
) -> Iterator[EntrySource]:
    """Where each entry comes from. `usual_factor` applies where a receipt states no factor.

    In an update, a location that the quote has keeps the entries that the schedule lacks.
    """
    is_per_unit = any(each.basis for each in reading.locations)
    if is_per_unit and not _places(reading, "monthly_receipts"):
        defaults = _WITHOUT | dict.fromkeys(("monthly_receipts", "factor"), _PER_UNIT)
    else:
        defaults = _WITHOUT
    for key in FIGURES:
        label = COLUMNS[key].label
        without = defaults.get(key, "").format(factor=show.figure(usual_factor))
        if places := _places(reading, key):
            blanks = sum(key not in each.figures for each in reading.locations)
            if blanks and without and not reading.questions:
                instead = "" if is_update else f" ({without})"
                places.append(f"blank for {show.count(blanks, 'location')}{instead}")
            yield EntrySource(label, "; ".join(places), True)
        elif key in reading.candidates:
            yield EntrySource(label, f"perhaps {reading.candidates[key]}; see the question", False)
        elif without:
            scope = "unchanged, or for a new location " * is_update
            yield EntrySource(label, f"no column; {scope}{without}", False)


def _places(reading: Reading, key: str) -> list[str]:
    """The columns that give an entry, each with how it was read, and any note that gives it."""
    places = []
    for matching in reading.matchings:
        for n in matching.columns(key):
            name, heading = matching.table.name(n), matching.table.ref(n)
            ways = ways_in_words(way for ref, way in reading.ways_used if ref == heading)
            places.append(f"{name}, {ways}" if ways else name)
    return list(dict.fromkeys(filter(None, (*places, reading.noted_in.get(key, "")))))

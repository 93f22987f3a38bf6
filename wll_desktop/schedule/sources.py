"""For each entry that rating needs, the column that it came from or what applies without one."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..model import show
from .figures.unclear import in_passing
from .reading import Reading
from .table.columns import COLUMNS, FIGURES

_TO_ENTER = "enter it after the import"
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
    """`usual_factor` is the limitation factor that applies where a receipt states none.

    In an update, a location that the quote has keeps the entries that the schedule lacks.
    """
    is_per_unit = any(each.basis for each in reading.locations)
    for key in FIGURES:
        label, without = (
            COLUMNS[key].label,
            _WITHOUT.get(key, "").format(factor=show.figure(usual_factor)),
        )
        if (
            is_per_unit
            and key in ("monthly_receipts", "factor")
            and not _places(reading, "monthly_receipts")
        ):
            without = "the liability is per unit"
        if places := _places(reading, key):
            blanks = sum(key not in each.figures for each in reading.locations)
            if blanks and without and not reading.questions:
                places.append(
                    f"blank for {show.count(blanks, 'location')}"
                    + f" ({without})" * (not is_update)
                )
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
            ways = in_passing(way for ref, way in reading.ways_used if ref == matching.table.ref(n))
            places.append(matching.table.name(n) + f", {ways}" * bool(ways))
    return list(dict.fromkeys(filter(None, (*places, reading.noted_in.get(key, "")))))

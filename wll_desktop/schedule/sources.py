"""For each entry that rating needs, the column that it came from or what applies without one."""

from decimal import Decimal
from typing import NamedTuple

from ..model import show
from .figures.unclear import WAYS
from .reading import Reading
from .table.columns import COLUMNS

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


def entry_sources(reading: Reading, usual_factor: Decimal) -> list[EntrySource]:
    """`usual_factor` is the limitation factor that applies where a receipt states none."""
    found = []
    for key, column in COLUMNS.items():
        places = list(dict.fromkeys(_places(reading, key)))
        if places and (key in _WITHOUT or column.unit):
            blanks = sum(key not in each.figures for each in reading.locations)
            is_short = blanks and not reading.questions
            found.append(
                EntrySource(
                    column.label,
                    "; ".join(places) + f"; blank for {blanks:,}" * bool(is_short),
                    True,
                )
            )
        elif key in reading.candidates:
            found.append(
                EntrySource(
                    column.label, f"perhaps {reading.candidates[key]}; see the question", False
                )
            )
        elif key in _WITHOUT:
            without = _WITHOUT[key].format(factor=show.figure(usual_factor))
            is_per_unit = key in ("monthly_receipts", "factor") and any(
                each.basis for each in reading.locations
            )
            found.append(
                EntrySource(
                    column.label,
                    f"no column; {'liability is per unit' if is_per_unit else without}",
                    False,
                )
            )
    return found


def _places(reading: Reading, key: str) -> list[str]:
    places = []
    for matching in reading.matchings:
        for n in matching.columns(key):
            ways = (WAYS[way] for ref, way in reading.ways_used if ref == matching.table.ref(n))
            places.append(
                ", ".join([matching.table.name(n), *(each[0].lower() + each[1:] for each in ways)])
            )
    return [*places, reading.noted_in[key]] if key in reading.noted_in else places

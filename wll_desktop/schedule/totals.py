"""Telling a row of totals from a location. Taking one for the other changes the premium."""

import re
from decimal import Decimal
from enum import Enum, auto

from ..model.exact import EXACT, ZERO
from .columns import plain

Amounts = dict[str, Decimal]

_LABEL = re.compile(
    r"(grand |sub ?)?(totals?|sum)( (all |of )?([0-9]+ )?locations| all)?"
    r"|all( [0-9]+)? (locations|sites)|tiv|combined|mean"
)
_AVERAGE = re.compile(r"(weighted )?(averages?|avg\.?):?", re.IGNORECASE)


class Verdict(Enum):
    LOCATION = auto()
    TOTAL = auto()
    DOUBTFUL = auto()


class Totals:
    """Keeps the sums of the locations so far, and of those since the last subtotal."""

    def __init__(self) -> None:
        self._runs: list[tuple[int, Amounts]] = [(0, {}), (0, {})]

    def add(self, amounts: Amounts) -> None:
        self._runs = [
            (count + 1, sums | {k: EXACT.add(sums.get(k, ZERO), n) for k, n in amounts.items()})
            for count, sums in self._runs
        ]

    def close_subtotal(self) -> None:
        self._runs[1] = (0, {})

    def judge(self, label: str, amounts: Amounts, *, has_address: bool, has_rates: bool) -> Verdict:
        words = plain(label)
        if _LABEL.fullmatch(words) or _AVERAGE.fullmatch(label):
            return Verdict.TOTAL
        if has_address:
            return Verdict.LOCATION
        if re.search(r" (sub)?totals?$", words):  # as in "Texas total"
            return Verdict.TOTAL
        summed = max(
            (n for n, sums in self._runs if amounts and amounts.items() <= sums.items()), default=0
        )
        # A warehouse may be called Total Storage, and a total may have no label at all.
        if "total" in words or not words:
            if summed and not has_rates and (summed > 1 or words):
                return Verdict.TOTAL
            return (
                Verdict.DOUBTFUL if summed > 1 or (summed and not has_rates) else Verdict.LOCATION
            )
        return Verdict.DOUBTFUL if summed > 1 and len(amounts) > 1 else Verdict.LOCATION

"""Prints limit ÷ EFLE so that it never seems to sit on a row of Step 3.A that it misses."""

from dataclasses import dataclass
from decimal import Decimal

from ...model import show
from ...model.exact import EXACT, HUNDRED, to_places, trimmed
from ...model.rate_book import LimitRow


@dataclass(frozen=True, slots=True)
class Ratio:
    """Prints as a percent, with as many places as it takes to tell it from the nearest row."""

    limit: Decimal
    efle: Decimal
    rows: tuple[LimitRow, ...]

    def __str__(self) -> str:
        percent, places = EXACT.divide(EXACT.multiply(self.limit, HUNDRED), self.efle), 2
        while self._misleads(shown := to_places(percent, places), percent):
            places += 1
        if shown == percent:
            return f"{show.figure(trimmed(shown))}%"
        return f"about {show.figure(shown)}%"

    def _misleads(self, shown: Decimal, percent: Decimal) -> bool:
        low, high = sorted((shown, percent))
        return low != high and (not shown or any(low <= row.percent <= high for row in self.rows))

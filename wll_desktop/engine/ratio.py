"""Showing limit ÷ EFLE truthfully."""

from dataclasses import dataclass
from decimal import Decimal

from ..model import show
from ..model.exact import to_places, trimmed
from ..model.rate_book import LimitRow


@dataclass(slots=True)
class Ratio:
    """A percent that prints with enough places to stand on the right side of every row."""

    percent: Decimal
    rows: tuple[LimitRow, ...]

    def __str__(self) -> str:
        places = 2
        while self._misleads(shown := to_places(self.percent, places)):
            places += 1
        if shown == self.percent:
            return f"{show.figure(trimmed(shown))}%"
        return f"about {show.figure(shown)}%"

    def _misleads(self, shown: Decimal) -> bool:
        low, high = sorted((shown, self.percent))
        return low != high and (not shown or any(low <= row.percent <= high for row in self.rows))

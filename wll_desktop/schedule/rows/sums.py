"""Finding a run of rows, just above or below a row, whose dollars add up to its own."""

from bisect import bisect_right
from decimal import Decimal
from itertools import accumulate

from ...model.exact import EXACT, ZERO

Amounts = dict[str, Decimal]


def extremes(rows: list[Amounts]) -> list[Amounts]:
    """A row of each column's highest amount and a row of its lowest, unless they are equal."""
    keys = {key for amounts in rows for key in amounts}
    ends = [{k: pick(row[k] for row in rows if k in row) for k in keys} for pick in (max, min)]
    return ends if ends[0] != ends[1] else []


class Sums:
    """Running totals of a table's dollars, so that any run of rows is added up in one step."""

    def __init__(self, rows: dict[int, Amounts]) -> None:
        self._rows = {number: amounts for number, amounts in rows.items() if amounts}
        self._numbers, self._start = list(self._rows), 0
        self._totals = {
            key: [ZERO, *accumulate((row.get(key, ZERO) for row in self._rows.values()), EXACT.add)]
            for key in {key for amounts in rows.values() for key in amounts}
        }
        self._ends = {
            key: {total: n for n, total in enumerate(each)} for key, each in self._totals.items()
        }

    def break_at(self, number: int) -> None:
        """Note that a row is not a location, so that a run of locations may start after it."""
        self._start = bisect_right(self._numbers, number)

    def is_mean(self, number: int) -> bool:
        """Whether the first or last row is the mean of the rest. A middle row may be by chance."""
        others = len(self._numbers) - 1
        if others < 2 or number not in (self._numbers[0], self._numbers[-1]):
            return False
        amounts = self._rows[number]
        is_varied = any(not amounts.items() <= each.items() for each in self._rows.values())
        return is_varied and all(
            abs(self._totals[key][-1] - amount * (others + 1)) < others
            for key, amount in amounts.items()
        )

    def run_for(self, number: int) -> tuple[int, str]:
        """How many neighbouring rows add up to this row, and whether they are above or below."""
        amounts, totals = self._rows.get(number, {}), self._totals
        after = bisect_right(self._numbers, number)
        runs = [(0, after - 1, "above"), (self._start, after - 1, "above")]
        runs += [
            (after, self._ends[key].get(EXACT.add(totals[key][after], amount), 0), "below")
            for key, amount in amounts.items()
        ]
        for start, stop, side in runs if amounts else ():
            if all(
                EXACT.subtract(totals[k][stop], totals[k][start]) == n for k, n in amounts.items()
            ):
                return stop - start, side
        return 0, ""

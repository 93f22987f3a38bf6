"""Doubts about a column's period or scale that come from its figures, and not from any words."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from statistics import median_low

from ...model.exact import EXACT, HUNDRED, ZERO
from ..figures.qualifiers import Qualifier, period_in
from ..figures.reader import IN_A_YEAR, RECEIPTS, SCALE_FACTORS, Suspicion
from ..table.contents import rough_amount, sum_with, typical
from ..table.matching import Matching
from ..table.vocabulary import is_an_area, plain
from .qualifying import LEAST_LIMIT, is_scaled_by_format
from .row import TableRow

_STORAGE, _GROSS = "monthly_receipts", "annual_gross_receipts"
_COUNT = re.compile(r"pallet|positions|skids|units|cases|cwt|tons|quantity|qty|count|occupied")
_LEAST_RECEIPTS = 100  # dollars that are believed without a scale
# How many times the gross receipts a year's storage may be: in most rows, and in any one row.
_MOST_IN_MANY, _MOST_IN_ONE = 2, 5
_MOST_UNSCALED = 100  # Beyond this many times, the gross receipts are likelier in thousands.


class Suspicions:
    def __init__(
        self,
        matching: Matching,
        rows: list[TableRow],
        mark: str,
        stated: Callable[[int, str], list[Qualifier]],
    ) -> None:
        """`stated` gives what the schedule says in words about a column that has a key."""
        self._matching, self._table, self._rows = matching, matching.table, rows
        self._mark, self._stated = mark, stated

    def about(self, column: int, key: str, *, asks_period: bool) -> Iterator[Suspicion]:
        """The doubts about a column. With `asks_period`, storage that states no period is one."""
        if key == "sprinklered_percent":
            yield from self._as_an_area(column)
        if key not in RECEIPTS or not (amounts := self._amounts(column)):
            return
        stated = self._stated(column, key)
        has_scale = any(each.scales for each in stated)
        if not has_scale and (price := self._as_a_price(column, key, amounts)):
            yield price
        elif not self._is_converted(column, key, by_scale=False):
            said = next((each.period for each in stated if each.period), "")
            is_settled, found = self._by_sum(column, key, said)
            found = found if is_settled else self._by_gross(column, key)
            if found is None and key == _STORAGE and asks_period and not (said or is_settled):
                ways = ("monthly", "twelfth")
                cause = "may be monthly or annual. Its heading doesn't say."
                likeliest_first = ways if self._seems_monthly(column) else ways[::-1]
                found = Suspicion(cause, likeliest_first, "no period")
            if found:
                yield found

    def _amounts(self, column: int) -> dict[int, Decimal]:
        key, at = self._matching.keys[column], self._table.sheet.at
        if self._matching.keys.count(key) == 1 and key in (*RECEIPTS, "limit"):
            return {row.number: row.amounts[key] for row in self._rows if key in row.amounts}
        found = {row.number: rough_amount(at(row.number, column), self._mark) for row in self._rows}
        return {number: amount for number, amount in found.items() if amount}

    def _is_converted(self, column: int, key: str, *, by_scale: bool = True) -> bool:
        """Whether words already say that a column's figures are not to be taken as they are."""
        return any(
            (by_scale and each.scales)
            or (each.period and IN_A_YEAR.get(each.period) != RECEIPTS[key])
            for each in self._stated(column, key)
        )

    def _nearest(self, column: int, test: Callable[[str], object]) -> int | None:
        """The nearest unused column of numbers whose heading passes a test."""
        unused = (n for n in self._matching.columns("") if n != column)
        fitting = [n for n in unused if test(self._table.headings[n]) and typical(self._table, n)]
        return min(fitting, key=lambda n: abs(n - column), default=None)

    def _as_an_area(self, column: int) -> Iterator[Suspicion]:
        """Doubt a sprinklered share that is in square feet, beside the whole building's area."""
        table = self._table
        if (typical(table, column) or 0) > HUNDRED and is_an_area(table.headings[column]):
            whole = self._nearest(column, _is_the_whole_area)
            if whole is not None:
                shares = {row: EXACT.divide(HUNDRED, n) for row, n in self._amounts(whole).items()}
                cause = f"is an area, which may be a share of {table.name(whole)}."
                yield Suspicion(cause, ("of-area",), table.headings[whole], shares)

    def _as_a_price(self, column: int, key: str, amounts: dict[int, Decimal]) -> Suspicion | None:
        """Receipts of a few dollars, beside ordinary limits, are a tariff or have a scale."""
        table, heading = self._table, self._table.headings[column]
        limits = [typical(table, n) or 0 for n in self._matching.columns("limit")]
        has_low_limits = bool(limits) and max(limits) < LEAST_LIMIT
        if has_low_limits or median_low(amounts.values()) >= _LEAST_RECEIPTS:
            return None
        if any(map(is_scaled_by_format, table.cells(column))):
            return None
        cause = f"is too small to be a {'month' if key == _STORAGE else 'year'}'s receipts."
        count = self._nearest(column, lambda text: _COUNT.search(plain(text)))
        if re.search(r"\b(sq|sqft|sf|square|ft)\b", plain(heading)):  # as in "Rate per sq ft"
            count = self._nearest(column, is_an_area) or count
        if count is None or key != _STORAGE:
            ways = ("unused", "thousands", "unscaled")
            return Suspicion(cause, ways, heading, below=10 * _LEAST_RECEIPTS)
        cause += f" It may be the charge for each of those in {table.name(count)}."
        per_unit = ("per-unit", "thousands", "unscaled", "unused")
        counts = dict.fromkeys(amounts, ZERO) | self._amounts(count)
        return Suspicion(cause, per_unit, heading, counts, 10 * _LEAST_RECEIPTS)

    def _by_sum(self, column: int, key: str, said: str) -> tuple[bool, Suspicion | None]:
        """Whether a sum shows the column's period, and a doubt if that is not the entry's own.

        Columns that add up to a total share its period. `said` is any period stated for the column.
        """
        table, found = self._table, sum_with(self._table, column)
        if found is None:
            return False, None
        named = (period_in(table.headings[n]) for n in (found.total, *found.parts))
        periods = [each.period for each in named if each]
        if self._matching.keys[found.total] == _GROSS:
            periods.append("twelfth")
        if not periods or periods[0] not in IN_A_YEAR:
            return False, None
        if IN_A_YEAR[periods[0]] == RECEIPTS[key]:
            return True, None
        if said and not period_in(table.headings[found.total]):
            return True, None  # Another part's heading doesn't overrule this column's own.
        period = {"twelfth": "annual", "twelvefold": "monthly"}.get(periods[0], periods[0])
        cause = (
            f"seems to be {period}, because {table.names(found.parts)} "
            f"add up to {table.name(found.total)}."
        )
        return True, Suspicion(cause, (periods[0], "same-period"), f"sum {periods[0]}")

    def _by_gross(self, column: int, key: str) -> Suspicion | None:
        """A year of storage receipts can't be several times the gross receipts."""
        table, columns = self._table, self._matching.columns
        pair = [[column] if each == key else columns(each) for each in (_STORAGE, _GROSS)]
        if key not in (_STORAGE, _GROSS) or any(len(each) != 1 for each in pair):
            return None
        (storage,), (gross,) = pair
        if self._is_converted(storage, _STORAGE) or self._is_converted(gross, _GROSS):
            return None
        months, years = self._amounts(storage), self._amounts(gross)
        ratios = {row: 12 * months[row] / years[row] for row in months if row in years}
        usual = median_low(ratios.values()) if ratios else 0
        is_scaled = usual > _MOST_UNSCALED
        is_monthly = not period_in(table.headings[gross]) and self._seems_monthly(storage)
        if usual > _MOST_IN_MANY and (is_scaled or is_monthly):
            ways = ("thousands", "unscaled") if is_scaled else ("twelvefold", "same-period")
            cause = f"is far less than twelve months of {table.name(storage)}."
            return Suspicion(cause, ways) if key == _GROSS else None
        rows = {row: ratio for row, ratio in ratios.items() if ratio > _MOST_IN_ONE}
        if key == _GROSS or not (rows or usual > _MOST_IN_MANY):
            return None
        cause = f"can't be monthly, because twelve months of it far exceed {table.name(gross)}."
        if usual <= _MOST_IN_MANY:
            return Suspicion(cause, ("twelfth", "same-period"), rows=rows)
        grounds = "" if period_in(table.headings[storage]) else "gross"
        return Suspicion(cause, ("twelfth", "same-period"), grounds)

    def _seems_monthly(self, column: int) -> bool:
        """A month's storage receipts are seldom 2% of the limit, and a year's usually are."""
        limits = [self._size(n, "limit") for n in self._matching.columns("limit")]
        return self._size(column, _STORAGE) * 50 < max(limits, default=0)

    def _size(self, column: int, key: str) -> Decimal:
        """A column's typical figure in dollars, if any scale that is stated for it is right."""
        scale = next((each.scales[0] for each in self._stated(column, key) if each.scales), "")
        return (typical(self._table, column) or ZERO) * SCALE_FACTORS.get(scale, 1)


def _is_the_whole_area(heading: str) -> bool:
    return is_an_area(heading) and bool(re.search("total|building|^sq|^area", plain(heading)))

"""What a column's cells say about it, whatever its heading: their kind, size and sums."""

import re
from collections.abc import Callable
from decimal import Decimal
from itertools import combinations
from statistics import median_low
from typing import NamedTuple

from ...model.exact import ZERO
from ...model.parse import Unit
from ..figures import phrases
from ..figures.grammar import POWERS, written_figure
from ..figures.qualifiers import qualifier_in
from ..sheet.cells import SheetCell
from .columns import FIGURES
from .headings import SheetTable

_MULTIPLE = re.compile(
    r"(?i)^x ?[1-9][0-9]+$|[0-9]{2}\)? ?(x|×|times)($|[^0-9]{0,30}(month|\bmo\b|stor|stg"
    r"|rate|charge))"
)
_NAMES_A_PRICE = re.compile("(?i)rate|per|fee|charge|price|tariff")
_SAMPLED = 30  # rows
_NEAR, _MOST_PARTS = 6, 5  # columns
USUAL_FIGURES: dict[str, Callable[[Decimal], bool]] = {
    "limit": lambda figure: 50_000 <= figure < 10**9,
    "monthly_receipts": lambda figure: 500 <= figure < 500_000,
    "factor": lambda figure: 50 <= figure <= 500 and figure % 50 == 0,
    "group_1_rate": lambda figure: figure < 1,
    "group_2_rate": lambda figure: figure < 1,
    "sprinklered_percent": lambda figure: figure in (1, 100),  # Some site is wholly sprinklered.
}


class ColumnSum(NamedTuple):
    """Columns that add up to another in nearly every row."""

    parts: tuple[int, ...]
    total: int


def rough_amount(cell: SheetCell, mark: str = ".") -> Decimal | None:
    """A cell's number, read without the checks of an import. It is only for comparing cells."""
    written = None if cell.stored else written_figure(cell.words)
    number = written.number(mark) if written else cell.value
    return number.scaleb(POWERS.get(written.ending, 0)) if written and number else number


def typical(table: SheetTable, column: int) -> Decimal | None:
    """The median of a column's first numbers, leaving out zeros."""
    cells = table.cells(column, _SAMPLED)
    numbers = [number for c in cells if (number := rough_amount(c) or rough_amount(c, ","))]
    return median_low(numbers) if numbers else None


def mostly(
    table: SheetTable, column: int, test: Callable[[str], object], share: float = 0.5
) -> bool:
    """Whether more than a share of a column's first cells are text that passes a test."""
    cells = table.cells(column, 9)
    return sum(bool(cell.words and test(cell.words)) for cell in cells) > len(cells) * share


def is_flag(text: str) -> bool:
    return text.casefold() in phrases.YES or text.casefold() in phrases.NO


def key_by_contents(table: SheetTable, column: int) -> str:
    """The key that a column's own words give it, as "100x" and "$0.50 per lb" do."""
    if mostly(table, column, _MULTIPLE.search, 0):
        return "factor"
    if mostly(table, column, phrases.price_in):
        return "amount"
    is_said = mostly(table, column, re.compile("(?i)^.{0,30}(sprinkler|esfr|wet|pipe)").search, 0)
    return "sprinklered_percent" if is_said and mostly(table, column, _is_of_sprinklers) else ""


def _is_of_sprinklers(text: str) -> bool:
    is_share = phrases.sprinklered_share(text) is not None or phrases.percent_in(text)
    return bool(is_share or phrases.is_sprinkler_kind(text) or re.match("(?i)part|sprink", text))


def has_measures(table: SheetTable, column: int) -> bool:
    """Whether a column's cells show a unit that is not dollars, as 30,000 sf does."""
    return any(re.search(r"(?i)[0-9] ?(%|sf|sq|pallet)", c.text) for c in table.cells(column, 3))


def could_hold(table: SheetTable, column: int, key: str) -> bool:
    """Whether a column's cells are of the right kind and size for an entry."""
    unit, size = FIGURES[key], typical(table, column)
    if key == key_by_contents(table, column):
        return True
    if unit is Unit.DOLLARS and has_measures(table, column):
        return False
    if size is None:
        is_written = mostly(table, column, re.compile(r"\W{0,3}[0-9][0-9,.]{2}").match)
        return mostly(table, column, _is_of_sprinklers, 0) if unit is Unit.PERCENT else is_written
    if unit is Unit.DOLLARS:  # A small whole number is a count, as of freezer doors.
        is_price = key == "monthly_receipts" and _NAMES_A_PRICE.search(table.headings[column])
        return size >= 100 or bool(is_price or qualifier_in(table.headings[column]))
    if unit is Unit.MULTIPLE:
        return 2 <= size < 10_000
    return size < 20 if unit is Unit.RATE else True


def is_usual_for(table: SheetTable, column: int, key: str) -> bool:
    """Whether a column's figures are so like an entry's that its heading needn't suggest it."""
    size, fits = typical(table, column), USUAL_FIGURES[key]
    cells = table.cells(column, _SAMPLED) if size else []
    amounts = [amount for cell in cells if (amount := rough_amount(cell))]
    signs = table.headings[column] + "".join(cell.text for cell in cells[:3])
    if key == "sprinklered_percent":
        return "%" in signs and any(map(fits, amounts))
    if size is None or not fits(size) or "%" in signs:
        return False
    if key == "factor":
        return "$" not in signs and all(map(fits, amounts)) and not sum_with(table, column)
    return True


def sum_with(table: SheetTable, column: int) -> ColumnSum | None:
    """A sum among nearby columns in which this column is a part or the total."""
    rows = table.body[:_SAMPLED]
    near = range(max(column - _NEAR, 0), min(column + _NEAR + 1, len(table.headings)))
    found = {n: [rough_amount(table.sheet.at(row, n)) or ZERO for row in rows] for n in near}
    amounts = {n: each for n, each in found.items() if max(each, default=0) > 100}
    filled = [at for at, amount in enumerate(found[column]) if amount]
    if column not in amounts:
        return None
    # Each set of parts is tried on the fullest row first, and then checked against the others.
    fullest = max(filled, key=lambda at: sum(bool(each[at]) for each in amounts.values()))
    for size in range(2, _MOST_PARTS + 1):
        for parts in combinations(amounts, size):
            reached = sum(amounts[n][fullest] for n in parts)
            for total in (n for n, each in amounts.items() if abs(each[fullest] - reached) <= 1):
                if total in parts or column not in (*parts, total):
                    continue
                gaps = (amounts[total][at] - sum(amounts[n][at] for n in parts) for at in filled)
                if sum(abs(gap) <= 1 for gap in gaps) >= len(filled) * 0.75:
                    return ColumnSum(parts, total)
    return None


def is_copy(table: SheetTable, column: int, other: int) -> bool:
    """Whether two columns have the same numbers, which are not all alike."""
    rows = table.body[:_SAMPLED]
    ours = [rough_amount(table.sheet.at(row, column)) for row in rows]
    theirs = (rough_amount(table.sheet.at(row, other)) for row in rows)
    return len(set(ours) - {None}) > 1 and all(a == b for a, b in zip(ours, theirs, strict=True))

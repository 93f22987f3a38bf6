"""Whether a formula's saved result can be trusted. Only bare arithmetic is ever worked out."""

import re
from decimal import Decimal
from fractions import Fraction

from ...model import sums
from ...model.exact import EXACT
from .cells import Mark, Sheet, SheetCell

_ARITHMETIC = re.compile(r"=[-+*/(). 0-9]{1,100}")


def worked_out(formula: str) -> Decimal | None:
    """The result of a formula that is only arithmetic on numbers, or None for any other."""
    if not _ARITHMETIC.fullmatch(formula):
        return None
    try:
        result = sums.worked_out(formula[1:], Fraction)
    except ValueError:
        return None
    return EXACT.divide(result.numerator, result.denominator)


def mark_uncalculated(sheet: Sheet, *, is_uncalculated: bool) -> None:
    """Mark formulas saved with no result, or with a 0 when no other formula has a result."""
    found = [(row, n, cell) for row in sheet.rows for n, cell in enumerate(row) if cell.formula]
    doubts_zero = is_uncalculated or not any(cell.value for _, _, cell in found)
    for row, column, cell in found:
        if _is_uncalculated(cell, doubts_zero):
            row[column] = cell._replace(marks=cell.marks | Mark.UNCALCULATED)


def _is_uncalculated(cell: SheetCell, doubts_zero: bool) -> bool:
    saved = cell.value
    if saved is None:
        return not cell.words
    if (result := worked_out(cell.formula)) is not None:
        return abs(result - saved) > abs(result).scaleb(-9)
    return doubts_zero and not saved

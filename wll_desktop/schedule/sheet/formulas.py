"""Whether a formula's saved result can be trusted. Only bare arithmetic is ever worked out."""

import ast
import re
from decimal import Decimal

from ...model.exact import EXACT
from .cells import Mark, Sheet, SheetCell

_ARITHMETIC = re.compile(r"=[-+*/(). 0-9]{1,100}")
_OPERATIONS = {
    ast.Add: EXACT.add,
    ast.Sub: EXACT.subtract,
    ast.Mult: EXACT.multiply,
    ast.Div: EXACT.divide,
}


def worked_out(formula: str) -> Decimal | None:
    source = formula.lstrip("=+ ")

    def value(node: ast.expr) -> Decimal:
        if isinstance(node, ast.BinOp):
            return _OPERATIONS[type(node.op)](value(node.left), value(node.right))
        return EXACT.create_decimal(source[node.col_offset : node.end_col_offset])

    try:
        return (
            value(ast.parse(source, mode="eval").body) if _ARITHMETIC.fullmatch(formula) else None
        )
    except (SyntaxError, ArithmeticError, KeyError):
        return None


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

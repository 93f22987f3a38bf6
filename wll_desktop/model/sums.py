"""Works out a sum as Excel would take it, such as =240000/12, in exact fractions."""

import ast
import operator
import re
from collections.abc import Callable
from fractions import Fraction

_OPERATIONS: dict[type[ast.operator], Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_SIGNS = str.maketrans("×÷", "*/")
_OPERAND = re.compile(r"[^-+*/() ]+")
_UNFINISHED = "is not a complete sum. Use figures, + - * / and brackets, as in =240000/12."


def worked_out(text: str, read: Callable[[str], Fraction]) -> Fraction:
    """The value of `text`, whose figures `read` reads. A ValueError says why it has none."""
    text = text.translate(_SIGNS).strip()
    # Python's grammar supplies only the precedence: every figure is hidden behind one name.
    figures = map(read, _OPERAND.findall(text))

    def value(node: ast.expr) -> Fraction:
        match node:
            case ast.Name():
                return next(figures)
            case ast.UnaryOp(sign, operand):
                return -value(operand) if isinstance(sign, ast.USub) else value(operand)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATIONS:
                return _OPERATIONS[type(sign)](value(left), value(right))
        raise ValueError(_UNFINISHED)

    try:
        return value(ast.parse(_OPERAND.sub("n", text), mode="eval").body)
    except SyntaxError:
        raise ValueError(_UNFINISHED) from None
    except ZeroDivisionError:
        raise ValueError("divides by zero.") from None

"""An auditor's calculator."""

import ast
import operator
import re
from fractions import Fraction

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def calculate(printed):
    """What an auditor's calculator makes of a line's arithmetic, in exact fractions."""
    for words, choose in (("least of ", min), ("greater of ", max)):
        if printed.startswith(words):
            return choose(map(calculate, printed.removeprefix(words).split(";")))
    text = printed.strip().translate(str.maketrans("×÷−", "*/-", ",$"))
    text = re.sub(r"([0-9.]+)%", r"(\1/100)", text)

    def value(node):
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](value(node.left), value(node.right))
        if isinstance(node, ast.UnaryOp):
            return -value(node.operand)
        return Fraction(ast.get_source_segment(text, node))

    return value(ast.parse(text, mode="eval").body)


_IN_DOLLARS = (
    "Inception premium",
    "Storage premium for the term",
    "Least retained",
    "For the days left",
)


def half_up(exact, places):
    size = Fraction(int(abs(exact) * 10**places + Fraction(1, 2)), 10**places)
    return size if exact >= 0 else -size


def assert_recomputes(line, places=None):
    """On a book that rounds premiums to the dollar."""
    if places is None:
        is_whole = line.step in ("8.A", "5.B", "3.C") or line.label in _IN_DOLLARS
        places = 0 if is_whole else 3 if line.label == "Interpolated factor" else 2
    if line.result is not None:
        assert calculate(line.figure) == half_up(calculate(line.arithmetic), places), line

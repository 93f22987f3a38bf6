"""Fits arithmetic into a column, so that a line never ends in the middle of a term."""

import re
from collections.abc import Iterable

from .layout import BODY, PADDING, WIDTH, Style

_LONG_SUM = 160  # Arithmetic with more characters than this goes across the page, under its step.
_ACROSS = WIDTH - 180  # the least width that a table gives to a note under a row
# Formulas are mostly figures and spaces, so their characters average less than this width.
_PER_CHARACTER = BODY.width("0") * 1.1
_BRACKETS_AND_JOINTS = re.compile(r"[()]| (?=[+−] )|(?<=;) ")


def column_for_formulas(formulas: Iterable[str], least: float, most: float) -> float:
    """A column width that keeps on one line each formula that `most` has room for."""
    widest = least
    for formula in formulas:
        if least < len(formula) * _PER_CHARACTER and len(formula) <= _LONG_SUM:
            needed = BODY.width(formula) + 2 * PADDING + 1
            if widest < needed <= most:
                widest = needed
    return widest


def fitted_formula(formula: str, room: float) -> tuple[str, list[tuple[str, Style]]]:
    """A formula as the text of a cell or, if it won't fit there, as a note under the row."""
    if len(formula) <= _LONG_SUM and (cell := _broken_between_terms(formula, room)) is not None:
        return cell, []
    return "", [(across_the_page(formula), BODY)]


def across_the_page(formula: str) -> str:
    """A formula as the text of a note under a row."""
    return _broken_between_terms(formula, _ACROSS) or formula


def _broken_between_terms(formula: str, width: float) -> str | None:
    """`formula` in lines of at most `width`, or None if one of its terms is wider than that."""
    if len(formula) * _PER_CHARACTER <= width or BODY.width(formula) <= width:
        return formula
    lines: list[str] = []
    for term in _terms(formula):
        if BODY.width(term) > width:
            return None
        if lines and BODY.width(f"{lines[-1]} {term}") <= width:
            lines[-1] += f" {term}"
        else:
            lines.append(term)
    return "\n".join(lines)


def _terms(formula: str) -> list[str]:
    """The terms that are added, subtracted or listed. What is in brackets stays whole."""
    terms, start, depth = [], 0, 0
    for found in _BRACKETS_AND_JOINTS.finditer(formula):
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        if found[0] == " " and not depth:
            terms.append(formula[start : found.start()])
            start = found.end()
    return [*terms, formula[start:]]

"""Conditional formats: finding the rows that a rule strikes out or colours."""

import re
from collections.abc import Callable
from typing import NamedTuple

from .cells import Area, Mark, Sheet, SheetCell, column_of
from .colours import NO_COLOURS, Colours

_CELL = r"\$(?P<column>[A-Z]{1,3})(?P<row>[0-9]{1,7})"
_LIST = (
    r"(?:'?(?P<sheet>[^'!]+)'?!)?\$(?P<list>[A-Z]{1,3})(?:\$(?P<top>[0-9]{1,7}))?"
    r":\$(?P=list)(?:\$(?P<bottom>[0-9]{1,7}))?"
)
_SEARCH = rf'SEARCH\("(?P<part>[^"*?]*)", ?{_CELL}\)'
# The formulas that can be worked out: a cell equals some text, is in a list, or contains some text.
_FORMULAS = (
    rf'{_CELL} ?(?P<test>=|<>) ?(?:"(?P<text>[^"]*)")',
    rf"COUNTIF\({_LIST}, ?{_CELL}\)(?: ?> ?0| ?>= ?1)?",
    rf"ISNUMBER\(MATCH\({_CELL}, ?{_LIST}, ?0\)\)",
    rf"ISNUMBER\({_SEARCH}\)",
    rf"NOT\(ISERROR\({_SEARCH}\)\)",
)
_STRIPES = re.compile(r"(?i)\b(MOD|ISEVEN|ISODD)\(")


class Rule(NamedTuple):
    """A conditional format. Its formula is written for the first row of its first area."""

    areas: list[Area]
    formula: str | None  # None if the rule tests only the cell that it formats
    is_struck: bool = False
    colours: Colours = NO_COLOURS
    adds_words: bool = False  # Its number format shows text of its own.

    @property
    def matters(self) -> bool:
        """Whether the rule may set a row apart. Stripes and marks on single cells don't."""
        if self.is_struck or self.adds_words:
            return True
        is_on_rows = any(area.width > 2 or not area.left for area in self.areas)
        is_by_formula = self.formula is not None and not _STRIPES.search(self.formula)
        return is_on_rows and is_by_formula and self.colours != NO_COLOURS


def apply_rule(rule: Rule, sheet: Sheet, sheets: list[Sheet], count: Callable[[int], None]) -> None:
    """Format the cells for which the rule holds, or mark its rows if it can't be worked out.

    `count` is `Workbook.count`, which limits the work that a file may cause.
    """
    holds = None if rule.adds_words else _test(rule, sheet, sheets, count)
    for top, left, height, width in rule.areas:
        rows = range(len(sheet.rows))[top : top + height]
        count(len(rows))
        if holds is None:
            sheet.restyled_rows.update(rows)
            continue
        for cells in (sheet.rows[row] for row in rows if holds(row)):
            count(len(cells))
            cells[left : left + width] = (_formatted(c, rule) for c in cells[left : left + width])


def _formatted(cell: SheetCell, rule: Rule) -> SheetCell:
    if rule.is_struck:
        return cell._replace(marks=cell.marks | Mark.STRUCK)
    return cell._replace(colours=rule.colours)


def _test(
    rule: Rule, sheet: Sheet, sheets: list[Sheet], count: Callable[[int], None]
) -> Callable[[int], bool] | None:
    """A function that says whether the rule holds in a row, if the formula has a known form."""
    formula = (rule.formula or "")[:500].lstrip("=")
    match = next(filter(None, (re.fullmatch(form, formula, re.I) for form in _FORMULAS)), None)
    if match is None:
        return None
    given, shift = match.groupdict(), int(match["row"]) - 1 - rule.areas[0].top

    def text(row: int) -> str:
        return sheet.at(row + shift, column_of(given["column"])).text.casefold()

    if "test" in given:
        return lambda row: (text(row) == given["text"].casefold()) == (given["test"] == "=")
    if "part" in given:
        return lambda row: given["part"].casefold() in text(row)
    source = next((each for each in sheets if each.name == (given["sheet"] or sheet.name)), None)
    if source is None or source.refusal or (source.is_hidden and not source.rows):
        return None
    rows = range(len(source.rows))[int(given["top"] or 1) - 1 : int(given["bottom"] or 2**20)]
    count(len(rows))
    listed = {source.at(row, column_of(given["list"])).text.casefold() for row in rows} - {""}
    return lambda row: text(row) in listed

"""One row of a table, with its cells sorted by what their columns hold."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ...model.parse import Unit
from ..figures.grammar import POWERS, written_figure
from ..sheet.cells import Mark, SheetCell
from ..table.columns import FIGURES, plain
from ..table.headings import is_number, is_street
from ..table.matching import Matching

_REMARKS = re.compile(r"^$|\b(status|notes?|comments?|remarks?|action|changes?|deleted?)\b")
_SWITCH = re.compile(r"(is )?(include|insure|renew|active|quote|cover|in force)(d|ed)?( in quote)?")
_ENDING = re.compile(
    r"((date|of|is|to be|location|site) )*(sold|sale|closed|closure|delet(ed?|ion)|remov(ed?|al)"
    r"|vacated|cancell?(ed|ation)|terminat(ed|ion)|inactive|excluded?|dispos(ed|al))( date| on)?"
)
_NO = ("n", "no", "false", "0")
_DITTO = re.compile(r"""(?i)["“”„〃]+|''|-?do[-.]|ditto|(same )?as above""")


class TableRow(NamedTuple):
    number: int
    name: str
    address: str
    label: str  # the row's first text, in whichever column
    cells: list[tuple[str, SheetCell]]  # the filled cells of matched columns, with their keys
    figures: dict[str, SheetCell]
    amounts: dict[str, Decimal]  # the dollar figures, read loosely, for comparing rows
    remarks: list[str]

    @property
    def has_rates(self) -> bool:
        return any(FIGURES[key] is not Unit.DOLLARS for key in self.figures)

    @property
    def has_street(self) -> bool:
        return is_street(self.address)


def rows_of(matching: Matching, numbers: Iterable[int], mark: str) -> Iterator[TableRow]:
    table, sheet = matching.table, matching.table.sheet
    used = {n: key for n, key in enumerate(matching.keys) if key}
    headings = {n: plain(heading) for n, heading in enumerate(table.headings)}
    remarking = [
        n for n in matching.columns("") if _REMARKS.search(headings[n]) and table.cells(n, 1)
    ]
    switches = [n for n in matching.columns("") if _SWITCH.fullmatch(headings[n])]
    endings = [n for n in matching.columns("") if _ENDING.fullmatch(headings[n])]
    above: dict[int, SheetCell] = {}
    # A street's number is followed by its name without a comma.
    joints = {n: " " if headings[n].endswith("#") else ", " for n in matching.columns("address")}
    for number in numbers:
        if not any(sheet.rows[number]):
            continue
        cells = {n: cell for n in used if _is_own(cell := sheet.at(number, n))}
        for n, cell in cells.items():
            if used[n] in ("name", "address") and _DITTO.fullmatch(cell.words):
                cells[n] = SheetCell(above.get(n, cell).clean_text, marks=cell.marks)
        above = cells
        figures = {used[n]: cell for n, cell in cells.items() if used[n] in FIGURES}
        amounts = {
            k: _amount(cell, mark) for k, cell in figures.items() if FIGURES[k] is Unit.DOLLARS
        }
        remarks = [cell.clean_text for n in remarking if (cell := sheet.at(number, n))]
        ended = {sheet.at(number, n).text.casefold() for n in endings} - {*_NO, "", "-", "n/a"}
        is_coded = any(text.casefold() in ("d", "del") for text in remarks)  # for delete
        if ended or is_coded or any(sheet.at(number, n).text.casefold() in _NO for n in switches):
            remarks.append("excluded")
        yield TableRow(
            number,
            next((cell.clean_text for n, cell in cells.items() if used[n] == "name"), ""),
            "".join(cells[n].clean_text + joints[n] for n in joints if n in cells).strip(", "),
            next((c.clean_text for c in sheet.rows[number][:8] if c and not is_number(c)), ""),
            [(used[n], cell) for n, cell in cells.items()],
            figures,
            {key: amount for key, amount in amounts.items() if amount},
            remarks,
        )


def _is_own(cell: SheetCell) -> bool:
    """Words merged across from the left, such as a title or Total, are not in this column."""
    return bool(cell) and (Mark.FROM_LEFT not in cell.marks or is_number(cell))


def _amount(cell: SheetCell, mark: str) -> Decimal | None:
    written = None if cell.stored else written_figure(cell.words)
    number = written.number(mark) if written else cell.value
    return number.scaleb(POWERS.get(written.ending, 0)) if written and number else number

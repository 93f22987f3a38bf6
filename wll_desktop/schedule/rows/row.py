"""One row of a table, with its cells sorted by what their columns hold."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from ...files.clipboard import is_ditto
from ...model.parse import Unit
from ..sheet.cells import BLANK, CellRef, Mark, SheetCell
from ..table.columns import FIGURES, PLACES
from ..table.contents import rough_amount
from ..table.headings import is_number, is_street
from ..table.matching import Matching
from ..table.vocabulary import is_for_remarks
from .address import address_line, address_parts, is_placeholder, part_for


class TableRow(NamedTuple):
    number: int
    name: str
    address: str
    address_parts: dict[str, str]  # such as "city" and "state", where each has a column
    label: str  # the row's first text, in whichever column
    cells: dict[int, SheetCell]  # the filled cells of matched columns
    figures: dict[str, SheetCell]  # those of them that should hold figures, by key
    amounts: dict[str, Decimal]  # the dollar figures, read loosely, for comparing rows
    remarks: list[str]  # its texts in columns of notes, or with no heading
    dittos: list[int]  # the columns in which a ditto mark took the cell above

    @property
    def has_rates(self) -> bool:
        return any(FIGURES[key] is not Unit.DOLLARS for key in self.figures)

    @property
    def has_street(self) -> bool:
        return is_street(self.address)


def remark_columns(matching: Matching) -> list[int]:
    table = matching.table
    named = (n for n in matching.columns("") if is_for_remarks(table.headings[n]))
    return [n for n in named if table.cells(n, 1)]


def rows_of(
    matching: Matching, numbers: Iterable[int], mark: str, typed: Mapping[CellRef, str]
) -> Iterator[TableRow]:
    """The filled rows among `numbers`. `typed` is what the user gave in place of some cells."""
    sheet, remarking = matching.table.sheet, remark_columns(matching)
    used = {n: key for n, key in enumerate(matching.keys) if key}
    places = [n for n, key in used.items() if key in PLACES]
    parts = {n: part_for(matching.table.headings[n]) for n in matching.columns("address")}
    above: dict[int, SheetCell] = {}
    for number in numbers:
        if not any(sheet.rows[number]):
            continue
        cells = {n: cell for n in used if _is_own(cell := sheet.at(number, n))}
        dittos = [n for n, cell in cells.items() if n in above and is_ditto(cell.words)]
        for n in dittos:
            cells[n] = above[n]._replace(marks=cells[n].marks, colours=cells[n].colours)
        is_a_cover = matching.other_covers and sheet.at(number, matching.cover_column or 0)
        if is_a_cover and cells.keys().isdisjoint(places):  # A site is named on its first row.
            cells |= {n: above[n] for n in places if n in above}
        texts = {n: typed.get(CellRef(number, n), cells.get(n, BLANK).clean_text) for n in places}
        name = next((text for n, text in texts.items() if n not in parts), "")
        address = address_parts((parts[n], text) for n, text in texts.items() if n in parts)
        figures = {used[n]: cell for n, cell in cells.items() if used[n] in FIGURES}
        dollars = (key for key in figures if FIGURES[key] is Unit.DOLLARS)
        above = cells
        yield TableRow(
            number,
            "" if name != "0" and is_placeholder(name) else name,
            address_line(address),
            address,
            next((c.clean_text for c in sheet.rows[number][:8] if c and not is_number(c)), ""),
            cells,
            figures,
            {key: amount for key in dollars if (amount := rough_amount(figures[key], mark))},
            [cell.clean_text for n in remarking if (cell := sheet.at(number, n))],
            dittos,
        )


def _is_own(cell: SheetCell) -> bool:
    """Whether a cell is filled, and is not words that are merged across from its left."""
    return bool(cell) and (Mark.FROM_LEFT not in cell.marks or is_number(cell))

"""Finding a sheet's tables by their headings, which may take several rows."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise, takewhile

from ...model import show
from ..figures.grammar import written_figure
from ..figures.qualifiers import qualifier_in
from ..questions import NO_ROW
from ..sheet.cells import CellRef, Mark, Sheet, SheetCell
from .columns import FIGURES
from .vocabulary import heading_count, key_for, key_under, plain

HEADINGS_WITHIN = 50
_GLANCE = 30  # cells, which is enough to tell a row of headings from a location
_UNIT = re.compile(r"(?i)\W*(x|text|number|dollars|y(es)?/no?|per (\$?100|month|year|annum))?\W*")


def is_number(cell: SheetCell) -> bool:
    return bool(cell.stored or written_figure(cell.words))


def is_street(text: str) -> bool:
    return bool(re.match(r"(?!\d+[-/.]\w+[-/.]\d)[0-9]+\S* (?!(?i:locations|sites))\w", text))


@dataclass
class SheetTable:
    """Some rows of headings, and the rows below them up to `end`."""

    sheet: Sheet
    heading_rows: range
    end: int = 0

    @property
    def body(self) -> range:
        return range(self.heading_rows.stop, self.end)

    @cached_property
    def levels(self) -> list[list[str]]:
        """Each column's headings, from the top."""
        sheet, rows = self.sheet, self.heading_rows
        columns: list[list[str]] = [[] for _ in range(sheet.width)]
        is_merged = any(first.row in rows for first, _ in sheet.merges)
        for row in rows:
            group = ""  # Where nothing is merged, a group's heading runs on to its right.
            for column, above in enumerate(columns):
                own = sheet.at(row, column).clean_text
                below = sheet.at(row + 1, column).clean_text if row + 1 in rows else ""
                if own:
                    is_whole = plain(below) and key_for(f"{own} {below}")
                    group = own if below and not is_merged and not is_whole else ""
                if (text := own or (below and group)) and text not in above[-1:]:
                    above.append(text)
        return columns

    @cached_property
    def headings(self) -> list[str]:
        return [" ".join(levels) for levels in self.levels]

    @cached_property
    def known_keys(self) -> list[str]:
        """The key that each column's heading gives it, whatever its cells hold, or a blank."""
        return [
            key_for(" ".join(each)) or key_under([text for text in each if not _is_unit(text)])
            for each in self.levels
        ]

    def ref(self, column: int) -> CellRef:
        """The cell of a column's lowest heading, by which choices refer to the column."""
        return CellRef(self.heading_rows.stop - 1, column)

    def name(self, column: int) -> str:
        heading = show.shortened(self.headings[column], 40)
        return self.sheet.column_name(column) + (f" ({heading})" if heading else "")

    def names(self, columns: Iterable[int]) -> str:
        return " and ".join(map(self.name, columns))

    def where(self, ref: CellRef) -> str:
        """A cell's row and column, to start a message."""
        return f"{show.capitalised(self.sheet.row_name(ref.row))}, {self.name(ref.column)}"

    def state(self, column: int) -> str:
        """Whether a column is "hidden" or "struck out", or else a blank."""
        if column in self.sheet.hidden_columns:
            return "hidden"
        return "struck out" if Mark.STRUCK in self.sheet.at(*self.ref(column)).marks else ""

    def cells(self, column: int, most: int | None = None) -> list[SheetCell]:
        """The column's filled cells below the headings."""
        return list(islice(filter(None, (self.sheet.at(row, column) for row in self.body)), most))


def find_tables(sheet: Sheet, heading_row: int | None) -> list[SheetTable]:
    """The sheet's tables, from the top. There is always one, though it may have no headings."""
    main = _likeliest(sheet) if heading_row is None else heading_row
    tables: list[SheetTable] = []
    for row in range(0 if heading_row == NO_ROW else len(sheet.rows)):
        floor = tables[-1].heading_rows.stop if tables else 0
        if row >= floor and (row == main or is_headings(sheet, row)):
            table = SheetTable(sheet, _heading_rows(sheet, row, floor))
            # Above the main table, Name and Address are the insured's.
            is_rated = heading_row is None and not FIGURES.keys().isdisjoint(table.known_keys)
            is_new_page = tables and table.headings == tables[-1].headings
            if (is_rated or table.heading_rows.stop > main) and not is_new_page:
                tables.append(table)
    tables = tables or [SheetTable(sheet, range(0))]
    for table, following in pairwise(tables):
        table.end = following.heading_rows.start
    tables[-1].end = len(sheet.rows)
    return tables


def _glance(sheet: Sheet, row: int) -> list[SheetCell]:
    return list(islice(filter(None, sheet.rows[row]), _GLANCE)) if row < len(sheet.rows) else []


def _is_unit(text: str) -> bool:
    return bool(_UNIT.fullmatch(text)) or not plain(text)


def _is_wordy(cells: list[SheetCell]) -> bool:
    """Whether cells could be headings: any number among them is a year or a scale."""
    texts = (cell.text for cell in cells if is_number(cell))
    return all(re.fullmatch("20[0-9]{2}", text) or qualifier_in(text) for text in texts)


def _likeliest(sheet: Sheet) -> int:
    """The row with the most known headings. Failing that, the fullest row of words alone."""
    titles = takewhile(lambda cells: len(cells) < 2, sheet.rows) if sheet.made_from else ()
    start = len(list(titles))  # A rearranged sheet may have a title from each of many forms.
    rows = range(start, min(len(sheet.rows), start + HEADINGS_WITHIN))
    wordy = [row for row in rows if _is_wordy(_glance(sheet, row))]
    scores = {row: heading_count(cell.words for cell in sheet.rows[row]) for row in rows}
    best = max(rows, key=lambda row: (scores[row] + (row in wordy), -row), default=NO_ROW)
    if scores.get(best, 0) > 1:
        return best
    full = [row for row in wordy if len(sheet.texts(row)) > max(1, sheet.width // 2)]
    return max(full, key=lambda row: len(sheet.texts(row)), default=NO_ROW)


def is_headings(sheet: Sheet, row: int) -> bool:
    """Whether a row is headings. This is strict, as a location's row may say Warehouse too."""
    cells = _glance(sheet, row)
    if any(cell.stored or re.match(r"\W*(?!20[0-9]{2} )[0-9]", cell.words) for cell in cells):
        return False
    least = max(2, min(len(cells) / 2, 4))
    return len(cells) >= least and heading_count(cell.words for cell in cells) >= least


def _heading_rows(sheet: Sheet, row: int, floor: int) -> range:
    """A row of headings with the rows that continue it, none of them above the row `floor`."""
    rows = range(row, row + 1)
    while len(rows) < 3 and _goes_under(sheet, rows):
        rows = range(row, rows.stop + 1)
    if row > floor and _goes_over(sheet, row - 1):
        rows, more = range(row - 1, rows.stop), range(row - 2, rows.stop)
        if more.start >= floor and _goes_over(sheet, more.start):
            unknown = [SheetTable(sheet, each).known_keys.count("") for each in (rows, more)]
            return more if unknown[1] < unknown[0] else rows
    return rows


def _goes_under(sheet: Sheet, rows: range) -> bool:
    """Whether the next row is more of these headings: merged with them, units, or subheadings."""
    cells = _glance(sheet, rows.stop)
    if not cells or not _is_wordy(cells):
        return False
    if any(Mark.FROM_ABOVE in cell.marks for cell in cells):
        return True
    if all(_is_unit(cell.text) for cell in cells):
        return len(sheet.texts(rows.stop)) > 1 or not sheet.at(rows.stop, 0)  # or it is a note
    without, within = (
        SheetTable(sheet, each).known_keys for each in (rows, range(rows.start, rows.stop + 1))
    )
    return within != without and within.count("") <= without.count("")


def _goes_over(sheet: Sheet, row: int) -> bool:
    """Whether a row names groups of the columns below, and is not a title or account details."""
    cells, texts = _glance(sheet, row), sheet.texts(row)
    if not cells or not _is_wordy(cells) or any(text.endswith(":") for text in texts):
        return False
    return len(texts) > 1 or not sheet.at(row, 0)

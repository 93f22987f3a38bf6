"""Gathering a file's sheets, within limits that keep any file quick to read or to refuse."""

from collections.abc import Callable

from ...model.errors import WllError
from .cells import BLANK, CellRef, Mark, Sheet, SheetCell
from .formulas import mark_uncalculated

# Each limit leaves room for 2,000 locations of 300 columns, even in the wordiest format.
LARGEST_FILE = 50_000_000
LARGEST_SHEETS = 120_000_000  # bytes of unpacked sheets, which are read a row at a time
LARGEST_REST = 25_000_000  # bytes of the other unpacked parts, which are held whole
LARGEST_ROW = 5_000_000
MOST_ROWS, MOST_COLUMNS, _MOST_SHEETS = 10_000, 1_000, 200
_MOST_CELLS = 1_000_000
_MOST_RECORDS = 3_000_000  # empty cells and rows take time as well
# A row or column that is squeezed below these can't be read, so it counts as hidden.
LEAST_POINTS, LEAST_LETTERS = 4, 1.5

Progress = Callable[[float], None]


class Workbook:
    """Collects a file's sheets. A reader calls `start` for each sheet, then `put` for its cells."""

    def __init__(self, name: str, progress: Progress) -> None:
        self.name, self.progress = name, progress
        self.is_uncalculated = False  # The file asks for its formulas to be worked out on opening.
        self.sheets: list[Sheet] = []
        self._cells = self._records = 0

    def refusal(self, cause: str) -> WllError:
        return WllError(f"{self.name} {cause}.")

    def check_size(self, size: int, largest: int, words: str) -> None:
        if size >= largest:
            raise self.refusal(f"{words} the limit of {largest // 10**6} MB")

    def count(self, records: int) -> None:
        self._records += records
        if self._records > _MOST_RECORDS or self._cells > _MOST_CELLS:
            raise self.refusal(f"has more than the limit of {_MOST_CELLS:,} cells")

    def start(self, name: str, *, is_hidden: bool = False) -> None:
        if len(self.sheets) == _MOST_SHEETS:
            raise self.refusal(f"has more than the limit of {_MOST_SHEETS} sheets")
        self.sheet = Sheet(name, is_hidden)
        self.sheets.append(self.sheet)

    def start_bare(self, name: str, caveat: str) -> None:
        self.start(name)
        self.sheet.is_bare, self.sheet.caveat = True, caveat

    def check_position(self, row: int, column: int) -> None:
        if not (0 <= row < MOST_ROWS and 0 <= column < MOST_COLUMNS):
            raise self.refusal(f"has a sheet over {MOST_ROWS:,} rows or {MOST_COLUMNS:,} columns")

    def put(self, row: int, column: int, cell: SheetCell) -> None:
        rows = self.sheet.rows
        if not (cell.words or cell.stored or cell.formula):
            return
        if not (0 <= row < len(rows) and 0 <= column < MOST_COLUMNS):
            self.check_position(row, column)
            self.count(0)
            rows += ([] for _ in range(len(rows), row + 1))
        cells = rows[row]
        if (gap := column - len(cells)) < 0:
            cells[column] = cell
            return
        if gap:
            cells += [BLANK] * gap
            self.count(0)
        cells.append(cell)
        self._cells += gap + 1

    def fill(self, rows: range, columns: range, cell: SheetCell) -> None:
        for row in rows:
            for column in columns:
                self.put(row, column, cell)

    def hide_rows(self, first: int, count: int = 1) -> None:
        self._add(self.sheet.hidden_rows, range(MOST_ROWS)[first : first + count])

    def hide_columns(self, first: int, count: int = 1) -> None:
        self._add(self.sheet.hidden_columns, range(MOST_COLUMNS)[first : first + count])

    def restyle_rows(self, first: int, count: int) -> None:
        self._add(self.sheet.restyled_rows, range(MOST_ROWS)[first : first + count])

    def _add(self, numbers: set[int], more: range) -> None:
        self.count(len(more))
        numbers.update(more)

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        if height > 1 or width > 1:
            self.count(10)
            self.sheet.merges.append(
                (CellRef(row, column), CellRef(row + height - 1, column + width - 1))
            )

    def finished(self) -> list[Sheet]:
        for sheet in self.sheets:
            self.sheet = sheet
            mark_uncalculated(sheet, is_uncalculated=self.is_uncalculated)
            self._fill_merges()
        if not any(sheet.rows and not sheet.is_hidden for sheet in self.sheets):
            raise self.refusal("is empty")
        return [sheet for sheet in self.sheets if sheet.rows or sheet.is_hidden]

    def _fill_merges(self) -> None:
        """A merged cell shows its first cell, whatever the others still hold."""
        sheet = self.sheet
        bottom, right = len(sheet.rows) - 1, sheet.width - 1
        sheet.merges = [
            (first, CellRef(min(last.row, bottom), min(last.column, right)))
            for first, last in sheet.merges
            if 0 <= first.row <= bottom and 0 <= first.column <= right
        ]
        for first, last in sheet.merges:
            rows, columns = (range(start, end + 1) for start, end in zip(first, last, strict=True))
            self.count(3 * len(rows) * len(columns))
            cell = sheet.at(*first)
            below = cell._replace(marks=cell.marks | Mark.FROM_ABOVE)
            beside = cell._replace(marks=cell.marks | Mark.FROM_LEFT)
            for row in rows:
                for column in columns[row == first.row :]:
                    if cell:
                        self.put(row, column, below if column == first.column else beside)
                    elif sheet.at(row, column):
                        sheet.rows[row][column] = BLANK

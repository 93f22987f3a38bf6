"""Gathering a file's sheets, within limits that keep any file quick to read or to refuse."""

import contextlib
from collections.abc import Callable, Iterator

from ...model.errors import WllError
from .cells import BLANK, CellRef, Mark, Sheet, SheetCell
from .conditions import Rule, apply_rule
from .formulas import mark_uncalculated

# Each limit leaves room for 2,000 locations of 300 columns, even in the wordiest format.
LARGEST_FILE = 50_000_000
LARGEST_SHEETS = 120_000_000  # bytes of unpacked sheets, which are read a row at a time
LARGEST_REST = 25_000_000  # bytes of the other unpacked parts, which are held whole
LARGEST_ROW = 5_000_000
MOST_ROWS, MOST_COLUMNS, _MOST_SHEETS = 10_000, 1_000, 200
ROWS_KEPT = 200  # of a sheet that is too large, to tell whether it is the schedule
MOST_CELLS, _MOST_SWATCHES, _LONGEST_COMMENT = 1_000_000, 20_000, 1_000
_MOST_WORK = 3_000_000  # in the units of `Workbook.count`
# A row or column that is squeezed below these can't be read, so it counts as hidden.
LEAST_POINTS, LEAST_LETTERS = 4, 1.5

Progress = Callable[[float], None]
_LOST = "Some of the file's formatting can't be read. Check it for struck-out or hidden rows."


class SheetTooLarge(WllError):
    """One sheet is beyond the limits. The file's other sheets may still be read."""


class Workbook:
    """Collects a file's sheets. A reader calls `start` for each sheet, then `put` for its cells."""

    def __init__(self, name: str, progress: Progress) -> None:
        self.name, self.progress = name, progress
        self.is_uncalculated = False  # The file asks for its formulas to be worked out on opening.
        self.sheets: list[Sheet] = []
        self.notes: list[str] = []  # about how the file was read
        self.rules: list[tuple[Sheet, Rule]] = []
        self._cells = self._work = 0

    def refusal(self, cause: str) -> WllError:
        return WllError(f"{self.name} {cause}.")

    def check_size(self, size: int, largest: int, words: str) -> None:
        if size >= largest:
            raise self.refusal(f"{words} the limit of {largest // 10**6} MB")

    def check_unpacked_sheets(self, size: int, largest: int) -> None:
        if size >= largest:
            limit = f"the limit of {largest // 10**6} MB"
            raise SheetTooLarge(f"{self.name} unpacks to more than {limit}.")

    def count(self, work: int) -> None:
        """Add to the work done on this file, and stop if that or its cells are over the limit.

        A unit is about the time that one cell takes. Empty cells, styles and comments count too.
        """
        self._work += work
        if self._work > _MOST_WORK or self._cells > MOST_CELLS:
            error = WllError if self._work > _MOST_WORK else SheetTooLarge
            raise error(f"{self.name} has more than the limit of {MOST_CELLS:,} cells.")

    @contextlib.contextmanager
    def within_sheet_limits(self) -> Iterator[None]:
        """Give up on the current sheet if it proves too large, and go on with the file."""
        try:
            yield
        except SheetTooLarge as error:
            rows, self.sheet.refusal = self.sheet.rows, str(error)
            self._cells -= sum(map(len, rows[ROWS_KEPT:]))
            del rows[ROWS_KEPT:], self.sheet.merges[:]

    @contextlib.contextmanager
    def optional_formatting(self) -> Iterator[None]:
        """Skip a piece of formatting that can't be read. That is no reason to refuse the cells."""
        try:
            yield
        except Exception as error:
            self._lose_appearance(error)

    def start_again(self, error: Exception) -> None:
        """Forget what was read, so that the cells can be read without their formatting."""
        self._lose_appearance(error)
        self.sheets, self.rules, self._cells, self._work = [], [], 0, 0

    def _lose_appearance(self, error: Exception) -> None:
        if isinstance(error, WllError):
            raise error
        self.count(20)
        if _LOST not in self.notes:
            self.notes.append(_LOST)

    def start(self, name: str, *, is_hidden: bool = False) -> None:
        if len(self.sheets) == _MOST_SHEETS:
            raise self.refusal(f"has more than the limit of {_MOST_SHEETS} sheets")
        self.sheet = Sheet(name, is_hidden)
        self.sheets.append(self.sheet)

    def start_bare(self, name: str, caveat: str) -> None:
        """Start the one sheet of a format that has no sheets, such as CSV."""
        self.start(name)
        self.sheet.is_bare, self.sheet.caveat = True, caveat

    def check_position(self, row: int, column: int) -> None:
        if not (0 <= row < MOST_ROWS and 0 <= column < MOST_COLUMNS):
            size = f"{MOST_ROWS:,} rows or {MOST_COLUMNS:,} columns"
            raise SheetTooLarge(f"{self.name} has a sheet over {size}.")

    def put(self, row: int, column: int, cell: SheetCell) -> None:
        rows = self.sheet.rows
        if not (cell.words or cell.stored or cell.formula):
            if cell.colours.fill and len(self.sheet.swatches) < _MOST_SWATCHES:
                self.sheet.swatches[CellRef(row, column)] = cell.colours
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

    def hide_rows(self, first: int, count: int = 1) -> None:
        self._add(self.sheet.hidden_rows, range(MOST_ROWS)[first : first + count])

    def hide_columns(self, first: int, count: int = 1) -> None:
        self._add(self.sheet.hidden_columns, range(MOST_COLUMNS)[first : first + count])

    def add_rule(self, rule: Rule) -> None:
        self.count(10 + len(rule.areas))
        if rule.areas and rule.matters:
            self.rules.append((self.sheet, rule))

    def add_comment(self, ref: CellRef | None, text: str) -> None:
        """Record a comment on a cell, or a text box, which has no cell."""
        self.count(200)  # Each is later searched for its meaning.
        if text := " ".join(text[:_LONGEST_COMMENT].split()):
            if ref is None:
                self.sheet.text_boxes.append(text)
            else:
                self.sheet.comments[ref] = text

    def _add(self, numbers: set[int], more: range) -> None:
        self.count(len(more))
        numbers.update(more)

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        if height > 1 or width > 1:
            self.count(10)
            last = CellRef(row + height - 1, column + width - 1)
            self.sheet.merges.append((CellRef(row, column), last))

    def finished(self) -> list[Sheet]:
        """The sheets, once their merges and conditional formats have been applied."""
        for sheet in self.sheets:
            self.sheet = sheet
            mark_uncalculated(sheet, is_uncalculated=self.is_uncalculated)
            sheet.notes += dict.fromkeys(self.notes)
            with self.within_sheet_limits():
                self._fill_merges()
        for sheet, rule in self.rules:
            apply_rule(rule, sheet, self.sheets, self.count)
        visible = [sheet for sheet in self.sheets if not sheet.is_hidden]
        if not any(sheet.rows and not sheet.refusal for sheet in visible):
            refusals = (WllError(sheet.refusal) for sheet in visible if sheet.refusal)
            raise next(refusals, self.refusal("is empty"))
        return [s for s in self.sheets if s.rows or s.is_hidden or s.refusal or s.text_boxes]

    def _fill_merges(self) -> None:
        """Copy the first cell of each merged area over the rest, whatever those still hold."""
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

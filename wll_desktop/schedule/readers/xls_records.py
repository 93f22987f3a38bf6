"""A first pass over the records of an .xls, whose numbers are from [MS-XLS].

xlrd loads a sheet whole, and stops at a fault in any record, even a page break. This pass applies
the limits, blanks the records that aren't needed, and collects what xlrd doesn't report.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from struct import pack_into, unpack_from

from ..sheet.cells import Area
from ..sheet.colours import NO_COLOURS, cell_colours
from ..sheet.conditions import Rule
from ..sheet.workbook import MOST_ROWS, ROWS_KEPT, Workbook

START = re.compile(rb"\x09[\x00\x02\x04\x08][\x04-\x14]\x00")
_END, _PASSWORD, _CONTINUE, _CODE_PAGE, _SHEET = 0x0A, 0x2F, 0x3C, 0x42, 0x85
_RULE_AREAS, _RULE, _TEXT_BOX, _NUMBERS, _BLANKS, _UNKNOWN = 0x1B0, 0x1B1, 0x1B6, 0xBD, 0xBE, 0xFFFF
_BEGINS, _FORMULAS = {0x09, 0x209, 0x409, 0x809}, {0x06, 0x206, 0x406}
_STYLED = {*_FORMULAS, _NUMBERS, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E}  # cells with a style index
_CELLS = {*_STYLED, 0x02, 0x03, 0x04, 0x05}  # The last are Excel 2's.
_NEEDED = {*_BEGINS, *_CELLS, _END, _CONTINUE, _CODE_PAGE, _SHEET, 0x8E, 0x8F, 0xFC}
_NEEDED |= {0x07, 0x207, 0x21, 0x221, 0x36, 0x37, 0x236, 0x4BC}  # what may follow a formula
_STYLES = {0x43, 0x243, 0x443, 0xE0}
_APPEARANCE = {*_STYLES, 0x1E, 0x41E, 0x31, 0x231, 0x44, 0x45, 0x56, 0x92}  # formats and fonts
_APPEARANCE |= {0x08, 0x208, 0x24, 0x7D, 0xE5}  # rows, columns and merges
_APPEARANCE |= {0x1C, 0x5D, _TEXT_BOX, 0x201, _BLANKS}  # comments, and empty cells


@dataclass
class SheetRecords:
    """What the first pass finds on a sheet that xlrd doesn't report."""

    is_hidden: bool = False
    formulas: set[tuple[int, int]] = field(default_factory=set)
    rules: list[tuple[Rule, bytes]] = field(default_factory=list)  # each with its compiled formula
    texts: list[str] = field(default_factory=list)  # of text boxes and comments
    far_cell: tuple[int, int] | None = None  # the first that is beyond the limits


def is_encrypted(stream: bytes) -> bool:
    """Whether a password record is among the first, where Excel puts it."""
    at = 0
    for _ in range(4):
        kind, length = unpack_from("<2H", stream[at : at + 4].ljust(4, b"\0"))
        if kind == _PASSWORD:
            return True
        at += 4 + length
    return False


class Records:
    """`data` is the stream as xlrd may safely read it, and `sheets` is what else was found."""

    def __init__(self, stream: bytes, workbook: Workbook, *, has_appearance: bool) -> None:
        self.data, self.has_appearance = bytearray(stream), has_appearance
        self.sheets: list[SheetRecords] = []
        self.encoding: str | None = "cp1252"  # None if the file names its own
        self._workbook, self._style_count = workbook, 0
        self._kept = _NEEDED | _APPEARANCE if has_appearance else _NEEDED
        begin, _, version, kind = unpack_from("<4H", stream)
        self._styled = () if begin == 0x09 else _STYLED  # Excel 2 keeps styles another way.
        self._is_excel_97 = begin == 0x809 and version == 0x600
        if kind not in (0x05, 0x100):  # Early versions hold one sheet, with no list of sheets.
            self.sheets.append(self._sheet_at(0))
            return
        listed = [at for kind, at, _ in self._records(0) if kind == _SHEET]
        for at in listed:
            start, state, sheet_kind = unpack_from("<I2B", self.data, at)
            if not sheet_kind:
                self.sheets.append(SheetRecords(True) if state & 3 else self._sheet_at(start))

    def _records(self, at: int) -> Iterator[tuple[int, int, int]]:
        """The kind, start and length of each record, up to the end of a sheet or list of sheets."""
        data, depth, count = self.data, 0, self._workbook.count
        while True:
            kind, length = unpack_from("<2H", data, at)
            count(2 + length // 12)
            if kind not in self._kept:
                pack_into("<H", data, at, _UNKNOWN)
            elif kind not in _CELLS:
                depth += (kind in _BEGINS) - (kind == _END)
                self._style_count += kind in _STYLES
                self.encoding = None if kind == _CODE_PAGE else self.encoding
            if depth <= 0:
                return
            if depth == 1:  # Deeper records belong to a chart.
                yield kind, at + 4, length
            at += 4 + length

    def _sheet_at(self, start: int) -> SheetRecords:
        found, data, areas, last_kept = SheetRecords(), self.data, list[Area](), 0
        for kind, at, length in self._records(start):
            if kind in _CELLS or kind in (0x201, _BLANKS):
                row, column, style = unpack_from("<3H", data, at)
                if row >= ROWS_KEPT and kind not in _CELLS:
                    pack_into("<H", data, at - 4, _UNKNOWN)
                    continue
                last_kept = last_kept or (at if row >= ROWS_KEPT else 0)
                if row >= MOST_ROWS:
                    pack_into("<2H", data, last_kept - 4, _END, 0)
                    found.far_cell = row, column
                    break
                if kind in _FORMULAS:
                    found.formulas.add((row, column))
                if (style >= self._style_count or kind == _NUMBERS) and kind in self._styled:
                    end = at + length - 2 if kind == _NUMBERS else at + 5
                    self._check_styles(range(at + 4, end, 6))
            elif kind in (_RULE_AREAS, _RULE, _TEXT_BOX) and self._is_excel_97:
                with self._workbook.optional_formatting():
                    record = bytes(data[at : at + length])
                    if kind == _RULE_AREAS:
                        areas = _areas(record)
                    elif kind == _RULE:
                        found.rules.append(_rule(record, areas))
                    elif size := unpack_from("<H", record, 10)[0]:
                        found.texts.append(_text(data, at + length, size))
        return found

    def _check_styles(self, places: range) -> None:
        """Give the first style to a cell whose style doesn't exist."""
        for at in places:
            if self.data[at] + (self.data[at + 1] << 8) >= self._style_count:
                pack_into("<H", self.data, at, 0)


def _text(data: bytearray, at: int, size: int) -> str:
    """The start of a text box's text, which is in the record that follows the box."""
    length, is_wide = unpack_from("<HB", data, at + 2)
    return data[at + 5 : at + 4 + length].decode("utf-16-le" if is_wide else "latin-1")[:size]


def _areas(record: bytes) -> list[Area]:
    (count,) = unpack_from("<H", record, 12)
    return [Area.spanning(*unpack_from("<4H", record, 14 + 8 * n)) for n in range(count)]


def _rule(record: bytes, areas: list[Area]) -> tuple[Rule, bytes]:
    """A conditional format, and its formula as Excel compiled it."""
    kind, _, size, other_size, parts = unpack_from("<2B2HI", record)
    has_format, has_font, has_fill = (parts >> bit & 1 for bit in (25, 26, 29))
    is_struck = is_coloured = False
    if has_font and not has_format:
        style, colour, unchanged = (unpack_from("<I", record, 12 + at)[0] for at in (68, 80, 88))
        is_struck, is_coloured = bool(style & 0x80 and not unchanged & 0x80), colour < 64
    colours = cell_colours("808080") if has_fill or is_coloured else NO_COLOURS  # Any colour does.
    rule = Rule(areas, "" if kind == 2 else None, is_struck, colours, bool(has_format))
    return rule, record[len(record) - size - other_size :][:size]

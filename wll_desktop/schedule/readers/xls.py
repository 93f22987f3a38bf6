"""Excel 97's .xls, by way of xlrd."""

import io
import struct
from typing import Any

import xlrd

from ..sheet.cells import BLANK, Mark, SheetCell, font_marks
from ..sheet.workbook import LEAST_LETTERS, LEAST_POINTS, Workbook
from .excel import LOCKED, cut, in_font

_FORMULA, _BEGIN, _WORKSHEET = 0x06, 0x809, 0x10
_FILLED = {_FORMULA, 0xBD, 0xFD, 0x203, 0x204, 0x205, 0x27E}  # the records that hold cells


def read(content: bytes, workbook: Workbook) -> None:
    try:
        source = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
    except xlrd.XLRDError as error:
        # Newer workbooks with a password are wrapped in this format.
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in content:
            raise workbook.refusal(LOCKED) from None
        raise
    fonts = [
        font_marks(bold=font.weight > 500, struck=font.struck_out, raised=font.escapement)
        for font in source.font_list
    ]
    styles = [
        SheetCell(
            code=source.format_map[xf.format_key].format_str or "", marks=fonts[xf.font_index]
        )
        for xf in source.xf_list
    ]
    formulas = _formulas(source, workbook)
    for number, sheet in enumerate(source):
        workbook.start(sheet.name, is_hidden=bool(sheet.visibility))
        for row in range(0 if sheet.visibility else sheet.nrows):
            workbook.progress(row / sheet.nrows)
            for column in range(sheet.row_len(row)):
                cell = _cell(sheet, row, column, styles, fonts)
                if cell.stored and (number, row, column) in formulas:
                    cell = cell._replace(formula="=")
                workbook.put(row, column, cell)
        for row, look in sheet.rowinfo_map.items():
            workbook.hide_rows(row, look.hidden or look.height < 20 * LEAST_POINTS)
        for column, look in sheet.colinfo_map.items():
            workbook.hide_columns(column, look.hidden or look.width < 256 * LEAST_LETTERS)
        for top, bottom, left, right in sheet.merged_cells:
            workbook.merge(top, left, bottom - top, right - left)
        source.unload_sheet(number)


def _formulas(source: Any, workbook: Workbook) -> set[tuple[int, int, int]]:
    """The sheet, row and column of each formula, which xlrd doesn't report.

    xlrd loads a sheet whole, so this is also where one that is too large is refused.
    """
    found, sheet, position = set(), -1, source.base
    while position + 8 <= min(len(source.mem), source.base + source.stream_len):
        kind, length, first, second = struct.unpack_from("<4H", source.mem, position)
        position += 4 + length
        workbook.count(2 + length // 6 if kind else 1)
        sheet += kind == _BEGIN and second == _WORKSHEET
        if kind == _FORMULA:
            found.add((sheet, first, second))
        if kind in _FILLED:
            workbook.check_position(first, second)
    return found


def _cell(
    sheet: Any, row: int, column: int, styles: list[SheetCell], fonts: list[Mark]
) -> SheetCell:
    kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
    if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return BLANK
    style = styles[sheet.cell_xf_index(row, column)]
    if kind == xlrd.XL_CELL_TEXT:
        runs = sheet.rich_text_runlist_map.get((row, column), ())
        return in_font(cut(value, [(start, fonts[font]) for start, font in runs]), style.marks)
    if kind == xlrd.XL_CELL_BOOLEAN:
        return SheetCell("Yes" if value else "No", marks=style.marks)
    if kind == xlrd.XL_CELL_ERROR:
        return SheetCell(xlrd.error_text_from_code[value])
    return SheetCell("", repr(value), style.code, style.marks)

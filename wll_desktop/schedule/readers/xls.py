"""Excel's .xls, from version 2 to 2003, by way of xlrd."""

import contextlib
import io
from typing import Any

import xlrd
from xlrd.formula import FMLA_TYPE_COND_FMT, decompile_formula

from ..sheet.cells import BLANK, PLAIN, CellRef, Mark, SheetCell, font_marks
from ..sheet.colours import cell_colours
from ..sheet.conditions import Rule
from ..sheet.workbook import LEAST_LETTERS, LEAST_POINTS, Workbook
from .excel import cut, in_font
from .xls_records import Records, SheetRecords

_LONGEST_FORMULA = 200  # bytes


def read(stream: bytes, workbook: Workbook) -> None:
    """Read a workbook's records. If xlrd can't read their appearance, read the cells alone."""
    try:
        _read(Records(stream, workbook, has_appearance=True), workbook)
    except Exception as error:
        workbook.start_again(error)
        _read(Records(stream, workbook, has_appearance=False), workbook)


def _read(records: Records, workbook: Workbook) -> None:
    source = xlrd.open_workbook(
        file_contents=bytes(records.data),
        formatting_info=records.has_appearance,
        encoding_override=records.encoding,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
    )
    fonts = {n: _font(font) for n, font in enumerate(source.font_list)}
    styles = {n: _style(source, xf, fonts) for n, xf in enumerate(source.xf_list)}
    for number, (name, found) in enumerate(zip(source.sheet_names(), records.sheets, strict=True)):
        workbook.start(name, is_hidden=found.is_hidden)
        if not found.is_hidden:
            with workbook.within_sheet_limits():
                _read_sheet(source.sheet_by_index(number), found, styles, fonts, workbook)
            source.unload_sheet(number)


def _font(font: Any) -> Mark:
    return font_marks(
        bold=font.weight > 500, italic=font.italic, struck=font.struck_out, raised=font.escapement
    )


def _style(source: Any, xf: Any, fonts: dict[int, Mark]) -> SheetCell:
    def code(index: int) -> str:
        return bytes(source.colour_map.get(index) or ()).hex()

    fill = code(xf.background.pattern_colour_index) if xf.background.fill_pattern else ""
    text = code(source.font_list[xf.font_index].colour_index) if xf.font_index in fonts else ""
    number_format = source.format_map[xf.format_key].format_str or ""
    marks = fonts.get(xf.font_index, PLAIN)
    return SheetCell(code=number_format, marks=marks, colours=cell_colours(fill, text))


def _read_sheet(
    sheet: Any,
    found: SheetRecords,
    styles: dict[int, SheetCell],
    fonts: dict[int, Mark],
    workbook: Workbook,
) -> None:
    rich_texts = sheet.rich_text_runlist_map
    for row in range(sheet.nrows):
        workbook.progress(row / sheet.nrows)
        cells = zip(sheet.row_types(row), sheet.row_values(row), strict=True)
        for column, (kind, value) in enumerate(cells):
            if kind != xlrd.XL_CELL_EMPTY:
                style = styles.get(sheet.cell_xf_index(row, column), BLANK) if styles else BLANK
                cell = _cell(kind, value, style)
                if runs := rich_texts.get((row, column)):
                    starts = [(start, fonts.get(font, PLAIN)) for start, font in runs]
                    cell = in_font(cut(value, starts), style)
                if cell.stored and (row, column) in found.formulas:
                    cell = cell._replace(formula="=")
                workbook.put(row, column, cell)
    if found.far_cell:
        workbook.check_position(*found.far_cell)
    for row, look in sheet.rowinfo_map.items():
        if look.hidden or 0 < look.height < 20 * LEAST_POINTS:
            workbook.hide_rows(row)
    for column, look in sheet.colinfo_map.items():
        if look.hidden or look.width < 256 * LEAST_LETTERS:
            workbook.hide_columns(column)
    for top, bottom, left, right in sheet.merged_cells:
        workbook.merge(top, left, bottom - top, right - left)
    for ref, note in sheet.cell_note_map.items():
        workbook.add_comment(CellRef(*ref), note.text)
    for rule, compiled in found.rules:
        workbook.add_rule(_with_formula(rule, compiled, sheet))
    comments = {note.text[:50] for note in sheet.cell_note_map.values()}
    for text in (text for text in found.texts if text[:50] not in comments):
        workbook.add_comment(None, text)


def _with_formula(rule: Rule, compiled: bytes, sheet: Any) -> Rule:
    """The rule with its formula as text, if xlrd can give that."""
    with contextlib.suppress(Exception):
        if rule.formula is not None and len(compiled) < _LONGEST_FORMULA:
            row, column, *_ = rule.areas[0]
            formula = decompile_formula(
                sheet.book, compiled, len(compiled), FMLA_TYPE_COND_FMT, row, column
            )
            return rule._replace(formula=formula or "")
    return rule


def _cell(kind: int, value: Any, style: SheetCell) -> SheetCell:
    if kind == xlrd.XL_CELL_BLANK:
        return style
    if kind == xlrd.XL_CELL_TEXT:
        return style.holding(value.strip())
    if kind == xlrd.XL_CELL_BOOLEAN:
        return style.holding("Yes" if value else "No")
    if kind == xlrd.XL_CELL_ERROR:
        return style.holding(xlrd.error_text_from_code[value])
    return style.storing(repr(value))

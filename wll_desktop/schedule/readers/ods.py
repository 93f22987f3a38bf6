"""OpenDocument, zipped (.ods) or flat (.fods). It saves the text that each cell shows."""

from functools import cache
from itertools import chain

from ..sheet.cells import PLAIN, Mark, Run, SheetCell, font_marks, rich_cell
from ..sheet.workbook import MOST_COLUMNS, Workbook
from .markup import Element, Source, attributes, is_squeezed, name_of, runs_in

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_REPEATS, _STYLE = f"{_TABLE}number-columns-repeated", f"{_TABLE}style-name"
_HEIGHT, _WIDTH = f"{_TABLE}number-rows-spanned", f"{_TABLE}number-columns-spanned"
_VALUE, _KIND, _CURRENCY = (_OFFICE + name for name in ("value", "value-type", "currency"))
_FORMULA, _PARAGRAPH = f"{_TABLE}formula", f"{_TEXT}p"
_PARENT = "parent-style-name"
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def read(sources: list[Source], workbook: Workbook) -> None:
    reader = _Reader(workbook)
    for source in sources:
        for name, element in source.elements("style", "table-column", "table-row"):
            (reader.note_style if name == "style" else reader.read_line)(element)


class _Reader:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook, self._table, self._row = workbook, None, 0
        self._styles: dict[str, dict[str, str]] = {}
        self._marks = cache(self._look_up)
        self._column_styles: list[str] = []

    def note_style(self, element: Element) -> None:
        given = attributes(element)
        for properties in element:
            given |= attributes(properties)
        self._styles[attributes(element).get("name", "")] = given

    def _look_up(self, style: str, outer: Mark = PLAIN) -> Mark:
        """What a style doesn't state comes from its parent, and then from the text round it."""
        given = self._styles.get(style, {})
        base = self._marks(given[_PARENT], outer) if _PARENT in given else outer
        line = given.get("text-line-through-style", given.get("text-line-through-type"))
        weight, position = given.get("font-weight"), given.get("text-position")
        return base & ~font_marks(bold=weight, struck=line, raised=position) | font_marks(
            bold=weight == "bold",
            struck=line not in (None, "none"),
            raised=position and not position.startswith("0"),
        )

    def _style_of(self, element: Element, marks: Mark) -> Run:
        style = element.get(f"{_TEXT}style-name", "")
        return _SPACES.get(name_of(element), ""), self._marks(style, marks)

    def read_line(self, element: Element) -> None:
        """Read a table-row element, or a table-column element that styles some columns."""
        workbook, given = self._workbook, attributes(element)
        table = next(element.iterancestors(f"{_TABLE}table"))
        if name_of(table.getparent()) != "spreadsheet":
            return
        if table is not self._table:
            self._table, self._row, self._column_styles = table, 0, []
            is_hidden = self._styles.get(table.get(_STYLE), {}).get("display") == "false"
            workbook.start(table.get(f"{_TABLE}name", ""), is_hidden=is_hidden)
        look = self._styles.get(given.get("style-name", ""), {})
        size = look.get("row-height", look.get("column-width", ""))
        is_hidden = given.get("visibility", "visible") != "visible" or is_squeezed(size)
        style = given.get("default-cell-style-name", "")
        if name_of(element) == "table-column":
            count = int(given.get("number-columns-repeated", 1))
            workbook.hide_columns(len(self._column_styles), count * is_hidden)
            self._column_styles += [style] * min(count, MOST_COLUMNS - len(self._column_styles))
        elif not workbook.sheet.is_hidden:
            count = int(given.get("number-rows-repeated", 1))
            workbook.hide_rows(self._row, count * is_hidden)
            self._read_cells(element, range(self._row, self._row + count), style)
            self._row += count

    def _read_cells(self, line: Element, rows: range, row_style: str) -> None:
        workbook, left, inherited = self._workbook, 0, self._column_styles
        for element in line:
            given = dict(element.items())
            count = int(given[_REPEATS]) if _REPEATS in given else 1
            if _HEIGHT in given or _WIDTH in given:
                workbook.merge(rows[0], left, int(given.get(_HEIGHT, 1)), int(given.get(_WIDTH, 1)))
            if len(element) or _VALUE in given or _FORMULA in given:
                usual = row_style or (inherited[left] if left < len(inherited) else "")
                cell = self._cell(element, given, self._marks(given.get(_STYLE, usual)))
                if count == 1 == len(rows):
                    workbook.put(rows.start, left, cell)
                elif cell:
                    workbook.fill(rows, range(left, left + count), cell)
            left += count

    def _cell(self, element: Element, given: dict[str, str], marks: Mark) -> SheetCell:
        words, stored, runs = _plain_text(element), given.get(_VALUE, ""), tuple[Run, ...]()
        if words is None:
            lines = element.iterchildren(_PARAGRAPH)
            pieces = ((("\n", marks), *runs_in(line, marks, self._style_of)) for line in lines)
            rich = rich_cell([*chain(*pieces)][1:])
            words, marks, runs = rich.words, rich.marks if rich else marks, rich.runs
        formula = "=" + given[_FORMULA].partition("=")[2] if _FORMULA in given else ""
        is_saved = bool(words) or element.find(_PARAGRAPH) is not None  # though perhaps as ""
        if not stored or words.startswith(("#", "Err:")):
            return SheetCell(words, "", "", marks, runs, "" if is_saved else formula)
        if given.get(_CURRENCY, "USD") != "USD":
            words = f"{words or stored} ({given[_CURRENCY]})"
        code = ";;;" if is_saved else "0.##%" if given.get(_KIND) == "percentage" else ""
        return SheetCell(words, stored, code, marks, runs, formula)


def _plain_text(element: Element) -> str | None:
    """Most cells are one unmarked line, which is far quicker to read."""
    if len(element) == 1 and not len(line := element[0]) and line.tag == _PARAGRAPH:
        return str(line.text or "").strip()
    return None

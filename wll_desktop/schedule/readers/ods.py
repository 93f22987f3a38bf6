"""OpenDocument, zipped (.ods) or flat (.fods). It saves the text that each cell shows."""

import re
from functools import cache
from itertools import chain

from ..sheet.cells import PLAIN, Area, CellRef, Mark, Run, SheetCell, font_marks, rich_cell
from ..sheet.colours import cell_colours
from ..sheet.conditions import Rule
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
_AREA = re.compile(r"\.\$?([A-Z]+[0-9]+)(?::[^:]{0,99}?\.\$?([A-Z]+[0-9]+))?(?= |$)")
_REFERENCE = re.compile(r"\[\$?([^.\]]*)\.([^\]]*)\]")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def read(sources: list[Source], workbook: Workbook) -> None:
    reader = _Reader(workbook)
    for source in sources:
        names = ("style", "table-column", "table-row", "conditional-format", "shapes")
        for name, element in source.elements(*names):
            if name == "style":
                reader.note_style(element)
            elif reader.enter_sheet(element):
                is_row = name == "table-row"
                with workbook.within_sheet_limits() if is_row else workbook.optional_formatting():
                    reader.read_part(name, element)


class _Reader:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook, self._table, self._row = workbook, None, 0
        self._styles: dict[str, dict[str, str]] = {}
        self._marks, self._style = cache(self._marks_of), cache(self._empty_cell)
        self._column_styles: list[str] = []

    def note_style(self, element: Element) -> None:
        given = attributes(element)
        for properties in element:
            given |= attributes(properties)
        # A parent comes first in the file. What its child doesn't state is inherited.
        self._workbook.count(len(parent := self._styles.get(given.get(_PARENT, ""), {})) // 8)
        given = parent | given
        for key in ("name", "display-name"):
            self._styles[attributes(element).get(key, "?")] = given

    def _empty_cell(self, style: str) -> SheetCell:
        given = self._styles.get(style, {})
        colours = cell_colours(given.get("background-color", ""), given.get("color", ""))
        return SheetCell(marks=self._marks(style), colours=colours)

    def _marks_of(self, style: str, outer: Mark = PLAIN) -> Mark:
        """A style's marks. What it doesn't state comes from the text round it."""
        given = self._styles.get(style, {})
        line = given.get("text-line-through-style", given.get("text-line-through-type"))
        weight, position = given.get("font-weight"), given.get("text-position")
        return outer & ~font_marks(bold=weight, struck=line, raised=position) | font_marks(
            bold=weight == "bold",
            italic=given.get("font-style") == "italic",
            struck=line not in (None, "none"),
            raised=position and not position.startswith("0"),
        )

    def _style_of(self, element: Element, marks: Mark) -> Run:
        style = element.get(f"{_TEXT}style-name", "")
        return _SPACES.get(name_of(element), ""), self._marks(style, marks)

    def enter_sheet(self, element: Element) -> bool:
        """Start the sheet that an element is on, if it is new. False if it is not to be read."""
        workbook, table = self._workbook, next(element.iterancestors(f"{_TABLE}table"), None)
        if table is None or name_of(table.getparent()) != "spreadsheet":
            return False
        if table is not self._table:
            self._table, self._row, self._column_styles = table, 0, []
            is_hidden = self._styles.get(table.get(_STYLE), {}).get("display") == "false"
            workbook.start(table.get(f"{_TABLE}name", ""), is_hidden=is_hidden)
        return not (workbook.sheet.is_hidden or workbook.sheet.refusal)

    def read_part(self, name: str, element: Element) -> None:
        if name == "shapes":
            for shape in element:
                self._workbook.add_comment(None, _paragraphs(shape))
        elif name == "conditional-format":
            self._read_rules(element)
        else:
            self._read_line(element)

    def _read_rules(self, element: Element) -> None:
        ends = _AREA.findall(attributes(element)["target-range-address"])
        areas = [Area.named(f"{first}:{last}") for first, last in ends]
        for given in map(attributes, element):
            style, formula = given.get("apply-style-name", ""), None
            if match := re.fullmatch(r"formula-is\((.*)\)", given.get("value", "")):
                formula = _REFERENCE.sub(_as_in_excel, match[1][:500]).replace(";", ",")
            is_struck, colours = Mark.STRUCK in self._marks(style), self._style(style).colours
            self._workbook.add_rule(Rule(areas, formula, is_struck, colours))

    def _read_line(self, element: Element) -> None:
        """Read a table-row element, or a table-column element that styles some columns."""
        workbook, given = self._workbook, attributes(element)
        look = self._styles.get(given.get("style-name", ""), {})
        size = look.get("row-height", look.get("column-width", ""))
        is_hidden = given.get("visibility", "visible") != "visible" or is_squeezed(size)
        style = given.get("default-cell-style-name", "")
        if name_of(element) == "table-column":
            count = int(given.get("number-columns-repeated", 1))
            if is_hidden:
                workbook.hide_columns(len(self._column_styles), count)
            self._column_styles += [style] * min(count, MOST_COLUMNS - len(self._column_styles))
        else:
            count = int(given.get("number-rows-repeated", 1))
            if is_hidden:
                workbook.hide_rows(self._row, count)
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
                if (words := _plain_text(element)) is None:
                    self._read_comments(element, CellRef(rows.start, left))
                cell = self._cell(element, words, given, self._style(given.get(_STYLE, usual)))
                if count == 1 == len(rows):
                    workbook.put(rows.start, left, cell)
                elif cell:
                    for row in rows:
                        for column in range(left, left + count):
                            workbook.put(row, column, cell)
            elif _STYLE in given and count == 1:  # It may be a legend's patch of colour.
                workbook.put(rows.start, left, self._style(given[_STYLE]))
            left += count

    def _read_comments(self, cell: Element, ref: CellRef) -> None:
        """Read a cell's comment, and any text box that is anchored to the cell."""
        for inner in cell:
            if inner.tag != _PARAGRAPH:
                is_comment = name_of(inner) == "annotation"
                self._workbook.add_comment(ref if is_comment else None, _paragraphs(inner))

    def _cell(
        self, element: Element, words: str | None, given: dict[str, str], style: SheetCell
    ) -> SheetCell:
        """`words` is the cell's text if it is plain, and `style` an empty cell in its style."""
        marks, colours, stored = style.marks, style.colours, given.get(_VALUE, "")
        runs: tuple[Run, ...] = ()
        if words is None:
            lines = element.iterchildren(_PARAGRAPH)
            pieces = ((("\n", marks), *runs_in(line, marks, self._style_of)) for line in lines)
            rich = rich_cell([*chain(*pieces)][1:])
            words, marks, runs = rich.words, rich.marks if rich else marks, rich.runs
        formula = "=" + given[_FORMULA].partition("=")[2] if _FORMULA in given else ""
        is_saved = bool(words) or element.find(_PARAGRAPH) is not None  # though perhaps as ""
        if not stored or words.startswith(("#", "Err:")):
            return SheetCell(words, "", "", marks, runs, "" if is_saved else formula, colours)
        if given.get(_CURRENCY, "USD") != "USD":
            words = f"{words or stored} ({given[_CURRENCY]})"
        # The saved text is what was shown, so the format ";;;" shows nothing where that is empty.
        code = ";;;" if is_saved else "0.##%" if given.get(_KIND) == "percentage" else ""
        return SheetCell(words, stored, code, marks, runs, formula, colours)


def _paragraphs(element: Element) -> str:
    return " ".join("".join(line.itertext()) for line in element.iter(_PARAGRAPH))


def _as_in_excel(reference: re.Match[str]) -> str:
    """A reference such as [$Lists.$A$1:.$A$9], written as Lists!$A$1:$A$9."""
    sheet, cells = reference.groups()
    return f"{sheet}{'!' * bool(sheet)}{cells.replace('.', '')}"


def _plain_text(element: Element) -> str | None:
    """A cell's text if it is one unmarked line, as most are, which is far quicker to read."""
    if len(element) == 1 and not len(line := element[0]) and line.tag == _PARAGRAPH:
        return str(line.text or "").strip()
    return None

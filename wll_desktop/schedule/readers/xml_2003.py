"""Excel 2003's XML, which agency systems write and name .xls."""

import re

from ..sheet.cells import (
    BLANK,
    PLAIN,
    Area,
    CellRef,
    Mark,
    Run,
    SheetCell,
    font_marks,
    letter,
    rich_cell,
)
from ..sheet.colours import cell_colours, css_code
from ..sheet.conditions import Rule
from ..sheet.workbook import LEAST_POINTS, MOST_COLUMNS, Workbook
from .markup import Element, Source, attributes, is_below, is_on, name_of, runs_in
from .web import css_look

_TAGS = {"B": Mark.BOLD, "I": Mark.ITALIC, "S": Mark.STRUCK, "Sup": Mark.RAISED, "Sub": Mark.RAISED}
_AREA = re.compile(r"(?:R([0-9]+))?(?:C([0-9]+))?(?::(?:R([0-9]+))?(?:C([0-9]+))?)?")


def read(source: Source, workbook: Workbook) -> None:
    reader = _Reader(workbook)
    names = ("Style", "Column", "Row", "Visible", "ConditionalFormatting")
    for name, element in source.elements(*names):
        if name == "Style":
            reader.note_style(element)
        elif reader.enter_sheet(element) and not workbook.sheet.refusal:
            with (
                workbook.within_sheet_limits() if name == "Row" else workbook.optional_formatting()
            ):
                reader.read_part(name, element)


class _Reader:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook, self._page, self._styles = workbook, None, {"Default": BLANK}
        self._following: dict[str, int] = {}  # the next row and column, where none is given
        self._column_styles: dict[int, str] = {}

    def note_style(self, element: Element) -> None:
        given = attributes(element)
        parent = self._styles.get(given.get("Parent", "Default"), BLANK)
        self._styles[given.get("ID", "")] = _style(element, parent)

    def enter_sheet(self, element: Element) -> bool:
        """Start the sheet that an element is on, if it is new. False if it is on no sheet."""
        page = next(element.iterancestors("{*}Worksheet"), None)
        if page is not None and page is not self._page:
            self._page, self._following, self._column_styles = page, {"Row": 0, "Column": 0}, {}
            self._workbook.start(attributes(page).get("Name", ""))
        return page is not None

    def read_part(self, name: str, element: Element) -> None:
        if name == "Visible":
            self._workbook.sheet.is_hidden |= (element.text or "").endswith("Hidden")
        elif name == "ConditionalFormatting":
            self._read_rules(element)
        elif name_of(element.getparent()) == "Table":  # A page break has a Row too.
            self._read_row_or_column(name, element)

    def _read_row_or_column(self, name: str, element: Element) -> None:
        workbook, given = self._workbook, attributes(element)
        first = int(given.get("Index", self._following[name] + 1)) - 1
        count, style = int(given.get("Span", 0)) + 1, given.get("StyleID", "")
        self._following[name] = first + count
        size = given.get("Height", given.get("Width"))
        if is_on(given.get("Hidden")) or is_below(size, LEAST_POINTS):
            (workbook.hide_rows if name == "Row" else workbook.hide_columns)(first, count)
        if name == "Row":
            self._read_cells(element, first, style)
        else:
            columns = range(MOST_COLUMNS)[first : first + count]
            workbook.count(len(columns))
            self._column_styles |= dict.fromkeys(columns, style)

    def _read_rules(self, element: Element) -> None:
        areas = [_area(each) for each in element.findtext("{*}Range").split(",")]
        for condition in element.iterfind("{*}Condition"):
            look = css_look(attributes(condition.find("{*}Format")).get("Style", ""))
            formula = None
            if condition.find("{*}Qualifier") is None:
                formula = re.sub(  # RC2 is column B of the same row.
                    r"\bRC([0-9]{1,3})\b",
                    lambda each: f"${letter(int(each[1]) - 1)}{areas[0].top + 1}",
                    condition.findtext("{*}Value1", ""),
                )
            self._workbook.add_rule(Rule(areas, formula, Mark.STRUCK in look.marks, look.colours))

    def _read_cells(self, line: Element, row: int, row_style: str) -> None:
        comments = {each.getparent(): "".join(each.itertext()) for each in line.iter("{*}Comment")}
        column, usual = 0, attributes(line.getparent()).get("StyleID", "Default")
        for element in line:
            given, width = attributes(element), 1
            if given:
                column = int(given.get("Index", column + 1)) - 1
                width += int(given.get("MergeAcross", 0))
                self._workbook.merge(row, column, int(given.get("MergeDown", 0)) + 1, width)
            name = given.get("StyleID") or row_style or self._column_styles.get(column) or usual
            cell = _cell(element, self._styles.get(name, BLANK), given.get("Formula", ""))
            self._workbook.put(row, column, cell)
            if element in comments:
                self._workbook.add_comment(CellRef(row, column), comments[element])
            column += width


def _area(reference: str) -> Area:
    """The area for a reference such as R2C1:R9C7, which may omit its rows or its columns."""
    match = _AREA.fullmatch(reference.strip())
    assert match
    top, left = (int(match[n] or 1) - 1 for n in (1, 2))
    bottom, right = (int(match[n + 2] or match[n] or 2**20) for n in (1, 2))
    return Area(top, left, bottom - top, right - left)


def _style(element: Element, parent: SheetCell) -> SheetCell:
    font, fill = element.find("{*}Font"), element.find("{*}Interior")
    number = element.find("{*}NumberFormat")
    given = attributes(font)
    marks = font_marks(
        bold=is_on(given.get("Bold")),
        italic=is_on(given.get("Italic")),
        struck=is_on(given.get("StrikeThrough")),
        raised=given.get("VerticalAlign", "None") != "None",
    )
    colours = cell_colours(
        parent.colours.fill if fill is None else css_code(attributes(fill).get("Color", "")),
        parent.colours.text if font is None else css_code(given.get("Color", "")),
    )
    code = parent.code if number is None else attributes(number).get("Format", "")
    return SheetCell(code=code, marks=parent.marks if font is None else marks, colours=colours)


def _style_of(element: Element, marks: Mark) -> Run:
    return "", marks | _TAGS.get(name_of(element), PLAIN)


def _cell(element: Element, style: SheetCell, formula: str) -> SheetCell:
    data = element[0] if len(element) == 1 else element.find("{*}Data")
    if data is None or not data.tag.endswith("Data"):
        return SheetCell(formula=formula, colours=style.colours)
    if len(data):  # Marked-up text states all its own marks.
        return rich_cell(runs_in(data, PLAIN, _style_of), style.colours)
    kind, text = data.values(), (data.text or "").strip()  # One attribute's value is its type.
    if "Number" in kind and not text.strip("0123456789.+-eE"):
        return style.storing(text, formula)
    return style.holding(("Yes" if is_on(text) else "No") if "Boolean" in kind else text)

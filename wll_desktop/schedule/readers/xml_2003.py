"""Excel 2003's XML, which agency systems write and name .xls."""

import re

from ..sheet.cells import BLANK, PLAIN, CellRef, Mark, Run, SheetCell, font_marks, letter, rich_cell
from ..sheet.colours import cell_colours, css_code
from ..sheet.conditions import Area, Rule
from ..sheet.workbook import LEAST_POINTS, MOST_COLUMNS, Workbook
from .markup import Element, Source, attributes, is_below, is_on, name_of, runs_in
from .web import css_look

_TAGS = {"B": Mark.BOLD, "I": Mark.ITALIC, "S": Mark.STRUCK, "Sup": Mark.RAISED, "Sub": Mark.RAISED}
_AREA = re.compile(r"(?:R([0-9]+))?(?:C([0-9]+))?(?::(?:R([0-9]+))?(?:C([0-9]+))?)?")


def read(source: Source, workbook: Workbook) -> None:
    reader = _Reader(workbook)
    for name, element in source.elements(
        "Style", "Column", "Row", "Visible", "ConditionalFormatting"
    ):
        if name == "Style":
            reader.note_style(element)
        elif reader.turn_to(element) and not workbook.sheet.refusal:
            with workbook.within_sheet_limits() if name == "Row" else workbook.appearance():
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

    def turn_to(self, element: Element) -> bool:
        """Start the sheet that an element is on, if it is new. False if it is on no sheet."""
        page = next(element.iterancestors("{*}Worksheet"), None)
        if page is not None and page is not self._page:
            self._page, self._following, self._column_styles = page, {"Row": 0, "Column": 0}, {}
            self._workbook.start(attributes(page).get("Name", ""))
        return page is not None

    def read_part(self, name: str, element: Element) -> None:
        workbook, given = self._workbook, attributes(element)
        if name == "Visible":
            workbook.sheet.is_hidden |= (element.text or "").endswith("Hidden")
            return
        if name == "ConditionalFormatting":
            self._read_rules(element)
            return
        if name_of(element.getparent()) != "Table":  # A page break has a Row too.
            return
        first = int(given.get("Index", self._following[name] + 1)) - 1
        count, style = int(given.get("Span", 0)) + 1, given.get("StyleID", "")
        self._following[name] = first + count
        if is_on(given.get("Hidden")) or is_below(
            given.get("Height", given.get("Width")), LEAST_POINTS
        ):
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
            formula = re.sub(
                r"\bRC([0-9]{1,3})\b",
                lambda each: f"${letter(int(each[1]) - 1)}{areas[0].top + 1}",
                condition.findtext("{*}Value1", ""),
            )
            is_by_formula = condition.find("{*}Qualifier") is None
            self._workbook.add_rule(
                Rule(
                    areas,
                    formula if is_by_formula else None,
                    Mark.STRUCK in look.marks,
                    look.colours,
                )
            )

    def _read_cells(self, line: Element, row: int, row_style: str) -> None:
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
            column += width
        for comment in line.iter("{*}Comment"):
            self._workbook.count(len(line) // 4)
            self._workbook.add_comment(
                CellRef(row, _column(comment.getparent())), "".join(comment.itertext())
            )


def _column(cell: Element) -> int:
    """A cell's column, counted back to the nearest cell that states its own."""
    offset = 0
    while "Index" not in attributes(cell) and (before := cell.getprevious()) is not None:
        cell, offset = before, offset + 1 + int(attributes(before).get("MergeAcross", 0))
    return int(attributes(cell).get("Index", 1)) - 1 + offset


def _area(reference: str) -> Area:
    match = _AREA.fullmatch(reference.strip())
    assert match
    top, left = (int(match[n] or 1) - 1 for n in (1, 2))
    bottom, right = (int(match[n + 2] or match[n] or 2**20) for n in (1, 2))
    return Area(top, left, bottom - top, right - left)


def _style(element: Element, parent: SheetCell) -> SheetCell:
    font, number, fill = (
        element.find(f"{{*}}{name}") for name in ("Font", "NumberFormat", "Interior")
    )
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
    kind, text = data.values(), (data.text or "").strip()  # Its type is among those.
    if "Number" in kind and not text.strip("0123456789.+-eE"):
        return style.storing(text, formula)
    return style.holding(("Yes" if is_on(text) else "No") if "Boolean" in kind else text)

"""Excel 2003's XML, which agency systems write and name .xls."""

from ..sheet.cells import BLANK, PLAIN, Mark, Run, SheetCell, font_marks, rich_cell
from ..sheet.workbook import LEAST_POINTS, MOST_COLUMNS, Workbook
from .markup import Element, Source, attributes, is_on, name_of, runs_in

_TAGS = {"B": Mark.BOLD, "S": Mark.STRUCK, "Sup": Mark.RAISED, "Sub": Mark.RAISED}


def read(source: Source, workbook: Workbook) -> None:
    reader = _Reader(workbook)
    for name, element in source.elements("Style", "Column", "Row", "Visible"):
        if name == "Style":
            reader.note_style(element)
        elif reader.turn_to(element.getparent().getparent()):
            reader.read_part(name, element)


class _Reader:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook, self._page, self._styles = workbook, None, {"Default": BLANK}
        self._following: dict[str, int] = {}  # the next row and column, where none is given
        self._column_styles: dict[int, str] = {}

    def note_style(self, element: Element) -> None:
        given = attributes(element)
        parent = self._styles.get(given.get("Parent", "Default"), BLANK)
        self._styles[given["ID"]] = _style(element, parent)

    def turn_to(self, page: Element) -> bool:
        if name_of(page) == "Worksheet" and page is not self._page:
            self._page, self._following, self._column_styles = page, {"Row": 0, "Column": 0}, {}
            self._workbook.start(attributes(page).get("Name", ""))
        return page is self._page

    def read_part(self, name: str, element: Element) -> None:
        workbook, given = self._workbook, attributes(element)
        if name == "Visible":
            workbook.sheet.is_hidden = element.text != "SheetVisible"
            return
        first = int(given.get("Index", self._following[name] + 1)) - 1
        count, style = int(given.get("Span", 0)) + 1, given.get("StyleID", "")
        self._following[name] = first + count
        size = float(given.get("Height", given.get("Width", LEAST_POINTS)))
        if is_on(given.get("Hidden")) or size < LEAST_POINTS:
            (workbook.hide_rows if name == "Row" else workbook.hide_columns)(first, count)
        if name == "Row":
            self._read_cells(element, first, style)
        else:
            columns = range(MOST_COLUMNS)[first : first + count]
            workbook.count(len(columns))
            self._column_styles |= dict.fromkeys(columns, style)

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


def _style(element: Element, parent: SheetCell) -> SheetCell:
    font, number = element.find("{*}Font"), element.find("{*}NumberFormat")
    given = attributes(font)
    marks = font_marks(
        bold=is_on(given.get("Bold")),
        struck=is_on(given.get("StrikeThrough")),
        raised=given.get("VerticalAlign", "None") != "None",
    )
    code = parent.code if number is None else attributes(number).get("Format", "")
    return SheetCell(code=code, marks=parent.marks if font is None else marks)


def _style_of(element: Element, marks: Mark) -> Run:
    return "", marks | _TAGS.get(name_of(element), PLAIN)


def _cell(element: Element, style: SheetCell, formula: str) -> SheetCell:
    data = element[0] if len(element) == 1 else element.find("{*}Data")
    if data is None or not data.tag.endswith("Data"):
        return SheetCell(formula=formula)
    if len(data):  # Marked-up text states all its own marks.
        return rich_cell(runs_in(data, PLAIN, _style_of))
    kind, text = data.values(), (data.text or "").strip()  # Its type is among those.
    if "Number" in kind and not text.strip("0123456789.+-eE"):
        return SheetCell("", text, style.code, style.marks, (), formula)
    return SheetCell(
        ("Yes" if is_on(text) else "No") if "Boolean" in kind else text, marks=style.marks
    )

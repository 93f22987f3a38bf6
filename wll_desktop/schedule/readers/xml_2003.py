"""Excel 2003's XML, which agency systems write and name .xls."""

from ..sheet.book import MOST_COLUMNS, Book
from ..sheet.cells import BLANK, PLAIN, Cell, Mark, Run, font_marks, written
from .markup import Element, Source, attributes, is_on, name_of, runs_in

_TAGS = {"B": Mark.BOLD, "S": Mark.STRUCK, "Sup": Mark.RAISED, "Sub": Mark.RAISED}


def read(source: Source, book: Book) -> None:
    styles, column_styles = {"Default": BLANK}, dict[int, str]()
    page, following = None, {}
    for name, element in source.elements("Style", "Column", "Row", "Visible"):
        given = attributes(element)
        if name == "Style":
            styles[given["ID"]] = _style(element, styles.get(given.get("Parent", "Default"), BLANK))
            continue
        table = element.getparent()
        if name_of(table.getparent()) != "Worksheet":
            continue
        if table.getparent() is not page:
            page, following, column_styles = table.getparent(), {"Row": 0, "Column": 0}, {}
            book.start(attributes(page).get("Name", ""))
        if name == "Visible":
            book.sheet.is_hidden = element.text != "SheetVisible"
            continue
        first, count = (
            int(given.get("Index", following[name] + 1)) - 1,
            int(given.get("Span", 0)) + 1,
        )
        following[name] = first + count
        if is_on(given.get("Hidden")) or not float(given.get("Height", given.get("Width", 1))):
            (book.hide_rows if name == "Row" else book.hide_columns)(first, count)
        if name == "Column":
            columns = range(MOST_COLUMNS)[first : first + count]
            book.count(len(columns))
            column_styles |= dict.fromkeys(columns, given.get("StyleID", ""))
            continue
        column = 0
        for each in element:
            own = attributes(each)
            column = int(own.get("Index", column + 1)) - 1
            style = own.get("StyleID") or given.get("StyleID") or column_styles.get(column)
            look = styles.get(style or attributes(table).get("StyleID", "Default"), BLANK)
            book.put(first, column, _cell(each, look, own.get("Formula", "")))
            width = int(own.get("MergeAcross", 0)) + 1
            book.merge(first, column, int(own.get("MergeDown", 0)) + 1, width)
            column += width


def _style(element: Element, parent: Cell) -> Cell:
    font, number = element.find("{*}Font"), element.find("{*}NumberFormat")
    given = attributes(font)
    marks = font_marks(
        bold=is_on(given.get("Bold")),
        struck=is_on(given.get("StrikeThrough")),
        raised=given.get("VerticalAlign", "None") != "None",
    )
    code = parent.code if number is None else attributes(number).get("Format", "")
    return Cell(code=code, marks=parent.marks if font is None else marks)


def _dress(element: Element, marks: Mark) -> Run:
    return "", marks | _TAGS.get(name_of(element), PLAIN)


def _cell(element: Element, style: Cell, formula: str) -> Cell:
    data = next((each for each in element if each.tag.endswith("Data")), None)
    if data is None:
        return Cell(formula=formula)
    if len(data):  # Marked-up text states all its own marks.
        return written(runs_in(data, PLAIN, _dress))
    kind, text = attributes(data).get("Type"), (data.text or "").strip()
    if kind == "Number" and not text.strip("0123456789.+-eE"):
        return Cell("", text, style.code, style.marks, (), formula)
    return Cell(("Yes" if is_on(text) else "No") if kind == "Boolean" else text, marks=style.marks)

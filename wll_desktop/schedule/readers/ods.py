"""OpenDocument, zipped (.ods) or flat (.fods). It saves the text that each cell shows."""

import re

from ..sheet.book import MOST_COLUMNS, Book
from ..sheet.cells import BLANK, PLAIN, Cell, Mark, Run, font_marks, written
from .markup import Element, Source, attributes, name_of, runs_in

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_REPEATS, _STYLE = f"{_TABLE}number-columns-repeated", f"{_TABLE}style-name"
_HEIGHT, _WIDTH = f"{_TABLE}number-rows-spanned", f"{_TABLE}number-columns-spanned"
_VALUE, _KIND, _CURRENCY = (_OFFICE + name for name in ("value", "value-type", "currency"))
_FORMULA, _PARAGRAPH = f"{_TABLE}formula", f"{_TEXT}p"
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def read(sources: list[Source], book: Book) -> None:
    reader = _Reader(book)
    for source in sources:
        for name, element in source.elements("style", "table-column", "table-row"):
            (reader.note_style if name == "style" else reader.read_line)(element)


class _Reader:
    def __init__(self, book: Book) -> None:
        self._book, self._table, self._row = book, None, 0
        self._styles: dict[str, dict[str, str]] = {}
        self._fonts: dict[tuple[str, Mark], Mark] = {}
        self._column_styles: list[str] = []

    def note_style(self, element: Element) -> None:
        given = attributes(element)
        for properties in element:
            given |= attributes(properties)
        self._styles[attributes(element).get("name", "")] = given

    def _marks(self, style: str, outer: Mark = PLAIN) -> Mark:
        if (style, outer) not in self._fonts:
            self._fonts[style, outer] = outer  # in case it is its own ancestor
            given = self._styles.get(style, {})
            base = (
                self._marks(given["parent-style-name"], outer)
                if "parent-style-name" in given
                else outer
            )
            line = given.get("text-line-through-style", given.get("text-line-through-type"))
            weight, position = given.get("font-weight"), given.get("text-position")
            stated = font_marks(bold=weight, struck=line, raised=position)
            is_raised = position and not re.match("0%? ?", position)
            on = font_marks(
                bold=weight == "bold", struck=line not in (None, "none"), raised=is_raised
            )
            self._fonts[style, outer] = base & ~stated | on
        return self._fonts[style, outer]

    def _dress(self, element: Element, marks: Mark) -> Run:
        style = element.get(f"{_TEXT}style-name", "")
        return _SPACES.get(name_of(element), ""), self._marks(style, marks)

    def read_line(self, element: Element) -> None:
        """A row, or the look of some columns."""
        book, given = self._book, attributes(element)
        table = next(element.iterancestors(f"{_TABLE}table"))
        if name_of(table.getparent()) != "spreadsheet":
            return
        if table is not self._table:
            self._table, self._row, self._column_styles = table, 0, []
            is_hidden = self._styles.get(table.get(_STYLE), {}).get("display") == "false"
            book.start(table.get(f"{_TABLE}name", ""), is_hidden=is_hidden)
        is_hidden = given.get("visibility", "visible") != "visible"
        style = given.get("default-cell-style-name", "")
        if name_of(element) == "table-column":
            count = int(given.get("number-columns-repeated", 1))
            book.hide_columns(len(self._column_styles), count * is_hidden)
            self._column_styles += [style] * min(count, MOST_COLUMNS - len(self._column_styles))
        elif not book.sheet.is_hidden:
            count = int(given.get("number-rows-repeated", 1))
            book.hide_rows(self._row, count * is_hidden)
            self._read_cells(element, range(self._row, self._row + count), style)
            self._row += count

    def _read_cells(self, line: Element, rows: range, row_style: str) -> None:
        left, inherited = 0, self._column_styles
        for element in line:
            given = dict(element.items())
            count = int(given.get(_REPEATS, 1))
            if _HEIGHT in given or _WIDTH in given:
                self._book.merge(
                    rows[0], left, int(given.get(_HEIGHT, 1)), int(given.get(_WIDTH, 1))
                )
            if len(element) or _VALUE in given or _FORMULA in given:
                for column in range(left, left + count):
                    style = (
                        given.get(_STYLE) or row_style or "".join(inherited[column : column + 1])
                    )
                    if not (cell := self._cell(element, given, self._marks(style))):
                        break
                    for row in rows:
                        self._book.put(row, column, cell)
            left += count

    def _cell(self, element: Element, given: dict[str, str], marks: Mark) -> Cell:
        lines = [each for each in element if each.tag == _PARAGRAPH]
        if len(lines) == 1 and not len(lines[0]):
            cell = Cell((lines[0].text or "").strip(), "", "", marks)
        else:
            runs = [
                run for line in lines for run in (*runs_in(line, marks, self._dress), ("\n", marks))
            ]
            cell = written(runs[:-1]) if lines else BLANK._replace(marks=marks)
        stored = given.get(_VALUE, "")
        formula = "".join(given.get(_FORMULA, "").partition("=")[1:])
        if not stored or cell.words.startswith(("#", "Err:")):
            return cell if lines else cell._replace(formula=formula)  # Its result may be "".
        words, currency = cell.words, given.get(_CURRENCY, "USD")
        if currency != "USD":
            words = f"{words or stored} ({currency})"
        code = ";;;" if lines else "0.##%" if given.get(_KIND) == "percentage" else ""
        return Cell(words, stored, code, cell.marks, cell.runs, formula)

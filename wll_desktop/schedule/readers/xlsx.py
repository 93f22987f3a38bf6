"""Excel's .xlsx and .xlsm, Strict or not."""

import re
from collections.abc import Iterator
from functools import cache

from ..sheet.cells import BLANK, PLAIN, CellRef, Mark, SheetCell, column_of, font_marks
from ..sheet.workbook import LEAST_LETTERS, LEAST_POINTS, Workbook
from .excel import BUILT_IN_FORMATS, Piece, in_font
from .markup import Element, Package, Source, attributes, is_on, name_of

_ESCAPE = re.compile("_x((?!D[89A-F])[0-9A-F]{4})_", re.IGNORECASE)


def read(package: Package, main: str, workbook: Workbook) -> None:
    parts, reader = package.related(main), _Reader(workbook)
    if parts.get("sharedStrings", "") in package:
        reader.read_strings(package.part(parts["sharedStrings"]))
    if parts.get("styles", "") in package:
        reader.read_styles(package.part(parts["styles"]))
    for name, element in package.part(main).elements("sheet", "calcPr"):
        given = attributes(element)
        if name == "calcPr":
            workbook.is_uncalculated = is_on(given.get("fullCalcOnLoad"))
            continue
        workbook.start(given["name"], is_hidden=given.get("state", "visible") != "visible")
        if not workbook.sheet.is_hidden:
            reader.read_sheet(package.part(parts[given["id"]]))


class _Reader:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._strings: list[tuple[Piece, ...]] = []
        self._styles: dict[str, SheetCell] = {}  # an empty cell in each
        self._is_drastic: dict[str, bool] = {}  # of each conditional format
        self._shared = cache(self._shared_text)

    def read_strings(self, source: Source) -> None:
        self._strings = [tuple(_pieces(item)) for _, item in source.elements("si")]

    def read_styles(self, source: Source) -> None:
        codes, fonts = dict(BUILT_IN_FORMATS), {}
        for name, each in source.elements("numFmts", "fonts", "xf", "dxf"):
            if name == "numFmts":
                codes |= {int(code.get("numFmtId")): code.get("formatCode") for code in each}
            elif name == "fonts":
                fonts = dict(enumerate(map(_font, each)))
            elif name == "dxf":
                is_struck = any(Mark.STRUCK in _font(font) for font in each.iterfind("{*}font"))
                has_words = any('"' in n.get("formatCode", "") for n in each.iterfind("{*}numFmt"))
                self._is_drastic[str(len(self._is_drastic))] = is_struck or has_words
            elif name_of(each.getparent()) == "cellXfs":
                code, font = (int(each.get(key, 0)) for key in ("numFmtId", "fontId"))
                style = SheetCell(code=codes.get(code, ""), marks=fonts.get(font, PLAIN))
                self._styles[str(len(self._styles))] = style

    def read_sheet(self, source: Source) -> None:
        workbook, row = self._workbook, -1
        for name, element in source.elements("row", "col", "mergeCell", "conditionalFormatting"):
            if name == "mergeCell":
                workbook.merge(*_area(element.get("ref")))
            elif name == "conditionalFormatting":
                if any(self._is_drastic.get(rule.get("dxfId")) for rule in element):
                    for top, _, height, _ in map(_area, element.get("sqref").split()):
                        workbook.restyle_rows(top, height)
            elif name == "col" and _is_hidden(element, "width", LEAST_LETTERS):
                left = int(element.get("min")) - 1
                workbook.hide_columns(left, int(element.get("max")) - left)
            elif name == "row" and name_of(element.getparent()) == "sheetData":
                row = int(element.get("r", row + 2)) - 1
                self._read_row(element, row)

    def _read_row(self, line: Element, row: int) -> None:
        if _is_hidden(line, "ht", LEAST_POINTS):
            self._workbook.hide_rows(row)
        column = -1
        for element in line:
            reference = element.get("r")
            column = column_of(reference.rstrip("0123456789")) if reference else column + 1
            if len(element):
                self._workbook.put(row, column, self._cell(element))

    def _shared_text(self, index: str, style: str) -> SheetCell:
        return in_font(self._strings[int(index)], self._styles.get(style, BLANK).marks)

    def _cell(self, element: Element) -> SheetCell:
        kind, number = element.get("t"), element.get("s", "0")
        part, formula, style = element[0], "", self._styles.get(number, BLANK)
        if part.tag[-1] == "f":
            formula, part = f"={part.text or ''}", part.getnext()
        if kind == "inlineStr" and part is not None:
            return in_font(tuple(_pieces(element[-1])), style.marks)
        saved = "" if part is None else (part.text or "").strip()
        if kind == "s" and saved:
            return self._shared(saved, number)
        if kind in (None, "n") or (formula and saved == "0" and kind == "str"):  # a stand-in
            return SheetCell("", saved, style.code, style.marks, (), formula)
        words = ("Yes" if is_on(saved) else "No") if kind == "b" else _unescaped(saved)
        return SheetCell(words, marks=style.marks)


def _font(element: Element) -> Mark:
    given = {name_of(each): each.get("val", "1") for each in element}
    return font_marks(
        bold=is_on(given.get("b")),
        struck=is_on(given.get("strike")),
        raised=given.get("vertAlign", "baseline") != "baseline",
    )


def _unescaped(text: str | None) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text or "")


def _pieces(item: Element) -> Iterator[Piece]:
    if item.text and item.text.strip():  # Some programs put inline text where a value goes.
        yield item.text, None
    for part in item:
        if name_of(part) == "t":
            yield _unescaped(part.text), None
        elif name_of(part) == "r":
            font = part.find("{*}rPr")
            yield _unescaped(part.findtext("{*}t")), None if font is None else _font(font)


def _area(reference: str) -> tuple[int, int, int, int]:
    """Its first row and column, and its height and width."""
    first, _, last = reference.replace("$", "").partition(":")
    if first.isalpha():  # whole columns
        first, last = f"{first}1", f"{last}{2**20}"
    (top, left), (bottom, right) = CellRef.named(first), CellRef.named(last or first)
    return top, left, bottom - top + 1, right - left + 1


def _is_hidden(element: Element, size: str, least: float) -> bool:
    return is_on(element.get("hidden")) or float(element.get(size, least)) < least

"""Excel's .xlsx and .xlsm, Strict or not."""

import re
from collections.abc import Iterator

from ..sheet.book import Book
from ..sheet.cells import BLANK, PLAIN, Cell, Mark, Spot, column_of, font_marks
from .excel import BUILT_IN_FORMATS, Piece, in_font
from .markup import Element, Package, Source, attributes, is_on, name_of

_ESCAPE = re.compile("_x((?!D[89A-F])[0-9A-F]{4})_", re.IGNORECASE)


def read(package: Package, main: str, book: Book) -> None:
    parts, strings, styles = package.related(main), [], {}
    if parts.get("sharedStrings", "") in package:
        items = package.part(parts["sharedStrings"]).elements("si")
        strings = [tuple(_pieces(item)) for _, item in items]
    if parts.get("styles", "") in package:
        styles = _styles(package.part(parts["styles"]))
    for name, element in package.part(main).elements("sheet", "calcPr"):
        given = attributes(element)
        if name == "calcPr":
            book.is_uncalculated = is_on(given.get("fullCalcOnLoad"))
            continue
        book.start(given["name"], is_hidden=given.get("state", "visible") != "visible")
        if not book.sheet.is_hidden:
            _read_sheet(package.part(parts[given["id"]]), strings, styles, book)


def _font(element: Element) -> Mark:
    given = {name_of(each): each.get("val", "1") for each in element}
    is_raised = given.get("vertAlign") in ("superscript", "subscript")
    return font_marks(
        bold=is_on(given.get("b")), struck=is_on(given.get("strike")), raised=is_raised
    )


def _styles(source: Source) -> dict[str, Cell]:
    """For each style's number, an empty cell in that style."""
    codes, fonts, styles = dict(BUILT_IN_FORMATS), {}, dict[str, Cell]()
    for name, group in source.elements("numFmts", "fonts", "xf", "dxf"):
        if name == "numFmts":
            codes |= {int(each.get("numFmtId")): each.get("formatCode") for each in group}
        elif name == "fonts":
            fonts = dict(enumerate(map(_font, group)))
        elif name == "xf" and name_of(group.getparent()) == "cellXfs":
            code, font = (int(group.get(key, 0)) for key in ("numFmtId", "fontId"))
            styles[str(len(styles))] = Cell(code=codes.get(code, ""), marks=fonts.get(font, PLAIN))
    return styles


def _unescaped(text: str | None) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text or "")


def _pieces(item: Element) -> Iterator[Piece]:
    for part in item:
        if name_of(part) == "t":
            yield _unescaped(part.text), None
        elif name_of(part) == "r":
            font = part.find("{*}rPr")
            yield _unescaped(part.findtext("{*}t")), None if font is None else _font(font)


def _is_hidden(element: Element, size: str) -> bool:
    return is_on(element.get("hidden")) or float(element.get(size, 1)) < 0.5


def _read_sheet(
    source: Source, strings: list[tuple[Piece, ...]], styles: dict[str, Cell], book: Book
) -> None:
    row = -1
    for name, element in source.elements("row", "col", "mergeCell"):
        if name == "mergeCell":
            first, _, last = element.get("ref").partition(":")
            (top, left), (bottom, right) = Spot.named(first), Spot.named(last or first)
            book.merge(top, left, bottom - top + 1, right - left + 1)
        elif name == "col":
            if _is_hidden(element, "width"):
                left = int(element.get("min")) - 1
                book.hide_columns(left, int(element.get("max")) - left)
        elif name_of(element.getparent()) == "sheetData":
            row, column = int(element.get("r", row + 2)) - 1, -1
            if _is_hidden(element, "ht"):
                book.hide_rows(row)
            for each in element:
                reference = each.get("r")
                column = column_of(reference.rstrip("0123456789")) if reference else column + 1
                if len(each):
                    book.put(
                        row, column, _cell(each, strings, styles.get(each.get("s", "0"), BLANK))
                    )


def _cell(element: Element, strings: list[tuple[Piece, ...]], style: Cell) -> Cell:
    kind, saved, formula = element.get("t", "n"), "", ""
    for part in element:
        tag = part.tag
        if tag[-1] == "v":
            saved = (part.text or "").strip()
        elif tag[-1] == "f":
            formula = f"={part.text or ''}"
        elif tag.endswith("is"):
            return in_font(tuple(_pieces(part)), style.marks)
    if kind == "n" or (kind == "str" and saved == "0"):  # A stand-in may be saved as text.
        return Cell("", saved, style.code, style.marks, (), formula)
    if kind == "s":
        return in_font(strings[int(saved)], style.marks) if saved else BLANK
    words = ("Yes" if is_on(saved) else "No") if kind == "b" else _unescaped(saved)
    return Cell(words, marks=style.marks)

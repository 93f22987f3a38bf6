"""Excel's .xlsx and .xlsm, Strict or not."""

import re
from collections.abc import Iterator
from functools import cache

from ..sheet.cells import BLANK, Area, CellRef, SheetCell, column_of
from ..sheet.workbook import LEAST_LETTERS, LEAST_POINTS, Workbook
from .excel import Piece, in_font
from .markup import Element, Package, Source, attributes, is_below, is_on, name_of
from .xlsx_styles import Styles, font_of, rule_effect

_ESCAPE = re.compile("_x((?!D[89A-F])[0-9A-F]{4})_", re.IGNORECASE)
_SHEET_PARTS = ("row", "col", "mergeCell", "conditionalFormatting")
_THREAD_PREFACE = re.compile(r"(?s)^\[Threaded comment\].*?Comment:")


def read(package: Package, main: str, workbook: Workbook) -> None:
    parts, reader, hidden = package.related(main), _Reader(package, workbook), []
    if parts.get("sharedStrings", "") in package:
        reader.read_strings(package.part(parts["sharedStrings"]))
    if parts.get("styles", "") in package:
        with workbook.optional_formatting():
            reader.styles.read(package.part(parts["styles"]))
    for name, element in package.part(main).elements("sheet", "calcPr"):
        given = attributes(element)
        if name == "calcPr":
            workbook.is_uncalculated = is_on(given.get("fullCalcOnLoad"))
            continue
        workbook.start(given["name"], is_hidden=given.get("state", "").lower().endswith("hidden"))
        if workbook.sheet.is_hidden:
            hidden.append((workbook.sheet, given.get("id", "")))
        else:
            reader.read_sheet(parts[given["id"]])
    formulas = " ".join(rule.formula or "" for _, rule in workbook.rules)
    for sheet, link in hidden:
        if sheet.name in formulas:  # A conditional format looks its rows up on this sheet.
            workbook.sheet = sheet
            with workbook.optional_formatting():
                reader.read_sheet(parts[link])


class _Reader:
    def __init__(self, package: Package, workbook: Workbook) -> None:
        self._package, self._workbook, self.styles = package, workbook, Styles()
        self._strings: list[tuple[Piece, ...]] = []
        self._shared = cache(self._shared_text)

    def read_strings(self, source: Source) -> None:
        self._strings = [tuple(_pieces(item)) for _, item in source.elements("si")]

    def read_sheet(self, part: str) -> None:
        workbook, row = self._workbook, -1
        with workbook.within_sheet_limits():
            for name, element in self._package.part(part).elements(*_SHEET_PARTS):
                if name != "row":
                    with workbook.optional_formatting():
                        self._read_appearance(name, element)
                elif name_of(element.getparent()) == "sheetData":
                    row = int(element.get("r", row + 2)) - 1
                    self._read_row(element, row)
            with workbook.optional_formatting():
                self._read_comments(self._package.related(part))

    def _read_appearance(self, name: str, element: Element) -> None:
        if name == "mergeCell":
            self._workbook.merge(*Area.named(element.get("ref")))
        elif name == "conditionalFormatting":
            self._read_rules(element)
        elif _is_hidden(element, "width", LEAST_LETTERS):
            left = int(element.get("min")) - 1
            self._workbook.hide_columns(left, int(element.get("max")) - left)

    def _read_rules(self, element: Element) -> None:
        # In an extension list, a rule's areas, formula and format are all inside it.
        areas = [*map(Area.named, (element.get("sqref") or element.findtext("{*}sqref")).split())]
        for rule in element.iterfind("{*}cfRule"):
            own, formula = rule.find("{*}dxf"), None
            effect = self.styles.effects.get(rule.get("dxfId")) if own is None else rule_effect(own)
            if rule.get("type") == "expression":
                formula = rule.findtext("{*}formula") or rule.findtext("{*}f") or ""
            if effect:
                self._workbook.add_rule(effect._replace(areas=areas, formula=formula))

    def _read_comments(self, links: dict[str, str]) -> None:
        """Read the sheet's comments, and the text boxes in its drawing."""
        threads: dict[str, str] = {}
        for kind in ("comments", "threadedComment", "drawing"):
            if links.get(kind, "") not in self._package:
                continue
            source = self._package.part(links[kind])
            for name, element in source.elements("comment", "threadedComment", "txBody"):
                lines = element.iterfind("{*}p" if name == "txBody" else "{*}text")
                text = _unescaped(" ".join("".join(line.itertext()) for line in lines))
                if ref := element.get("ref"):
                    if name == "threadedComment":
                        text = threads[ref] = f"{threads.get(ref, '')[:1000]} {text}"
                    self._workbook.add_comment(CellRef.named(ref), _THREAD_PREFACE.sub("", text))
                else:
                    self._workbook.add_comment(None, text)

    def _read_row(self, line: Element, row: int) -> None:
        if _is_hidden(line, "ht", LEAST_POINTS):
            self._workbook.hide_rows(row)
        column, put = -1, self._workbook.put
        for element in line:
            reference = element.get("r")
            column = column_of(reference.rstrip("0123456789")) if reference else column + 1
            if len(element):
                put(row, column, self._cell(element))
            elif column < 30:  # It may be a legend's patch of colour.
                put(row, column, self.styles.cells.get(element.get("s"), BLANK))

    def _shared_text(self, index: str, style: str) -> SheetCell:
        return in_font(self._strings[int(index)], self.styles.cells.get(style, BLANK))

    def _cell(self, element: Element) -> SheetCell:
        kind, number = element.get("t"), element.get("s", "0")
        part, formula, style = element[0], "", self.styles.cells.get(number, BLANK)
        if part.tag[-1] == "f":
            formula, part = f"={part.text or ''}", part.getnext()
        if kind == "inlineStr" and part is not None:
            return in_font(tuple(_pieces(element[-1])), style)
        saved = "" if part is None else (part.text or "").strip()
        if kind == "s" and saved:
            return self._shared(saved, number)
        if kind in (None, "n") or (formula and saved == "0" and kind == "str"):  # a placeholder
            return style.storing(saved, formula)
        if kind == "b":
            return style.holding("Yes" if is_on(saved) else "No")
        return style.holding(_unescaped(saved))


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
            yield _unescaped(part.findtext("{*}t")), None if font is None else font_of(font)


def _is_hidden(element: Element, size: str, least: float) -> bool:
    return is_on(element.get("hidden")) or is_below(element.get(size), least)

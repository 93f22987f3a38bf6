"""The styles of an .xlsx: number formats, fonts, fills and the effects of conditional formats."""

from ..sheet.cells import PLAIN, Mark, SheetCell, font_marks
from ..sheet.colours import cell_colours
from ..sheet.conditions import Rule
from .excel import built_in_format, listed_colour
from .markup import Element, Source, is_on, name_of


class Styles:
    """A workbook's styles, keyed by their numbers as text, which is how the sheets give them."""

    def __init__(self) -> None:
        self.cells: dict[str, SheetCell] = {}  # an empty cell in each style
        self.effects: dict[str, Rule] = {}  # a rule with no areas or formula yet

    def read(self, source: Source) -> None:
        codes: dict[str, str] = {}
        fonts: dict[str, tuple[Mark, str]] = {}
        fills: dict[str, str] = {}
        for name, each in source.elements("numFmts", "fonts", "fills", "xf", "dxf"):
            if name == "numFmts":
                codes |= {code.get("numFmtId"): code.get("formatCode", "") for code in each}
            elif name == "fonts":
                fonts = {
                    str(n): (font_of(f), _colour(f.find("{*}color"))) for n, f in enumerate(each)
                }
            elif name == "fills":
                fills = {str(n): _fill(fill) for n, fill in enumerate(each)}
            elif name == "dxf":
                self.effects[str(len(self.effects))] = rule_effect(each)
            elif name_of(each.getparent()) == "cellXfs":
                marks, ink = fonts.get(each.get("fontId", "0"), (PLAIN, ""))
                colours = cell_colours(fills.get(each.get("fillId"), ""), ink)
                code = codes.get(number := each.get("numFmtId", "")) or built_in_format(number)
                style = SheetCell(code=code, marks=marks, colours=colours)
                self.cells[str(len(self.cells))] = style


def font_of(element: Element) -> Mark:
    given = {name_of(each): each.get("val", "1") for each in element}
    return font_marks(
        bold=is_on(given.get("b")),
        italic=is_on(given.get("i")),
        struck=is_on(given.get("strike")),
        raised=given.get("vertAlign", "baseline") != "baseline",
    )


def rule_effect(element: Element) -> Rule:
    """What a conditional format does to a cell, from its dxf element."""
    is_struck = any(Mark.STRUCK in font_of(font) for font in element.iterfind("{*}font"))
    adds_words = any('"' in each.get("formatCode", "") for each in element.iterfind("{*}numFmt"))
    fill = _colour(element.find(".//{*}bgColor")) or _colour(element.find(".//{*}fgColor"))
    colours = cell_colours(fill, _colour(element.find("{*}font/{*}color")))
    return Rule([], None, is_struck, colours, adds_words)


def _fill(element: Element) -> str:
    pattern = element.find("{*}patternFill")
    is_filled = pattern is not None and pattern.get("patternType", "none") != "none"
    return _colour(pattern.find("{*}fgColor")) if is_filled else ""


def _colour(element: Element) -> str:
    given = {} if element is None else dict(element.items())
    try:
        number = int(given.get("theme", given.get("indexed", -1)))
        tint = float(given.get("tint", 0))
        return str(given.get("rgb") or listed_colour(number, tint, is_theme="theme" in given))
    except ValueError:
        return ""

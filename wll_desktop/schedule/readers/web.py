"""HTML, which agency systems write and name .xls. All its tables and text make one sheet."""

import re
from collections import defaultdict
from functools import reduce
from operator import or_
from typing import NamedTuple

from ..sheet.cells import PLAIN, CellRef, Mark, Run, SheetCell, font_marks, rich_cell
from ..sheet.colours import NO_COLOURS, Colours, cell_colours, css_code
from ..sheet.number_formats import NOT_US
from ..sheet.workbook import MOST_COLUMNS, Workbook
from .markup import Element, Source, is_squeezed, runs_in

_BLOCKS = ("p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "body")
_TAG_STYLES = (
    dict.fromkeys(("s", "strike", "del"), "text-decoration:line-through")
    | dict.fromkeys(("sup", "sub"), "vertical-align:super")
    | dict.fromkeys(("b", "strong", "th"), "font-weight:bold")
    | dict.fromkeys(("script", "style", "xml", "comment"), "display:none")
    | dict.fromkeys(("i", "em"), "font-style:italic")
)
_ATTRIBUTE_STYLES = {"bgcolor": "background:", "color": "color:", "hidden": "display:none;"}
_HIDDEN = re.compile(
    r"display: ?none|visibility: ?(hidden|collapse)|(?<![-\w])(height|width): ?0(p[tx])? ?(;|$)"
)
_FORMAT = re.compile(r"""mso-number-format: ?("(?:\\.|[^"])*"|'(?:\\.|[^'])*'|[^;]*)""")
_ESCAPE = re.compile(r"\\([0-9A-Fa-f]{4})|\\(.)")
_FILL, _INK = (
    re.compile(rf"(?<![-\w]){name}: ?([^;]+)") for name in ("background(?:-color)?", "color")
)
_NAME = re.compile(r"[.#]?[\w-]+")
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
NO_TABLE = "is a web page or XML with no table in it. Save it as a workbook"


class Look(NamedTuple):
    """What an element's style says about how it is shown."""

    marks: Mark = PLAIN
    is_hidden: bool = False
    code: str = ""  # its number format
    colours: Colours = NO_COLOURS


def read(page: str, name: str, workbook: Workbook) -> None:
    workbook.start_bare(name, "Only simple style rules inside the web page were read.")
    reader, source = _Reader(workbook), Source.of(page, workbook)
    names = ("style", "col", "tr", "table", *_BLOCKS)
    for tag, element in source.elements(*names, is_html=True, unless=_is_part_of_a_cell):
        reader.take(tag, element)
    if not reader.has_table:
        raise workbook.refusal(NO_TABLE)


def _is_part_of_a_cell(element: Element) -> bool:
    return element.tag in _BLOCKS and next(element.iterancestors("td", "th"), None) is not None


def _span(element: Element, name: str) -> int:
    text = element.get(name, "").strip()
    return max(1, int(text)) if text.isdecimal() else 1


def _names(element: Element) -> list[str]:
    """The simple CSS selectors that match an element: its tag, classes and id."""
    classes = (f".{name}" for name in element.get("class", "").split())
    return [element.tag, *classes, f"#{element.get('id', '')}"]


def _is_thin(element: Element, size: str) -> bool:
    styled = re.findall(rf"(?<![-\w]){size}: ?(\S+)", element.get("style", ""))
    return any(map(is_squeezed, styled or [f"{element.get(size)}px"]))


def css_look(style: str) -> Look:
    code, style = "".join(_FORMAT.findall(style)[-1:]).strip("\"'"), style.lower()
    marks = font_marks(
        bold=re.search("font-weight: ?(bold|[6-9])", style),
        italic=re.search("font-style: ?italic", style),
        struck=re.search("line-through(?!: ?none)", style),
        raised=re.search("vertical-align: ?su", style),
    )
    code = _ESCAPE.sub(lambda each: each[2] or chr(int(each[1], 16)), code)
    fill, text = (css_code("".join(each.findall(style)[-1:])) for each in (_FILL, _INK))
    return Look(marks, bool(_HIDDEN.search(style)), code, cell_colours(fill, text))


class _Reader:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook, self._row, self._column, self.has_table = workbook, 0, 0, False
        self._rules: defaultdict[str, str] = defaultdict(str)
        # Rules such as "tr.sold td", with what they ask of the elements round theirs.
        self._nested: defaultdict[str, list[tuple[list[set[str]], str]]] = defaultdict(list)
        self._covered: dict[int, int] = {}  # for a column, the first row below its merged cell
        self._looks: dict[tuple[str, ...], Look] = {}

    def take(self, tag: str, element: Element) -> None:
        if tag == "style":
            self._read_styles(element.text or "")
        elif tag == "col":
            span = _span(element, "span")
            if self._look(element).is_hidden or _is_thin(element, "width"):
                self._workbook.hide_columns(self._column, span)
            self._column += span
        elif tag == "tr":
            self._read_row(element)
        elif tag == "table":
            self._row, self._column, self._covered = self._row + 1, 0, {}
        elif cell := self._text(element, PLAIN, self._look(element).colours):
            self._workbook.put(self._row, 0, cell)
            self._row += 2

    def _read_styles(self, css: str) -> None:
        for rule in re.sub(r"<!--|-->|/\*[^*]*\*/", "", css).split("}"):
            selectors, _, body = rule.rpartition("{")
            for selector in filter(str.strip, selectors.split(",")):
                *outer, own = selector.replace(">", " ").split() or [""]
                name = re.sub(r"^\w+(?=[.#])", "", own)
                needs = [set(_NAME.findall(re.split(r"[:\[]", each)[0])) for each in outer]
                if not re.search("[.#]|thead|tfoot", "".join(outer)):
                    self._rules[name] += f"{body};"
                elif css_look(body) != Look():
                    self._nested[name].append((needs, body))
        self._looks.clear()

    def _look(self, element: Element) -> Look:
        is_unstyled = not (self._nested or element.keys())  # as most cells of a large page are
        if is_unstyled and (look := self._looks.get((element.tag, "", "", ""))):
            return look
        given = dict(element.items())
        style = given.get("style", "")
        for name, rule in _ATTRIBUTE_STYLES.items():
            if name in given:
                style = f"{rule}{given[name]};{style}"
        if self._nested:
            style = self._nested_style(element) + style
        key = (element.tag, given.get("class", ""), given.get("id", ""), style)
        if key not in self._looks:
            named = (self._rules.get(name, "") for name in _names(element))
            rules = (_TAG_STYLES.get(element.tag, ""), *named, style)
            self._looks[key] = css_look(" ".join(";".join(rules).split()))
        return self._looks[key]

    def _nested_style(self, element: Element) -> str:
        rules = [rule for name in _names(element) for rule in self._nested.get(name, ())]
        around = [set(_names(each)) for each in element.iterancestors()] if rules else []
        self._workbook.count(len(rules) // 8 + len(around) // 4)
        return "".join(
            f"{body};"
            for needs, body in rules
            if all(any(need <= names for names in around) for need in needs)
        )

    def _style_of(self, element: Element, outer: Mark) -> Run | None:
        marks, is_hidden, _, _ = self._look(element)
        is_break = element.tag in ("br", *_BLOCKS)
        is_box = element.tag == "input" and element.get("type", "text") in ("text", "number")
        text = element.get("value", "") if is_box else "\0" * is_break
        return None if is_hidden else (text, outer | marks)

    def _text(self, element: Element, marks: Mark, colours: Colours) -> SheetCell:
        """An element's text. A line end in HTML is only a space, so a null stands in for <br>."""
        if not len(element):
            return SheetCell(" ".join((element.text or "").split()), "", "", marks, (), "", colours)
        if not (element.text or "").strip():  # All its text may be inside a font or span.
            colours = _over(colours, *map(self._look, element.iterdescendants("font", "span")))
        runs = runs_in(element, marks, self._style_of)
        lines = ((re.sub(r"\s+", " ", text).replace("\0", "\n"), look) for text, look in runs)
        return rich_cell(lines, colours)

    def _read_row(self, line: Element) -> None:
        workbook, row, column = self._workbook, self._row, 0
        looks = [self._look(each) for each in (line, *line.iterancestors("tbody", "table", "div"))]
        outer, colours = reduce(or_, (look.marks for look in looks)), looks[0].colours
        own_looks = map(self._look, line.iter("td", "th"))
        is_emptied = len(line) > 1 and all(look.is_hidden for look in own_looks)
        if is_emptied or _is_thin(line, "height") or any(look.is_hidden for look in looks):
            workbook.hide_rows(row)
        for element in line.iter("td", "th"):
            while self._covered.get(column, 0) > row:
                column += 1
            marks, is_hidden, code, own = look = self._look(element)
            own = own if colours == NO_COLOURS else _over(colours, look)
            cell = self._text(element, marks if outer is PLAIN else marks | outer, own)
            height = width = 1
            if code or len(element) or element.keys():
                self._read_comment(element, CellRef(row, column))
                cell = _with_stored(cell, element, code)
                height, width = _span(element, "rowspan"), _span(element, "colspan")
                workbook.merge(row, column, height, width)
            workbook.put(row, column, cell)
            if is_hidden and row not in workbook.sheet.hidden_rows:
                workbook.hide_columns(column, width)
            if height > 1:
                covered = range(MOST_COLUMNS)[column : column + width]
                self._covered |= dict.fromkeys(covered, row + height)
            column += width
        if not workbook.sheet.comments.get(CellRef(row, 0)) and line.get("title"):
            workbook.add_comment(CellRef(row, 0), line.get("title"))
        self._row, self.has_table = row + 1, True

    def _read_comment(self, element: Element, ref: CellRef) -> None:
        """Read a cell's tooltip, or the comment that LibreOffice puts inside the cell."""
        comment = element.get("title") or element.findtext("comment")
        if comment and comment != element.text:
            self._workbook.add_comment(ref, comment)


def _over(colours: Colours, *inner: Look) -> Colours:
    """The colours that show when inner elements are drawn over an outer one."""
    for look in inner:
        colours = Colours(look.colours.fill or colours.fill, look.colours.text or colours.text)
    return colours


def _with_stored(cell: SheetCell, element: Element, code: str) -> SheetCell:
    """Add to a cell the number and formula that Excel or LibreOffice stored beside its text."""
    stored, formula = element.get("x:num") or element.get("sdval") or "", element.get("x:fmla", "")
    if _NUMBER.fullmatch(stored):
        code = code or element.get("sdnum", "").split(";", 2)[-1]
        if "[$$" in code and NOT_US in SheetCell(stored=stored, code=code).text:
            cell = cell._replace(words=cell.words.replace("$", NOT_US), runs=())
        return cell._replace(stored=stored, code=";;;", formula=formula)
    if _NUMBER.fullmatch(cell.words) and not cell.runs:
        formatted = SheetCell("", cell.words, code, cell.marks, (), formula, cell.colours)
        # Excel adds the format's sign or ending, if the text lacks it.
        if formula or formatted.text.strip("0123456789.,$ "):
            return formatted
    return cell if cell else cell._replace(formula=formula * ("x:str" not in element.attrib))

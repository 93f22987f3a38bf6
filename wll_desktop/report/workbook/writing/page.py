"""One sheet, written from the top down, and laid out for the screen and for printing."""

import re
from collections.abc import Sequence
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from typing import Any, BinaryIO, NamedTuple

from xlsxwriter import Workbook  # type: ignore[import-untyped]

from ....model import show
from ....version import __version__
from .formulas import HALF_UP, Formula, Look

FONT: dict[str, Any] = {"font_name": "Arial", "font_size": 10}
WIDTH = 860  # pixels, as every sheet is scaled alike to the paper's width
COLUMNS = "ABCDEFGHIJK"
_PAGE = 835  # points of rows that fit a page at that scale
_TALLEST, _MOST_BREAKS, _LONGEST = 409, 1023, 32_767  # Excel's limits
_INK, _MUTED, _RULE = "#1F3A5F", "#555555", "#D0D4DA"
_RULED = {"bottom": 1, "bottom_color": _RULE}
ALARM = {"font_color": "#B00020", "bold": True}


Style = Enum(
    "Style",
    "BODY STRONG LABEL SOURCE VERDICT LINK ENTRY COLUMN HEADING SUBHEADING "
    "CITATION TITLE TEXT NOTE WORKING",
)
_SMALL = {"font_color": _MUTED, "font_size": 9}
_STYLES: dict[Style, dict[str, Any]] = {
    Style.BODY: _RULED,
    Style.STRONG: _RULED | {"bold": True},
    Style.LABEL: _RULED | _SMALL,
    Style.SOURCE: _RULED | _SMALL | {"indent": 1},
    Style.VERDICT: _RULED | {"indent": 1},
    Style.LINK: _SMALL | {"font_color": _INK, "underline": 1, "indent": 1},
    Style.ENTRY: {
        "font_color": "#0000C0",
        "bg_color": "#FFF8DC",
        "border": 1,
        "border_color": "#999999",
    },
    Style.COLUMN: {"bold": True, "font_color": _INK, "bg_color": "#E8ECF2", "font_size": 9},
    Style.HEADING: {"bold": True, "font_color": _INK, "font_size": 12, "valign": "bottom"},
    Style.SUBHEADING: {"bold": True, "font_color": _INK, "valign": "bottom"},
    Style.CITATION: _SMALL | {"valign": "bottom", "align": "right"},
    Style.TITLE: {"bold": True, "font_color": _INK, "font_size": 15},
    Style.TEXT: {},
    Style.NOTE: _SMALL,
    Style.WORKING: _SMALL | {"text_wrap": False},
}

Content = Formula | str | Decimal | int | None


class OutputCell(NamedTuple):
    """What goes in a cell. Only a Formula becomes a formula: a str is always text."""

    content: Content
    style: Style = Style.BODY
    look: Look = Look.TEXT
    across: int = 1


class WorkbookFile:
    """The file being written, with what all its sheets share."""

    def __init__(self, file: BinaryIO, title: str, header: str, footer: str) -> None:
        options = {"in_memory": True, "default_format_properties": FONT}
        self.file = Workbook(file, options)
        about = {
            "title": _safe(show.shortened(title, 200)),
            "comments": f"WLL Desktop {__version__}",
        }
        self.file.set_properties(about)
        self.file.define_name("half_up", f"={HALF_UP}")
        self.header, self.footer = header, footer
        self.pages: list[Page] = []
        self._formats: dict[tuple[Style, Look], Any] = {}

    def format(self, style: Style, look: Look) -> Any:
        if (found := self._formats.get((style, look))) is None:
            figure = {"num_format": look.value, "align": "right", "shrink": True}
            kind = {"text_wrap": True, "align": "left"} if look is Look.TEXT else figure
            found = self.file.add_format({"valign": "vcenter"} | kind | _STYLES[style])
            self._formats[style, look] = found
        return found


class Page:
    """Columns to the right of `widths` hold workings, which are on screen but don't print.

    The first of them says what is wrong with a row's entries, and the second what was changed.
    """

    def __init__(self, workbook: WorkbookFile, name: str, widths: Sequence[int]) -> None:
        self.workbook, self.name, self.widths = workbook, name, widths
        self.tab = workbook.file.add_worksheet(name)
        self.row = 1  # the next to be written, counted as a formula counts
        self.has_entries = False
        self._heights: list[float] = []
        self._starts = [1]  # the rows that a printed page may begin with
        workbook.pages.append(self)
        for column, width in enumerate(widths):
            self.tab.set_column_pixels(column, column, width)

    def add(self, *cells: OutputCell, lines: int = 1, height: float = 0) -> None:
        """A row. `lines` keeps room for words that may grow when an entry changes."""
        column, height = 0, max(height, _height(lines, Style.SOURCE), _height(1, Style.BODY))
        for output in cells:
            self.write(self.row, column, output)
            height = max(height, self._needs(column, output))
            column += output.across
        self.tab.set_row(self.row - 1, height)
        self._heights.append(height)
        self.row += 1

    def add_to(self, row: int, column: int, output: OutputCell) -> None:
        self.write(row, column, output)
        self._heights[row - 1] = max(self._heights[row - 1], self._needs(column, output))
        self.tab.set_row(row - 1, self._heights[row - 1])

    def _needs(self, column: int, output: OutputCell) -> float:
        """Neither Excel nor a previewer fits a row to merged cells, so heights are estimated."""
        content, style, look, across = output
        text = content.saved if isinstance(content, Formula) else content
        if look is not Look.TEXT or not isinstance(text, str) or len(text) < 5:
            return 0
        return _height(
            _lines(text, _room(sum(self.widths[column : column + across]), style)), style
        )

    def write(self, row: int, column: int, output: OutputCell) -> None:
        content, style, look, across = output
        at, form = (row - 1, column), self.workbook.format(style, look)
        if across > 1:
            self.tab.merge_range(*at, row - 1, column + across - 1, "", form)
        if isinstance(content, Formula):
            saved = content.saved
            saved = _safe(saved) if isinstance(saved, str) else "—" if saved is None else saved
            self.tab.write_formula(*at, f"={content}", form, saved)
        elif content is None or content == "":
            self.tab.write_blank(*at, None, form)
        elif isinstance(content, str):
            self.tab.write_string(*at, _safe(content), form)
        else:
            self.tab.write_number(*at, content, form)

    def working(self, place: int, cell: Formula) -> Formula:
        """Put `cell` in a column of the workings, beside the row that is next to be written."""
        column = len(self.widths) + place
        self.write(self.row, column, OutputCell(cell, Style.WORKING))
        return Formula(f"{COLUMNS[column]}{self.row}", cell.saved, cell.look)

    def named(self, name: str, cell: Formula) -> Formula:
        self.workbook.file.define_name(name, f"={self.external(cell)}")
        return Formula(name, cell.saved, cell.look)

    def external(self, cell: Formula) -> Formula:
        """The cell or range as another sheet refers to it."""
        fixed = re.sub(r"([A-Z])([0-9]+)", r"$\1$\2", cell.formula)
        return Formula(f"'{self.name}'!{fixed}", cell.saved, cell.look)

    def link(self, target: Formula, text: str) -> None:
        """Adds a link to `target`, beside the row that will be written next."""
        form, place = self.workbook.format(Style.LINK, Look.TEXT), target.formula.replace("$", "")
        self.tab.write_url(self.row - 1, len(self.widths), f"internal:{place}", form, text)

    def offer(self, cell: Formula, choices: Sequence[str]) -> None:
        self.tab.data_validation(cell.formula, {"validate": "list", "source": list(choices)})

    def may_break(self) -> None:
        """Allows a page break here. Rows between two such places stay together if they fit."""
        self._starts.append(self.row)

    def heading(self, text: str) -> None:
        self.may_break()
        self.add(
            OutputCell(show.shortened(text, 200), Style.HEADING, across=len(self.widths)), height=25
        )

    def paragraph(self, content: Formula | str, style: Style = Style.TEXT, lines: int = 1) -> None:
        for piece in [content] if isinstance(content, Formula) else pieces(content, WIDTH):
            self.add(OutputCell(piece, style, across=len(self.widths)), lines=lines)

    def columns(self, *titles: str, figures: int = 0) -> None:
        """A table's heads, of which the last `figures` stand over figures."""
        looks = [Look.TEXT] * (len(titles) - figures) + [Look.NUMBER] * figures
        self.add(
            *(
                OutputCell(text, Style.COLUMN, look)
                for text, look in zip(titles, looks, strict=True)
            )
        )

    def alarm(self, cells: str, condition: str) -> None:
        rule = {"type": "formula", "criteria": f"={condition}"}
        self.tab.conditional_format(cells, rule | {"format": self.workbook.file.add_format(ALARM)})

    def finish(self, repeated: int = 0, *, flows: bool = False) -> None:
        """Set up printing. The first `repeated` rows stay in view, and head every page.

        A sheet that `flows` breaks wherever a page is full.
        """
        tab = self.tab
        tab.hide_gridlines(2)
        tab.set_paper(1)  # US Letter
        tab.set_margins(0.5, 0.5, 0.6, 0.6)
        tab.fit_to_pages(1, 0)
        tab.print_area(0, 0, self.row - 2, len(self.widths) - 1)
        tab.set_header(f"&L&9 {_margin(self.workbook.header)}&R&9&A", {"margin": 0.35})
        tab.set_footer(f"&L&9 {_margin(self.workbook.footer)}&R&9Page &P of &N", {"margin": 0.35})
        tab.set_h_pagebreaks([] if flows else self._breaks(repeated)[:_MOST_BREAKS])
        if repeated:
            tab.repeat_rows(0, repeated - 1)
            tab.freeze_panes(repeated, 0)

    def _breaks(self, repeated: int) -> list[int]:
        breaks, head, used = [], sum(self._heights[:repeated]), 0.0
        for start, end in zip(self._starts, [*self._starts[1:], self.row], strict=True):
            block = self._heights[start - 1 : end - 1]
            if used + sum(block) > _PAGE and head + sum(block) <= _PAGE:
                breaks.append(start - 1)
                used = head
            for height in block:  # One that is taller than a page breaks by itself.
                used = (used if used + height <= _PAGE else head) + height
        return breaks


def pieces(text: str, width: int) -> list[str]:
    """`text` in parts that each fit a row, whose height has a limit."""
    lines = _wrapped(text.strip(), _room(width, Style.BODY))
    return ["".join(lines[first : first + 16]).strip() for first in range(0, len(lines), 16)]


def _wrapped(text: str, room: int) -> list[str]:
    return re.findall(rf".{{0,{room}}}\n|.{{1,{room}}}(?: |$)|.{{1,{room}}}", text)


@lru_cache(maxsize=256)
def _room(width: int, style: Style) -> int:
    """How many characters fit a line, if they are a little wider than the average."""
    font = FONT | _STYLES[style]
    return int((width - 10) / (font["font_size"] * (0.68 if "bold" in font else 0.62)))


@lru_cache(maxsize=256)
def _height(lines: int, style: Style) -> float:
    return float(min(lines * 1.25 * (FONT | _STYLES[style])["font_size"] + 2.5, _TALLEST))


@lru_cache(maxsize=1024)
def _lines(text: str, room: int) -> int:
    capitals = sum(map(str.isupper, text)) + sum(not each.isascii() for each in text)
    room = int(room / (1 + 0.5 * max(capitals / len(text) - 0.15, 0)))
    return len(_wrapped(text, room))


_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


def _safe(text: str) -> str:
    """XlsxWriter takes <r>…</r> for markup, and a formula's result of #N/A for an error."""
    text = _UNWRITABLE.sub(" ", text[:_LONGEST])
    is_special = text.startswith(("<r>", "#")) and text.endswith(("</r>", "!", "?", "N/A"))
    return f"{text} " if is_special else text


def _margin(text: str) -> str:
    """In a header, & starts a code; and the whole may have 255 characters."""
    return _safe(show.shortened(text, 100)).replace("&", "&&").replace("&[", "& [")

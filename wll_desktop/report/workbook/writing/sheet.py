"""One sheet, written from the top down, and laid out for the screen and for printing."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, BinaryIO, NamedTuple

from xlsxwriter import Workbook  # type: ignore[import-untyped]

from ....model import show
from ....version import __version__
from .formulas import HALF_UP, Formula, Look
from .styles import ALARM, FONT, Style, height_of_lines, height_of_text, split_for_rows

COLUMNS = "ABCDEFGHIJK"
_PAGE_HEIGHT = 835  # in points. Every sheet is 860 pixels wide, so all print at one scale.
_PLAIN_ROW = height_of_lines(1, Style.BODY)
_MOST_BREAKS, _LONGEST_TEXT = 1023, 32_767  # Excel's limits
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


class OutputCell(NamedTuple):
    """What goes in a cell. Only a Formula becomes a formula: a str is always text."""

    content: Formula | str | Decimal | int | None
    style: Style = Style.BODY
    look: Look = Look.TEXT
    across: int = 1  # how many columns it spans


class WorkbookFile:
    """The file being written, with what all its sheets share."""

    def __init__(
        self, output: BinaryIO, title: str, header: str, footer: str, headline: Formula
    ) -> None:
        self.xlsx = Workbook(output, {"in_memory": True, "default_format_properties": FONT})
        title = _safe(show.shortened(title, 200))
        self.xlsx.set_properties({"title": title, "comments": f"WLL Desktop {__version__}"})
        self.xlsx.define_name("half_up", f"={HALF_UP}")
        self.header, self.footer = header, footer  # of each printed page
        self.headline = headline  # the annual premium, for the top of each sheet that has entries
        self.sheets: list[Sheet] = []
        self.names: dict[str, Formula] = {}  # the named cells that have been written so far
        self._formats: dict[tuple[Style, Look], Any] = {}

    def format(self, style: Style, look: Look) -> Any:
        if (found := self._formats.get((style, look))) is None:
            figure = {"num_format": look.value, "align": "right", "shrink": True}
            kind = {"text_wrap": True, "align": "left"} if look is Look.TEXT else figure
            found = self.xlsx.add_format({"valign": "vcenter"} | kind | style.value)
            self._formats[style, look] = found
        return found


class Sheet:
    """A sheet's printed columns have `widths`, in pixels.

    The columns to their right hold workings, which are on screen but don't print.
    """

    def __init__(self, workbook: WorkbookFile, name: str, widths: Sequence[int]) -> None:
        self.workbook, self.name, self.widths = workbook, name, widths
        self.names = workbook.names
        self.tab = workbook.xlsx.add_worksheet(name)  # XlsxWriter's own object
        self.row = 1  # the next row to be written, counted from 1 as in a formula
        self._heights: list[float] = []
        self._starts = [1]  # the rows that a printed page may begin with
        workbook.sheets.append(self)
        for column, width in enumerate(widths):
            self.tab.set_column_pixels(column, column, width)

    def add(self, *cells: OutputCell, min_lines: int = 1, height: float = 0) -> None:
        """Writes the next row. `min_lines` keeps room for text that grows when an entry changes."""
        height = max(height, height_of_lines(min_lines, Style.SOURCE), _PLAIN_ROW)
        column = 0
        for output in cells:
            self.write(self.row, column, output)
            height = max(height, self._height_for(column, output))
            column += output.across
        self.tab.set_row(self.row - 1, height)
        self._heights.append(height)
        self.row += 1

    def add_to(self, row: int, column: int, output: OutputCell) -> None:
        """Adds a cell to a row that is already written, and makes the row tall enough for it."""
        self.write(row, column, output)
        self._heights[row - 1] = max(self._heights[row - 1], self._height_for(column, output))
        self.tab.set_row(row - 1, self._heights[row - 1])

    def _height_for(self, column: int, output: OutputCell) -> float:
        content, style, look, across = output
        text = content.saved if isinstance(content, Formula) else content
        if look is not Look.TEXT or not isinstance(text, str) or len(text) < 5:
            return 0
        return height_of_text(text, sum(self.widths[column : column + across]), style)

    def write(self, row: int, column: int, output: OutputCell) -> None:
        """Writes one cell. Rows count from 1, and columns from 0."""
        content, style, look, across = output
        at, form = (row - 1, column), self.workbook.format(style, look)
        if across > 1:
            self.tab.merge_range(*at, row - 1, column + across - 1, "", form)
        if isinstance(content, Formula):
            saved = "—" if content.saved is None else content.saved
            saved = _safe(saved) if isinstance(saved, str) else saved
            self.tab.write_formula(*at, f"={content}", form, saved)
        elif content is None or content == "":
            self.tab.write_blank(*at, None, form)
        elif isinstance(content, str):
            self.tab.write_string(*at, _safe(content), form)
        else:
            self.tab.write_number(*at, content, form)

    def working(self, place: int, cell: Formula) -> Formula:
        """Writes `cell` in a column of the next row's workings, and returns a reference to it."""
        column = len(self.widths) + place
        self.write(self.row, column, OutputCell(cell, Style.WORKING))
        return Formula(f"{COLUMNS[column]}{self.row}", cell.saved, cell.look)

    def define(self, name: str, cell: Formula) -> Formula:
        """Gives a cell or range of this sheet a name, by which any sheet can refer to it."""
        self.workbook.xlsx.define_name(name, f"={self.external(cell)}")
        self.names[name] = Formula(name, cell.saved, cell.look)
        return self.names[name]

    def external(self, cell: Formula) -> Formula:
        """The cell or range as another sheet refers to it."""
        fixed = re.sub(r"([A-Z])([0-9]+)", r"$\1$\2", cell.formula)
        return Formula(f"'{self.name}'!{fixed}", cell.saved, cell.look)

    def link(self, target: Formula, text: str) -> None:
        """Adds a link to `target`, beside the row that will be written next."""
        form, place = self.workbook.format(Style.LINK, Look.TEXT), target.formula.replace("$", "")
        self.tab.write_url(self.row - 1, len(self.widths), f"internal:{place}", form, text)

    def offer(self, cell: Formula, choices: Sequence[str]) -> None:
        """Gives `cell` a drop-down list."""
        self.tab.data_validation(cell.formula, {"validate": "list", "source": list(choices)})

    def may_break(self) -> None:
        """Allows a page break here. Rows between two such places stay together if they fit."""
        self._starts.append(self.row)

    def title(self, beside: Formula, across: int = 1) -> None:
        """The first row: the sheet's name over `across` columns, and a remark over the rest."""
        remark = OutputCell(beside, Style.TEXT, across=len(self.widths) - across)
        self.add(OutputCell(self.name, Style.TITLE, across=across), remark, height=28)

    def heading(self, text: str) -> None:
        self.may_break()
        text = show.shortened(text, 200)
        self.add(OutputCell(text, Style.HEADING, across=len(self.widths)), height=25)

    def paragraph(self, content: Formula | str, style: Style = Style.TEXT) -> None:
        width = sum(self.widths)
        for part in [content] if isinstance(content, Formula) else split_for_rows(content, width):
            self.add(OutputCell(part, style, across=len(self.widths)))

    def columns(self, *titles: str, figures: int = 0) -> None:
        """A table's column titles. The last `figures` of them align right."""
        looks = [Look.TEXT] * (len(titles) - figures) + [Look.NUMBER] * figures
        pairs = zip(titles, looks, strict=True)
        self.add(*(OutputCell(title, Style.COLUMN, look) for title, look in pairs))

    def alarm(self, cells: str, condition: str) -> None:
        """Turns `cells` red while the formula `condition` holds."""
        rule = {"type": "formula", "criteria": f"={condition}"}
        self.tab.conditional_format(cells, rule | {"format": self.workbook.xlsx.add_format(ALARM)})

    def finish(self, repeated: int = 0, *, flows: bool = False) -> None:
        """Sets up printing. The first `repeated` rows stay in view, and head every page.

        A sheet that `flows` breaks wherever a page is full, and not only where it `may_break`.
        """
        tab = self.tab
        tab.hide_gridlines(2)
        tab.set_paper(1)  # US Letter
        tab.set_margins(0.5, 0.5, 0.6, 0.6)
        tab.fit_to_pages(1, 0)
        tab.print_area(0, 0, self.row - 2, len(self.widths) - 1)
        tab.set_header(f"&L&9 {_header_text(self.workbook.header)}&R&9&A", {"margin": 0.35})
        tab.set_footer(
            f"&L&9 {_header_text(self.workbook.footer)}&R&9Page &P of &N", {"margin": 0.35}
        )
        tab.set_h_pagebreaks([] if flows else self._breaks(repeated)[:_MOST_BREAKS])
        if repeated:
            tab.repeat_rows(0, repeated - 1)
            tab.freeze_panes(repeated, 0)

    def _breaks(self, repeated: int) -> list[int]:
        """The rows after which a page must end, so that no block that fits a page is split."""
        breaks, head, used = [], sum(self._heights[:repeated]), 0.0
        for start, end in zip(self._starts, [*self._starts[1:], self.row], strict=True):
            block = self._heights[start - 1 : end - 1]
            if used + sum(block) > _PAGE_HEIGHT and head + sum(block) <= _PAGE_HEIGHT:
                breaks.append(start - 1)
                used = head
            for height in block:  # The spreadsheet itself breaks a block taller than a page.
                used = (used if used + height <= _PAGE_HEIGHT else head) + height
        return breaks


def _safe(text: str) -> str:
    """A user's text, in a form that stays text.

    XlsxWriter takes <r>…</r> for markup, and a formula's result of #N/A for an error, unless a
    space follows.
    """
    text = _UNWRITABLE.sub(" ", text[:_LONGEST_TEXT])
    is_special = text.startswith(("<r>", "#")) and text.endswith(("</r>", "!", "?", "N/A"))
    return f"{text} " if is_special else text


def _header_text(text: str) -> str:
    """Text for a printed header or footer, where & starts a code and 255 characters is the most."""
    return _safe(show.shortened(text, 100)).replace("&", "&&").replace("&[", "& [")

"""The look of every PDF: text styles, headings and tables."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, Literal, NamedTuple

from reportlab import rl_config
from reportlab.lib.pagesizes import LETTER
from reportlab.pdfgen.canvas import Canvas

from ...model import show
from .fonts import BOLD, REGULAR, Typesetter, measure, text_operators
from .rows import Row, Tie, with_next

rl_config.useA85 = 0  # Encoding pages as ASCII is slow, and no viewer needs it.

MARGIN = 48
WIDTH = LETTER[0] - 2 * MARGIN
PADDING = 3
# Greys only, so that a photocopy loses nothing.
_MUTED, _RULE, _SHADE = 0.3, 0.75, 0.93


class Style(NamedTuple):
    font: str = REGULAR
    size: float = 9
    leading: float = 11
    grey: float = 0
    align: Literal["left", "right", "point"] = "left"  # "point" lines up dollars with cents

    def width(self, text: str) -> float:
        return measure(text, self.font) * self.size


BODY = Style()
STRONG = Style(BOLD)
SMALL = Style(size=8, leading=9.5, grey=_MUTED)
LABEL = Style(grey=_MUTED)
FIGURE = Style(align="right")
STRONG_FIGURE = Style(BOLD, align="right")
AMOUNT = Style(align="point")
STRONG_AMOUNT = Style(BOLD, align="point")
TITLE = Style(BOLD, 17, 21)
HEADING = Style(BOLD, 11.5, 14)
PREMIUM = Style(BOLD, 21, 29)

_CENTS = AMOUNT.width(".00")
_ROW_PADDING = 2  # above and below the text of a table's row, in total
_SIDE_HEADING = 56  # the width of a heading that stands beside its text
_MOST_LINES = 8  # Further lines become rows of their own, so that a page can break among them.


def stroke(left: float, right: float, down: float, *, heavy: bool = False) -> str:
    """The PDF operators for a horizontal line, `down` points below the top of a row."""
    pen = "0 G 0.5 w" if heavy else f"{_RULE} G 0.25 w"
    return f"{pen} {left:.1f} {-down:.1f} m {right:.1f} {-down:.1f} l S"


def _indent(line: str, used: float, style: Style, width: float) -> float:
    if style.align == "left":
        return 0
    if style.align == "point":  # A third decimal hangs in the cell's padding.
        _, point, decimals = line.partition(".")
        return max(width - used - _CENTS + AMOUNT.width(point + decimals[:3]), 0)
    return width - used


@dataclass(frozen=True)
class Fitted:
    """A few lines of text that fit a given width, to draw at a fixed place."""

    lines: list[tuple[str, float]]
    style: Style
    width: float

    @property
    def height(self) -> float:
        return len(self.lines) * self.style.leading

    def operators(self, canvas: Canvas, left: float, top: float) -> str:
        style, shown = self.style, []
        for number, (line, used) in enumerate(self.lines):
            x = left + _indent(line, used, style, self.width)
            y = top - style.size - number * style.leading
            text = text_operators(canvas, line, style.font, style.size)
            shown.append(f"BT {style.grey} g {x:.2f} {y:.2f} Td {text} ET")
        return "\n".join(shown)

    def drawOn(self, canvas: Canvas, left: float, bottom: float) -> None:
        canvas.addLiteral(self.operators(canvas, left, bottom + self.height))


class Layout:
    """Makes one document's rows from plain text."""

    def __init__(self) -> None:
        self.typesetter = Typesetter()
        font: Any = REGULAR  # ReportLab's default is Helvetica, which is not embedded.
        self.canvas = Canvas(io.BytesIO(), LETTER, initialFontName=font, lang="en-US")
        self._cells: dict[tuple[str, Style, float, float], tuple[str, ...]] = {}

    def fitted(self, text: str, style: Style, width: float, lines: int = 1) -> Fitted:
        """As much of `text` as fits in `lines`."""
        most = 150 * lines
        while True:
            found = self.typesetter.lines(show.shortened(text, most), *style[:2], width)
            if len(found) <= lines:
                return Fitted(found, style, width)
            most = most * 9 // 10

    def _cell(self, text: str, style: Style, left: float, width: float) -> tuple[str, ...]:
        """Each line's PDF operators, with $ for its y. They are cached, as most cells recur."""
        key = (text, style, left, width)
        if (found := self._cells.get(key)) is None:
            font, size = style[:2]
            found = self._cells[key] = tuple(
                f"BT {style.grey} g {left + _indent(line, used, style, width):.2f} $ Td "
                f"{text_operators(self.canvas, line, font, size)} ET"
                for line, used in self.typesetter.lines(text, font, size, width)
            )
        return found

    def cells(
        self,
        texts: Sequence[str],
        styles: Sequence[Style],
        spans: Sequence[tuple[float, float]],
        padding: float = 0,
    ) -> list[Row]:
        """Texts side by side on one baseline, each in a span given by its left and its width."""
        cells = [
            (self._cell(text, style, *span), style)
            for text, style, span in zip(texts, styles, spans, strict=True)
            if text
        ]
        ascent = max(style.size for style in styles)
        count = max((len(lines) for lines, _ in cells), default=1)
        rows, top = [], padding * 0.375
        starts = [0, *range(_MOST_LINES, count, 2)]
        for start, end in zip(starts, [*starts[1:], count], strict=True):
            drawing, height = [], 0.0
            for lines, style in cells:
                down = ascent - style.size
                for line in lines[start:end]:
                    drawing.append(line.replace("$", str(-top - style.size - down), 1))
                    down += style.leading
                height = max(height, down)
            rows.append(Row(top + (height or BODY.leading), "\n".join(drawing), Tie.LOOSE))
            top = 0
        rows[-1].height += padding * 0.625
        rows[-1].tie = Tie.NONE
        return rows

    def text(self, text: str, style: Style = BODY, gap: float = 0) -> list[Row]:
        rows = self.cells([text], [style], [(MARGIN, WIDTH)])
        rows[0].gap = gap
        return rows

    def items(self, texts: Iterable[str], style: Style = BODY) -> Iterator[Row]:
        spans = [(MARGIN, 10), (MARGIN + 10, WIDTH - 10)]
        for text in texts:
            yield from self.cells(("•", text), (style, style), spans, 1)

    def heading(self, text: str, aside: str = "", depth: int = 0) -> list[Row]:
        """A heading, with `aside` on the same line if there is room and beneath it otherwise."""
        width = HEADING.width(text) + 8
        if "\n" not in text + aside and width + LABEL.width(aside) < WIDTH:
            spans = [(MARGIN, width), (MARGIN + width, WIDTH - width)]
            rows = self.cells((text, aside), (HEADING, LABEL), spans)
        else:
            rows = self.text(text, HEADING)
            rows += self.text(aside, LABEL) if aside.strip() else []
        for row in rows[-3:]:
            row.tie = Tie.FIRM
        rows[0].gap, rows[0].bookmark = 7, (show.shortened(text, 80), depth)
        rows[-1].height += 2
        return rows

    def beside(self, heading: str, texts: Iterable[str]) -> Iterator[Row]:
        """Paragraphs with their heading in a column to the left, to save a line."""
        spans = [(MARGIN, _SIDE_HEADING), (MARGIN + _SIDE_HEADING, WIDTH - _SIDE_HEADING)]
        (overleaf,) = self.text(f"{heading}, continued", HEADING)
        for text in texts:
            rows = self.cells((heading, text), (HEADING if heading else BODY, BODY), spans, 1)
            for row in rows:
                row.header = overleaf
            if heading:
                rows[0].gap, rows[0].bookmark, rows[0].header = 5, (heading, 0), None
                heading = ""
            yield from rows


class PdfTable:
    """Ruled rows under a header, which repeats on each page. A width of 0 takes what is left."""

    def __init__(
        self, layout: Layout, titles: Sequence[str], widths: Sequence[float], figures: int = 0
    ) -> None:
        """The last `figures` columns align right."""
        self._layout = layout
        widths = [width or WIDTH - sum(widths) for width in widths]
        lefts = accumulate(widths[:-1], initial=MARGIN)
        self._spans = [
            (left + PADDING, width - 2 * PADDING) for left, width in zip(lefts, widths, strict=True)
        ]
        words = len(widths) - figures
        self._plain = [BODY] * words + [FIGURE] * figures
        self.strong = [STRONG] * words + [STRONG_FIGURE] * figures
        self._header = header = layout.cells(titles, self.strong, self._spans, _ROW_PADDING)[0]
        shade = f"{_SHADE} g {MARGIN} 0 {WIDTH} {-header.height} re f"
        rule = stroke(MARGIN, MARGIN + WIDTH, header.height, heavy=True)
        header.drawing = f"{shade}\n{header.drawing}\n{rule}"

    def header(self, gap: float = 0) -> list[Row]:
        return with_next([Row(self._header.height, self._header.drawing, gap=gap)])

    def row(
        self, texts: Sequence[str], styles: Sequence[Style] = (), *notes: tuple[str, Style]
    ) -> list[Row]:
        """One row of the table. `notes` go beneath it, from the second column to the last."""
        rows = self._layout.cells(texts, styles or self._plain, self._spans, _ROW_PADDING)
        for note, style in notes:
            left = self._spans[1][0]
            span = (left, MARGIN + WIDTH - left)
            rows[-1].height -= _ROW_PADDING
            rows = with_next(rows) + self._layout.cells([note], [style], [span], _ROW_PADDING)
        for row in rows:
            row.header = self._header
        rows[-1].drawing += "\n" + stroke(MARGIN, MARGIN + WIDTH, rows[-1].height)
        return rows

    def upper_row(self, texts: Sequence[str], styles: Sequence[Style]) -> list[Row]:
        """A row with no rule under it, since it belongs with the next."""
        rows = self._layout.cells(texts, styles, self._spans, _ROW_PADDING)
        for row in rows:
            row.header = self._header
        return with_next(rows)

    def room(self, column: int) -> float:
        """The width that text has in a column."""
        return self._spans[column][1]

    def total(self, texts: Sequence[str], styles: Sequence[Style] = ()) -> list[Row]:
        rows = self.row(texts, styles or self.strong)
        rows[0].drawing += "\n" + stroke(MARGIN, MARGIN + WIDTH, 0, heavy=True)
        return rows

    def whole(self, rows: Iterable[Sequence[str]], gap: float = 0) -> Iterator[Row]:
        yield from self.header(gap)
        for texts in rows:
            yield from self.row(texts)


def column_for(figures: Iterable[str], least: float, most: float = 150) -> float:
    """A column width between `least` and `most` at which, if possible, no figure wraps."""
    widest = max(map(STRONG.width, figures), default=0) + 2 * PADDING + 1
    return min(max(widest, least), most)

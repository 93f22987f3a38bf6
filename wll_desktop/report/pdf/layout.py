"""The look of every PDF: text styles, headings and tables."""

import io
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache, partial
from itertools import accumulate, pairwise, zip_longest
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
    leading: float = 11  # the distance from one line to the next
    grey: float = 0  # 0 is black and 1 is white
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

Span = tuple[float, float]  # a cell's left edge and its width


@lru_cache(maxsize=256)  # Nearly every row of a table has the same rule under it.
def stroke(left: float, right: float, down: float, *, heavy: bool = False) -> str:
    """The PDF operators for a horizontal line, `down` points below the top of a row."""
    pen = "0 G 0.5 w" if heavy else f"{_RULE} G 0.25 w"
    return f"{pen} {left:.1f} {-down:.1f} m {right:.1f} {-down:.1f} l S"


def _indent(line: str, used: float, style: Style, width: float) -> float:
    """How far a line that is `used` points wide starts from the left of a cell of `width`."""
    if style.align == "left":
        return 0
    if style.align == "point":  # A third decimal hangs in the cell's padding.
        _, point, decimals = line.partition(".")
        return max(width - used - _CENTS + AMOUNT.width(point + decimals[:3]), 0)
    return width - used


class TextBlock(NamedTuple):
    """Text that has been broken into lines for a given width."""

    lines: list[tuple[str, float]]  # each line, with its own width
    style: Style
    width: float

    @property
    def height(self) -> float:
        return len(self.lines) * self.style.leading

    def operators(self, canvas: Canvas, left: float, top: float) -> str:
        """The PDF operators that print the text with its top left corner at the given point."""
        style, shown = self.style, []
        for number, (line, used) in enumerate(self.lines):
            x = left + _indent(line, used, style, self.width)
            y = top - style.size - number * style.leading
            text = text_operators(canvas, line, style.font, style.size)
            shown.append(f"BT {style.grey} g {x:.2f} {y:.2f} Td {text} ET")
        return "\n".join(shown)


def _cell_parts(
    typesetter: Typesetter,
    canvas: Canvas,
    text: str,
    style: Style,
    span: Span,
    top: float,
    ascent: float,
) -> list[tuple[str, float]]:
    """A cell's PDF operators and height, for each of the rows that it runs through.

    `top` is the padding above the first row, and `ascent` is the size of its largest text.
    """
    left, width = span
    lines, parts = typesetter.lines(text, style.font, style.size, width), []
    for start, end in pairwise([0, *range(_MOST_LINES, len(lines), 2), len(lines)]):
        block = TextBlock(lines[start:end], style, width)
        down = (0 if start else top) + ascent - style.size
        parts.append((block.operators(canvas, left, -down), down + block.height))
    return parts


class Layout:
    """Makes one document's rows from plain text."""

    def __init__(self) -> None:
        self.typesetter = Typesetter()
        font: Any = REGULAR  # ReportLab's default is Helvetica, which is not embedded.
        self.canvas = Canvas(io.BytesIO(), LETTER, initialFontName=font, lang="en-US")
        # Most cells recur at every location, so each is set only once.
        self._cell_parts = cache(partial(_cell_parts, self.typesetter, self.canvas))

    def fitted(self, text: str, style: Style, width: float, lines: int = 1) -> TextBlock:
        """As much of `text` as fits in `lines`."""
        most = 150 * lines  # characters
        while True:
            found = self.typesetter.lines(show.shortened(text, most), style.font, style.size, width)
            if len(found) <= lines:
                return TextBlock(found, style, width)
            most = most * 9 // 10

    def cells(
        self,
        texts: Sequence[str],
        styles: Sequence[Style],
        spans: Sequence[Span],
        padding: float = 0,
    ) -> list[Row]:
        """Texts side by side on one baseline. They make one row, unless a text is long."""
        top, ascent = padding * 0.375, max([style.size for style in styles])
        cells = [
            self._cell_parts(text, style, span, top, ascent)
            for text, style, span in zip(texts, styles, spans, strict=True)
            if text
        ]
        rows = []
        for parts in zip_longest(*cells):
            drawings, heights = zip(*filter(None, parts), strict=True)
            rows.append(Row(max(heights), "\n".join(drawings), Tie.LOOSE))
        rows = rows or [Row(top + BODY.leading)]
        rows[-1].height += padding - top
        rows[-1].tie = Tie.NONE
        return rows

    def text(self, text: str, style: Style = BODY, gap: float = 0) -> list[Row]:
        rows = self.cells([text], [style], [(MARGIN, WIDTH)])
        rows[0].gap = gap
        return rows

    def items(self, texts: Iterable[str]) -> Iterator[Row]:
        """A list with bullets."""
        spans = [(MARGIN, 10), (MARGIN + 10, WIDTH - 10)]
        for text in texts:
            yield from self.cells(("•", text), (BODY, BODY), spans, 1)

    def heading(self, text: str, aside: str = "", depth: int = 0) -> list[Row]:
        """A heading, with `aside` on the same line if there is room and beneath it otherwise.

        `depth` is the level of its bookmark.
        """
        width = HEADING.width(text) + 8
        if "\n" not in text + aside and width + LABEL.width(aside) < WIDTH:
            spans = [(MARGIN, width), (MARGIN + width, WIDTH - width)]
            rows = self.cells((text, aside), (HEADING, LABEL), spans)
        else:
            rows = self.text(text, HEADING)
            rows += self.text(aside, LABEL) if aside.strip() else []
        for row in rows[-3:]:  # A heading that runs to many rows may break among the others.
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
    """Ruled rows under a header, which repeats on each page."""

    def __init__(
        self, layout: Layout, titles: Sequence[str], widths: Sequence[float], figures: int = 0
    ) -> None:
        """A width of 0 takes what the others leave. The last `figures` columns align right."""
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

    def whole(self, rows: Iterable[Sequence[str]]) -> Iterator[Row]:
        """The header, and then `rows` in the usual styles."""
        yield from self.header()
        for texts in rows:
            yield from self.row(texts)


def column_for(figures: Iterable[str], least: float, most: float = 150) -> float:
    """A column width between `least` and `most` at which, if possible, no figure wraps."""
    widest = max(map(STRONG.width, figures), default=0) + 2 * PADDING + 1
    return min(max(widest, least), most)

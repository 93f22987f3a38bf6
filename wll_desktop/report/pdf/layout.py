"""The PDF's look: type styles, headings and tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from xml.sax.saxutils import escape

from PIL.Image import Image
from reportlab.lib.colors import Color, black
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import CondPageBreak, Flowable, LongTable, Paragraph, Spacer

from ...model import show
from .fonts import BOLD, REGULAR, Typesetter, register

MARGIN = 48
WIDTH = LETTER[0] - 2 * MARGIN

# Greys only, so that a photocopy loses nothing.
MUTED = Color(0.3, 0.3, 0.3)
RULE = Color(0.75, 0.75, 0.75)
SHADE = Color(0.93, 0.93, 0.93)

register()
BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=9, leading=11, bulletFontName=REGULAR)
STRONG = ParagraphStyle("strong", BODY, fontName=BOLD)
SMALL = ParagraphStyle("small", BODY, fontSize=8, leading=9.5, textColor=MUTED)
LABEL = ParagraphStyle("label", BODY, textColor=MUTED)
FIGURE = ParagraphStyle("figure", BODY, alignment=TA_RIGHT)
STRONG_FIGURE = ParagraphStyle("strong figure", STRONG, alignment=TA_RIGHT)
TITLE = ParagraphStyle("title", STRONG, fontSize=17, leading=21, spaceAfter=8)
HEADING = ParagraphStyle("heading", STRONG, fontSize=11.5, leading=14, spaceBefore=11, spaceAfter=3)
PREMIUM = ParagraphStyle("premium", STRONG, fontSize=21, leading=25)
ITEM = ParagraphStyle("item", BODY, leftIndent=10, spaceAfter=1.5)


@dataclass(slots=True)
class _Words:
    """A cell's text, until its column's width shows whether it needs a paragraph."""

    text: str
    markup: str
    style: ParagraphStyle

    def fits(self, width: float) -> bool:
        is_plain = self.markup == escape(self.text)
        return (
            is_plain and stringWidth(self.text, self.style.fontName, self.style.fontSize) <= width
        )


Cell = Flowable | Sequence[Flowable] | str | _Words
Command = tuple[Any, ...]

_MOST_ROWS = 250
_PADDING = 3
_WHOLE = ((0, 0), (-1, -1))
_HEADER = ((0, 0), (-1, 0))


class Layout:
    """Makes one document's flowables from plain text."""

    def __init__(self) -> None:
        self.typesetter = Typesetter()

    def text(self, text: str, style: ParagraphStyle = BODY) -> Paragraph:
        return Paragraph(self.typesetter.markup(text, style.fontName), style)

    def fitted(self, text: str, style: ParagraphStyle, width: float, lines: int = 1) -> Paragraph:
        """As much of `text` as fits in `lines`, ready to draw."""
        most = 150 * lines
        while True:
            paragraph = self.text(show.shortened(text, most), style)
            if paragraph.wrap(width, LETTER[1])[1] <= style.leading * lines:
                return paragraph
            most = most * 9 // 10

    def item(self, text: str) -> Paragraph:
        return Paragraph(self.typesetter.markup(text, ITEM.fontName), ITEM, bulletText="•")

    def heading(self, text: str) -> list[Flowable]:
        """A heading that starts a new page when there is no room for a few lines beneath it."""
        return [CondPageBreak(105), self.text(text, HEADING)]

    def row(self, texts: Sequence[str], styles: Sequence[ParagraphStyle]) -> list[Cell]:
        pairs = zip(texts, styles, strict=True)
        markup = self.typesetter.markup
        return [
            _Words(text, markup(text, style.fontName), style) if text else ""
            for text, style in pairs
        ]

    def ruled(
        self,
        header: Sequence[str],
        rows: Sequence[Sequence[Cell]],
        widths: Sequence[float],
        *,
        figures: int = 0,
        closes_with_total: bool = False,
        extra: Sequence[Command] = (),
    ) -> list[Flowable]:
        """A table whose header repeats on each page. Its last `figures` columns align right."""
        styles = [STRONG] * (len(header) - figures) + [STRONG_FIGURE] * figures
        commands = [
            ("BACKGROUND", *_HEADER, SHADE),
            ("LINEBELOW", *_WHOLE, 0.25, RULE),
            ("LINEBELOW", *_HEADER, 0.5, black),
        ]
        ending = [*extra, *[("NOSPLIT", (0, -2), (-1, -1))] * closes_with_total]
        # ReportLab goes over all the remaining rows at each page, so a long table is several.
        tables = [
            grid(
                [self.row(header, styles), *rows[start : start + _MOST_ROWS]],
                widths,
                commands + ending * (start + _MOST_ROWS >= len(rows)),
                header_rows=1,
            )
            for start in range(0, len(rows), _MOST_ROWS)
        ]
        return [CondPageBreak(60), *tables, Spacer(0, 4)]


def size_within(picture: Image, width: float, height: float) -> tuple[float, float]:
    scale = min(width / picture.width, height / picture.height)
    return picture.width * scale, picture.height * scale


def _look(style: ParagraphStyle, at: tuple[int, int]) -> list[Command]:
    return [
        ("FONT", at, at, style.fontName, style.fontSize, style.leading),
        ("TEXTCOLOR", at, at, style.textColor),
        ("ALIGN", at, at, "RIGHT" if style.alignment == TA_RIGHT else "LEFT"),
    ]


def grid(
    rows: Sequence[Sequence[Cell]],
    widths: Sequence[float],
    commands: Sequence[Command] = (),
    *,
    header_rows: int = 0,
) -> LongTable:
    cells, looks = [list(row) for row in rows], []
    for y, row in enumerate(cells):
        for x, cell in enumerate(row):
            if not isinstance(cell, _Words):
                continue
            if cell.fits(widths[x] - 2 * _PADDING):  # A bare string is several times quicker.
                row[x] = cell.text
                looks += _look(cell.style, (x, y))
            else:
                row[x] = Paragraph(cell.markup, cell.style)
    return LongTable(
        cells,
        colWidths=widths,
        repeatRows=header_rows,
        # Without this, a row taller than a page is an error. It is the least height of a piece,
        # and with any more, so is a row that overruns the page by less than that.
        splitInRow=1,
        hAlign="LEFT",
        style=[
            ("FONT", *_WHOLE, REGULAR, 9, 11),
            ("VALIGN", *_WHOLE, "TOP"),
            ("LEFTPADDING", *_WHOLE, _PADDING),
            ("RIGHTPADDING", *_WHOLE, _PADDING),
            ("TOPPADDING", *_WHOLE, 1.5),
            ("BOTTOMPADDING", *_WHOLE, 2.5),
            *looks,
            *commands,
        ],
    )

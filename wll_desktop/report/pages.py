"""US Letter pages, and what heads and foots every one."""

import io
from dataclasses import dataclass
from typing import Any

from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph

from ..model import show
from ..version import __version__
from .fonts import BOLD, REGULAR
from .layout import MARGIN, MUTED, RULE, SMALL, STRONG, WIDTH, Layout

_HEAD = LETTER[1] - 50
_FOOT = 48
_RIGHT = MARGIN + WIDTH


@dataclass(frozen=True)
class Running:
    """The text that each page carries, so that a loose sheet can be placed."""

    title: str
    insured: str
    mark: str
    rate_book: str


def paginate(story: list[Flowable], running: Running, layout: Layout) -> bytes:
    insured = _fitted(layout, running.insured, STRONG, WIDTH - 150, lines=1)
    book = _fitted(layout, running.rate_book, SMALL, WIDTH - 80, lines=2)

    def decorate(canvas: Canvas, page: int, pages: int) -> None:
        insured.drawOn(canvas, MARGIN, _HEAD + 4)
        canvas.setFont(BOLD, 12)
        canvas.drawRightString(_RIGHT, _HEAD + 5.5, running.mark)
        canvas.setStrokeColor(RULE)
        canvas.setLineWidth(0.5)
        canvas.lines([(MARGIN, y, _RIGHT, y) for y in (_HEAD, _FOOT)])
        book.drawOn(canvas, MARGIN, _FOOT - 4 - book.height)
        canvas.setFont(REGULAR, SMALL.fontSize)
        canvas.setFillColor(MUTED)
        canvas.drawRightString(_RIGHT, _FOOT - 12, f"Page {page} of {pages}")

    class CountingCanvas(Canvas):
        """Holds each page back until the number of pages is known."""

        def __init__(self, *args: Any, **options: Any) -> None:
            super().__init__(*args, **options)
            self.held: list[dict[str, Any]] = []

        def showPage(self) -> None:
            self.held.append(dict(vars(self)))
            self._startPage()  # type: ignore[attr-defined]

        def save(self) -> None:
            for number, state in enumerate(self.held, 1):
                vars(self).update(state)
                decorate(self, number, len(self.held))
                super().showPage()
            super().save()

    frame = Frame(MARGIN, _FOOT + 8, WIDTH, _HEAD - _FOOT - 18, 0, 0, 0, 0)
    output = io.BytesIO()
    BaseDocTemplate(
        output,
        pagesize=LETTER,
        pageTemplates=[PageTemplate(frames=[frame])],
        title=f"{running.title}: {show.shortened(running.insured, 120)}",
        author="",
        subject="",
        creator=f"WLL Desktop {__version__}",
        lang="en-US",
        initialFontName=REGULAR,  # or the file would name Helvetica, which is not embedded
    ).build(story, canvasmaker=CountingCanvas)
    return output.getvalue()


def _fitted(
    layout: Layout, text: str, style: ParagraphStyle, width: float, lines: int
) -> Paragraph:
    """As much of `text` as fits in `lines`. The body of the document gives it whole."""
    most = 150 * lines
    while True:
        paragraph = layout.text(show.shortened(text, most), style)
        if paragraph.wrap(width, LETTER[1])[1] <= style.leading * lines:
            return paragraph
        most = most * 9 // 10

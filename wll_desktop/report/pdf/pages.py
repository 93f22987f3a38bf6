"""US Letter pages, what heads and foots every one, and the attached quote."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PIL.Image import Image
from reportlab.lib.pagesizes import LETTER
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from ...engine.plumbing.notices import Status
from ...model import show
from ...policy.history import History
from ...version import __version__
from .fonts import BOLD, REGULAR
from .layout import HEADING, MARGIN, MUTED, RULE, SMALL, STRONG, WIDTH, Layout, size_within

_TOP = LETTER[1] - 32
_FOOT = 52
_RIGHT = MARGIN + WIDTH
_LOGO = (130, 28)


@dataclass(frozen=True)
class Letterhead:
    company: str = ""
    logo: Image | None = None


class _Margins:
    """The text that each page carries, so that a loose sheet can be placed."""

    def __init__(self, layout: Layout, sheet: History, letterhead: Letterhead) -> None:
        self.insured = sheet.quote.insured.name.strip() or "Insured not named"
        self.head = _TOP - 18 - (_LOGO[1] + 4 if letterhead.company or letterhead.logo else 0)
        self._mark = "DRAFT – INDICATION" if sheet.status is Status.INDICATION else "DRAFT"
        if sheet.standing.is_signed:
            self._mark = ""
        self._fingerprint = f"Fingerprint {sheet.fingerprint}"
        self._logo = letterhead.logo and ImageReader(letterhead.logo)
        self._logo_size = size_within(letterhead.logo, *_LOGO) if letterhead.logo else (-8, 0)
        self._company = layout.fitted(letterhead.company, HEADING, WIDTH - 140)
        self._insured = layout.fitted(self.insured, STRONG, WIDTH - 150)
        self._book = layout.fitted(f"Rate book: {sheet.book.title}", SMALL, WIDTH - 80, lines=2)

    def draw(self, canvas: Canvas, page: int, pages: int) -> None:
        width, height = self._logo_size
        if self._logo:
            canvas.drawImage(self._logo, MARGIN, _TOP - (_LOGO[1] + height) / 2, width, height)
        self._company.drawOn(canvas, MARGIN + width + 8, _TOP - 21)
        self._insured.drawOn(canvas, MARGIN, self.head + 4)
        canvas.setFont(BOLD, 12)
        canvas.drawRightString(_RIGHT, self.head + 5.5, self._mark)
        canvas.setStrokeColor(RULE)
        canvas.setLineWidth(0.5)
        canvas.lines([(MARGIN, y, _RIGHT, y) for y in (self.head, _FOOT)])
        self._book.drawOn(canvas, MARGIN, _FOOT - 4 - self._book.height)
        canvas.setFont(REGULAR, SMALL.fontSize)
        canvas.setFillColor(MUTED)
        canvas.drawString(MARGIN, _FOOT - 12 - self._book.height, self._fingerprint)
        canvas.drawRightString(_RIGHT, _FOOT - 12, f"Page {page} of {pages}")


def paginate(
    title: str,
    story: list[Flowable],
    layout: Layout,
    sheet: History,
    letterhead: Letterhead,
    *,
    attachment: bytes | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> bytes:
    margins = _Margins(layout, sheet, letterhead)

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
                margins.draw(self, number, len(self.held))
                super().showPage()
            if attachment is not None:
                _attach(self, attachment)
            super().save()

    frame = Frame(MARGIN, _FOOT + 6, WIDTH, margins.head - _FOOT - 16, 0, 0, 0, 0)
    output = io.BytesIO()
    document = BaseDocTemplate(
        output,
        pagesize=LETTER,
        pageTemplates=[PageTemplate(frames=[frame])],
        title=f"{title}: {show.shortened(margins.insured, 120)}",
        author=letterhead.company,
        subject="",
        creator=f"WLL Desktop {__version__}",
        lang="en-US",
        initialFontName=REGULAR,  # or the file would name Helvetica, which is not embedded
    )
    whole = len(story)
    document.setProgressCallBack(lambda *_: progress(1 - len(story) / whole))  # It empties story.
    document.build(story, canvasmaker=CountingCanvas)
    return output.getvalue()


def _attach(canvas: Any, quote: bytes) -> None:
    """pyHanko can do this too, but loading it takes longer than the rest of an export."""
    pdf: Any = pdfdoc
    kind = pdf.PDFDictionary({"Type": pdf.PDFName("EmbeddedFile")})
    stream = canvas._doc.Reference(pdf.PDFStream(kind, quote, filters=[pdf.PDFZCompress]))
    name = pdf.PDFString("quote.wll")
    entries = {"Type": pdf.PDFName("Filespec"), "F": name, "UF": name}
    file = canvas._doc.Reference(
        pdf.PDFDictionary(entries | {"EF": pdf.PDFDictionary({"F": stream})})
    )
    tree = pdf.PDFDictionary({"Names": pdf.PDFArray([name, file])})
    canvas.setCatalogEntry("Names", pdf.PDFDictionary({"EmbeddedFiles": tree}))

"""What a certificate signature looks like on the page."""

import io
from datetime import UTC, datetime
from typing import Any

from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.layout import BoxConstraints, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.stamp import StaticStampStyle
from reportlab.pdfgen.canvas import Canvas

from ...model import show
from ..pdf.fonts import REGULAR
from ..pdf.layout import BODY, SMALL, STRONG, Layout
from .clearance import Box
from .identity import holder_of, issuer_of


def stamp_style(layout: Layout, box: Box, role: str, certificate: Any) -> StaticStampStyle:
    width, height = round(box.right - box.left), round(box.top - box.bottom)
    now, output = datetime.now(UTC), io.BytesIO()
    canvas = Canvas(output, (width, height), initialFontName=REGULAR)  # type: ignore[arg-type]
    canvas.setLineWidth(0.75)
    canvas.rect(0.5, 0.5, width - 1, height - 1)
    lines = (
        (f"Digitally signed by {holder_of(certificate)}", STRONG),
        (f"{role}, {show.day(now)}, {now:%H:%M} UTC", BODY),
        (f"Certificate issued by {issuer_of(certificate)}", SMALL),
        ("A printout does not prove this signature. Verify the PDF.", SMALL),
    )
    top = height - 3.0
    for text, style in lines:
        canvas.addLiteral(layout.fitted(text, style, width - 12).operators(canvas, 6, top))
        top -= style.leading
    canvas.save()
    placing = StaticStampStyle().background_layout
    return StaticStampStyle(
        border_width=0,
        background=_Face(output.getvalue(), BoxConstraints(width, height)),
        background_layout=SimpleBoxLayoutRule(placing.x_align, placing.y_align, Margins()),
    )


class _Face(PdfContent):
    """A page in memory, as a signature's appearance. pyHanko's own class wants a file."""

    def __init__(self, pdf: bytes, box: BoxConstraints) -> None:
        super().__init__(box=box)
        self._pdf = pdf

    def render(self) -> bytes:
        page = self._ensure_writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self._pdf)))
        self.resources.xobject["/Face"] = page
        return b"/Face Do"

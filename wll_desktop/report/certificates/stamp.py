"""What a certificate signature looks like on the page."""

import io

from reportlab.pdfgen.canvas import Canvas

from ..pdf.fonts import REGULAR
from ..pdf.layout import BODY, SMALL, STRONG, WIDTH, Layout
from ..pdf.signatures import STAMP_HEIGHT


def stamp_face(layout: Layout, holder: str, issuer: str, when: str) -> bytes:
    """What the certificate signature looks like, as a small PDF of its own."""
    output = io.BytesIO()
    canvas = Canvas(output, (WIDTH, STAMP_HEIGHT), initialFontName=REGULAR)  # type: ignore[arg-type]
    canvas.setLineWidth(0.75)
    canvas.rect(0.5, 0.5, WIDTH - 1, STAMP_HEIGHT - 1)
    lines = (
        (f"Digitally signed by {holder}", STRONG),
        (f"{when}. Certificate issued by {issuer}", BODY),
        ("Check it in the PDF with WLL Desktop or a viewer; paper can't show it.", SMALL),
    )
    for number, (text, style) in enumerate(lines):
        layout.fitted(text, style, WIDTH - 18).drawOn(canvas, 9, 31 - 12.5 * number)
    canvas.save()
    return output.getvalue()

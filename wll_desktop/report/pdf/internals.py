"""The only uses of ReportLab's private parts. Check this module when ReportLab is upgraded."""

from collections.abc import Iterator
from typing import Any

from reportlab.pdfbase import pdfdoc, pdfmetrics


def glyph_runs(canvas: Any, text: str, font: str) -> Iterator[tuple[str, bytes]]:
    """Each run of the text that is in one subset of the font: its resource name and its glyphs.

    ReportLab's text objects do the same, but they make a whole export half as slow again.
    """
    face: Any = pdfmetrics.getFont(font)
    for subset, glyphs in face.splitString(text, canvas._doc):
        yield face.getSubsetInternalName(subset, canvas._doc), glyphs


def attach(canvas: Any, quote: bytes) -> None:
    """Attaches the quote's file. pyHanko could do it, but is too slow to load for every export."""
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

"""Cuts a page into small pictures of its printed parts, for sending to a printer.

Qt's Windows print engine sends every picture at four bytes a pixel, whatever its colour depth, so
a whole page would be too large for a print server. Most of a page is blank, and is left out.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from PIL import Image, ImageChops
from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtPdf import QPdfDocument

_DPI = 300
_MOST_BYTES = 14_500_000  # This leaves room under 15 MB for each tile's header.
_ROWS = re.compile(b"\1+")
_WORDS = re.compile(b"\1+(?:\0{1,5}\1+)*")  # The narrow gaps between letters are not worth a cut.


class TiledPage(NamedTuple):
    size: QSize  # of the whole page, in pixels
    tiles: list[QRect]


def tiled(document: QPdfDocument, number: int) -> TiledPage:
    """The page at 300 dots an inch, or at a little less if it is too full for that."""
    dpi = _DPI
    while True:
        size = (document.pagePointSize(number) * dpi / 72).toSize()
        page = on_white(document, number, size)
        pixels = Image.frombytes("RGBX", (size.width(), size.height()), bytes(page.constBits()))
        tiles = list(_printed_boxes(ImageChops.invert(pixels.convert("L"))))
        if 4 * sum(each.width() * each.height() for each in tiles) <= _MOST_BYTES:
            return TiledPage(size, tiles)
        dpi -= 20


def on_white(document: QPdfDocument, number: int, size: QSize) -> QImage:
    """A picture of the page. Printers handle a transparent background badly."""
    page = QImage(size, QImage.Format.Format_RGB32)
    page.fill(Qt.GlobalColor.white)
    with QPainter(page) as painter:
        painter.drawImage(0, 0, document.render(number, size))
    return page


def _printed_boxes(marks: Image.Image, x: int = 0, y: int = 0) -> Iterator[QRect]:
    """Boxes round all that isn't blank. They are cut only along blank lines, so no seam shows."""
    columns, rows = map(bytes, marks.getprojection())
    down = [run.span() for run in _ROWS.finditer(rows)]
    across = [run.span() for run in _WORDS.finditer(columns)]
    if len(down) > 1:
        for top, bottom in down:
            yield from _printed_boxes(marks.crop((0, top, marks.width, bottom)), x, y + top)
    elif len(across) > 1:
        for left, right in across:
            yield from _printed_boxes(marks.crop((left, 0, right, marks.height)), x + left, y)
    elif down:
        (left, right), (top, bottom) = across[0], down[0]
        yield QRect(x + left, y + top, right - left, bottom - top)

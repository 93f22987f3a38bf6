"""Printing a PDF."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import (
    QBuffer,
    QByteArray,
    QObject,
    QRect,
    QRectF,
    QSize,
    QSizeF,
    Qt,
    qInstallMessageHandler,
)
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QProgressDialog, QWidget

from ....model.errors import WllError
from .page_tiles import TiledPage, on_white, tiled

_FAILED = "The printer reported an error, so some pages may be missing. Check what it printed."


def opened(pdf: bytes, owner: QObject) -> QPdfDocument:
    document = QPdfDocument(owner)
    buffer = QBuffer(document)
    buffer.setData(QByteArray(pdf))
    buffer.open(QBuffer.OpenModeFlag.ReadOnly)
    document.load(buffer)
    return document


def print_pdf(parent: QWidget, pdf: bytes, name: str) -> bool:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter))
    printer.setDocName(name)
    dialog = QPrintDialog(printer, parent)
    document = opened(pdf, parent)
    try:
        dialog.setMinMax(1, document.pageCount())
        return bool(dialog.exec()) and _send(parent, document, printer)
    finally:
        dialog.setParent(None)
        document.deleteLater()


def _chosen_pages(printer: QPrinter, count: int) -> list[int]:
    pages = list(range(count))
    if printer.printRange() is QPrinter.PrintRange.PageRange:
        pages = [page for page in pages if printer.pageRanges().contains(page + 1)]
    if printer.pageOrder() is QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    return (
        pages * copies
        if printer.collateCopies()
        else [page for page in pages for _ in range(copies)]
    )


def _send(parent: QWidget, document: QPdfDocument, printer: QPrinter) -> bool:
    """Prepares every page before sending any, because Qt can't take back a job on Windows."""
    numbers = _chosen_pages(printer, document.pageCount())
    if not numbers:
        raise WllError(f"Nothing was printed: the last page is page {document.pageCount()}.")
    pages: dict[int, TiledPage] = {}
    steps = len(set(numbers)) + len(numbers)
    progress = QProgressDialog(
        "Preparing to print…", "Cancel", 0, steps, parent, minimumDuration=500
    )
    progress.setProperty("progress", True)
    progress.setWindowModality(Qt.WindowModality.WindowModal)
    try:
        progress.setValue(0)
        for number in set(numbers):
            pages[number] = tiled(document, number)
            progress.setValue(len(pages))
            if progress.wasCanceled():
                return False
        progress.setLabelText("Sending to the printer…")
        progress.setCancelButton(None)
        with _job(printer) as painter:
            for done, number in enumerate(numbers):
                progress.setValue(len(pages) + done)
                if done and not printer.newPage():
                    raise WllError(_FAILED)
                size, tiles = pages[number]
                _paint(painter, printer, on_white(document, number, size), tiles)
    finally:
        progress.hide()
        progress.deleteLater()
    return True


@contextmanager
def _job(printer: QPrinter) -> Iterator[QPainter]:
    printer.setFullPage(True)  # The PDF has its own margins.
    printer.setPageOrientation(QPageLayout.Orientation.Portrait)
    painter = QPainter()
    if not painter.begin(printer):
        raise WllError("The printer, or the file to print to, can't be reached.")
    painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
    # On Windows, Qt reports a failure to draw, or to finish the last page, only in its log.
    log: list[str] = []
    usual = qInstallMessageHandler(lambda _kind, _context, message: log.append(message))
    try:
        yield painter
    finally:
        has_ended = painter.end()
        qInstallMessageHandler(usual)
    has_failed = any("PrintEngine" in message and "failed" in message for message in log)
    if has_failed or not has_ended or printer.printerState() is QPrinter.PrinterState.Error:
        raise WllError(_FAILED)


def _paint(painter: QPainter, printer: QPrinter, page: QImage, tiles: list[QRect]) -> None:
    """Draws the page's tiles, with the page as large as the paper allows, in its middle."""
    paper = printer.paperRect(QPrinter.Unit.DevicePixel)
    scale = min(paper.width() / page.width(), paper.height() / page.height())
    whole = QRectF(paper.topLeft(), QSizeF(page.size()) * scale)
    whole.moveCenter(paper.center())
    for tile in tiles:
        place = QRectF(tile)
        target = QRectF(whole.topLeft() + place.topLeft() * scale, place.size() * scale)
        dots = target.toRect()  # A hairline that came to less than one dot would vanish.
        dots.setSize(dots.size().expandedTo(QSize(1, 1)))
        painter.drawImage(dots, page.copy(tile))

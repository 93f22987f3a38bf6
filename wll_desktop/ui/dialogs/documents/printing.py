"""Printing a PDF."""

from PySide6.QtCore import QBuffer, QByteArray, QObject, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QProgressDialog, QWidget

from ....model.errors import WllError

# A page at 1,200 dots an inch would take half a gigabyte, and look no different.
_MOST_DPI = 600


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
    pages = _chosen_pages(printer, document.pageCount())
    if not pages:
        raise WllError(f"Nothing was printed: the last page is page {document.pageCount()}.")
    printer.setFullPage(True)  # The PDF has its own margins.
    printer.setPageOrientation(QPageLayout.Orientation.Portrait)
    painter = QPainter()
    if not painter.begin(printer):
        raise WllError("The printer, or the file to print to, can't be reached.")
    progress = QProgressDialog("Printing…", "Cancel", 0, len(pages), parent, minimumDuration=500)
    progress.setProperty("progress", True)
    progress.setWindowModality(Qt.WindowModality.WindowModal)
    try:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for number, page in enumerate(pages):
            progress.setValue(number)
            if progress.wasCanceled():
                printer.abort()
                return False
            if number:
                printer.newPage()
            _paint(painter, printer, document, page)
    finally:
        painter.end()
        progress.hide()
        progress.deleteLater()
    if printer.printerState() is QPrinter.PrinterState.Error:
        raise WllError("The printer reported an error. Check what it printed.")
    return True


def _paint(painter: QPainter, printer: QPrinter, document: QPdfDocument, page: int) -> None:
    inches = document.pagePointSize(page) / 72
    image = document.render(page, (inches * min(printer.resolution(), _MOST_DPI)).toSize())
    sheet = QImage(image.size(), QImage.Format.Format_RGB32)
    sheet.fill(Qt.GlobalColor.white)  # Printers handle a transparent background badly.
    with QPainter(sheet) as backing:
        backing.drawImage(0, 0, image)
    paper = printer.paperRect(QPrinter.Unit.DevicePixel)
    size: QSizeF = inches.scaled(paper.size(), Qt.AspectRatioMode.KeepAspectRatio)
    target = QRectF(0, 0, size.width(), size.height())
    target.moveCenter(paper.center())
    painter.drawImage(target, sheet)

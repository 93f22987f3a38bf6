"""What is sent to the printer, and what happens when a job fails or is cancelled."""

import pytest
from PIL import Image
from pypdf import PdfReader
from PySide6.QtCore import QObject, Qt, qCritical
from PySide6.QtGui import QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

import wll_desktop
from tests.support import case, changed, signed
from wll_desktop import WllError
from wll_desktop.jobs.publishing import worksheet_pdf
from wll_desktop.ui.dialogs.documents import printing
from wll_desktop.ui.dialogs.documents.page_tiles import on_white, tiled


def pdf_of(remarks=""):
    quote = signed(changed(case("every-section"), {"remarks": remarks}))
    return worksheet_pdf(wll_desktop.rate(quote)).content


@pytest.fixture
def output(tmp_path):
    return tmp_path / "printed.pdf"


@pytest.fixture
def print_to_file(qtbot, output, monkeypatch):
    """Stands in for the print dialog, which on Windows is the system's own."""

    def choose(dialog):
        dialog.printer().setOutputFileName(str(output))
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", choose)
    qtbot.addWidget(parent := QWidget())
    return lambda pdf: printing.print_pdf(parent, pdf, "Worksheet")


def test_no_page_is_over_15_mb_as_windows_sends_it(print_to_file, output):
    pdf = pdf_of("|Ñjgy" * 5000)  # pages of solid text
    assert print_to_file(pdf)
    for page in PdfReader(output).pages:
        pictures = [each.get_object() for each in page["/Resources"]["/XObject"].values()]
        assert 0 < sum(4 * each["/Width"] * each["/Height"] + 200 for each in pictures) < 15e6


def darkest(image):
    return Image.frombytes("RGBX", image.size().toTuple(), bytes(image.constBits())).getextrema()[
        1
    ][0]


def test_the_tiles_hold_every_dot_of_a_worksheet_at_300_dots_an_inch(qapp):
    document = printing.opened(pdf_of(), _owner := QObject())
    for number in range(document.pageCount()):
        size, tiles = tiled(document, number)
        page = on_white(document, number, size)
        assert (size.toTuple(), darkest(page)) == ((2550, 3300), 0)
        with QPainter(page) as painter:
            for tile in tiles:
                painter.fillRect(tile, Qt.GlobalColor.white)
        assert darkest(page) == 255


def test_a_page_that_the_printer_refuses_is_reported(print_to_file, monkeypatch):
    monkeypatch.setattr(QPrinter, "newPage", lambda _: False)
    with pytest.raises(WllError, match="some pages may be missing"):
        print_to_file(pdf_of())


def test_a_failure_that_qt_only_logs_is_reported(print_to_file, monkeypatch):
    def end(painter, real=QPainter.end):
        qCritical("QWin32PrintEngine::end: EndDoc failed")
        return real(painter)

    monkeypatch.setattr(QPainter, "end", end)
    with pytest.raises(WllError, match="some pages may be missing"):
        print_to_file(pdf_of())


def test_cancel_sends_nothing(print_to_file, output, monkeypatch):
    def cancel_at_page_two(document, number):
        for widget in QApplication.topLevelWidgets() * (number == 1):
            if isinstance(widget, QProgressDialog):
                widget.cancel()
        return tiled(document, number)

    monkeypatch.setattr(printing, "tiled", cancel_at_page_two)
    assert (print_to_file(pdf_of()), output.exists()) == (False, False)

"""Exporting, previewing and printing."""

import sys

import pytest
from PIL import Image, ImageChops, ImageStat
from pypdf import PdfReader
from PySide6.QtCore import QSize
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QDialog

import wll_desktop
from tests.certificates import PASSWORD, make_certificate
from tests.support import case, pdf_text, signed
from tests.ui.user import click, fill, named, words_in


@pytest.fixture
def signed_file(user, tmp_path):
    path = tmp_path / "signed.wll"
    wll_desktop.save(signed(case("every-section")), path)
    user.open(path)
    return path


def test_export_with_a_certificate_and_without_the_attachment(user, wll, signed_file, home):
    pdf, p12 = signed_file.with_suffix(".pdf"), make_certificate(signed_file.with_suffix(".p12"))

    def options(dialog):
        click(named(dialog, "Attach the quote"))
        click(named(dialog, "Sign with my certificate"))
        fill(named(dialog, "Certificate's path"), str(p12))
        fill(named(dialog, "Password"), "guess")
        click(named(dialog, "Export…"))
        assert "the password is wrong" in words_in(dialog)
        fill(named(dialog, "Password"), PASSWORD)
        click(named(dialog, "Export…"))

    user.press("Ctrl+E", options, pdf)
    assert not PdfReader(pdf).attachments
    user.menu("Verify a File", pdf, "OK")
    assert "intact and covers the whole" in user.told[-1]
    assert not any(b"for tests" in file.read_bytes() for file in home.rglob("*.*"))


def test_preferences_head_the_statement(user, signed_file):
    def company(dialog):
        fill(named(dialog, "Company name"), "Example Mutual")
        click(named(dialog, "Save"))

    user.menu("Preferences", company)
    user.menu("Export Adjustment Statement", signed_file.with_suffix(".pdf"))
    assert "Example Mutual" in pdf_text(signed_file.with_suffix(".pdf"))


def pictures_of(path):
    document = QPdfDocument()
    document.load(str(path))
    pictures = []
    for page in range(document.pageCount()):
        image = document.render(page, QSize(1224, 1584))
        ink = Image.frombytes("RGBA", (1224, 1584), bytes(image.constBits()))
        paper = Image.alpha_composite(Image.new("RGBA", ink.size, "white"), ink)
        pictures.append(paper.convert("L").reduce(8))
    document.close()
    return pictures


def difference(one, other):
    return ImageStat.Stat(ImageChops.difference(one, other)).rms[0]


@pytest.mark.skipif(sys.platform != "linux", reason="the print dialog is the system's elsewhere")
@pytest.mark.parametrize("pages", [None, (2, 2)])
def test_printing_gives_the_exported_pages(user, signed_file, pages):
    exported, printed = signed_file.with_name("exported.pdf"), signed_file.with_name("printed.pdf")
    user.press("Ctrl+E", "Export…", exported)
    expected = pictures_of(exported)

    def preview(dialog):
        assert dialog.findChild(QPdfView).document().pageCount() == len(expected)
        click(named(dialog, "Print…"))

    def to_file(dialog):
        dialog.printer().setOutputFileName(str(printed))
        if pages:
            dialog.printer().setPrintRange(QPrinter.PrintRange.PageRange)
            dialog.printer().setFromTo(*pages)
        QDialog.accept(dialog)

    user.press("Ctrl+Shift+P", preview, to_file)
    wanted = expected[1:2] if pages else expected
    for ours, theirs in zip(pictures_of(printed), wanted, strict=True):
        assert difference(ours, theirs) < difference(expected[0], expected[1]) / 4
    assert (
        next(iter(PdfReader(printed).pages[0]["/Resources"]["/XObject"].values()))["/Width"] == 5100
    )

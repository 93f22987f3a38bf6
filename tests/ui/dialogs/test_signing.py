"""Signing, revising, exporting with a certificate, and printing."""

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
from tests.support import case, changed, copy_of, example, pdf_text, picture_file, signed
from tests.ui.user import click, fill, named, words_in


def sign_as(name):
    def answer(dialog):
        fill(named(dialog, "Name"), name)
        fill(named(dialog, "Title"), "Underwriter")
        click(named(dialog, "Sign and Save"))

    return answer


@pytest.fixture
def signed_file(user, tmp_path):
    path = tmp_path / "signed.wll"
    wll_desktop.save(signed(case("every-section")), path)
    user.open(path)
    return path


def test_sign_with_a_picture_revise_and_sign_again(user, wll, tmp_path):
    path = copy_of("manual-limit-below-efle", tmp_path)
    user.open(path)

    def with_picture(dialog):
        click(named(dialog, "Sign and Save"))
        assert "Enter the name" in words_in(dialog)
        click(named(dialog, "Choose…"))
        sign_as("Example Desk")(dialog)

    user.press("Ctrl+G", with_picture, picture_file(tmp_path / "me.png"))
    assert (user.status, user.is_unsaved, wll("verify", path)[0]) == ("Signed.", False, 0)
    user.menu("Verify", "OK")
    assert "The sign-off matches" in user.told[-1]

    user.click("Revise")
    user.type("Limit of insurance", "6m")
    user.go("Account")
    assert "Example Desk, Underwriter, for $7,500" in user.form
    user.press("Ctrl+G", "Sign and Save")  # The name, title and picture are remembered.
    quote = wll_desktop.load(path)
    assert (quote.sign_off.who, quote.sign_off.premium) == ("Example Desk, Underwriter", 9600)
    assert quote.sign_off.picture
    assert [each.premium for each in quote.earlier_sign_offs] == [7500]


def test_signing_lists_what_is_owed(user):
    user.enter_example()
    user.press("Ctrl+G", "OK")
    assert "Enter the company's loss cost" in user.told[-1]


def test_a_signed_quote_takes_reports_and_nothing_else(user, wll, signed_file):
    before = user.total
    user.type("Limit of insurance", "1m")
    for keys in ("Ctrl+L", "Ctrl+D", "Ctrl+Z"):
        user.press(keys)
    assert (user.total, user.is_unsaved) == (before, False)
    user.go("Reporting")
    user.type("Deposit", "1")
    user.type("Gross receipts reported, Month 12", "31,000")
    user.press("Ctrl+S")
    assert wll("verify", signed_file)[0] == 0
    assert wll_desktop.load(signed_file).reporting.reports[-1].gross_receipts == 31000


def test_a_file_edited_elsewhere_opens_as_a_draft_and_says_why(user, tmp_path):
    wll_desktop.save(changed(signed(example()), {"remarks": "Edited"}), tmp_path / "q.wll")
    user.open(tmp_path / "q.wll")
    assert "changed outside the program" in user.words
    user.type("Limit of insurance", "6m")
    assert user.total == "$9,600"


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


def test_a_pdf_opens_and_save_asks_for_a_new_file(user, tmp_path):
    pdf = tmp_path / "q.pdf"
    wll_desktop.export(example(), pdf)
    before = pdf.read_bytes()
    user.open(pdf)
    assert user.total == "$7,500"
    user.press("Ctrl+S", pdf.with_suffix(".wll"))
    assert pdf.read_bytes() == before
    assert wll_desktop.load(pdf.with_suffix(".wll")) == wll_desktop.load(pdf)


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

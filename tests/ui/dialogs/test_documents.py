"""Exporting, previewing and printing."""

import sys
import threading
from datetime import timedelta

import pytest
from openpyxl import load_workbook
from PIL import Image, ImageChops, ImageStat
from pypdf import PdfReader
from PySide6.QtCore import QSize, Qt
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog

import wll_desktop
from tests.certificates import PASSWORD, make_certificate
from tests.support import TODAY, case, copy_of, pdf_text, policy_case, signed
from tests.ui.user import click, fill, named, pick, words_in
from wll_desktop.files.settings import change_settings
from wll_desktop.jobs import publishing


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
    user.menu("Export Adjustment Statement", "Issue…", signed_file.with_suffix(".pdf"))
    assert "Example Mutual" in pdf_text(signed_file.with_suffix(".pdf"))


def test_a_statement_is_recorded_once_and_only_when_it_is_written(user, signed_file):
    pdf = signed_file.with_suffix(".pdf")
    change_settings(company_name="Example Mutual")
    user.menu("Export Adjustment Statement", "Issue…", "Cancel")
    assert not user.is_unsaved
    user.menu("Export Adjustment Statement", "Issue…", pdf)
    user.menu("Export Adjustment Statement", "Export…", pdf.with_name("copy.pdf"))
    assert "Number 1, issued on" in pdf_text(pdf)
    assert pdf_text(pdf.with_name("copy.pdf")) == pdf_text(pdf).replace("Mutual", "Mutual Copy")
    assert (len(wll_desktop.load(signed_file).statements), user.is_unsaved) == (1, False)


def pictures_of(path):
    workspace = QPdfDocument()
    workspace.load(str(path))
    pictures = []
    for page in range(workspace.pageCount()):
        image = workspace.render(page, QSize(1224, 1584))
        ink = Image.frombytes("RGBA", (1224, 1584), bytes(image.constBits()))
        printable = Image.alpha_composite(Image.new("RGBA", ink.size, "white"), ink)
        pictures.append(printable.convert("L").reduce(8))
    workspace.close()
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
        user.qtbot.waitUntil(named(dialog, "Print…").isEnabled)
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


def test_the_preview_shows_page_one_before_the_rest_are_laid_out(user, signed_file, monkeypatch):
    may_finish, whole = threading.Event(), publishing.worksheet_pdf

    def slow(rated, **options):
        assert options.get("first_only") or may_finish.wait(20)
        return whole(rated, **options)

    def look(dialog):
        view = dialog.findChild(QPdfView)
        assert view.document().pageCount() == 1
        assert "$10,652" in view.document().getAllText(0).text()
        assert not named(dialog, "Print…").isEnabled()
        may_finish.set()
        user.qtbot.waitUntil(named(dialog, "Print…").isEnabled)
        assert "Page 1 of 2" in words_in(dialog)
        click(named(dialog, "Cancel"))

    monkeypatch.setattr(publishing, "worksheet_pdf", slow)
    user.press("Ctrl+Shift+P", look)


def test_closing_the_preview_stops_the_work(user, signed_file, monkeypatch):
    whole, stopped = publishing.worksheet_pdf, []

    def endless(rated, progress=None, **options):
        try:
            while progress and not threading.Event().wait(0.005):
                progress(0.5)
        finally:
            stopped.append(progress)
        return whole(rated, **options)

    monkeypatch.setattr(publishing, "worksheet_pdf", endless)
    user.press("Ctrl+Shift+P", "Cancel")
    assert len(stopped) == 2


def test_the_preview_zooms(user, signed_file):
    def zoom(dialog):
        user.qtbot.waitUntil(named(dialog, "Print…").isEnabled)
        view = dialog.findChild(QPdfView)
        length = view.verticalScrollBar().maximum
        fitted = length()
        click(named(dialog, "Zoom In"))
        assert length() > fitted
        assert f"{view.zoomFactor():.0%}" in words_in(dialog)
        click(named(dialog, "Whole Page"))
        whole = length()
        assert whole < fitted
        dialog.activateWindow()
        user.qtbot.waitUntil(dialog.isActiveWindow)
        QTest.keyClick(view, Qt.Key.Key_Minus, Qt.KeyboardModifier.ControlModifier)
        assert length() < whole
        click(named(dialog, "Fit Width"))
        assert length() == fitted
        click(named(dialog, "Cancel"))

    user.press("Ctrl+Shift+P", zoom)


def test_a_letter_is_written_and_its_entries_stay_with_the_signed_quote(user, wll, tmp_path):
    path, pdf = tmp_path / "q.wll", tmp_path / "letter.pdf"
    wll_desktop.save(signed(case("three-locations")), path)
    user.open(path)

    def company(dialog):
        fill(named(dialog, "Company name"), "Example Mutual")
        fill(named(dialog, "Forms"), "Form EX-1")
        click(named(dialog, "Save"))

    def entries(dialog):
        assert "has set no standard conditions" in words_in(dialog)
        click(named(dialog, "Company Text…"))
        fill(named(dialog, "Conditions"), "Loss runs")
        fill(named(dialog, "Option 2 limit"), "lots")
        click(named(dialog, "Export…"))
        assert "Check the limit of the letter's option 2" in words_in(dialog)
        fill(named(dialog, "Option 2 limit"), "4.5m")
        pick(named(dialog, "Option 2 location"), "Main warehouse")
        user.qtbot.waitUntil(lambda: "$13,440" in words_in(dialog))
        click(named(dialog, "Export…"))

    user.press("Ctrl+Shift+E", entries, company, pdf)
    for words in ("1. Loss runs", "$4,500,000 limit at Main warehouse $13,440", "Form EX-1"):
        assert words in pdf_text(pdf)
    user.press("Ctrl+S")
    assert wll_desktop.load(path).letter.stands_until == TODAY + timedelta(30)
    assert wll("verify", path)[0] == 0


def test_the_workbook_from_the_window_and_the_command(user, wll, tmp_path):
    path, ours, theirs = (
        copy_of("every-section", tmp_path),
        tmp_path / "a.xlsx",
        tmp_path / "B.XLSX",
    )
    user.open(path)
    user.menu("Export Workbook", ours)
    assert wll("export", path, "-o", theirs)[0] == 0
    for file in (ours, theirs):
        workbook = load_workbook(file, data_only=True)
        ((rated, cell),) = workbook.defined_names["total_premium"].destinations
        assert workbook[rated][cell].value == 10652
    assert "--letter is for a PDF" in wll("export", path, "--letter", "-o", theirs)[2]


def test_a_reviewer_countersigns_in_the_window_and_by_command(user, wll, signed_file, monkeypatch):
    first, second = signed_file.with_name("first.p12"), signed_file.with_name("second.p12")
    make_certificate(first, use_rsa=False)
    make_certificate(second, name="Example Review Desk", use_rsa=False)
    pdf, ours, theirs = (signed_file.with_name(f"{name}.pdf") for name in "abc")
    monkeypatch.setenv("WLL_CERTIFICATE_PASSWORD", PASSWORD)
    wll("export", signed_file, "-o", pdf)
    user.menu("Countersign a PDF", pdf, "OK")
    assert "no certificate signature" in user.told[-1]
    wll("export", signed_file, "-o", pdf, "--certificate", first)

    def sign(dialog):
        assert "Example Underwriting Desk" in words_in(dialog)
        for p12 in (first, second):
            assert dialog.isVisible()  # The underwriter's own certificate is refused.
            fill(named(dialog, "Certificate's path"), str(p12))
            fill(named(dialog, "Password"), PASSWORD)
            click(named(dialog, "Sign…"))

    user.menu("Countersign a PDF", pdf, sign, ours)
    assert wll("countersign", pdf, "--certificate", second, "-o", theirs)[0] == 0
    for each in (ours, theirs):
        status, words, _ = wll("verify", each)
        assert status == 0
        assert "Example Underwriting Desk" in words
        assert "Example Review Desk" in words
    assert "not a PDF" in wll("countersign", signed_file, "--certificate", second, "-o", ours)[2]


def test_a_letter_that_is_only_previewed_leaves_the_quote_alone(user, signed_file):
    def read(dialog):
        assert "Loss runs" in dialog.findChild(QPdfView).document().getAllText(0).text()
        click(named(dialog, "Cancel"))

    def entries(dialog):
        fill(named(dialog, "Conditions"), "Loss runs")
        click(named(dialog, "Preview"))
        click(named(dialog, "Cancel"))

    user.press("Ctrl+Shift+E", entries, read)
    assert not user.is_unsaved


def test_the_worksheet_is_of_the_day_in_view_and_a_transaction_has_its_own(user, tmp_path):
    wll_desktop.save(signed(policy_case("raise-the-limit")), tmp_path / "q.wll")
    user.open(tmp_path / "q.wll")
    user.press("Ctrl+E", "Export…", tmp_path / "quote.pdf")
    assert "Annual premium $9,600" in pdf_text(tmp_path / "quote.pdf")
    user.menu("Export Transaction", "Export…", tmp_path / "change.pdf")
    assert "Additional premium $1,231" in pdf_text(tmp_path / "change.pdf")

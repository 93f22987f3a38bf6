"""The signed worksheet, its attachment, and the adjustment statement."""

import json

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter

import wll_desktop
from tests.support import (
    CASES,
    case,
    changed,
    copy_of,
    example,
    pdf_pages,
    pdf_text,
    picture_file,
    signed,
)
from wll_desktop import WllError, export
from wll_desktop.files.pictures import read_picture
from wll_desktop.files.settings import change_settings


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "out.pdf"


def test_sign_then_export(wll, tmp_path, pdf):
    path, picture = copy_of("every-section", tmp_path), picture_file(tmp_path / "me.jpg")
    assert wll("verify", path)[0] == 1
    assert (
        wll("sign", path, "--by", "A & <B> Desk", "--title", "Chief", "--picture", picture)[0] == 0
    )
    assert json.loads(wll("rate", path, "--json")[1])["signed"] is True
    wll("export", path, "-o", pdf)
    fingerprint = wll_desktop.load(path).sign_off.fingerprint
    for page in pdf_pages(pdf):
        assert fingerprint in page
        assert "DRAFT" not in page
    assert "A & <B> Desk, Chief" in pdf_pages(pdf)[-1]
    assert len(PdfReader(pdf).pages[-1].images) == 1


def test_a_void_sign_off_prints_as_a_draft_and_says_why(pdf):
    export(changed(signed(example()), {"remarks": "Edited"}), pdf)
    assert all("DRAFT" in page for page in pdf_pages(pdf))
    assert "changed outside the program" in pdf_text(pdf)


def test_the_letterhead_is_on_every_page_and_three_are_still_enough(pdf, tmp_path):
    change_settings(
        company_name="Example Mutual", logo=read_picture(picture_file(tmp_path / "l.png"))
    )
    export(signed(case("every-section")), pdf)
    pages = PdfReader(pdf).pages
    assert len(pages) <= 3
    assert all("Example Mutual" in page.extract_text() and page.images for page in pages)


def test_damaged_preferences_warn_but_do_not_stop_an_export(pdf, home):
    (home / "settings.json").write_text("{")
    (warning,) = export(example(), pdf)
    assert "settings.json is damaged" in warning


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda path: path.write_text("text"), "not a PNG or JPEG"),
        (lambda path: path.write_bytes(picture_file(path).read_bytes()[:60]), "is damaged"),
        (lambda path: path.write_bytes(picture_file(path).read_bytes() + bytes(10**6)), "500 KB"),
        (lambda path: picture_file(path, (5000, 10)), "4,000 pixels"),
    ],
)
def test_a_bad_picture_is_refused(tmp_path, make, words):
    make(tmp_path / "p.png")
    with pytest.raises(WllError, match=words):
        read_picture(tmp_path / "p.png")


@pytest.mark.parametrize(("options", "last"), [({}, 16), ({"transparency": 0x1000}, 255)])
def test_a_sixteen_bit_grey_signature_prints_in_its_greys(wll, tmp_path, pdf, options, last):
    picture = Image.new("I;16", (4, 1))
    picture.putdata([0xFFFF, 0x8000, 0x2000, 0x1000])
    picture.save(tmp_path / "scan.png", **options)
    path = copy_of("manual-limit-below-efle", tmp_path)
    wll("sign", path, "--by", "Example Desk", "--picture", tmp_path / "scan.png")
    wll("export", path, "-o", pdf)
    (printed,) = PdfReader(pdf).pages[-1].images
    assert list(printed.image.convert("L").tobytes()) == [255, 128, 32, last]


def test_the_pdf_is_the_quote(wll, pdf):
    quote = signed(case("every-section"))
    export(quote, pdf)
    assert wll_desktop.load(pdf) == quote
    assert json.loads(PdfReader(pdf).attachments["quote.wll"][0])["format"] == "wll-quote"
    status, _, errors = wll("verify", pdf)
    assert status == 1
    assert "has no certificate signature" in errors
    assert "The sign-off matches" in errors


def test_a_pdf_is_never_written_over_as_a_quote(wll, pdf):
    export(example(), pdf)
    before = pdf.read_bytes()
    assert wll("sign", pdf, "--by", "Example Desk")[0] == 1
    with pytest.raises(WllError, match="a PDF's name"):
        wll_desktop.save(example(), pdf)
    assert pdf.read_bytes() == before


def test_a_copy_saved_again_by_another_program_still_opens(pdf):
    export(example(), pdf)
    PdfWriter(clone_from=PdfReader(pdf)).write(pdf.with_name("again.pdf"))
    assert wll_desktop.load(pdf.with_name("again.pdf")) == wll_desktop.load(pdf)


def encrypt(pdf):
    writer = PdfWriter(clone_from=PdfReader(pdf))
    writer.encrypt("secret")
    writer.write(pdf)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda pdf: None, "has no quote attached"),
        (lambda pdf: pdf.write_bytes(pdf.read_bytes()[:2000]), "is a damaged PDF"),
        (encrypt, "is an encrypted PDF"),
    ],
)
def test_any_other_pdf_gets_a_clear_message(wll, pdf, spoil, words):
    wll("export", CASES / "every-section.wll", "-o", pdf, "--no-attachment")
    spoil(pdf)
    status, _, errors = wll("rate", pdf)
    assert status == 1
    assert words in errors


def test_the_adjustment_statement(wll, pdf):
    sample = CASES.parent / "formats" / "1" / "signed.wll"
    assert wll("export", sample, "-o", pdf, "--statement", "--preview")[0] == 0
    for words in (
        "$1.85 per $100",
        "Deposit $7,400.00",
        "$107,700 $1,992.45 $1,850.00 $142.45 charge",
        "$775.15 return",
        "Return premium $632.70",
    ):
        assert words in pdf_text(pdf)
    assert not PdfReader(pdf).attachments
    assert "reporting form" in wll("export", CASES / "band-edges.wll", "-o", pdf, "--statement")[2]

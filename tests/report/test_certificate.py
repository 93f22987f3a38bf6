"""The certificate signature, checked by our own command and by poppler."""

import io
import random
import re
import subprocess
import sys

import pytest
from pypdf import PdfReader, PdfWriter, Transformation

import wll_desktop
from tests.certificates import PASSWORD, make_certificate
from tests.support import example, signed


@pytest.fixture
def export(wll, tmp_path, monkeypatch):
    monkeypatch.setenv("WLL_CERTIFICATE_PASSWORD", PASSWORD)

    def run(quote=None, **certificate):
        wll_desktop.save(quote or signed(example()), tmp_path / "q.wll")
        p12 = make_certificate(tmp_path / "key.p12", **certificate)
        return wll("export", tmp_path / "q.wll", "-o", tmp_path / "q.pdf", "--certificate", p12)

    return run


@pytest.fixture
def pdf(export, tmp_path):
    assert export()[0] == 0
    return tmp_path / "q.pdf"


@pytest.mark.skipif(sys.platform != "linux", reason="poppler is a Linux program")
@pytest.mark.parametrize("use_rsa", [True, False])
def test_poppler_finds_a_valid_visible_signature_over_the_whole_file(export, tmp_path, use_rsa):
    export(name="Nguyễn & <Example> Desk", use_rsa=use_rsa)
    report = subprocess.run(["pdfsig", "-no-ocsp", tmp_path / "q.pdf"], capture_output=True).stdout
    for words in (b"Signature is Valid", b"Total document signed", b"ETSI.CAdES.detached"):
        assert words in report
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "q.pdf", "-"]).decode()
    assert text.index("signed by Nguyễn & <Example> Desk") < text.index("Underwriter's signature")


def test_verify_says_who_signed_and_whether_the_issuer_is_trusted(wll, pdf, monkeypatch):
    status, output, _ = wll("verify", pdf)
    assert status == 0
    assert "Example Underwriting Desk, is not trusted" in output
    assert "Signed by Example Desk" in output
    if sys.platform != "win32":
        monkeypatch.setenv("SSL_CERT_FILE", str(pdf.with_name("key.pem")))
        assert "Example Underwriting Desk, is trusted" in wll("verify", pdf)[1]


def test_changing_a_byte_fails(wll, pdf):
    original = pdf.read_bytes()
    start, end = map(int, re.search(rb"/ByteRange ?\[ ?0 (\d+) (\d+)", original).groups())
    chance = random.Random(1)
    in_chain = original.upper().index(b"Example Root".hex().upper().encode())
    places = [0, in_chain + 1, start, end - 2, len(original) - 1]
    places += chance.sample(range(len(original)), 25) + chance.sample(range(start, end), 25)
    for place in places:
        other = b"1" if original[place : place + 1] != b"1" else b"2"
        pdf.write_bytes(original[:place] + other + original[place + 1 :])
        status, _, errors = wll("verify", pdf)
        assert status == 1, place
        assert "internal error" not in errors


def test_appending_a_revision_that_alters_a_page_fails(wll, pdf):
    original = pdf.read_bytes()
    writer = PdfWriter(io.BytesIO(original), incremental=True)
    writer.pages[0].add_transformation(Transformation().translate(0, 200))
    writer.write(pdf)
    assert pdf.read_bytes().startswith(original)
    assert len(PdfReader(pdf).pages) == len(writer.pages)
    status, _, errors = wll("verify", pdf)
    assert status == 1
    assert "added to after it was signed" in errors


@pytest.mark.parametrize(
    ("password", "options", "words"),
    [
        ("guess", {}, "the password is wrong"),
        (None, {}, "needs its password"),
        (PASSWORD, {"days": (-30, -1)}, "expired on"),
        (PASSWORD, {"days": (1, 30)}, "not valid until"),
        (PASSWORD, {"quote": example()}, "only a signed quote"),
    ],
)
def test_a_refusal_is_clear_and_leaves_no_file(
    export, tmp_path, monkeypatch, password, options, words
):
    monkeypatch.delenv("WLL_CERTIFICATE_PASSWORD")
    if password:
        monkeypatch.setenv("WLL_CERTIFICATE_PASSWORD", password)
    status, _, errors = export(**options)
    assert status == 1
    assert words in errors
    assert not (tmp_path / "q.pdf").exists()

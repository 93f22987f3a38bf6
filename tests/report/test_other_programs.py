"""Signatures, revocation data and key files as other programs write them."""

import asyncio
import hashlib
import hmac
import io

import pytest
from asn1crypto import pkcs12
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.metadata import xmp_xml
from pyhanko.pdf_utils.metadata.model import DocumentMetadata
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.validation import DocumentSecurityStore
from pypdf import PdfReader

import wll_desktop
from tests.certificates import PASSWORD, countersigned, issue, p12_of
from tests.report.test_second_signature import (
    ALTERATIONS,
    REVIEWER,
    UNDERWRITER,
    Numbers,
    assert_names_both,
    by_another_tool,
    stamps_in,
    unsigned_revision,
)
from tests.support import example, signed
from wll_desktop import WllError
from wll_desktop.jobs.publishing import worksheet_pdf
from wll_desktop.report.certificates.checking import check_signature
from wll_desktop.report.certificates.keys import unlock


@pytest.fixture
def pdf():
    return worksheet_pdf(wll_desktop.rate(signed(example())), certificate=UNDERWRITER).content


def empty_fields(pdf):
    found = fields.enumerate_sig_fields(PdfFileReader(io.BytesIO(pdf)), filled_status=False)
    return [name for name, *_ in found]


def in_the_empty_field(pdf, change=lambda _writer: None):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    change(writer)
    details = signers.PdfSignatureMetadata("Reviewer")
    return signers.sign_pdf(writer, details, REVIEWER.signer, existing_fields_only=True).getvalue()


def test_one_empty_field_waits_on_the_reviewers_line(pdf):
    baselines = {}

    def note(text, matrix, *_):
        baselines.setdefault(text.strip().partition(" signature")[0], matrix[5])

    PdfReader(io.BytesIO(pdf)).pages[-1].extract_text(visitor_text=note)
    assert empty_fields(pdf) == ["Reviewer"]
    for role, (_, bottom, *_) in zip(("Underwriter's", "Reviewer's"), stamps_in(pdf), strict=True):
        assert 0 < bottom - baselines[role] < 15


@pytest.mark.parametrize("sign", [in_the_empty_field, lambda pdf: countersigned(pdf, REVIEWER, "")])
def test_a_signature_in_the_empty_field_verifies_and_leaves_none(pdf, sign):
    both = sign(pdf)
    assert_names_both(both)
    assert (empty_fields(both), stamps_in(both)) == ([], stamps_in(pdf))


def test_a_new_stamp_may_lie_over_the_empty_field(pdf):
    assert_names_both(by_another_tool(pdf, box=stamps_in(pdf)[1], on_page=-1))


def setting(key, value):
    def change(writer):
        field = writer.root["/AcroForm"]["/Fields"].raw_get(1)
        field.get_object()[key] = value
        writer.mark_update(field)

    return change


ENLARGE, SPREAD = setting("/Rect", Numbers(0, 0, 612, 792)), setting("/F", generic.NumberObject(12))


@pytest.mark.parametrize("change", [*ALTERATIONS, ENLARGE, SPREAD])
def test_a_signature_in_the_empty_field_excuses_no_other_change(pdf, change):
    with pytest.raises(WllError, match="added to after it was signed"):
        check_signature(in_the_empty_field(pdf, change), "q.pdf")


def with_revocation_data(pdf):
    output = io.BytesIO(pdf)
    last = PdfFileReader(io.BytesIO(pdf)).embedded_signatures[-1]
    DocumentSecurityStore.add_dss(
        output, last.pkcs7_content, certs=[last.signer_cert], force_write=True
    )
    return output.getvalue()


def test_revocation_data_may_follow_either_signature(pdf):
    first = with_revocation_data(pdf)
    both = with_revocation_data(countersigned(first, REVIEWER, "q.pdf"))
    assert_names_both(both)
    for each in (first, both):
        assert "Revocation data was saved" in check_signature(each, "q.pdf")[0]


@pytest.mark.parametrize("change", [*ALTERATIONS, ENLARGE, SPREAD])
def test_revocation_data_excuses_no_other_change(pdf, change):
    for altered in (
        with_revocation_data(unsigned_revision(pdf, change)),
        unsigned_revision(with_revocation_data(pdf), change),
    ):
        with pytest.raises(WllError, match="changes after the last signature"):
            check_signature(altered, "q.pdf")


def test_revocation_data_excuses_no_new_title_in_the_xmp(pdf):
    def retitle(writer):
        xmp = xmp_xml.update_xmp_with_meta(DocumentMetadata(title="Premium $1"))
        writer.root["/Metadata"] = writer.add_object(xmp_xml.MetadataStream.from_xmp(xmp))
        writer._update_meta = lambda: None  # or pyHanko would write its own XMP over ours
        writer.update_root()

    retitled = unsigned_revision(with_revocation_data(pdf), retitle)
    assert PdfReader(io.BytesIO(retitled)).metadata.title.startswith("Warehouse")
    with pytest.raises(WllError, match="changes after the last signature"):
        check_signature(retitled, "q.pdf")


def test_stray_bytes_after_a_signature_fail(pdf):
    for altered in (pdf + b"\n", with_revocation_data(pdf) + b"more"):
        with pytest.raises(WllError):
            check_signature(altered, "q.pdf")


def linearized(*, is_signature_first, repeats_root):
    """A signed page with two cross-reference sections, the later of which starts the file."""
    room, blank = 8000, b"0" * 10
    signature = b"<</Type/Sig/Filter/Adobe.PPKLite/SubFilter/adbe.pkcs7.detached"
    signature += b"/ByteRange[0 %s %s %s]/Contents<%s>>>" % (*[blank] * 3, b"0" * room)
    objects = {
        1: b"<</Type/Pages/Kids[4 0 R]/Count 1>>",
        2: signature,
        3: b"<</Type/Catalog/Pages 1 0 R/AcroForm<</Fields[5 0 R]/SigFlags 3>>>>",
        4: b"<</Type/Page/Parent 1 0 R/MediaBox[0 0 612 792]/Resources<<>>/Annots[5 0 R]>>",
        5: b"<</Type/Annot/Subtype/Widget/FT/Sig/T(First)/Rect[0 0 0 0]/V 2 0 R>>",
        6: b"<</Linearized 1>>",
    }
    split, body = (2 if is_signature_first else 3), b""

    def written(numbers):
        return b"".join(b"%d 0 obj\n%s\nendobj\n" % (n, objects[n]) for n in numbers)

    def entries(numbers):
        return b"".join(b"%010d 00000 n \n" % max(body.find(b"%d 0 obj" % n), 0) for n in numbers)

    for _ in range(3):  # until the offsets settle
        start = b"%PDF-1.7\n" + written([6])
        front = b"xref\n%d %d\n%s" % (split, 7 - split, entries(range(split, 7)))
        front += b"trailer\n<</Size 7/Root 3 0 R/Prev %010d>>\n" % (body.find(b"\nxref\n0 ") + 1)
        front += b"startxref\n0\n%%EOF\n" + written(range(split, 6))
        back = written(range(1, split))
        back += b"xref\n0 %d\n0000000000 65535 f \n%s" % (split, entries(range(1, split)))
        back += b"trailer\n<</Size %d%s>>\n" % (split, b"/Root 3 0 R" * repeats_root)
        body = start + front + back + b"startxref\n%d\n%%%%EOF\n" % len(start)
    return sealed(body, room)


def sealed(body, room):
    """Fills in the blank /ByteRange and /Contents of a file's signature."""
    start = body.index(b"<" + b"0" * room)
    end = start + room + 2
    ranges = b"[0 %010d %010d %010d]" % (start, end, len(body) - end)
    body = body.replace(b"[0 %010d %010d %010d]" % (0, 0, 0), ranges)
    made = UNDERWRITER.signer.async_sign(
        hashlib.sha256(body[:start] + body[end:]).digest(), "sha256"
    )
    contents = asyncio.run(made).dump().hex().ljust(room, "0").encode()
    return body[: start + 1] + contents + body[end - 1 :]


@pytest.mark.parametrize("repeats_root", [True, False])
@pytest.mark.parametrize("is_signature_first", [True, False])
def test_a_signature_inside_a_linearized_file_verifies(is_signature_first, repeats_root):
    pdf = linearized(is_signature_first=is_signature_first, repeats_root=repeats_root)
    assert "intact and covers the whole" in check_signature(pdf, "q.pdf")[0]
    assert_names_both(with_revocation_data(countersigned(pdf, REVIEWER, "q.pdf")))
    with pytest.raises(WllError, match="added to after it was signed"):
        check_signature(by_another_tool(pdf, ALTERATIONS[1]), "q.pdf")


def p12_with_keys(*pairs):
    """cryptography writes only one key to a file, so this joins the contents of several files."""
    parts = [part for pair in pairs for part in pkcs12.Pfx.load(p12_of(pair)).authenticated_safe]
    content, salt = pkcs12.AuthenticatedSafe(parts).dump(), b"saltsalt"
    # PKCS #12's own derivation of the integrity key, with one iteration.
    password = (PASSWORD + "\0").encode("utf-16-be")
    key = hashlib.sha256(b"\3" * 64 + salt * 8 + (password * 2)[:64]).digest()
    mac = {
        "digest_algorithm": {"algorithm": "sha256"},
        "digest": hmac.digest(key, content, "sha256"),
    }
    whole = {"content_type": "data", "content": content}
    return pkcs12.Pfx(
        {"version": "v3", "auth_safe": whole, "mac_data": {"mac": mac, "mac_salt": salt}}
    ).dump()


def for_use(use, name="Example Desk", **options):
    order = ("signing", "commitments", "encrypting")
    usage = x509.KeyUsage(*(use == each for each in order), *[False] * 6)
    return issue(name, extensions=[usage], **options)


@pytest.mark.parametrize(
    "other",
    [
        {"use": "encrypting", "use_rsa": True},
        {"use": "signing", "days": (-1, 90)},
        {"use": "commitments", "days": (-9, -1)},
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_the_signing_key_is_found_wherever_it_is_in_the_file(other, order):
    wanted = for_use("commitments")
    certificate = unlock(p12_with_keys(*[for_use(**other), wanted][::order]), PASSWORD, "key.p12")
    pdf = worksheet_pdf(wll_desktop.rate(signed(example())), certificate=certificate).content
    digest = hashlib.sha256(wanted[1].public_bytes(serialization.Encoding.DER)).hexdigest()
    assert f"Certificate SHA-256: {digest}" in check_signature(pdf, "q.pdf")


def test_keys_of_two_holders_are_not_chosen_between():
    content = p12_with_keys(for_use("signing", "Desk A"), for_use("signing", "Desk B"))
    with pytest.raises(WllError, match="more than one holder: Desk A, Desk B"):
        unlock(content, PASSWORD, "key.p12")

"""A second certificate signature verifies, and nothing else that is added does."""

import io
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, timestamps
from pypdf import PdfReader

import wll_desktop
from tests.certificates import PASSWORD, countersigned, issue, make_certificate, p12_of
from tests.support import example, signed
from wll_desktop import WllError
from wll_desktop.jobs.publishing import worksheet_pdf
from wll_desktop.report.certificates.checking import check_signature
from wll_desktop.report.certificates.clearance import Box, _printed, page_objects
from wll_desktop.report.certificates.keys import unlock

# Certified by earlier releases, which left no field for the reviewer. Never regenerate them.
RELEASED = {
    "0.1": Path(__file__).parent / "released" / "certified.pdf",
    "0.2": Path(__file__).parent / "released" / "certified-0.2.pdf",
}
UNDERWRITER, REVIEWER, THIRD = (
    unlock(p12_of(issue(name), [issue("Example Root")[1]]), PASSWORD, "key.p12")
    for name in ("Example Underwriting Desk", "Example Review Desk", "Example Audit Desk")
)
IN_THE_MARGIN = (400, 2, 560, 22)
Name, Numbers = generic.NameObject, lambda *n: generic.ArrayObject(map(generic.NumberObject, n))


@pytest.fixture
def current():
    return worksheet_pdf(wll_desktop.rate(signed(example())), certificate=UNDERWRITER).content


@pytest.fixture(params=["current", *RELEASED])
def pdf(request):
    is_current = request.param == "current"
    return (
        request.getfixturevalue("current") if is_current else RELEASED[request.param].read_bytes()
    )


def by_another_tool(pdf, change=None, *, certificate=REVIEWER, name="Other", **field):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    fields.append_signature_field(writer, fields.SigFieldSpec(name, **field))
    if change:
        change(writer)
    details = signers.PdfSignatureMetadata(name)
    return signers.sign_pdf(writer, details, certificate.signer).getvalue()


def unsigned_revision(pdf, change):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    change(writer)
    writer.write(output)
    return output.getvalue()


def assert_names_both(pdf):
    findings = "\n".join(check_signature(pdf, "q.pdf"))
    assert "Signed with the certificate of Example Underwriting Desk" in findings
    assert "Countersigned with the certificate of Example Review Desk" in findings


def stamps_in(pdf):
    annotations = PdfReader(io.BytesIO(pdf)).pages[-1]["/Annots"]
    return [[float(n) for n in each.get_object()["/Rect"]] for each in annotations]


def test_the_command_verifies_a_countersigned_pdf_and_its_quote_still_opens(pdf, wll, tmp_path):
    both = countersigned(pdf, REVIEWER, "q.pdf")
    assert_names_both(both)
    (tmp_path / "q.pdf").write_bytes(both)
    status, output, _ = wll("verify", tmp_path / "q.pdf")
    assert (status, output.count("Certificate SHA-256")) == (0, 2)
    assert wll_desktop.rate(wll_desktop.load(tmp_path / "q.pdf")).total_premium == 7500


def test_the_reviewer_is_warned_of_a_name_that_the_stamp_cannot_print(
    current, wll, tmp_path, monkeypatch
):
    monkeypatch.setenv("WLL_CERTIFICATE_PASSWORD", PASSWORD)
    key = make_certificate(tmp_path / "key.p12", name="Example \U00020bb7 Desk", use_rsa=False)
    (path := tmp_path / "q.pdf").write_bytes(current)
    status, _, errors = wll("countersign", path, "--certificate", key, "-o", tmp_path / "both.pdf")
    assert status == 0
    assert "No available font can print" in errors
    assert "U+20BB7" in errors


def test_beside_a_stamp_of_half_the_width_goes_the_second():
    first, second = stamps_in(countersigned(RELEASED["0.2"].read_bytes(), REVIEWER, "q.pdf"))
    assert (first[1], first[3]) == (second[1], second[3])
    assert (first[0], second[2]) == (48, 564)
    assert first[2] < second[0]


def test_beneath_a_stamp_of_the_whole_width_goes_the_second():
    first, second = stamps_in(countersigned(RELEASED["0.1"].read_bytes(), REVIEWER, "q.pdf"))
    assert second[1] < second[3] < first[1]


@pytest.mark.skipif(sys.platform != "linux", reason="poppler is a Linux program")
def test_poppler_finds_both_signatures_valid(pdf, tmp_path):
    (tmp_path / "q.pdf").write_bytes(countersigned(pdf, REVIEWER, "q.pdf"))
    report = subprocess.run(["pdfsig", "-no-ocsp", tmp_path / "q.pdf"], capture_output=True).stdout
    assert report.count(b"Signature is Valid") == 2


@pytest.mark.parametrize(
    "field",
    [
        {},
        {"box": IN_THE_MARGIN},
        {"box": (300, 70, 560, 110), "on_page": -1},
        {"box": IN_THE_MARGIN, "combine_annotation": False},
    ],
)
def test_another_tools_signature_verifies(pdf, field):
    assert_names_both(by_another_tool(pdf, **field))


def test_the_field_may_come_in_a_revision_of_its_own(pdf):
    spec = fields.SigFieldSpec("Other", box=IN_THE_MARGIN)
    ready = unsigned_revision(pdf, lambda writer: fields.append_signature_field(writer, spec))
    writer, details = IncrementalPdfFileWriter(io.BytesIO(ready)), signers.PdfSignatureMetadata
    assert_names_both(signers.sign_pdf(writer, details("Other"), REVIEWER.signer).getvalue())


def test_one_certificate_used_twice_is_pointed_out(current):
    findings = check_signature(by_another_tool(current, certificate=UNDERWRITER), "q.pdf")
    assert "One certificate made both" in findings[-1]


def first_page(writer):
    reference = writer.find_page_for_modification(0)[0]
    writer.mark_update(reference)
    return reference.get_object()


def new_field(writer):
    return writer.root["/AcroForm"]["/Fields"][-1]


def paint(writer):
    stream = generic.StreamObject(stream_data=b"1 g 0 0 612 792 re f")
    writer.add_stream_to_page(0, writer.add_object(stream))


def crop(writer):
    first_page(writer)["/CropBox"] = Numbers(0, 0, 612, 400)


def comment(writer):
    note = {Name("/Subtype"): Name("/Text"), Name("/Rect"): Numbers(0, 0, 9, 9)}
    page = writer.find_page_for_modification(0)[0]
    writer.register_annotation(page, writer.add_object(generic.DictionaryObject(note)))


def swap_the_quote(writer):
    reference = writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1]["/EF"].raw_get("/F")
    writer.objects[0, reference.idnum] = generic.StreamObject(stream_data=b"{}")


def retitle(writer):
    writer.document_meta.title = "Premium $1"
    writer.update_root()  # or pyHanko finds nothing to write


def spare_field(writer):
    fields.append_signature_field(writer, fields.SigFieldSpec("Spare"))


def move_the_first_stamp(writer):
    field = writer.root["/AcroForm"]["/Fields"].raw_get(0)
    field.get_object()["/Rect"] = Numbers(0, 0, 612, 792)
    writer.mark_update(field)


def take_out_the_first_signature(writer):
    form = writer.root["/AcroForm"]
    del form["/Fields"][0]
    writer.update_container(form["/Fields"])


ALTERATIONS = [paint, crop, comment, swap_the_quote, retitle, spare_field, move_the_first_stamp]


@pytest.mark.parametrize("change", [*ALTERATIONS, take_out_the_first_signature])
def test_anything_else_fails_with_before_or_after_the_second_signature(pdf, change):
    for altered in (
        by_another_tool(pdf, change),
        by_another_tool(unsigned_revision(pdf, change)),
        unsigned_revision(by_another_tool(pdf), change),
    ):
        with pytest.raises(WllError, match="added to after it was signed"):
            check_signature(altered, "q.pdf")


def test_a_stamp_may_not_spread_or_act(current):
    def spread(writer):
        new_field(writer)["/F"] = generic.NumberObject(4 + 8)

    def act(writer):
        new_field(writer)["/A"] = generic.DictionaryObject({Name("/S"): Name("/Named")})

    def draw_elsewhere(writer):
        new_field(writer)["/Subtype"] = Name("/Line")
        new_field(writer)["/L"] = Numbers(0, 0, 612, 792)

    for change in (spread, act, draw_elsewhere):
        with pytest.raises(WllError, match="added to after it was signed"):
            check_signature(by_another_tool(current, change, box=IN_THE_MARGIN), "q.pdf")


@pytest.mark.parametrize("box", [(0, 0, 612, 792), (564, 720, 48, 400), (40, 20, 300, 45)])
def test_a_stamp_over_the_page_fails(pdf, box):
    with pytest.raises(WllError, match="could hide part of page 1"):
        check_signature(by_another_tool(pdf, box=box), "q.pdf")


def test_a_stamp_over_the_first_stamp_fails(pdf):
    with pytest.raises(WllError, match="could hide part of page"):
        check_signature(by_another_tool(pdf, box=stamps_in(pdf)[0], on_page=-1), "q.pdf")


@pytest.mark.skipif(sys.platform != "linux", reason="poppler is a Linux program")
def test_no_word_that_poppler_finds_may_be_covered():
    pdf = worksheet_pdf(wll_desktop.rate(signed(example()))).content
    layout = subprocess.check_output(["pdftotext", "-bbox", "-", "-"], input=pdf).decode()
    page = layout.split("<page ")[1]
    words = re.findall(r'xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)"', page)
    ink = list(_printed(page_objects(PdfFileReader(io.BytesIO(pdf)))[0]))
    assert len(words) > 100
    for left, top, right, bottom in (map(float, word) for word in words):
        y = 792 - (top + bottom) / 2
        for x in (left + 0.2, right - 0.2):
            assert any(box.overlaps(Box(x, y, x, y)) for box in ink)
    assert all(box.left > 40 and box.right < 572 for box in ink)


def test_a_time_stamp_may_be_inside_the_second_signature_but_is_no_signer(current):
    clock = unlock(p12_of(issue("Example Clock", use_rsa=True)), PASSWORD, "key.p12").signer
    stamper = timestamps.DummyTimeStamper(clock.signing_cert, clock.signing_key)
    first, second = (IncrementalPdfFileWriter(io.BytesIO(current)) for _ in range(2))
    details = signers.PdfSignatureMetadata("Other")
    assert_names_both(signers.sign_pdf(first, details, REVIEWER.signer, stamper).getvalue())
    stamped = signers.PdfTimeStamper(stamper).timestamp_pdf(second, "sha256").getvalue()
    with pytest.raises(WllError, match="a time stamp where"):
        check_signature(stamped, "q.pdf")


def test_a_third_signature_fails(current):
    three = by_another_tool(by_another_tool(current), certificate=THIRD, name="Third")
    with pytest.raises(WllError, match="more than two signatures"):
        check_signature(three, "q.pdf")


def test_changing_a_byte_of_the_addition_fails(current):
    both = countersigned(current, REVIEWER, "q.pdf")
    in_chain = both.upper().rindex(b"Example Root".hex().upper().encode())
    places = [in_chain + 1, *random.Random(1).sample(range(len(current), len(both)), 20)]
    for place in places:
        other = b"1" if both[place : place + 1] != b"1" else b"2"
        with pytest.raises(WllError):
            check_signature(both[:place] + other + both[place + 1 :], "q.pdf")


def test_countersigning_is_refused_with_the_cause(current):
    plain = worksheet_pdf(wll_desktop.rate(signed(example()))).content
    for pdf, certificate, words in [
        (plain, REVIEWER, "no certificate signature yet"),
        (current, UNDERWRITER, "already signed with this certificate"),
        (unsigned_revision(current, paint), REVIEWER, "added to after it was signed"),
        (countersigned(current, REVIEWER, "q.pdf"), THIRD, "by Example Review Desk"),
        (b"%PDF-1.4 and no more", REVIEWER, "damaged"),
    ]:
        with pytest.raises(WllError, match=words):
            countersigned(pdf, certificate, "q.pdf")

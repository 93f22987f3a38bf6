"""Certificates and signatures as other people's issuers and programs make them."""

import io
import re
import ssl
import sys
from types import SimpleNamespace

import pytest
from asn1crypto import parser
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers

import wll_desktop
from tests.certificates import PASSWORD, issue, p12_of
from tests.support import example, signed
from wll_desktop import WllError
from wll_desktop.jobs.publishing import worksheet_pdf
from wll_desktop.report.certificates import identity
from wll_desktop.report.certificates.checking import check_signature
from wll_desktop.report.certificates.keys import Certificate, unlock

ROOT = issue("Example Root")
INTERMEDIATE = issue("Example Issuing Desk", by=ROOT)
SERVERS, MAIL = "1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.4"


def uses(signing=False, non_repudiation=False, encrypting=False):
    return x509.KeyUsage(signing, non_repudiation, encrypting, *[False] * 6)


def certified_by(pair):
    certificate = Certificate(signers.SimpleSigner.load_pkcs12_data(*p12(pair)))
    return worksheet_pdf(wll_desktop.rate(signed(example())), certificate=certificate).content


def p12(pair):
    return p12_of(pair), [], PASSWORD.encode()


def findings(pdf):
    return "\n".join(check_signature(pdf, "q.pdf"))


def entry(pair, trust=True):
    return pair[1].public_bytes(Encoding.DER), "x509_asn", trust


@pytest.fixture
def stores(monkeypatch):
    """Windows' certificate stores, in the form that `ssl.enum_certificates` documents."""
    held = {"ROOT": [entry(ROOT)], "CA": [], "Disallowed": []}

    def enum_certificates(name):
        if name not in held:
            raise FileNotFoundError(name)
        return held[name]

    monkeypatch.setattr(identity, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(ssl, "enum_certificates", enum_certificates, raising=False)
    return held


@pytest.mark.parametrize(
    ("extensions", "verdict"),
    [
        ([uses(signing=True)], "is trusted"),
        ([uses(non_repudiation=True)], "is trusted"),
        ([], "is trusted"),
        ([uses(encrypting=True)], "was not issued for signing"),
    ],
)
def test_any_certificate_issued_for_signing_is_trusted(stores, extensions, verdict):
    assert verdict in findings(certified_by(issue("Example Desk", by=ROOT, extensions=extensions)))


def test_an_intermediate_that_only_windows_holds_completes_the_chain(stores):
    pdf = certified_by(issue("Example Desk", by=INTERMEDIATE, extensions=[]))
    assert "is not trusted" in findings(pdf)
    stores["CA"].append(entry(INTERMEDIATE))
    assert "Example Issuing Desk, is trusted" in findings(pdf)
    stores["ROOT"].clear()
    assert "is not trusted" in findings(pdf)


def test_a_root_counts_only_for_its_purposes_and_unless_it_is_barred(stores):
    pdf = certified_by(issue("Example Desk", by=ROOT, extensions=[]))
    for trust, verdict in [({SERVERS}, "not trusted"), (set(), "not trusted"), ({MAIL}, "trusted")]:
        stores["ROOT"] = [entry(ROOT, frozenset(trust))]
        assert f"Example Root, is {verdict}" in findings(pdf)
    stores["Disallowed"].append(entry(ROOT))
    assert "is not trusted" in findings(pdf)


def test_malformed_entries_and_missing_stores_spoil_nothing(stores):
    other = entry(issue("Other Root"))[0]
    spoilt = [b"", other[:200], other.replace(b"Other Root", b"\xff" * 10)]
    spoilt.append(other.replace(b"\x04\x05\x30\x03\x01\x01\xff", b"\x04\x05\x30\x7f\x01\x01\xff"))
    for name in ("ROOT", "CA"):
        stores[name][:0] = [(content, "x509_asn", True) for content in spoilt]
    del stores["Disallowed"]
    assert "is trusted" in findings(certified_by(issue("Example Desk", by=ROOT, extensions=[])))


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows has these stores")
def test_the_real_stores_can_be_read():
    roots, _ = identity.windows_stores()
    assert any(map(identity._readable, roots))


MAILBOX = x509.SubjectAlternativeName([x509.RFC822Name("desk@example.com")])


@pytest.mark.parametrize(
    ("names", "extensions", "holder"),
    [
        (["Users", "Example Desk"], [], "Users, Example Desk"),
        ([], [MAILBOX], "desk@example.com"),
        ([], [], "an unnamed holder"),
    ],
)
def test_the_holder_is_always_named_in_words(names, extensions, holder):
    pdf = certified_by(issue(*names, by=ROOT, extensions=extensions))
    assert f"Signed with the certificate of {holder} on " in findings(pdf)


def rewrapped(pdf, change):
    """`pdf` with other bytes in the gap that holds its signature."""
    start, end = map(int, re.search(rb"/ByteRange ?\[ ?0 (\d+) (\d+)", pdf).groups())
    held = bytes.fromhex(pdf[start + 1 : end - 1].decode())
    digits = change(held[: parser.peek(held)]).hex().encode()
    return pdf[: start + 1] + digits.ljust(end - start - 2, b"0") + pdf[end - 1 :]


def of_indefinite_length(encoded, depth=3):
    """BER as streaming signers write it: the outer three wrappers end in a marker."""
    if not depth:
        return encoded
    *_, header, inner, _ = parser.parse(encoded)
    skipped = parser.peek(inner) if depth == 3 else 0
    inner = inner[:skipped] + of_indefinite_length(inner[skipped:], depth - 1)
    return header[:1] + b"\x80" + inner + b"\0\0"


def test_a_signature_in_ber_is_as_good_as_one_in_der():
    pair = issue("Example Desk")
    plain = worksheet_pdf(wll_desktop.rate(signed(example()))).content
    foreign = signers.sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(plain)),
        signers.PdfSignatureMetadata("Other"),
        unlock(p12_of(pair), PASSWORD, "key.p12").signer,
    )
    for pdf in (foreign.getvalue(), certified_by(pair)):
        assert findings(rewrapped(pdf, of_indefinite_length)) == findings(pdf)


def test_bytes_hidden_beside_a_signature_fail_with_only_what_is_known():
    pdf = rewrapped(certified_by(issue("Example Desk")), lambda held: held + b"stowaway")
    with pytest.raises(WllError, match=r"What was signed in q\.pdf is unchanged, but"):
        findings(pdf)

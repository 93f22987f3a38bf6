"""Checks a PDF's certificate signatures, without using the network."""

import io
import warnings
from typing import Any, NamedTuple

from asn1crypto import cms, parser
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel

from ...model import show
from ...model.errors import WllError
from .addition import adds_only_revocation_data, fault_in_second_signature, signed_length
from .identity import SIGNING_PROGRAM, chain_digest, holder_of, is_for_signing, issuer_of, trust_at


class Signer(NamedTuple):
    certificate: Any
    findings: list[str]  # sentences for the user
    covers_the_end: bool  # False if anything was added to the file after this signature


def check_signature(pdf: bytes, name: str) -> list[str]:
    """Sentences that say who signed and whether each issuer is trusted. Empty if unsigned.

    Raises WllError unless the signatures are intact, and cover all but revocation data.
    """
    signers = signers_of(pdf, name)
    if not signers:
        return []
    lines = [line for signer in signers for line in signer.findings]
    if len(signers) == 2:
        lead = f"Both certificate signatures on {name} are intact, and its pages are unchanged."
        if signers[0].certificate.sha256 == signers[1].certificate.sha256:
            lines.append("One certificate made both signatures, so the second is not a review.")
    elif signers[0].covers_the_end:
        lead = f"The certificate signature is intact and covers the whole of {name}."
    else:
        lead = f"The certificate signature on {name} is intact, and its pages are unchanged."
    if not signers[-1].covers_the_end:
        lead += " Revocation data was saved in it after signing."
    return [lead, *lines]


def signers_of(pdf: bytes, name: str) -> list[Signer]:
    """Who signed `pdf`, in order. Raises WllError, which calls the file `name`, if it fails."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return _signers(pdf, name)
    except WllError:
        raise
    except Exception:  # Altered bytes make the parsers fail in any number of ways.
        raise WllError(f"{name} is damaged or was changed: no signature can be read.") from None


def _signers(pdf: bytes, name: str) -> list[Signer]:
    reader = PdfFileReader(io.BytesIO(pdf), strict=False)
    signatures = reader.embedded_signatures
    # A signature that was later taken out of the form still counts as the first.
    first = signatures[0].signed_revision if signatures else reader.total_revisions - 1
    earlier = map(reader.get_historical_resolver, range(_first_whole_revision(reader), first))
    if any(any(enumerate_sig_fields(each, filled_status=True)) for each in earlier):
        raise _added_to(name, "its first signature was removed")
    if not signatures:
        return []
    verbs = ("Signed", "Countersigned")
    signers = [_check(each, verb, pdf, name) for each, verb in zip(signatures, verbs, strict=False)]
    if len(signatures) > 2:
        raise _added_to(name, "it has more than two signatures")
    if any(
        each.coverage < SignatureCoverageLevel.CONTIGUOUS_BLOCK_FROM_START for each in signatures
    ):
        raise _added_to(name, "a signature covers only part of the file that it was put on")
    if not (signers[-1].covers_the_end or adds_only_revocation_data(pdf, signatures[-1])):
        raise _added_to(name, "it has changes after the last signature")
    if signatures[1:] and (fault := fault_in_second_signature(pdf[: signed_length(signatures[1])])):
        raise _added_to(name, fault)
    return signers


def _first_whole_revision(reader: PdfFileReader) -> int:
    """The number of the first revision that is a whole document: 1 if linearized, or else 0.

    pyHanko counts each cross-reference section as a revision. A linearized file starts with two,
    and the second, which is for page one, comes earlier in the file than the first.
    """
    start_of = reader.xrefs.get_startxref_for_revision
    return int(reader.total_revisions > 1 and start_of(1) < start_of(0))


def _added_to(name: str, cause: str) -> WllError:
    return WllError(
        f"{name} was added to after it was signed, so its pages may have changed: {cause}."
    )


def _check(signature: Any, verb: str, pdf: bytes, name: str) -> Signer:
    if signature.sig_object_type != "/Sig":
        raise _added_to(name, "it has a time stamp where a person's signature should be")
    when, certificate = signature.self_reported_timestamp, signature.signer_cert
    uses = KeyUsageConstraints(set())  # By default, pyHanko demands non-repudiation.
    trust = trust_at(when)
    status = validate_pdf_signature(
        signature, trust, trust, key_usage_settings=uses, skip_diff=True
    )
    if not (status.intact and status.valid):
        raise WllError(f"{name} was changed after it was signed: its signature is broken.")
    if not _is_wrapper_regular(signature, pdf):
        raise WllError(
            f"What was signed in {name} is unchanged, but the part that holds the signature is "
            "irregular. No signature can cover that part, so it may have been altered."
        )
    dated = f" on {show.day(when)}, by the signer's clock" if when else ""
    issuer = f"Its issuer, {issuer_of(certificate)},"
    if not is_for_signing(certificate):
        standing = "That certificate was not issued for signing, so the name is unconfirmed."
    elif status.trusted:
        standing = f"{issuer} is trusted by this computer. Revocation was not checked."
    else:
        standing = (
            f"{issuer} is not trusted by this computer, so the signer's name is unconfirmed. "
            "Ask the signer to confirm the certificate's SHA-256."
        )
    findings = [
        f"{verb} with the certificate of {holder_of(certificate)}{dated}.",
        standing,
        f"Certificate SHA-256: {certificate.sha256.hex()}",
    ]
    return Signer(certificate, findings, signature.coverage is SignatureCoverageLevel.ENTIRE_FILE)


def _is_wrapper_regular(signature: Any, pdf: bytes) -> bool:
    """Whether the bytes that hold a signature, which it can't cover, have the usual form."""
    _, start, end, _ = map(int, signature.sig_object["/ByteRange"])
    held = bytes(signature.pkcs7_content)
    held = held[: parser.peek(held)]  # as it was written, whether in DER or in BER
    written = f"<{held.hex().ljust(end - start - 2, '0')}>".encode()
    wrapper = cms.ContentInfo.load(held)
    data, signer = wrapper["content"], signature.signer_info
    digests = [each["algorithm"].native for each in data["digest_algorithms"]]
    # WLL Desktop's own signatures record their certificates, and name RSA only with its hash.
    if recorded := _recorded_chain_digest(signature):
        is_plain_rsa = signer["signature_algorithm"]["algorithm"].native == "rsassa_pkcs1v15"
        if chain_digest(each.chosen for each in data["certificates"]) != recorded or is_plain_rsa:
            return False
    return (
        pdf[start:end] in (written, written.upper())
        and bool(wrapper.native)  # Parsing is lazy until every part is asked for.
        and wrapper["content_type"].native == "signed_data"
        and data["version"].native == signer["version"].native in ("v1", "v3")
        and digests == [signer["digest_algorithm"]["algorithm"].native]
    )


def _recorded_chain_digest(signature: Any) -> Any:
    """The digest of the signer's certificates, if WLL Desktop made the signature."""
    program = signature.sig_object
    for key in ("/Prop_Build", "/App"):
        program = program[key] if key in program else {}  # noqa: SIM401
    if program.get("/Name") == f"/{SIGNING_PROGRAM}":
        return program["/REx"].split()[-1]
    # Release 0.2 put it in the signature's field, and 0.1 put its only signer's in the catalog.
    is_first = signature is signature.reader.embedded_signatures[0]
    in_catalog = is_first and signature.reader.root.get("/WLL_Chain")
    return signature.sig_field.get("/WLL_Chain") or in_catalog

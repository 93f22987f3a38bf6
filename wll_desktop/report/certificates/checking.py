"""Checking a PDF's certificate signature, with no use of the network."""

import io
import ssl
import sys
import warnings
from typing import Any

with warnings.catch_warnings(action="ignore"):  # pyHanko imports names that cryptography retires.
    from asn1crypto import cms, x509
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko.sign.validation.status import SignatureCoverageLevel
    from pyhanko_certvalidator import ValidationContext

from ...model import show
from ...model.errors import WllError
from .signing import CHAIN_KEY, chain_digest, name_in


def check_signature(pdf: bytes, name: str) -> list[str]:
    """Who signed, and whether to trust the issuer; nothing if there is no signature.

    Raises WllError unless the signature is intact and covers the whole file.
    """
    try:
        with warnings.catch_warnings(action="ignore"):
            signatures = PdfFileReader(io.BytesIO(pdf), strict=False).embedded_signatures
            # The first is the one that counts: a later signer could have altered the pages.
            return _check(signatures[0], pdf, name) if signatures else []
    except WllError:
        raise
    except Exception:  # Altered bytes make the parsers fail in any number of ways.
        raise WllError(f"{name} is damaged or was changed: no signature can be read.") from None


def _check(signature: Any, pdf: bytes, name: str) -> list[str]:
    when = signature.self_reported_timestamp
    context = ValidationContext(trust_roots=_trusted_roots(), moment=when, allow_fetching=False)
    status = validate_pdf_signature(
        signature, context, context, key_usage_settings=KeyUsageConstraints(), skip_diff=True
    )
    if not (status.intact and status.valid and _is_wrapper_untouched(signature, pdf)):
        raise WllError(f"{name} was changed after it was signed: its signature is broken.")
    if status.coverage is not SignatureCoverageLevel.ENTIRE_FILE:
        raise WllError(f"{name} was added to after it was signed, so its pages may have changed.")
    holder, issuer = (
        name_in(party) for party in (status.signing_cert.subject, status.signing_cert.issuer)
    )
    dated = f" on {show.day(when)}, by the signer's clock" if when else ""
    return [
        f"The certificate signature is intact and covers the whole of {name}.",
        f"Signed with the certificate of {holder}{dated}.",
        f"Its issuer, {issuer}, is trusted by this computer. Revocation was not checked."
        if status.trusted
        else f"Its issuer, {issuer}, is not trusted by this computer, so the name is unproven. "
        "Ask the signer to confirm the certificate's SHA-256.",
        f"Certificate SHA-256: {status.signing_cert.sha256.hex()}",
    ]


def _is_wrapper_untouched(signature: Any, pdf: bytes) -> bool:
    """A signature can't cover the bytes that hold it, so their form is checked instead."""
    _, start, end, _ = map(int, signature.sig_object["/ByteRange"])
    wrapper = cms.ContentInfo.load(bytes(signature.pkcs7_content))
    data, signer = wrapper["content"], signature.signer_info
    written = f"<{wrapper.dump().hex().ljust(end - start - 2, '0')}>".encode()
    digests = [each["algorithm"].native for each in data["digest_algorithms"]]
    if CHAIN_KEY in signature.reader.root:  # We made it, so its exact form is known.
        chain = chain_digest(each.chosen for each in data["certificates"])
        is_plain_rsa = signer["signature_algorithm"]["algorithm"].native == "rsassa_pkcs1v15"
        if chain != signature.reader.root[CHAIN_KEY] or is_plain_rsa:
            return False
    return (
        pdf[start:end] in (written, written.upper())
        and bool(wrapper.native)  # Parsing is lazy until every part is asked for.
        and wrapper["content_type"].native == "signed_data"
        and data["version"].native == signer["version"].native in ("v1", "v3")
        and digests == [signer["digest_algorithm"]["algorithm"].native]
    )


def _trusted_roots() -> list[Any]:
    if sys.platform == "win32":
        stored = [
            content for content, form, _ in ssl.enum_certificates("ROOT") if form == "x509_asn"
        ]
    else:
        stored = ssl.create_default_context().get_ca_certs(binary_form=True)
    return [x509.Certificate.load(content) for content in stored]

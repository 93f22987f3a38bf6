"""A certificate's holder, issuer and purpose, and the issuers that this computer trusts."""

import hashlib
import ssl
import sys
from collections.abc import Iterable
from datetime import datetime
from functools import cache
from typing import Any

from asn1crypto import x509
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.registry import CertificateRegistry, SimpleTrustManager

SIGNING_PROGRAM = "WLL-Desktop"  # how our signatures name the program that made them

# Windows can trust a root for some purposes only. These are the ones that vouch for a signer.
_SIGNING_PURPOSES = {
    "2.5.29.37.0",  # any purpose
    "1.3.6.1.5.5.7.3.4",  # signed mail, which most personal certificates are issued for
    "1.3.6.1.5.5.7.3.36",  # document signing
    "1.3.6.1.4.1.311.10.3.12",  # the same, by Microsoft's number
    "1.2.840.113583.1.1.5",  # and by Adobe's
}


def holder_of(certificate: Any) -> str:
    """The holder's name, from the certificate's subject or else its alternative names."""
    others = (
        _name_in(each.chosen) if each.name == "directory_name" else each.native
        for each in certificate.subject_alt_name_value or ()
        if each.name in ("rfc822_name", "dns_name", "directory_name", "uniform_resource_identifier")
    )
    return _name_in(certificate.subject) or ", ".join(others) or "an unnamed holder"


def issuer_of(certificate: Any) -> str:
    return _name_in(certificate.issuer) or "an unnamed issuer"


def _name_in(party: Any) -> str:
    """A subject's or issuer's common name, or else its organization, or else all its parts."""
    parts = [(part["type"].native, part["value"].native) for rdn in party.chosen for part in rdn]
    for wanted in ("common_name", "organization_name"):
        if names := [str(value) for kind, value in parts if kind == wanted and value]:
            return ", ".join(names)
    return ", ".join(value for _, value in parts if value and isinstance(value, str))


def is_for_signing(certificate: Any) -> bool:
    uses = certificate.key_usage_value  # A certificate that lists no uses allows them all.
    return uses is None or bool(uses.native & {"digital_signature", "non_repudiation"})


def chain_digest(certificates: Iterable[Any]) -> str:
    """A signature doesn't cover the issuers' certificates in it, so ours record this digest."""
    return hashlib.sha256(b"".join(sorted({each.dump() for each in certificates}))).hexdigest()


def trust_at(moment: datetime | None) -> ValidationContext:
    """This computer's trusted issuers, for checking a certificate as of `moment`."""
    intermediates: list[bytes] = []
    if sys.platform == "win32":
        roots, intermediates = windows_stores()
    else:
        roots = ssl.create_default_context().get_ca_certs(binary_form=True)
    return ValidationContext(
        trust_roots=[each for each in map(_readable, roots) if each is not None],
        other_certs=[each for each in map(_readable, intermediates) if each is not None],
        moment=moment,
        allow_fetching=False,
    )


def windows_stores() -> tuple[list[bytes], list[bytes]]:
    """The roots that Windows trusts to vouch for a signer, and the intermediates that it knows."""
    barred = {content for content, _ in _windows_store("Disallowed")}
    roots = [
        content
        for content, trust in _windows_store("ROOT")
        if content not in barred and (trust is True or _SIGNING_PURPOSES.intersection(trust))
    ]
    return roots, [content for content, _ in _windows_store("CA") if content not in barred]


def _windows_store(name: str) -> list[tuple[bytes, Any]]:
    windows: Any = ssl
    try:
        entries = windows.enum_certificates(name)
    except OSError:  # A store can be missing, or closed to this user.
        return []
    return [(content, trust) for content, form, trust in entries if form == "x509_asn"]


@cache
def _readable(content: bytes) -> Any:
    """The parsed certificate, or None if it is malformed, so that it can't spoil a whole store."""
    try:
        certificate = x509.Certificate.load(content)
        SimpleTrustManager.build([certificate])  # Parsing is lazy, so this forces any error now.
        CertificateRegistry.build([certificate])
    except Exception:
        return None
    return certificate

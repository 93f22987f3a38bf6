"""Opens a .p12 or .pfx file, and picks the key to sign with."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from asn1crypto import keys, pkcs12, x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization.pkcs12 import load_key_and_certificates
from pyhanko.sign.signers import SimpleSigner
from pyhanko_certvalidator.registry import SimpleCertificateStore

from ...model import show
from ...model.errors import WllError
from .identity import holder_of, is_for_signing

_DER = serialization.Encoding.DER


@dataclass(frozen=True, repr=False)
class Certificate:
    """An unlocked key and its certificate. The password is not kept."""

    signer: SimpleSigner


def unlock(content: bytes, password: str, name: str) -> Certificate:
    """The signing key in the file `content`, which messages call `name`.

    The file may hold several: companies often issue one for signing and one for encryption.
    """
    secret = password.encode(errors="surrogateescape") or None
    try:
        with warnings.catch_warnings(action="ignore"):
            first_key, first, others = load_key_and_certificates(content, secret)
            private_keys = [each for each in (first_key, *_keys_in(content, secret)) if each]
            found = [each for each in (first, *others) if each]
            key_of = {  # each certificate's private key, where the file has it
                each.public_bytes(_DER): key
                for each in found
                for key in private_keys
                if key.public_key() == each.public_key()
            }
    except Exception:  # A file of another kind fails in any number of ways.
        raise WllError(
            f"Can't unlock {name}: the password is wrong, or it is not a .p12 or .pfx file."
        ) from None
    chosen = _choose([x509.Certificate.load(each) for each in key_of], name)
    key = key_of[chosen.dump()].private_bytes(
        _DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    chain = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    chain.register_multiple(x509.Certificate.load(each.public_bytes(_DER)) for each in found)
    return Certificate(SimpleSigner(chosen, keys.PrivateKeyInfo.load(key), chain))


def _keys_in(content: bytes, secret: bytes | None) -> Iterator[Any]:
    """Every private key that can be read from the file. cryptography gives only the first."""
    for part in pkcs12.Pfx.load(content).authenticated_safe:
        if part["content_type"].native != "data":  # The encrypted parts hold the certificates.
            continue
        for bag in pkcs12.SafeContents.load(part["content"].native):
            if (kind := bag["bag_id"].native) in ("key_bag", "pkcs8_shrouded_key_bag"):
                try:
                    yield serialization.load_der_private_key(
                        bag["bag_value"].untag().dump(), None if kind == "key_bag" else secret
                    )
                except Exception:  # One unreadable key must not spoil the others.
                    continue


def _choose(certificates: list[Any], name: str) -> Any:
    """The certificate to sign with, out of those whose private keys are in the file."""
    if not certificates:
        raise WllError(f"{name} must hold both a certificate and its private key.")
    signing = [each for each in certificates if is_for_signing(each)]
    if not signing:
        raise WllError(f"The certificate in {name} was not issued for signing.")
    now, newest = datetime.now(UTC), max(signing, key=lambda each: each.not_valid_after)
    current = [each for each in signing if each.not_valid_before <= now <= each.not_valid_after]
    if not current and now > newest.not_valid_after:
        raise WllError(f"The certificate in {name} expired on {show.day(newest.not_valid_after)}.")
    if not current:
        start = show.day(newest.not_valid_before)
        raise WllError(f"The certificate in {name} is not valid until {start}.")
    if len(holders := sorted(set(map(holder_of, current)))) > 1:
        raise WllError(
            f"{name} has signing keys for more than one holder: {', '.join(holders)}. "
            "Export your own certificate to a file by itself."
        )
    return max(current, key=lambda each: (_is_for_commitments(each), each.not_valid_after))


def _is_for_commitments(certificate: Any) -> bool:
    """Non-repudiation marks the key that is meant for documents, and not for logging in."""
    uses = certificate.key_usage_value
    return uses is not None and "non_repudiation" in uses.native

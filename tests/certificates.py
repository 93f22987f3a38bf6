"""Certificates made on the spot, so that none expires in the repository."""

from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from wll_desktop.jobs.publishing import countersigned_pdf

PASSWORD = "pässword for tests"
AUTHORITY = x509.BasicConstraints(ca=True, path_length=None)


def issue(*names, by=None, extensions=(AUTHORITY,), days=(-1, 30), use_rsa=False):
    """A key and its certificate, with each of `names` as a common name. `by` is another pair."""
    key = (
        rsa.generate_private_key(65537, 2048)
        if use_rsa
        else ec.generate_private_key(ec.SECP256R1())
    )
    party = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name) for name in names])
    start, end = (datetime.now(UTC) + timedelta(days=each) for each in days)
    issuers_key, issuer = (by[0], by[1].subject) if by else (key, party)
    serial = x509.random_serial_number()
    builder = x509.CertificateBuilder(issuer, party, key.public_key(), serial, start, end)
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    return key, builder.sign(issuers_key, hashes.SHA256())


def p12_of(pair, chain=()):
    lock = serialization.BestAvailableEncryption(PASSWORD.encode())
    return pkcs12.serialize_key_and_certificates(b"test", *pair, list(chain) or None, lock)


def make_certificate(path, days=(-1, 30), name="Example Underwriting Desk", *, use_rsa=True):
    """Writes a self-signed .p12, and its certificate beside it as a .pem."""
    pair = issue(name, days=days, use_rsa=use_rsa)
    path.write_bytes(p12_of(pair, [issue("Example Root")[1]]))
    path.with_suffix(".pem").write_bytes(pair[1].public_bytes(serialization.Encoding.PEM))
    return path


def countersigned(pdf, certificate, name):
    return countersigned_pdf(pdf, certificate, name).content

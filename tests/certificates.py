"""Certificates made on the spot, so that none expires in the repository."""

from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

PASSWORD = "pässword for tests"


def make_certificate(path, days=(-1, 30), name="Example Underwriting Desk", *, use_rsa=True):
    """Writes a self-signed .p12, and its certificate beside it as a .pem."""
    key = (
        rsa.generate_private_key(65537, 2048)
        if use_rsa
        else ec.generate_private_key(ec.SECP256R1())
    )
    party = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start, end = (datetime.now(UTC) + timedelta(days=each) for each in days)
    certificate = (
        x509.CertificateBuilder(party, party, key.public_key(), 1, start, end)
        .add_extension(x509.BasicConstraints(ca=True, path_length=None), critical=True)
        .sign(key, hashes.SHA256())
    )
    lock = serialization.BestAvailableEncryption(PASSWORD.encode())
    other = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Example Root")])
    chain = [
        x509.CertificateBuilder(other, other, key.public_key(), 2, start, end).sign(
            key, hashes.SHA256()
        )
    ]
    path.write_bytes(pkcs12.serialize_key_and_certificates(b"test", key, certificate, chain, lock))
    path.with_suffix(".pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return path

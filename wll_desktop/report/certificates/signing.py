"""Signing a PDF with the user's certificate, to the PAdES standard."""

import hashlib
import io
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

with warnings.catch_warnings(action="ignore"):  # pyHanko imports names that cryptography retires.
    from pyhanko.pdf_utils.content import PdfContent
    from pyhanko.pdf_utils.generic import TextStringObject
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.layout import BoxConstraints, Margins, SimpleBoxLayoutRule
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import fields, signers
    from pyhanko.stamp import StaticStampStyle

from ...model import show
from ...model.errors import WllError
from ..pdf.layout import Layout
from ..pdf.signatures import StampSpace
from .stamp import stamp_face

_FIELD = "Underwriter"
# A signature doesn't cover the issuers' certificates that travel with it, so the file lists them.
CHAIN_KEY = "/WLL_Chain"


@dataclass(frozen=True, repr=False)
class Certificate:
    """An unlocked key and its certificate. The password is not kept."""

    signer: signers.SimpleSigner


def name_in(party: Any) -> str:
    """A certificate's subject or issuer, in few words."""
    parts = party.native
    return str(parts.get("common_name") or parts.get("organization_name") or party.human_friendly)


def chain_digest(certificates: Iterable[Any]) -> str:
    return hashlib.sha256(b"".join(sorted({each.dump() for each in certificates}))).hexdigest()


def unlock(content: bytes, password: str, name: str) -> Certificate:
    try:
        secret = password.encode(errors="surrogateescape") or None
        with warnings.catch_warnings(action="ignore"):
            signer = signers.SimpleSigner.load_pkcs12_data(content, [], secret)
    except ValueError:
        raise WllError(
            f"Can't unlock {name}: the password is wrong, or it is not a .p12 or .pfx file."
        ) from None
    except (AttributeError, TypeError):
        raise WllError(f"{name} must hold both a certificate and its private key.") from None
    certificate, now = signer.signing_cert, datetime.now(UTC)
    if now > certificate.not_valid_after:
        raise WllError(
            f"The certificate in {name} expired on {show.day(certificate.not_valid_after)}."
        )
    if now < certificate.not_valid_before:
        start = show.day(certificate.not_valid_before)
        raise WllError(f"The certificate in {name} is not valid until {start}.")
    uses = certificate.key_usage_value
    if uses is not None and not uses.native & {"digital_signature", "non_repudiation"}:
        raise WllError(f"The certificate in {name} was not issued for signing.")
    return Certificate(signer)


class _Face(PdfContent):
    """A page in memory, as a signature's appearance. pyHanko's own class wants a file."""

    def __init__(self, pdf: bytes, space: StampSpace) -> None:
        left, bottom, right, top = space.box
        super().__init__(box=BoxConstraints(right - left, top - bottom))
        self._pdf = pdf

    def render(self) -> bytes:
        page = self._ensure_writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self._pdf)))
        self.resources.xobject["/Face"] = page
        return b"/Face Do"


def certified(pdf: bytes, certificate: Certificate, space: StampSpace, layout: Layout) -> bytes:
    holder: Any = certificate.signer.signing_cert
    now = datetime.now(UTC)
    when = f"{show.day(now)}, {now:%H:%M} UTC"
    face = stamp_face(layout, name_in(holder.subject), name_in(holder.issuer), when)
    placing = StaticStampStyle().background_layout
    style = StaticStampStyle(
        border_width=0,
        background=_Face(face, space),
        background_layout=SimpleBoxLayoutRule(placing.x_align, placing.y_align, Margins()),
    )
    details = signers.PdfSignatureMetadata(_FIELD, subfilter=fields.SigSeedSubFilter.PADES)
    field = fields.SigFieldSpec(_FIELD, on_page=space.page, box=space.box)
    signer = signers.PdfSigner(details, certificate.signer, stamp_style=style, new_field_spec=field)
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    chain = [holder, *(certificate.signer.cert_registry or ())]
    writer.root[CHAIN_KEY] = TextStringObject(chain_digest(chain))
    writer.mark_update(writer.root_ref)
    try:
        signer.sign_pdf(writer, output=output)
    except ValueError as error:
        raise WllError(f"This certificate can't sign a PDF: {error}") from error
    return output.getvalue()

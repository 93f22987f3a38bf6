"""Signing a PDF with the user's certificate, to the PAdES standard."""

import io
import warnings
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from pyhanko.pdf_utils.generic import TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers

from ...model import show
from ...model.errors import WllError
from ..pdf.layout import WIDTH, Layout
from ..pdf.signatures import StampSpace
from .checking import signers_of
from .clearance import Box, is_clear, listed, pages_of
from .identity import CHAIN_KEY, chain_digest, holder_of, is_for_signing
from .stamp import stamp_style

_GAP = 8  # between the two stamps


@dataclass(frozen=True, repr=False)
class Certificate:
    """An unlocked key and its certificate. The password is not kept."""

    signer: signers.SimpleSigner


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
        end = show.day(certificate.not_valid_after)
        raise WllError(f"The certificate in {name} expired on {end}.")
    if now < certificate.not_valid_before:
        start = show.day(certificate.not_valid_before)
        raise WllError(f"The certificate in {name} is not valid until {start}.")
    if not is_for_signing(certificate):
        raise WllError(f"The certificate in {name} was not issued for signing.")
    return Certificate(signer)


def certified(pdf: bytes, certificate: Certificate, space: StampSpace, layout: Layout) -> bytes:
    """`pdf` with the underwriter's signature, stamped in the left half of `space`."""
    left, bottom, right, top = space.box
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    box = Box(left, bottom, (left + right - _GAP) // 2, top)
    return _signed(writer, certificate, "Underwriter", (space.page, box), layout)


def countersigned(pdf: bytes, certificate: Certificate, name: str) -> bytes:
    """`pdf`, which messages call `name`, with the reviewer's signature added."""
    earlier = signers_of(pdf, name)
    if not earlier:
        raise WllError(f"{name} has no certificate signature yet. The underwriter must sign first.")
    if len(earlier) > 1:
        holder = holder_of(earlier[1].certificate)
        raise WllError(f"{name} already has a reviewer's certificate signature, by {holder}.")
    own: Any = certificate.signer.signing_cert
    if earlier[0].certificate.public_key.sha256 == own.public_key.sha256:
        raise WllError(
            f"{name} was already signed with this certificate. The reviewer needs their own."
        )
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        place = _second_place(writer.prev)
        result = _signed(writer, certificate, "Reviewer", place, Layout())
    except PdfError as error:  # Another program made the PDF.
        raise WllError(f"{name} can't take a second signature: {error}") from error
    signers_of(result, name)
    return result


def _second_place(reader: PdfFileReader) -> tuple[int, Box]:
    """The page and box for the reviewer's stamp. With no room for one, the box is empty."""
    for number, page in enumerate(pages_of(reader)):
        for each in listed(page, "/Annots"):
            if each.get_object().get("/T") != "Underwriter":
                continue
            left, bottom, right, top = Box.around(each.get_object()["/Rect"])
            beside = Box(right + _GAP, bottom, 2 * right - left + _GAP, top)
            beneath = Box(left, 2 * bottom - top - _GAP, right, bottom - _GAP)
            box = beside if right - left <= WIDTH / 2 else beneath
            if box.has_area and box.bottom > 0 and is_clear(page, box):
                return number, box
    return 0, Box(0, 0, 0, 0)


def _signed(
    writer: IncrementalPdfFileWriter,
    certificate: Certificate,
    role: str,
    place: tuple[int, Box],
    layout: Layout,
) -> bytes:
    page, box = place
    left, bottom, right, top = map(round, box)
    spec = fields.SigFieldSpec(role, on_page=page, box=(left, bottom, right, top))
    fields.append_signature_field(writer, spec)
    ((*_, field),) = fields.enumerate_sig_fields(writer, with_name=role)
    holder = certificate.signer.signing_cert
    chain = chain_digest([holder, *(certificate.signer.cert_registry or ())])
    field.get_object()[CHAIN_KEY] = TextStringObject(chain)
    style = stamp_style(layout, box, role, holder) if box.has_area else None
    details = signers.PdfSignatureMetadata(
        role, name=holder_of(holder), subfilter=fields.SigSeedSubFilter.PADES
    )
    output = io.BytesIO()
    try:
        signers.PdfSigner(details, certificate.signer, stamp_style=style).sign_pdf(
            writer, output=output
        )
    except ValueError as error:
        raise WllError(f"This certificate can't sign the PDF: {error}") from error
    return output.getvalue()

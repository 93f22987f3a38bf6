"""Signs a PDF with the user's certificate, to the PAdES standard."""

import io
from typing import Any

from pyhanko.pdf_utils.generic import DictionaryObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.sign import fields, signers
from pyhanko.sign.general import SigningError
from pyhanko.sign.signers.pdf_byterange import BuildProps

from ...model.errors import WllError
from ...version import __version__
from ..pdf.layout import WIDTH, Layout
from ..pdf.signatures import StampSpace
from .checking import signers_of
from .clearance import Box, array_at, is_clear, page_objects
from .identity import SIGNING_PROGRAM, chain_digest, holder_of
from .keys import Certificate
from .stamp import stamp_style

_GAP = 8  # between the two stamps


def certified(pdf: bytes, certificate: Certificate, space: StampSpace, layout: Layout) -> bytes:
    """`pdf` with the underwriter's signature, and an empty field for the reviewer's.

    Adobe Reader can sign a signed PDF in a field that is already there.
    """
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    for role, (page, corners) in space.places.items():
        _add_field(writer, role, page, Box(*corners))
    return _signed(writer, certificate, "Underwriter", layout)


def countersigned(pdf: bytes, certificate: Certificate, name: str) -> tuple[bytes, list[str]]:
    """`pdf` with the reviewer's signature added, and warnings about the text of its stamp.

    Messages call the file `name`.
    """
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
    layout = Layout()
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        if not any(fields.enumerate_sig_fields(writer, with_name="Reviewer")):
            _add_field(writer, "Reviewer", *_second_place(writer.prev))
        result = _signed(writer, certificate, "Reviewer", layout)
    except PdfError as error:  # Another program made the PDF.
        raise WllError(f"{name} can't take a second signature: {error}") from error
    signers_of(result, name)  # A PDF that Verify would fail is never written.
    return result, layout.typesetter.warnings()


def _second_place(reader: Any) -> tuple[int, Box]:
    """The page and box for the reviewer's stamp in an earlier release's PDF, which has no field.

    If there is no room the box is empty, and the signature is invisible.
    """
    for number, page in enumerate(page_objects(reader)):
        for each in array_at(page, "/Annots"):
            if each.get_object().get("/T") != "Underwriter":
                continue
            left, bottom, right, top = Box.around(each.get_object()["/Rect"])
            beside = Box(right + _GAP, bottom, 2 * right - left + _GAP, top)
            beneath = Box(left, 2 * bottom - top - _GAP, right, bottom - _GAP)
            box = beside if right - left <= WIDTH / 2 else beneath
            if box.has_area and box.bottom > 0 and is_clear(page, box):
                return number, box
    return 0, Box(0, 0, 0, 0)


def _add_field(writer: IncrementalPdfFileWriter, role: str, page: int, box: Box) -> None:
    left, bottom, right, top = map(round, box)
    spec = fields.SigFieldSpec(
        role, page, (left, bottom, right, top), readable_field_name=f"{role}'s signature"
    )
    fields.append_signature_field(writer, spec)
    # Adobe's programs write this key, and adding it later would count as altering the field.
    _field(writer, role)["/MK"] = DictionaryObject()  # type: ignore[no-untyped-call]


def _field(writer: IncrementalPdfFileWriter, role: str) -> Any:
    ((*_, field),) = fields.enumerate_sig_fields(writer, with_name=role)
    return field.get_object()


def _signed(
    writer: IncrementalPdfFileWriter, certificate: Certificate, role: str, layout: Layout
) -> bytes:
    field, holder = _field(writer, role), certificate.signer.signing_cert
    box = Box.around(array_at(field, "/Rect") or (0, 0, 0, 0))
    chain = chain_digest([holder, *(certificate.signer.cert_registry or ())])
    style = stamp_style(layout, box, role, holder) if box.has_area else None
    details = signers.PdfSignatureMetadata(
        role,
        name=holder_of(holder),
        subfilter=fields.SigSeedSubFilter.PADES,
        app_build_props=BuildProps(SIGNING_PROGRAM, f"{__version__} {chain}"),
    )
    output = io.BytesIO()
    try:
        signers.PdfSigner(details, certificate.signer, stamp_style=style).sign_pdf(
            writer, output=output
        )
    except (ValueError, SigningError) as error:
        raise WllError(f"This certificate can't sign the PDF: {error}") from error
    return output.getvalue()

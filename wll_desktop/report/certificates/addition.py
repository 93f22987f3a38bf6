"""Checks that a second signature is all that was added to a signed PDF."""

import io
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult, ModificationLevel

from .clearance import Box, is_clear, listed, pages_of

_KEEPS_ITS_SIZE = 8  # An annotation with this flag spreads over the page when zoomed out.
_SET_BY_ANY_TOOL = ("/ModDate", "/Producer")


def fault_in_addition(pdf: bytes) -> str:
    """What is wrong with the changes made after the first of two signatures. Blank if nothing."""
    reader = PdfFileReader(io.BytesIO(pdf), strict=True)  # Viewers repair a bad file differently.
    first, second = reader.embedded_signatures
    *_, start, length = first.byte_range
    before = PdfFileReader(io.BytesIO(pdf[: start + length]), strict=True)
    # pyHanko finds changed pages, attachments and comments. It allows a signer to fill in any
    # field, change the title and put a stamp anywhere, so those are checked here.
    changes = DEFAULT_DIFF_POLICY.review_file(
        reader, first.signed_revision, first.fieldmdp, first.docmdp_level
    )
    is_allowed = first.docmdp_level is None or first.docmdp_level.value > 1
    if (
        reader.xrefs.hybrid_xrefs_present
        or not (is_allowed and isinstance(changes, DiffResult))
        or changes.modification_level > ModificationLevel.FORM_FILLING
        or changes.changed_form_fields != {second.field_name}
        or _description(before) != _description(reader)
    ):
        return "more was added than a second signature"
    stamps = [
        (number, old, each.get_object())
        for number, (old, new) in enumerate(zip(pages_of(before), pages_of(reader), strict=True), 1)
        for each in _added(listed(old, "/Annots"), listed(new, "/Annots"))
    ]
    parts = [second.sig_field, *(stamp for *_, stamp in stamps)]
    acts = any(action in part for part in parts for action in ("/A", "/AA"))
    if len(stamps) > 1 or acts:
        return "more was added than a second signature"
    for number, page, stamp in stamps:
        if not (_stays_in_its_box(stamp) and is_clear(page, Box.around(stamp["/Rect"]))):
            return f"the second signature's stamp could hide part of page {number}"
    return ""


def _added(old: list[Any], new: list[Any]) -> list[Any]:
    known = [each.idnum for each in old]
    return new[len(old) :] if [each.idnum for each in new[: len(old)]] == known else new


def _description(document: Any) -> dict[str, Any]:
    trailer = document.trailer_view
    info = trailer["/Info"] if "/Info" in trailer else {}  # noqa: SIM401
    return {key: info[key] for key in info if key not in _SET_BY_ANY_TOOL}


def _stays_in_its_box(stamp: Any) -> bool:
    """An appearance is clipped to its /BBox, which is then fitted to the stamp's /Rect."""
    faces = [stamp["/AP"][key] for key in listed(stamp, "/AP")]
    flags = int(stamp["/F"]) if "/F" in stamp else 0
    spreads = flags & _KEEPS_ITS_SIZE and Box.around(stamp["/Rect"]).has_area
    is_widget = stamp["/Subtype"] == "/Widget"  # Other kinds of annotation draw where they like.
    return is_widget and not spreads and all(len(listed(face, "/BBox")) == 4 for face in faces)

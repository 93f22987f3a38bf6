"""Checks what was added to a signed PDF. Only a second signature and revocation data may be."""

import io
from typing import Any

from lxml import etree
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult, ModificationLevel
from pyhanko.sign.fields import enumerate_sig_fields

from .clearance import Box, array_at, is_clear, page_objects

_KEEPS_ITS_SIZE = 8  # An annotation with this flag spreads over the page when zoomed out.
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"
_SET_BY_ANY_TOOL = ("/ModDate", "/Producer")


def signed_length(signature: Any) -> int:
    """The length that the file had when `signature` was made."""
    *_, start, length = signature.byte_range
    return int(start + length)


def fault_in_second_signature(pdf: bytes) -> str:
    """What else was changed between the first signature and the second, or a blank if nothing was.

    `pdf` must end where the second signature's coverage ends.
    """
    after = _read(pdf)
    first, second = after.embedded_signatures
    before = _read(pdf[: signed_length(first)])
    # pyHanko finds changed pages, attachments and comments. It allows a signer to fill in any
    # field, change the title and put a stamp anywhere, so those are checked here.
    changes = _changes(before, after, first)
    forbids_changes = first.docmdp_level is not None and first.docmdp_level.value == 1
    if (
        forbids_changes
        or changes is None
        or changes.modification_level > ModificationLevel.FORM_FILLING
        or changes.changed_form_fields != {second.field_name}
        or _field_names(after) - _field_names(before) - {second.field_name}
    ):
        return "more was added than a second signature"
    stamps = _new_annotations(before, after)
    parts = [second.sig_field, *(stamp for *_, stamp in stamps)]
    runs_an_action = any(action in part for part in parts for action in ("/A", "/AA"))
    if len(stamps) > 1 or runs_an_action:
        return "more was added than a second signature"
    for number, page, stamp in stamps:
        if not (_stays_in_its_box(stamp) and is_clear(page, Box.around(stamp["/Rect"]))):
            return f"the second signature's stamp could hide part of page {number}"
    # A field that was already there has the place that the first signer gave it.
    if "/Rect" in second.sig_field and not _stays_in_its_box(second.sig_field):
        return "the second signature's stamp could spread beyond its field"
    return ""


def adds_only_revocation_data(pdf: bytes, last_signature: Any) -> bool:
    """Whether all that follows the last signature is proof that certificates were not revoked.

    Adobe Reader can save such proof into a signed PDF.
    """
    before, after = _read(pdf[: signed_length(last_signature)]), _read(pdf)
    changes = _changes(before, after, last_signature)
    return bool(
        changes
        and "/DSS" in after.root
        and pdf.rstrip().endswith(b"%%EOF")
        and changes.modification_level is ModificationLevel.LTA_UPDATES
        and not changes.changed_form_fields
        and _field_names(after) == _field_names(before)
        and not _new_annotations(before, after)
        and _titles(after) == _titles(before)
    )


def _read(pdf: bytes) -> PdfFileReader:
    return PdfFileReader(io.BytesIO(pdf), strict=True)  # Viewers repair a bad file differently.


def _changes(before: PdfFileReader, after: PdfFileReader, signature: Any) -> DiffResult | None:
    """pyHanko's account of the changes. None if they are suspect, or don't build on `before`."""
    sections = range(before.total_revisions)
    starts = (before.xrefs.get_startxref_for_revision, after.xrefs.get_startxref_for_revision)
    if (
        after.xrefs.hybrid_xrefs_present
        or after.total_revisions <= before.total_revisions
        or any(starts[0](section) != starts[1](section) for section in sections)
        or _description(before) != _description(after)
    ):
        return None
    changes = DEFAULT_DIFF_POLICY.review_file(
        after, sections[-1], signature.fieldmdp, signature.docmdp_level
    )
    return changes if isinstance(changes, DiffResult) else None


def _titles(document: PdfFileReader) -> set[str]:
    """The titles that a viewer might show: the description's, and any in the XMP metadata."""
    titles = [_description(document).get("/Title", "")]
    if "/Metadata" in document.root:
        parser = etree.XMLParser(resolve_entities=False)
        xmp = etree.fromstring(document.root["/Metadata"].data, parser)
        titles += xmp.xpath("//dc:title//text()", namespaces={"dc": _DUBLIN_CORE})
    return {str(title).strip() for title in titles} - {""}


def _field_names(document: PdfFileReader) -> set[str]:
    return {name for name, *_ in enumerate_sig_fields(document)}


def _new_annotations(before: PdfFileReader, after: PdfFileReader) -> list[tuple[int, Any, Any]]:
    """For each added annotation: its page's number, that page as it was, and the annotation."""
    return [
        (number, old, each.get_object())
        for number, (old, new) in enumerate(
            zip(page_objects(before), page_objects(after), strict=True), 1
        )
        for each in _added(array_at(old, "/Annots"), array_at(new, "/Annots"))
    ]


def _added(old: list[Any], new: list[Any]) -> list[Any]:
    """The references that follow `old` in `new`. If the old ones were disturbed, all are new."""
    known = [each.idnum for each in old]
    return new[len(old) :] if [each.idnum for each in new[: len(old)]] == known else new


def _description(document: Any) -> dict[str, Any]:
    """The document's title, author and so on, without the entries that any save changes."""
    trailer = document.trailer_view
    info = trailer["/Info"] if "/Info" in trailer else {}  # noqa: SIM401
    return {key: info[key] for key in info if key not in _SET_BY_ANY_TOOL}


def _stays_in_its_box(stamp: Any) -> bool:
    """Whether a stamp can draw only inside its /Rect, to which each face's /BBox is fitted."""
    faces = [stamp["/AP"][key] for key in array_at(stamp, "/AP")]
    flags = int(stamp["/F"]) if "/F" in stamp else 0
    spreads = flags & _KEEPS_ITS_SIZE and Box.around(stamp["/Rect"]).has_area
    is_widget = stamp["/Subtype"] == "/Widget"  # Other kinds of annotation draw where they like.
    return is_widget and not spreads and all(len(array_at(face, "/BBox")) == 4 for face in faces)

"""The signature block, and the table of earlier sign-offs."""

from collections.abc import Iterator
from typing import NamedTuple

from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from ...files.pictures import decoded
from ...model.sign_off import SignOff
from ...policy.rated_policy import RatedPolicy
from ...policy.signoff.signable import Signable
from .layout import BODY, MARGIN, SMALL, STRONG, WIDTH, Layout, PdfTable, stroke
from .pages import Letterhead, size_within
from .rows import Row, Tie, together

_GAP, _DATE = 16, 90
_LINE = (WIDTH - _DATE - 2 * _GAP) / 2
_PEN_ROOM = 22  # the space above a line for a handwritten signature
_STAMP_WIDTH, _STAMP_HEIGHT = 240, 48


class StampSpace:
    """Where each role's certificate signature goes, which is known once its line is drawn."""

    def __init__(self) -> None:
        self.places: dict[str, tuple[int, tuple[int, int, int, int]]] = {}  # a page and a box

    def row(self, role: str) -> Row:
        """An empty row for the stamp of `role`."""

        def note_place(canvas: Canvas, top: float) -> None:
            box = (MARGIN, round(top) - _STAMP_HEIGHT, MARGIN + _STAMP_WIDTH, round(top))
            self.places[role] = (canvas.getPageNumber() - 1, box)

        return Row(_STAMP_HEIGHT + 3, gap=5, draw=note_place)


class Extras(NamedTuple):
    """What a worksheet carries besides its figures."""

    letterhead: Letterhead
    attachment: bytes | None  # the quote's file
    stamp: StampSpace | None  # None unless a certificate will sign the PDF


def sign_off_words(subject: Signable, *, is_held: bool) -> str:
    """Who signed and reviewed `subject`, or else that it is a draft or only an indication."""
    is_signed, words = subject.signature
    if is_held:
        return "Indication only. See the outstanding items below."
    if not is_signed:
        return "Draft: rated, but not yet signed."
    return f"{words} {subject.review_signature.words}" if subject.is_reviewed else words


def earlier_sign_offs(layout: Layout, rated: RatedPolicy) -> Iterator[Row]:
    if earlier := rated.quote.earlier_sign_offs:
        yield from layout.heading("Earlier sign-offs")
        table = PdfTable(layout, ("Signed by", "Date", "Outcome", "Premium"), (0, 85, 130, 90), 1)
        yield from table.whole((each.who, each.when, each.outcome, each.amount) for each in earlier)


def signature_block(layout: Layout, subject: Signable, scope: str, extras: Extras) -> list[Row]:
    """The underwriter's and reviewer's lines. `scope` says what their signatures cover."""
    rows = layout.heading("Signatures", scope)
    signatures = (subject.signature, subject.review_signature)
    for is_signed, words in signatures:
        rows += layout.text(words, STRONG) if words and not is_signed else []
    roles = {"Underwriter": subject.sign_off, "Reviewer": subject.review}
    for (role, record), signature in zip(roles.items(), signatures, strict=True):
        rows += _signature_line(layout, role, record if signature.is_signed else None, extras.stamp)
    return together(rows, Tie.FIRM)


def _signature_line(
    layout: Layout, role: str, record: SignOff | None, stamp: StampSpace | None
) -> list[Row]:
    """One signer's signature, name and date, each on a rule with its caption beneath."""
    line = _STAMP_WIDTH if stamp else _LINE
    spans = [(MARGIN, line), (MARGIN + line + _GAP, 2 * _LINE - line)]
    spans.append((MARGIN + WIDTH - _DATE, _DATE))
    above = Row(0 if stamp else _PEN_ROOM)
    if record:
        name, day = (
            layout.fitted(text, BODY, width, lines=4)
            for text, (_, width) in zip((record.who, record.when), spans[1:], strict=True)
        )
        if record.picture:
            picture = decoded(record.picture, "The signature")
            size, above.height = size_within(picture, line, _PEN_ROOM + 5), _PEN_ROOM + 6
            above.draw = lambda canvas, top: canvas.drawImage(
                ImageReader(picture), MARGIN, top - above.height + 1, *size
            )
        if not stamp:  # Otherwise a long name has room beside the stamp.
            above.height = max(above.height, name.height + 4)
        above.drawing = "\n".join(
            each.operators(layout.canvas, left, each.height + 2 - above.height)
            for each, (left, _) in zip((name, day), spans[1:], strict=True)
        )
    captions = (f"{role}'s signature", "Name and title", "Date")
    (below,) = layout.cells(captions, [SMALL] * 3, spans, 2)
    below.drawing += "".join(f"\n{stroke(x, x + width, 0, heavy=True)}" for x, width in spans)
    return [stamp.row(role), above, below] if stamp else [above, below]

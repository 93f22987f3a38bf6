"""The signature block, and the sign-offs that came before."""

from collections.abc import Iterator
from typing import NamedTuple

from PIL.Image import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from ...model.sign_off import Signer
from ...policy.history import History
from .layout import BODY, MARGIN, SMALL, STRONG, WIDTH, Layout, Table, stroke
from .pages import size_within
from .rows import Row, Tie, together

_GAP, _DATE = 16, 90
_LINE = (WIDTH - _DATE - 2 * _GAP) / 2
_SPANS = [(MARGIN, _LINE), (MARGIN + _LINE + _GAP, _LINE), (MARGIN + WIDTH - _DATE, _DATE)]
_INK = 22  # the room above a line, for a pen
STAMP_HEIGHT = 48


class StampSpace:
    """Room for certificate signatures. Once drawn, it knows its page and corners."""

    page = 0
    box = (0, 0, 0, 0)

    def place(self, canvas: Canvas, top: float) -> None:
        self.page = canvas.getPageNumber() - 1
        self.box = (MARGIN, round(top) - STAMP_HEIGHT, MARGIN + round(WIDTH), round(top))


class Signature(NamedTuple):
    record: Signer
    picture: Image | None = None


def earlier_sign_offs(layout: Layout, sheet: History) -> Iterator[Row]:
    if earlier := sheet.quote.earlier_sign_offs:
        yield from layout.heading("Earlier sign-offs")
        table = Table(layout, ("Signed by", "Date", "Outcome", "Premium"), (0, 85, 130, 90), 1)
        yield from table.whole((each.who, each.when, each.outcome, each.amount) for each in earlier)


def signature_block(
    layout: Layout,
    scope: str,
    warning: str,
    underwriter: Signature | None,
    reviewer: Signature | None,
    stamp: StampSpace | None,
) -> list[Row]:
    """`scope` says what a signature here stands for."""
    rows = layout.heading("Signatures", scope)
    rows += layout.text(warning, STRONG) if warning else []
    rows += _signature_line(layout, "Underwriter", underwriter)
    rows += _signature_line(layout, "Reviewer", reviewer)
    rows += [Row(STAMP_HEIGHT, gap=5, draw=stamp.place)] if stamp else []
    return together(rows, Tie.FIRM)


def _signature_line(layout: Layout, role: str, signature: Signature | None) -> list[Row]:
    above = Row(_INK)
    if signature:
        record, picture = signature
        name, day = (
            layout.fitted(text, BODY, width, lines=4)
            for text, (_, width) in zip((record.who, record.when), _SPANS[1:], strict=True)
        )
        above.height = max(_INK + 6 * bool(picture), name.height + 4)
        above.ink = "\n".join(
            each.ink(layout.canvas, left, each.height + 2 - above.height)
            for each, (left, _) in zip((name, day), _SPANS[1:], strict=True)
        )
        if picture:
            size = size_within(picture, _LINE, _INK + 5)
            above.draw = lambda canvas, top: canvas.drawImage(
                ImageReader(picture), MARGIN, top - above.height + 1, *size
            )
    captions = (f"{role}'s signature", "Name and title", "Date")
    (below,) = layout.cells(captions, [SMALL] * 3, _SPANS, 2)
    below.ink += "".join(f"\n{stroke(x, x + width, 0, heavy=True)}" for x, width in _SPANS)
    return [above, below]

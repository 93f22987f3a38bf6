"""The signature block, and the sign-offs that came before."""

from collections.abc import Iterator

from PIL.Image import Image
from reportlab.lib.colors import black
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable, Spacer

from ...engine.plumbing.notices import Status
from ...policy.history import History
from .layout import BODY, FIGURE, HEADING, SMALL, STRONG, WIDTH, Cell, Layout, grid, size_within

_GAP, _DATE = 16, 90
_LINE = (WIDTH - _DATE - 2 * _GAP) / 2
STAMP_HEIGHT = 48


class StampSpace(Flowable):
    """Room for the certificate signature. Once drawn, it knows its page and corners."""

    page = 0
    box = (0, 0, 0, 0)

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return WIDTH, STAMP_HEIGHT

    def draw(self) -> None:
        x, y = map(round, self.canv.absolutePosition(0, 0))
        self.page = self.canv.getPageNumber() - 1
        self.box = (x, y, x + round(WIDTH), y + STAMP_HEIGHT)


class _Picture(Flowable):
    def __init__(self, picture: Image) -> None:
        super().__init__()
        self._picture = picture
        self.width, self.height = size_within(picture, _LINE - 6, 40)

    def draw(self) -> None:
        self.canv.drawImage(ImageReader(self._picture), 0, 0, self.width, self.height)


def earlier_sign_offs(layout: Layout, sheet: History) -> Iterator[Flowable]:
    rows = [
        layout.row((each.who, each.when, each.outcome, each.amount), (BODY, BODY, BODY, FIGURE))
        for each in sheet.quote.earlier_sign_offs
    ]
    if rows:
        yield from layout.heading("Earlier sign-offs")
        header = ("Signed by", "Date", "Outcome", "Premium")
        yield from layout.ruled(header, rows, (WIDTH - 290, 85, 130, 75), figures=1)


def signature_block(
    layout: Layout, sheet: History, picture: Image | None, stamp: StampSpace | None
) -> Iterator[Flowable]:
    premium, (is_signed, words) = sheet.total.lines[-1].figure, sheet.standing
    yield layout.text("Signatures", HEADING)
    if sheet.status is Status.INDICATION:
        yield layout.text(f"{premium} is an indication. Do not sign while items are owed.")
    else:
        yield layout.text(f"For the annual premium of {premium} shown in this worksheet.")
    if words and not is_signed:
        yield layout.text(words, STRONG)

    entries: list[Cell] = [""] * 5
    if is_signed and (record := sheet.quote.sign_off):
        entries = layout.row(("", "", record.who, "", record.when), [BODY] * 5)
        entries[0] = _Picture(picture) if picture else ""
    yield _signature_line(layout, "Underwriter", entries)
    yield _signature_line(layout, "Reviewer", [""] * 5)
    if stamp is not None:
        yield from (Spacer(0, 8), stamp)


def _signature_line(layout: Layout, role: str, entries: list[Cell]) -> Flowable:
    captions = layout.row((f"{role}'s signature", "", "Name and title", "", "Date"), [SMALL] * 5)
    entries[1] = Spacer(0, 26)  # room for ink
    commands = [("LINEABOVE", (column, 1), (column, 1), 0.5, black) for column in (0, 2, 4)]
    low = ("VALIGN", (0, 0), (-1, 0), "BOTTOM")
    return grid([entries, captions], (_LINE, _GAP, _LINE, _GAP, _DATE), [*commands, low])

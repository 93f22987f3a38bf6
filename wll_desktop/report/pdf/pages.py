"""US Letter pages with their header and footer, and the attached quote."""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from PIL.Image import Image
from reportlab.lib.pagesizes import LETTER
from reportlab.lib.utils import ImageReader

from ...model import show
from ...version import __version__
from .internals import attach
from .layout import HEADING, LABEL, MARGIN, SMALL, STRONG, WIDTH, Layout, Style, stroke
from .rows import Page, Rows, pages_of

_TOP = LETTER[1] - 28
_FOOT = 46
_RIGHT = MARGIN + WIDTH
_LOGO = (130, 28)
_MARK = HEADING._replace(align="right")
_PAGE_NUMBER = SMALL._replace(align="right")
_LONG = 5  # A document of this many pages opens with its bookmarks in view


class Letterhead(NamedTuple):
    company: str = ""
    logo: Image | None = None


class Margins(NamedTuple):
    """The header and footer of every page, which identify a page that gets separated."""

    title: str
    insured: str
    letterhead: Letterhead
    mark: str = ""  # such as DRAFT
    foot: tuple[str, ...] = ()  # the footer's lines
    address: str | None = None  # A letter shows this under the company, in place of the insured.

    @property
    def head(self) -> float:
        """The height, from the bottom of the page, of the line under the header."""
        has_letterhead = self.letterhead.company or self.letterhead.logo
        return _TOP - (_LOGO[1] + 4 if has_letterhead else 16)

    @property
    def room(self) -> float:
        """The height that a page has for its rows."""
        return self.head - _FOOT - 12


def size_within(picture: Image, width: float, height: float) -> tuple[float, float]:
    """The largest size at which `picture` fits `width` and `height` in its own proportions."""
    scale = min(width / picture.width, height / picture.height)
    return picture.width * scale, picture.height * scale


class _PagePainter:
    """Sets the header and footer once, and draws them around each page's rows."""

    def __init__(self, layout: Layout, margins: Margins) -> None:
        self._layout, self._top = layout, margins.head - 8
        canvas, company, logo = layout.canvas, margins.letterhead.company, margins.letterhead.logo
        self._logo = logo and (ImageReader(logo), *size_within(logo, *_LOGO))

        def put(text: str, style: Style, left: float, top: float, width: float) -> str:
            return layout.fitted(text, style, width).operators(canvas, left, top)

        mark = put(margins.mark, _MARK, MARGIN, margins.head + 17, WIDTH)
        room = WIDTH - _MARK.width(margins.mark) - 12
        if company or logo:
            left = MARGIN + (self._logo[1] + 8 if self._logo else 0)
            room -= left - MARGIN
            head = [put(company, HEADING, left, _TOP - 1, room)]
            address = margins.address
            second = (margins.insured, STRONG) if address is None else (address, LABEL)
            head.append(put(*second, left, margins.head + 15, room))
        else:
            head = [put(margins.insured, STRONG, MARGIN, margins.head + 14, room)]
        self._head = "\n".join([*head, mark, stroke(MARGIN, _RIGHT, -margins.head)])
        foot, top = [stroke(MARGIN, _RIGHT, -_FOOT)], _FOOT - 4.0
        for text in margins.foot:
            fitted = layout.fitted(text, SMALL, WIDTH - 80, lines=2)
            foot.append(fitted.operators(canvas, MARGIN, top))
            top -= fitted.height
        self._foot = "\n".join(foot)

    def draw(self, rows: Page, number: str) -> None:
        """Draws a page from top to bottom, which is the order that a screen reader follows."""
        canvas = self._layout.canvas
        if self._logo:
            logo, width, height = self._logo
            canvas.drawImage(logo, MARGIN, _TOP - (_LOGO[1] + height) / 2, width, height)
        canvas.addLiteral(self._head)
        for row, down in rows:
            top = self._top - down
            canvas.addLiteral(f"q 1 0 0 1 0 {top:.2f} cm\n{row.drawing}\nQ")
            if row.bookmark:
                key = f"{canvas.getPageNumber()} {down}"
                canvas.bookmarkHorizontalAbsolute(key, top + 6)
                canvas.addOutlineEntry(row.bookmark[0], key, row.bookmark[1], closed=True)
            if row.draw:
                row.draw(canvas, top)
        canvas.addLiteral(self._foot)
        fitted = self._layout.fitted(number, _PAGE_NUMBER, WIDTH)
        canvas.addLiteral(fitted.operators(canvas, MARGIN, _FOOT - 4))
        canvas.showPage()


def paginate(
    layout: Layout,
    margins: Margins,
    rows: Rows,
    *,
    attachment: bytes | None = None,
    first_only: bool = False,
    progress: Callable[[float], None] = lambda _: None,
) -> bytes:
    """The finished PDF. `progress` is called with the share of its pages drawn so far."""
    canvas, painter = layout.canvas, _PagePainter(layout, margins)
    pages = list(islice(pages_of(rows, margins.room), 1 if first_only else None))
    for number, page in enumerate(pages, 1):
        progress(number / len(pages))
        painter.draw(page, "Page 1" if first_only else f"Page {number} of {len(pages)}")
    canvas.setTitle(f"{margins.title}: {show.shortened(margins.insured, 120)}")
    canvas.setAuthor(margins.letterhead.company)
    canvas.setSubject("")
    canvas.setCreator(f"WLL Desktop {__version__}")
    canvas.setViewerPreference("DisplayDocTitle", "true")
    if len(pages) >= _LONG:
        canvas.showOutline()
    if attachment is not None:
        attach(canvas, attachment)
    return bytes(canvas.getpdfdata())  # type: ignore[no-untyped-call]

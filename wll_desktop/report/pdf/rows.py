"""Breaks a document, which is a stream of rows, into pages.

ReportLab's own flowables measure each cell many times over, and a long text again on every page.
A row is measured once, and holds its finished drawing.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum

from reportlab.pdfgen.canvas import Canvas


class Tie(IntEnum):
    """How strongly a row is kept on the same page as the next row."""

    NONE = 0
    LOOSE = 1  # kept together, unless that would leave half a page empty
    FIRM = 2


@dataclass(slots=True)
class Row:
    height: float
    drawing: str = ""  # PDF operators, measured from the page's left edge and the row's top
    tie: Tie = Tie.NONE
    gap: float = 0  # the space above the row, dropped at the top of a page
    header: "Row | None" = None  # repeated above the row when the row starts a page
    bookmark: tuple[str, int] | None = None  # a title, and its depth
    draw: Callable[[Canvas, float], object] | None = None  # draws a picture, given the row's top


Rows = Iterable[Row]
Page = list[tuple[Row, float]]  # each row, and how far down it starts


def together(rows: Rows, tie: Tie = Tie.LOOSE) -> list[Row]:
    """Keep `rows` on one page if they fit. The last row never starts a page alone."""
    kept = list(rows)
    for row in kept[:-1]:
        row.tie = max(row.tie, tie)
    if len(kept) > 1:
        kept[-2].tie = Tie.FIRM
    return kept


def with_next(rows: Rows, tie: Tie = Tie.FIRM) -> list[Row]:
    """Keep the last of `rows` on the same page as the row that follows it."""
    kept = list(rows)
    if kept:
        kept[-1].tie = max(kept[-1].tie, tie)
    return kept


def height_of(rows: Rows) -> float:
    return sum(row.gap + row.height for row in rows)


def _chains(rows: Rows, tie: Tie) -> Iterator[list[Row]]:
    """The runs of rows that are tied to each other at least as strongly as `tie`."""
    chain = []
    for row in rows:
        chain.append(row)
        if row.tie < tie:
            yield chain
            chain = []
    if chain:
        yield chain


def pages_of(rows: Rows, height: float) -> Iterator[Page]:
    """Yields each page as soon as it is full, so a preview of page one needs no later rows."""
    page: Page = []
    used = 0.0
    for loose in _chains(rows, Tie.LOOSE):
        stays_whole = used > height / 2 and height_of(loose) < height * 0.95
        for chain in [loose] if stays_whole else _chains(loose, Tie.FIRM):
            needed = height_of(chain)
            for row in chain:
                if page and used + max(needed, row.gap + row.height) > height:
                    yield page
                    page = [(row.header, 0)] if row.header else []
                    used = row.header.height if row.header else 0
                used += row.gap if page else 0
                page.append((row, used))
                used, needed = used + row.height, 0
    yield page

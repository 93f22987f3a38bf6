"""Lays out a letter, summary or statement from its text alone."""

from collections.abc import Iterator

from PIL.Image import Image
from reportlab.lib.utils import ImageReader

from ...model.issued import Document, DocumentRow, DocumentSection
from ..pdf.layout import (
    AMOUNT,
    BODY,
    FIGURE,
    LABEL,
    MARGIN,
    PADDING,
    STRONG,
    STRONG_AMOUNT,
    STRONG_FIGURE,
    WIDTH,
    Layout,
    PdfTable,
    column_for,
    stroke,
)
from ..pdf.pages import Letterhead, Margins, paginate, size_within
from ..pdf.parts import summary
from ..pdf.rows import Row, Tie, together, with_next

_SPACE = 12  # above a heading; a letter has room to breathe
_SPANS = {
    "facts": [(MARGIN, 130), (MARGIN + 130, WIDTH - 130)],
    "numbered": [(MARGIN, 18), (MARGIN + 18, WIDTH - 18)],
}
_SIGNATURE = (200, 30)  # the width of the line, and the height above it
_SHORT_TABLE = 14  # A table of no more rows than this is kept on one page.


def render_document(
    layout: Layout, document: Document, logo: Image | None, signature: Image | None, mark: str = ""
) -> bytes:
    """`mark` is printed on every page, after the document's own."""
    facts = [_cells(row, 4) for row in document.facts if any(map(str.strip, row.cells[1:4:2]))]
    box = (document.caption, document.figure or "—", document.remark)
    rows = [Row(8), *summary(layout, document.title, facts or [("Insured", "Not named")], box)]
    for section in document.sections:
        rows = (rows if section.heading else with_next(rows)) + _section(layout, section)
    if document.signer:  # A signature never stands on a page by itself.
        rows = with_next(rows) + _signature(layout, document.signer, signature)
    margins = Margins(
        document.title,
        document.insured,
        Letterhead(document.company, logo),
        " – ".join(filter(None, (document.mark, mark))),
        (document.foot,),
        document.company_address,
    )
    return paginate(layout, margins, rows)


def _cells(row: DocumentRow, count: int) -> tuple[str, ...]:
    return (*row.cells, *[""] * count)[:count]


def _section(layout: Layout, section: DocumentSection) -> list[Row]:
    rows = layout.heading(section.heading, section.aside) if section.heading else []
    if section.style == "table" and section.columns:
        rows += _table(layout, section)
    elif spans := _SPANS.get(section.style):
        styles = (LABEL if section.style == "facts" else BODY, BODY)
        rows += [r for row in section.rows for r in layout.cells(_cells(row, 2), styles, spans, 2)]
    else:
        for row in section.rows:
            rows += layout.text(" ".join(row.cells), STRONG if row.emphasis else BODY, gap=2)
    if rows:
        rows[0].gap = _SPACE if section.heading else 4
    return together(rows) if len(section.rows) <= _SHORT_TABLE else rows


def _table(layout: Layout, section: DocumentSection) -> Iterator[Row]:
    count = len(section.columns)
    lines = [_cells(row, count) for row in section.rows]
    columns = list(zip(section.columns, *lines, strict=True))
    words = max(count - max(section.figure_columns or 0, 0), 1)
    table = PdfTable(layout, section.columns, _widths(columns, words), count - words)
    # Whole dollars line up with dollars and cents at the point.
    by_point = [
        any("." in cell for cell in cells) and not any(" " in cell for cell in cells)
        for _, *cells in columns[words:]
    ]
    plain = [BODY] * words + [AMOUNT if each else FIGURE for each in by_point]
    strong = [STRONG] * words + [STRONG_AMOUNT if each else STRONG_FIGURE for each in by_point]
    yield from table.header()
    for row, cells in zip(section.rows, lines, strict=True):
        add = table.total if row.emphasis == "total" else table.row
        yield from add(cells, strong if row.emphasis else plain)


def _widths(columns: list[tuple[str, ...]], words: int) -> list[float]:
    """Figures get the room that they need. The first `words` columns share what is left."""
    lines = [{line for cell in column for line in cell.split("\n")} for column in columns]
    most = (WIDTH - 60 * words) / max(len(columns) - words, 1)
    figures = [min(column_for(each, 64) + 8, most) for each in lines[words:]]
    wanted = [column_for(each, 50, 240) + PADDING for each in lines[:words]]
    share = (WIDTH - sum(figures)) / sum(wanted)
    return [each * share for each in wanted] + figures


def _signature(layout: Layout, signer: str, picture: Image | None) -> list[Row]:
    width, height = _SIGNATURE
    above = Row(height + 2, stroke(MARGIN, MARGIN + width, height + 2, heavy=True), gap=_SPACE)
    if picture:
        size = size_within(picture, width, height)
        above.draw = lambda canvas, top: canvas.drawImage(
            ImageReader(picture), MARGIN, top - height - 1, *size
        )
    return together([above, *layout.text(signer, gap=2)], Tie.FIRM)

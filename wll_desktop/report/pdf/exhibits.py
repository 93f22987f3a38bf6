"""The worksheet's tables of the goods' value and the loss history."""

from collections.abc import Iterator

from ...policy.rated_policy import RatedPolicy
from ..underwriting import cell_text, exhibits
from .layout import Layout, PdfTable, column_for
from .rows import Row, together

_MOST_KEPT_TOGETHER = 15  # rows


def exhibit_tables(layout: Layout, rated: RatedPolicy) -> Iterator[Row]:
    for title, remark, columns, cells, total in exhibits(rated):
        texts = [list(map(cell_text, row)) for row in cells]
        widths = [column_for(column, 76, 92) for column in zip(*texts, strict=True)]
        table = PdfTable(layout, columns, (0, *widths[1:]), len(columns) - 1)
        rows = [*layout.heading(title, remark), *table.whole(texts)]
        rows += table.total(list(map(cell_text, total))) if total else []
        yield from together(rows) if len(texts) <= _MOST_KEPT_TOGETHER else rows

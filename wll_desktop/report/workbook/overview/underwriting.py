"""The Underwriting sheet: the goods' value and the loss history, as values."""

from decimal import Decimal

from ....policy.rated_policy import RatedPolicy
from ...underwriting import Cell, exhibits
from ..writing.formulas import Look
from ..writing.page import OutputCell, Page, Style, WorkbookFile

_WIDTHS = (235, 125, 125, 125, 125, 125)


def write_underwriting(file: WorkbookFile, rated: RatedPolicy) -> None:
    if not (tables := list(exhibits(rated))):
        return
    page = Page(file, "Underwriting", _WIDTHS)
    record = "These describe the quote as exported. They don't follow changes made here."
    page.add(
        OutputCell(page.name, Style.TITLE), OutputCell(record, Style.TEXT, across=5), height=30
    )
    for title, remark, columns, rows, total in tables:
        page.heading(title)
        page.paragraph(remark, Style.NOTE)
        page.columns(*columns, figures=len(columns) - 1)
        for row in rows:
            _add(page, row, Style.BODY)
        if total:
            _add(page, total, Style.STRONG)
    page.finish(flows=True)


def _add(page: Page, row: tuple[Cell, ...], style: Style) -> None:
    looks = (Look.PREMIUM if isinstance(cell, Decimal) else Look.NUMBER for cell in row[1:])
    figures = (OutputCell(cell, style, look) for cell, look in zip(row[1:], looks, strict=True))
    page.add(OutputCell(row[0], style), *figures)

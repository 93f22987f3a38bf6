"""The Underwriting sheet: the goods' value and the loss history, as values."""

from decimal import Decimal

from ....policy.rated_policy import RatedPolicy
from ...underwriting import Cell, exhibits
from ..writing.formulas import Look
from ..writing.sheet import OutputCell, Sheet, WorkbookFile
from ..writing.styles import Style
from .notes import sheet_as_exported

_WIDTHS = (235, 125, 125, 125, 125, 125)


def write_underwriting(file: WorkbookFile, rated: RatedPolicy) -> None:
    if not (tables := list(exhibits(rated))):
        return
    sheet = sheet_as_exported(file, "Underwriting", _WIDTHS)
    for title, remark, columns, rows, total in tables:
        sheet.heading(title)
        sheet.paragraph(remark, Style.NOTE)
        sheet.columns(*columns, figures=len(columns) - 1)
        for row in rows:
            _add(sheet, row, Style.BODY)
        if total:
            _add(sheet, total, Style.STRONG)
    sheet.finish(flows=True)


def _add(sheet: Sheet, row: tuple[Cell, ...], style: Style) -> None:
    looks = (Look.PREMIUM if isinstance(cell, Decimal) else Look.NUMBER for cell in row[1:])
    figures = (OutputCell(cell, style, look) for cell, look in zip(row[1:], looks, strict=True))
    sheet.add(OutputCell(row[0], style), *figures)

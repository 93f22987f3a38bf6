"""The goods' value and the loss history, as tables for the company's own documents.

The worksheet, the terminal and the workbook all print these. No broker's document may.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..model import show
from ..model.exact import known, trimmed
from ..policy.losses import LossFigures, LossHistory, years_in
from ..policy.rated_policy import RatedPolicy

Cell = str | int | Decimal  # words, a count, or dollars
_MISSING = "Missing"


class Exhibit(NamedTuple):
    """A table whose first column names each row, and whose others hold figures."""

    title: str
    remark: str
    columns: tuple[str, ...]
    rows: list[tuple[Cell, ...]]
    total: tuple[Cell, ...] = ()


def cell_text(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        return show.dollars(cell)
    return f"{cell:,}" if isinstance(cell, int) else cell


def exhibits(rated: RatedPolicy) -> Iterator[Exhibit]:
    """The tables for which the quote has entries."""
    if any(each.figures.base.goods_value is not None for each in rated.locations):
        yield _goods(rated)
    if rated.losses:
        yield _losses(rated.losses)


def _goods(rated: RatedPolicy) -> Exhibit:
    rows: list[tuple[Cell, ...]] = []
    for base in (each.figures.base for each in rated.locations):
        others = (known(e) for e in (base.risk.efle, base.risk.limit, base.value_above_limit))
        value = "Not recorded" if base.goods_value is None else base.goods_value
        rows.append((base.title, value, *("—" if e is None else trimmed(e) for e in others)))
    return Exhibit(
        "Goods' value",
        "What is at stake if the receipt's limitation of liability fails. It moves no premium.",
        ("Location", "Goods' value", "EFLE", "Limit", "Above the limit"),
        rows,
    )


def _losses(history: LossHistory) -> Exhibit:
    dated: list[tuple[date, tuple[Cell, ...]]] = []
    for start, valued_on, figures in history.terms:
        name, valued = show.day_or(start, _MISSING), show.day_or(valued_on, _MISSING)
        dated.append((start or date.max, (name, valued, *_cells(figures))))
    for run in history.gaps:
        dated.append((date(run[0], 12, 31), (years_in(run), "", "", "", "", _MISSING)))
    remark = "The loss ratio is incurred ÷ premium. It moves no premium."
    if history.missing:
        remark += f" All years leaves out what is missing: {', '.join(history.missing)}."
    return Exhibit(
        "Loss history",
        remark,
        ("Term start", "Valuation date", "Premium", "Claims", "Incurred", "Loss ratio"),
        [row for _, row in sorted(dated, key=lambda each: each[0])],
        ("All years", "", *_cells(history.all_years)),
    )


def _cells(figures: LossFigures) -> list[Cell]:
    claims = None if figures.claims is None else int(figures.claims)
    cells = (figures.premium, claims, figures.incurred, figures.ratio or None)
    return [_MISSING if each is None else each for each in cells]

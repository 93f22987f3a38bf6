"""The reporting form: its terms, the receipts reported, and what each adjustment comes to."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ....model import show
from ....model.paths import Place
from ....model.quote import Reporting
from ....policy.reporting.settlement import MINIMUM_CHARGE
from ...kit import theme
from ...kit.boxes import column, enclosing
from ...kit.text import figure_label
from ..field import Field
from ..form import Form
from ..grids.grid import EntryGrid
from ..grids.reports import Reports
from ..groups import Group, Optional
from ..node import Node, NoticeLine
from .periods import ReportingPeriod

_ADVICE = "Type or paste the total for all locations. Enter 0 if there were no receipts."


class _Reports(Node):
    def __init__(self) -> None:
        super().__init__("reports")
        self._grid, self._remarks = EntryGrid(Reports()), NoticeLine()
        self._grid.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._grid.moved.connect(self._explain)
        self._grid.selectionModel().currentChanged.connect(self._keep_in_view)
        self._totals = figure_label(strong=True)
        column(self, self._remarks, self._grid, self._totals, spacing=2)

    def present(self, value: Any, owner: Any) -> bool:
        grid, sheet = self._grid, self.workspace.shown.reporting
        grid.bind(self.workspace)
        rows = grid.verticalHeader().length() + grid.horizontalHeader().sizeHint().height()
        grid.setFixedHeight(rows + 2)  # The form scrolls, so the grid needn't.
        totals = {
            MINIMUM_CHARGE: (sheet.minimum_charge or None) if sheet else None,
            "Final premium": sheet.final_premium if sheet else None,
        }
        lines = (
            f"{name}: {show.dollars(each)}" for name, each in totals.items() if each is not None
        )
        self._totals.setText("\n".join(lines))
        return bool(grid.table.count)

    def _explain(self) -> None:
        if self._grid.table.count:
            cell = self._grid.cell
            self._remarks.show_notices(cell.notices, _ADVICE, cell.was)

    def _keep_in_view(self) -> None:
        grid = self._grid
        if form := enclosing(self, Form):
            middle = grid.viewport().mapTo(form.page, grid.visualRect(grid.currentIndex()).center())
            form.ensureVisible(0, middle.y(), 0, theme.ems(4))

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield self.place, self._grid


def reporting_form() -> Form:
    return Form(
        Optional(
            "reporting",
            "The &policy is on a reporting form",
            "The insured reports gross receipts, and the storage premium is adjusted to them.",
            Reporting,
            ReportingPeriod(Reporting, "period", "o"),
            Field(Reporting, "adjustment_period", "A", "No more often than reports"),
            Field(Reporting, "deposit", "D", "Blank takes the storage premium (house rule)"),
            Field(
                Reporting, "minimum_earned", "M", "A shortfall is charged at the end (house rule)"
            ),
            Group(_Reports(), title="Reported receipts", when=lambda form: form.period is not None),
        )
    )

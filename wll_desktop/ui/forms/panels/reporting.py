"""The reporting form: its terms, the receipts reported, and what each adjustment comes to."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QWidget

from ....model import show
from ....model.paths import Place
from ....model.quote import Report, Reporting
from ....policy.reporting.final_premium import FINAL_ADJUSTMENT, MINIMUM_CHARGE
from ....policy.reporting.statements import unbilled
from ....policy.status import status_of
from ...kit.boxes import column
from ...kit.buttons import button
from ...kit.text import figure_label
from ..field import Field
from ..form import Form
from ..grid_nodes import GridNode
from ..grids.reports import Reports
from ..groups import Group, OptionalSection
from .periods import ReportingPeriod

_ADVICE = "Type or paste the total for all locations. Enter 0 if there were no receipts."


class _Reports(GridNode):
    def __init__(self) -> None:
        table = Reports()
        super().__init__("reports", table, _ADVICE)
        self._table = table
        self.grid.moved.connect(self._show_estimate)
        self._estimated = QCheckBox("This period's figure is the &company's estimate")
        self._estimated.setToolTip("For a period that the insured won't report (house rule).")
        self._estimated.clicked.connect(self._mark_estimate)
        self._issue = button("Issue &Statement…", lambda: self.workspace.statement_wanted.emit())
        self._totals, foot = figure_label(strong=True), QHBoxLayout()
        foot.addWidget(self._issue, alignment=Qt.AlignmentFlag.AlignTop)
        foot.addWidget(self._totals, 1)
        column(self, self.remarks, self.grid, self._estimated, spacing=4).addLayout(foot)

    def present(self, value: Any, owner: Any) -> bool:
        is_in_use, rated = super().present(value, owner), self.workspace.shown
        totals: dict[str, Decimal | None] = {}
        if settlement := rated.reporting:
            figures = unbilled(rated.quote, settlement)
            totals = {
                MINIMUM_CHARGE: settlement.minimum_charge or None,
                FINAL_ADJUSTMENT: settlement.final_adjustment or None,
                "Billed by statements": figures.billed if rated.quote.statements else None,
                "Unbilled": figures.due or None,
                "Final premium": settlement.final_premium,
            }
        lines = (
            f"{name}: {show.dollars(each)}" for name, each in totals.items() if each is not None
        )
        self._totals.setText("\n".join(lines))
        self._issue.setVisible(status_of(rated).is_policy)
        self._show_estimate()
        return is_in_use

    def _current(self) -> tuple[Place, Report] | None:
        row = self.grid.currentIndex().row()
        return self._table.report_in(row) if 0 <= row < self._table.count else None

    def _show_estimate(self) -> None:
        found = self._current()
        self._estimated.setEnabled(found is not None and self.workspace.can_edit(found[0]))
        self._estimated.setChecked(found is not None and found[1].estimated)

    def _mark_estimate(self, is_estimated: bool) -> None:
        if found := self._current():
            at = found[0]
            shown_at = (*at, "gross_receipts")
            self.workspace.edit((*at, "estimated"), is_estimated, "Estimate", shown_at=shown_at)

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield from super().stops()
        yield (*self.place, "estimated"), self._estimated
        yield (*self.place, "statement"), self._issue


def reporting_form() -> Form:
    return Form(
        OptionalSection(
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

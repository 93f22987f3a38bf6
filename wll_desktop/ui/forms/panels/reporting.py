"""The reporting form: its terms, the receipts reported, and what each adjustment comes to."""

from typing import Any

from ....model import show
from ....model.quote import Reporting
from ....policy.reporting.settlement import MINIMUM_CHARGE
from ...kit.boxes import column
from ...kit.text import figure_label
from ..field import Field
from ..form import Form
from ..grid_nodes import GridNode
from ..grids.reports import Reports
from ..groups import Group, Optional
from .periods import ReportingPeriod

_ADVICE = "Type or paste the total for all locations. Enter 0 if there were no receipts."


class _Reports(GridNode):
    def __init__(self) -> None:
        super().__init__("reports", Reports(), _ADVICE)
        self._totals = figure_label(strong=True)
        column(self, self.remarks, self.grid, self._totals, spacing=2)

    def present(self, value: Any, owner: Any) -> bool:
        sheet = self.workspace.shown.reporting
        totals = {
            MINIMUM_CHARGE: (sheet.minimum_charge or None) if sheet else None,
            "Final premium": sheet.final_premium if sheet else None,
        }
        lines = (
            f"{name}: {show.dollars(each)}" for name, each in totals.items() if each is not None
        )
        self._totals.setText("\n".join(lines))
        return super().present(value, owner)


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

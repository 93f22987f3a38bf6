"""The reporting form: its terms, the receipts reported, and what each adjustment comes to."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from PySide6.QtWidgets import QGridLayout, QWidget

from ....model import show
from ....model.parse import Unit
from ....model.paths import Place
from ....model.quote import Report, Reporting
from ....policy.settlement import Adjustment, ReportPeriod
from ...kit import theme
from ...kit.editors import FigureEditor, allow_editing
from ...kit.text import Label, figure_label, hint
from ..field import GAP, LABEL_EMS, choice, figure
from ..form import Form
from ..groups import Group, Optional, column
from ..node import Node, NoticeLine

_PERIODS = {"monthly": "Monthly", "quarterly": "Quarterly", "annual": "Annual"}


def _table_row(owner: QWidget, *cells: QWidget) -> QGridLayout:
    grid = QGridLayout(owner)
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setHorizontalSpacing(GAP)
    grid.setVerticalSpacing(1)
    for number, (cell, ems) in enumerate(zip(cells, (LABEL_EMS, 10.5, 7, 0), strict=True)):
        grid.addWidget(cell, 0, number)
        if ems:
            cell.setFixedWidth(theme.ems(ems))
    grid.setColumnStretch(3, 1)
    return grid


class _ReportRow(QWidget):
    """One period's report. The quote has no entry for the period until something is typed."""

    def __init__(self, table: "_Reports") -> None:
        super().__init__()
        self._table = table
        self.period: int | None = None
        self.index = 0
        self.editor = FigureEditor(Unit.DOLLARS)
        self._name, self._earned = Label(wrap=False), figure_label()
        self._outcome, self._notices = figure_label(), NoticeLine()
        grid = _table_row(self, self._name, self.editor, self._earned, self._outcome)
        grid.addWidget(self._notices, 1, 1, 1, 3)
        self.editor.edited.connect(self._commit)
        self.editor.left.connect(table.document.end_typing)

    @property
    def place(self) -> Place:
        return (*self._table.place, self.index, "gross_receipts")

    def present(self, period: ReportPeriod, index: int, adjustment: Adjustment | None) -> None:
        reports = self._table.reports
        self.period, self.index = period.period, index
        self.editor.show_value(reports[index].gross_receipts if index < len(reports) else None)
        self.editor.setAccessibleName(f"Gross receipts reported, {period.name}")
        allow_editing(self.editor, self._table.document.can_edit(self.place))
        self._name.setText(period.dates or period.name)
        self._earned.setText("" if period.earned is None else show.dollars(period.earned))
        self._outcome.setText(adjustment.outcome if adjustment else "")
        self._notices.show_notices(self._table.document.notices_at(self.place))

    def _commit(self, value: object) -> None:
        table, title = self._table, "Reported receipts"
        if self.index < len(table.reports):
            table.document.type(self.place, value, title)
        elif value is not None:
            report = Report(period=self.period).model_copy(update={"gross_receipts": value})
            added = (*table.place, len(table.reports), "gross_receipts")
            table.document.type(table.place, (*table.reports, report), title, shown_at=added)


class _Reports(Node):
    def __init__(self) -> None:
        super().__init__("reports")
        self.reports: tuple[Report, ...] = ()
        self._rows: list[_ReportRow] = []
        self._minimum = figure_label(strong=True)
        heads = [Label(wrap=False), figure_label(), figure_label(), figure_label()]
        for head, words in zip(
            heads, ("Period", "Gross receipts", "Earned", "Adjustment"), strict=True
        ):
            head.setText(words)
            head.setForegroundRole(theme.MUTED)
        header = QWidget()
        _table_row(header, *heads)
        advice = hint("Enter all locations' receipts together. 0 is a report; a blank is awaited.")
        self._column = column(self, advice, header, self._minimum, spacing=3)

    def present(self, value: Any, owner: Any) -> bool:
        self.reports = value
        sheet = self.document.sheet.reporting
        assert sheet is not None
        entries = self._entries(sheet.reports)
        adjustments = {each.last_report: each for each in sheet.adjustments}
        while len(self._rows) < len(entries):
            self._rows.append(_ReportRow(self))
            self._column.insertWidget(len(self._rows) + 1, self._rows[-1])
        for number, row in enumerate(self._rows):
            if number < len(entries):
                row.present(*entries[number], adjustments.get(number + 1))
            row.setVisible(number < len(entries))
        charge: Decimal | None = sheet.minimum_charge
        self._minimum.setText(f"Minimum earned charge: {show.dollars(charge)}" if charge else "")
        return bool(entries)

    def _entries(self, periods: tuple[ReportPeriod, ...]) -> list[tuple[ReportPeriod, int]]:
        """Each period of the term and its report's index, then any reports that fit no period."""
        indexes: dict[int | None, int] = {}
        for index, report in enumerate(self.reports):
            held = indexes.get(report.period)
            if held is None or (
                self.reports[held].gross_receipts is None and report.gross_receipts is not None
            ):
                indexes[report.period] = index
        # A period with no report gets a place of its own, past the end of the list.
        unreported = iter(range(len(self.reports), len(self.reports) + len(periods)))
        entries = [
            (each, indexes[each.period] if each.period in indexes else next(unreported))
            for each in periods
        ]
        placed = {index for _, index in entries}
        typing = {row.index for row in self._rows if row.editor.hasFocus()}
        for index, report in enumerate(self.reports):
            is_wanted = report.gross_receipts is not None or index in typing
            if index not in placed and is_wanted:
                name = "No period" if report.period is None else f"Period {report.period}"
                entries.append((ReportPeriod(report.period or 0, name, "", None), index))
        return entries

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        for row in self._rows:
            yield row.place, row.editor


def reporting_form() -> Form:
    return Form(
        Optional(
            "reporting",
            "The &policy is on a reporting form",
            "The insured reports gross receipts, and the storage premium is adjusted to them.",
            Reporting,
            choice("period", "Rep&orts", "How often receipts are reported.", _PERIODS),
            choice("adjustment_period", "&Adjustments", "No more often than reports.", _PERIODS),
            figure(
                Reporting, "deposit", "&Deposit", "Blank takes the storage premium (house rule)."
            ),
            figure(
                Reporting,
                "minimum_earned",
                "&Minimum earned",
                "Any shortfall is charged at the end (house rule).",
            ),
            Group(_Reports(), title="Reported receipts", when=lambda form: form.period is not None),
        )
    )

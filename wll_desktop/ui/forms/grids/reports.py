"""The receipts reported for each period, what they earn, and what each adjustment comes to."""

from ....model import show
from ....model.errors import WllError
from ....model.fields import specs
from ....model.parse import Unit, Unread, read_typed
from ....model.paths import Place
from ....model.quote import Report
from ....policy.reporting.settlement import ReportPeriod
from ...workspace.workspace import Workspace
from .source import Block, CellValues, GridCell, GridColumn, GridSource

_AT: Place = ("reporting", "reports")
_RECEIPTS = 1
_WORKED_OUT = "Only the reported receipts can be typed here."


class Reports(GridSource):
    name = "Reported receipts"
    columns = (
        GridColumn("Period", 0, None, False),
        GridColumn.of(specs(Report)["gross_receipts"], 9),
        GridColumn("Earned", 7, Unit.DOLLARS, False),
        GridColumn("Adjustment", 15, Unit.DOLLARS, False),
    )

    def __init__(self) -> None:
        self._rows: list[tuple[ReportPeriod, int]] = []  # each period, and its report's index

    def bind(self, workspace: Workspace, typing_in: int | None) -> None:
        self.workspace, form, sheet = (
            workspace,
            workspace.quote.reporting,
            workspace.shown.reporting,
        )
        self._reports = form.reports if form else ()
        self._outcomes = (
            {each.last_report: each.outcome for each in sheet.adjustments} if sheet else {}
        )
        kept = None if typing_in is None else self._rows[typing_in][1]
        self._rows = self._arranged(sheet.reports if sheet else (), kept)
        self.count = len(self._rows)

    def _arranged(
        self, periods: tuple[ReportPeriod, ...], kept: int | None
    ) -> list[tuple[ReportPeriod, int]]:
        """The periods of the term, and then any reports that fit no period."""
        reports, indexes = self._reports, dict[int | None, int]()
        for index, report in enumerate(reports):
            held = indexes.get(report.period)
            is_filled = report.gross_receipts is not None
            if held is None or (
                is_filled and held != kept and reports[held].gross_receipts is None
            ):
                indexes[report.period] = index
        # A period with no report has the place where one would be added.
        rows = [(each, indexes.get(each.period, len(reports))) for each in periods]
        placed = {index for _, index in rows}
        for index, report in enumerate(reports):
            if index not in placed and (report.gross_receipts is not None or index == kept):
                name = "No period" if report.period is None else f"Period {report.period}"
                rows.append((ReportPeriod(report.period or 0, name, "", None), index))
        return rows

    def _receipts(self, row: int) -> object:
        index = self._rows[row][1]
        return self._reports[index].gross_receipts if index < len(self._reports) else None

    def cells(self, row: int) -> list[GridCell]:
        period, index = self._rows[row]
        name, place = f"Reported receipts, {period.name}", (*_AT, index, "gross_receipts")
        earned = "" if period.earned is None else show.dollars(period.earned)
        return [
            GridCell(period.dates or period.name, "Period", refusal=_WORKED_OUT),
            self.entry(self._receipts(row), Unit.DOLLARS, name, place),
            GridCell(earned, "Earned", refusal=_WORKED_OUT),
            GridCell(self._outcomes.get(row + 1, ""), "Adjustment", refusal=_WORKED_OUT),
        ]

    def number(self, row: int) -> str:
        return str(self._rows[row][0].period) if row < self.count else ""

    def find(self, place: Place) -> tuple[int, int] | None:
        """With no report named, this finds the first period that is not yet reported."""
        named = (row for row, (_, index) in enumerate(self._rows) if place[2:3] == (index,))
        unreported = (row for row in range(self.count) if self._receipts(row) is None)
        return next(named, next(unreported, 0)), _RECEIPTS

    def column_for(self, block: Block, column: int) -> int:
        """A run of bare figures is receipts. Two side by side may be a period and its receipts."""
        is_run = len(block[0]) == 1 or (len(block) == 1 and len(block[0]) > 2)
        values = (read_typed(text, Unit.DOLLARS) for line in block for text in line)
        is_bare = is_run and not any(isinstance(each, Unread) for each in values)
        return _RECEIPTS if column < _RECEIPTS and is_bare else column

    def shaped(self, block: Block, row: int, column: int) -> Block:
        """Figures may have been copied from a row as well as from a column."""
        if column == _RECEIPTS and len(block) == 1:
            block = [[text] for text in block[0]]
        if column == _RECEIPTS and len(block[0]) > 1:
            raise WllError(
                f"Nothing was pasted. The clipboard has {len(block[0])} columns. "
                "Copy the receipts alone, from one row or one column."
            )
        self.check_room(block, self.count - row, column)
        return block

    def holding(self, entries: CellValues) -> list[tuple[Place, object]]:
        reports = list(self._reports)
        for (row, _), value in entries.items():
            period, index = self._rows[row]
            receipts = {"gross_receipts": value}
            if index < len(self._reports):
                reports[index] = reports[index].model_copy(update=receipts)
            elif value is not None:
                reports.append(Report(period=period.period).model_copy(update=receipts))
        return [(_AT, tuple(reports))]

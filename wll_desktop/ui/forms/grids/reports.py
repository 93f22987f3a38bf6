"""The receipts reported for each period, what they earn, and what is billed and unbilled."""

from ....engine.worksheet.notices import Level
from ....model import show
from ....model.errors import WllError
from ....model.fields import specs
from ....model.parse import Unit, Unread, read_typed
from ....model.paths import Place
from ....model.quote import Report
from ....policy.reporting.reports import ReportPeriod
from ....policy.reporting.statements import StatementItem, key_of, unbilled
from ...workspace.workspace import Workspace
from .source import Block, CellValues, GridCell, GridColumn, GridSource

_AT: Place = ("reporting", "reports")
_RECEIPTS = 1
_WORKED_OUT = "Only the reported receipts can be typed here."


def _place(index: int) -> Place:
    return (*_AT, index, "gross_receipts")


class Reports(GridSource):
    name = "Reported receipts"
    columns = (
        GridColumn("Period", 0, None, False),
        GridColumn.of(specs(Report)["gross_receipts"], 6.9),
        GridColumn("Earned", 6.2, Unit.DOLLARS, False),
        GridColumn("Billed", 6.2, Unit.DOLLARS, False),
        GridColumn("Unbilled", 6.2, Unit.DOLLARS, False),
    )

    def __init__(self) -> None:
        self._rows: list[tuple[ReportPeriod, int]] = []  # each period, and its report's index
        self._items: dict[int, StatementItem] = {}  # by the last period of each adjustment

    def bind(self, workspace: Workspace, typing_in: int | None) -> None:
        self.workspace, quote, settlement = workspace, workspace.quote, workspace.shown.reporting
        self._reports = quote.reporting.reports if quote.reporting else ()
        items = {each.key: each for each in unbilled(quote, settlement).items} if settlement else {}
        self._items = {
            each.reports[-1].period: items[key]
            for each in (settlement.adjustments if settlement else ())
            if each.reports and (key := key_of(quote, each)) in items
        }
        kept = None if typing_in is None else self._rows[typing_in][1]
        self._rows = self._arranged(settlement.reports if settlement else (), kept)
        self.count = len(self._rows)

    def _arranged(
        self, periods: tuple[ReportPeriod, ...], kept: int | None
    ) -> list[tuple[ReportPeriod, int]]:
        """The periods of the term, and then any reports that fit no period."""
        reports = dict(enumerate(self._reports))
        indexes = {e.period: n for n, e in reports.items() if e.gross_receipts is None}
        indexes |= {each.period: each.report for each in periods if each.report is not None}
        if kept in reports and not self._is_wrong(kept) and reports[kept].gross_receipts is None:
            indexes[reports[kept].period] = kept
        # A period with no report has the place where one would be added.
        rows = [(each, indexes.get(each.period, len(reports))) for each in periods]
        placed = {index for _, index in rows}
        for index, report in reports.items():
            # A report that was made for another last day stays in the file, without a row.
            is_stray = self._is_wrong(index) or (not periods and report.gross_receipts is not None)
            if index not in placed and (is_stray or index == kept):
                name = "No period" if report.period is None else f"Period {report.period}"
                span = self.workspace.shown.policy.span
                rows.append((ReportPeriod(report.period or 0, name, span, ""), index))
        return rows

    def _is_wrong(self, index: int) -> bool:
        return any(each.level is Level.ERROR for each in self.workspace.notices_at(_place(index)))

    def report_in(self, row: int) -> tuple[Place, Report] | None:
        """The report that a row shows, and its place, if the row has receipts."""
        index = self._rows[row][1]
        is_reported = index < len(self._reports) and self._reports[index].gross_receipts is not None
        return ((*_AT, index), self._reports[index]) if is_reported else None

    def cells(self, row: int) -> list[GridCell]:
        (period, index), found = self._rows[row], self.report_in(row)
        name, item = f"Reported receipts, {period.name}", self._items.get(period.period)
        receipts = self.entry(found and found[1].gross_receipts, Unit.DOLLARS, name, _place(index))
        if period.outdated is not None:
            receipts = receipts._replace(notices=self.workspace.notices_at(_place(period.outdated)))
        dates = period.dates or period.name
        earned = show.money(period.earned, "")
        billed = show.money(item and item.billed, "")
        due = show.dollars(item.due) if item and (item.due or item.billed is None) else ""
        marks = {"estimate": period.is_estimated, "correction": item and item.is_correction}
        dates += "".join(f" ({mark})" for mark, applies in marks.items() if applies)
        worked = {"Earned": earned, "Billed": billed, "Unbilled": due}
        return [
            GridCell(dates, "Period", refusal=_WORKED_OUT),
            receipts,
            *(GridCell(text, title, refusal=_WORKED_OUT) for title, text in worked.items()),
        ]

    def number(self, row: int) -> str:
        return str(self._rows[row][0].period) if row < self.count else ""

    def find(self, place: Place) -> tuple[int, int] | None:
        """With no report named, this finds the first period that is not yet reported."""
        named = (
            row
            for row, (each, index) in enumerate(self._rows)
            if place[2:3] in ((index,), (each.outdated,))
        )
        unreported = (row for row in range(self.count) if self.report_in(row) is None)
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
            # What is typed is the insured's own report, for the period as it now stands.
            through = period.span.last_day if period.dates and value is not None else None
            receipts = {"gross_receipts": value, "through": through, "estimated": False}
            if index < len(self._reports):
                reports[index] = reports[index].model_copy(update=receipts)
            elif value is not None:
                reports.append(Report(period=period.period).model_copy(update=receipts))
        return [(_AT, tuple(reports))]

"""The premium at other deductibles and limits, any of which can be adopted."""

from decimal import Decimal

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ...model import show
from ...model.parse import Unit, Unread
from ...model.paths import Place
from ...policy.analysis.options import compare, curve, with_option
from ..kit import theme
from ..kit.boxes import STRETCH, column, row
from ..kit.buttons import side_button
from ..kit.chart import Chart, Point
from ..kit.dialog import Dialog
from ..kit.editors import Combo, FigureEditor
from ..kit.keys import ENTER
from ..kit.text import RIGHT, FittedLabel, captioned
from ..workspace.workspace import Workspace

_PRINTED = "&Put this grid on the PDF"


class Compare(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace, location: int) -> None:
        self._options = compare(workspace.shown, location)  # First, because it may raise.
        super().__init__(parent, "Compare Options", "&Adopt", ems=62)
        self._workspace, self._location = workspace, location
        self._own: dict[int, set[Decimal]] = {}  # limits that were typed, by location
        self._curves: dict[int, list[Point]] = {}
        self._table, self._chart = _table(), Chart("Premium against limit", "Limit of insurance")
        self._about, self._choice = FittedLabel(strong=True), FittedLabel()
        self._limit, self._printed = FigureEditor(Unit.DOLLARS), QCheckBox(_PRINTED)
        self._printed.setChecked(workspace.options_for == location)
        self._printed.toggled.connect(self._set_printed)
        self._table.currentCellChanged.connect(self._describe)
        self._chart.picked.connect(
            lambda at: self._table.setCurrentCell(at, self._table.currentColumn())
        )
        self.buttons.buttons()[-1].setText("Close")

        middle = row(None, spacing=theme.MARGIN)
        middle.addWidget(self._table, 2)
        middle.addLayout(column(None, self._about, self._chart, grow=self._chart), 1)
        self.body.addLayout(self._controls())
        self.body.addLayout(middle, 1)
        self.body.addWidget(self._choice)
        self.resize(theme.ems(90), theme.ems(38))
        self._present()
        self._table.setFocus()

    def _controls(self) -> QBoxLayout:
        places, add = Combo(), side_button("A&dd", self._add_limit)
        places.addItems(
            [show.shortened(each.title, 60) for each in self._workspace.shown.locations]
        )
        places.setCurrentIndex(self._location)
        places.setFixedWidth(theme.ems(20))
        places.currentIndexChanged.connect(self._move_to)
        fields = captioned({"&Location": places, "&Other limit": self._limit})
        return row(None, *fields, add, STRETCH, self._printed, spacing=theme.GAP)

    def _present(self, limit: Decimal | None = None) -> None:
        """Fill the table, and select `limit` or else the current option."""
        table, options, column = self._table, self._options, self._table.currentColumn()
        self._curves = {}
        table.blockSignals(True)
        table.clear()
        table.setRowCount(len(options.limits))
        table.setColumnCount(len(options.deductibles))
        table.setHorizontalHeaderLabels(options.column_titles)
        table.setVerticalHeaderLabels(options.row_titles)
        for line, cells in enumerate(options.cells):
            for number, option in enumerate(cells):
                item = QTableWidgetItem(option.words)
                item.setTextAlignment(RIGHT)
                table.setItem(line, number, item)
                if option.is_today:
                    item.setFont(theme.font(theme.SMALL, strong=True))
                    table.setCurrentItem(item)
        if limit is not None:
            table.setCurrentCell(options.limits.index(limit), column)
        table.blockSignals(False)
        needed = max(table.sizeHintForColumn(n) for n in range(table.columnCount()))
        table.horizontalHeader().setMinimumSectionSize(needed)  # Scroll; never cut a figure.
        left_out = ", without added limits" if self._own.get(self._location) else ""
        self._printed.setText(_PRINTED + left_out)
        self._describe()

    def _describe(self) -> None:
        options, row, column = self._options, self._table.currentRow(), self._table.currentColumn()
        option, deductible = options.cells[row][column], options.deductibles[column]
        if column not in self._curves:
            rated = self._workspace.shown
            self._curves[column] = curve(rated, self._location, options.limits, deductible)
        cells = [each[column] for each in options.cells]
        points = [(limit, cell.total) for limit, cell in zip(options.limits, cells, strict=True)]
        notes = {number: "today" for number, cell in enumerate(cells) if cell.is_today}
        self._chart.present(
            self._curves[column], points, row, notes | {row: show.dollars(option.total)}
        )
        terms = options.column_titles[column].lower()
        self._about.setText(f"Annual premium, {terms}")

        can_edit = self._workspace.can_edit(())
        self.confirm.setEnabled(can_edit and not option.is_today)
        words = (
            f"Adopt sets this location's limit to {show.dollars(options.limits[row])}, with "
            f"{'a ' if deductible else ''}{terms} on the whole policy, for {option.words}."
        )
        if option.is_today:
            words = "These are the current terms. Choose another option to chart or adopt it."
        self._choice.setText(
            words if can_edit else "The quote is read-only, so none can be adopted."
        )

    def _compare(self, limit: Decimal | None = None) -> None:
        own = self._own.get(self._location, ())
        self._options = compare(self._workspace.shown, self._location, own)
        self._present(limit)

    def _move_to(self, location: int) -> None:
        self._location = location
        self._compare()
        if self._printed.isChecked():
            self._set_printed(True)

    def _set_printed(self, is_on: bool) -> None:
        self._workspace.options_for = self._location if is_on else None

    def _add_limit(self) -> None:
        limit = self._limit.value()
        self._limit.setFocus()
        if isinstance(limit, Decimal) and limit > 0:
            self.complain("")
            self._own.setdefault(self._location, set()).add(limit)
            self._limit.clear()
            self._compare(limit)
        else:
            cause = limit.problem if isinstance(limit, Unread) else "enter an amount above zero."
            self.complain(f"Other limit: {cause}")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._limit.hasFocus() and event.key() in ENTER:
            self._add_limit()
        else:
            super().keyPressEvent(event)

    def attempt(self) -> None:
        options, workspace = self._options, self._workspace
        limit = options.limits[self._table.currentRow()]
        deductible = options.deductibles[self._table.currentColumn()]
        quote = with_option(workspace.quote, [self._location], limit, deductible)
        at: Place = ("locations", self._location, "storage", "limit")
        if quote.locations == workspace.quote.locations:
            at = ("terms", "deductible")
        workspace.edit((), quote, "Adopt option", shown_at=at)
        workspace.reported.emit("Adopted the option. Press Ctrl+Z to undo.")


def _table() -> QTableWidget:
    table = QTableWidget()
    table.setObjectName("options")
    table.setAccessibleName("Options")
    table.setFont(theme.font(theme.SMALL))
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
    table.setTabKeyNavigation(False)
    table.setWordWrap(False)
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    table.verticalHeader().setDefaultSectionSize(theme.ems(2))
    for header in (table.horizontalHeader(), table.verticalHeader()):
        header.setDefaultAlignment(RIGHT)
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        header.setFont(table.font())
    return table

"""A table's cells on screen: selected, scrolled and drawn. Only rows in view are put into words."""

from collections.abc import Callable

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelectionModel,
    QModelIndex,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QHideEvent, QPainter, QPaintEvent, QPen, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from ...kit import theme
from ...kit.icons import Icon, picture
from ...kit.table import ModelIndex
from ...kit.text import LEFT, RIGHT, tooltip, wrapped
from ..node import remarks_on
from .selection_sum import sum_words
from .source import GridCell, GridSource

_Role = Qt.ItemDataRole
_PAD = 5
ONLY = QItemSelectionModel.SelectionFlag.ClearAndSelect


class Cells(QAbstractTableModel):
    def __init__(self, view: QTableView, table: GridSource) -> None:
        super().__init__(view)
        self._table, self._count = table, 0
        self._font = theme.font(theme.SMALL)
        self._rows: dict[int, list[GridCell]] = {}

    def row(self, row: int) -> list[GridCell]:
        if row not in self._rows:
            self._rows[row] = self._table.cells(row)
        return self._rows[row]

    def refresh(self, rows: range) -> None:
        """Follow the table's length, and redraw `rows`."""
        old, new = self._count, self._table.count
        self._rows = {n: cells for n, cells in self._rows.items() if n not in rows and n < new}
        if new > old:
            self.beginInsertRows(QModelIndex(), old, new - 1)
            self._count = new
            self.endInsertRows()
        elif new < old:
            self.beginRemoveRows(QModelIndex(), new, old - 1)
            self._count = new
            self.endRemoveRows()
        if rows:
            last = self.index(rows[-1], len(self._table.columns) - 1)
            self.dataChanged.emit(self.index(rows[0], 0), last)

    def change_columns(self, change: Callable[[], None]) -> None:
        self.beginResetModel()
        change()
        self._rows = {}
        self.endResetModel()

    def rowCount(self, parent: ModelIndex = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: ModelIndex = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self._table.columns)

    def headerData(self, section: int, way: Qt.Orientation, role: int = 0) -> object:
        if role == _Role.FontRole:
            return self._font
        if way is Qt.Orientation.Vertical:
            return self._table.number(section) if role == _Role.DisplayRole else None
        column = self._table.columns[section]
        if role == _Role.TextAlignmentRole:
            return RIGHT if column.unit else LEFT
        return column.title if role == _Role.DisplayRole else None

    def data(self, index: ModelIndex, role: int = 0) -> object:
        if index.row() >= self._table.count:  # It is on its way out.
            return None
        cell = self.row(index.row())[index.column()]
        match role:
            case _Role.DisplayRole:
                return cell.text
            case _Role.ToolTipRole:
                return tooltip(f"{cell.text}\n{remarks_on(cell.notices, cell.was)}".strip())
            case _Role.AccessibleDescriptionRole:
                return f"{cell.name}. {remarks_on(cell.notices, cell.was)}"
        return None


class CellView(QTableView):
    moved = Signal()  # the cursor, or what its cell says

    def __init__(self, table: GridSource) -> None:
        super().__init__()
        self.table, self.cells = table, Cells(self, table)
        self.setModel(self.cells)
        self.setAccessibleName(table.name)
        self.setFont(theme.font(theme.SMALL))
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        side, top = self.verticalHeader(), self.horizontalHeader()
        side.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        side.setDefaultSectionSize(theme.ems(1.9))
        side.setDefaultAlignment(RIGHT)
        side.setFixedWidth(theme.ems(2.5))
        top.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        for header in (side, top):
            header.setHighlightSections(False)
        self.unfit()
        self.verticalScrollBar().valueChanged.connect(self.fit)
        self.selectionModel().selectionChanged.connect(self._show_sum)
        self.cells.dataChanged.connect(self._show_sum)

    def _show_sum(self) -> None:
        rows, columns = self.chosen
        words = ""
        if len(rows) * len(columns) > 1 and self.isVisible():
            listed = [self.cells.row(row) for row in rows if row < self.table.count]
            units = {n: unit for n in columns if (unit := self.table.columns[n].unit)}
            words = sum_words([(row[n].text, unit) for row in listed for n, unit in units.items()])
        if self.table.count:
            self.table.workspace.summed.emit(words)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._show_sum()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_sum()

    def fit(self) -> None:
        """Widen any column whose figures in view need it. The first takes what is left.

        Nothing narrows again until `unfit`, so scrolling doesn't make the columns twitch.
        """
        first, widths, side = max(self.rowAt(0), 0), self._widths, self.verticalHeader()
        last = first + self.viewport().height() // theme.ems(1.9) + 1
        rows = [self.cells.row(row) for row in range(first, min(last, self.table.count))]
        measure, most = self.fontMetrics().horizontalAdvance, theme.ems(16)
        for number, cells in enumerate(zip(*rows, strict=True)):
            longest = max((cell.text or cell.stand_in for cell in cells), key=len)
            widths[number] = max(widths[number], min(measure(longest[:99]) + 2 * _PAD + 2, most))
        rest = max(self.viewport().width() - sum(widths[1:]), theme.ems(8))
        for number, width in enumerate([rest, *widths[1:]]):
            self.setColumnWidth(number, width)
        lines = 2 * self.fontMetrics().height() + 2 if widths[0] > rest else theme.ems(1.9)
        if lines != side.defaultSectionSize():
            side.setDefaultSectionSize(lines)

    def unfit(self) -> None:
        self._widths = [
            max(theme.ems(each.ems), self.fontMetrics().size(0, each.title).width() + _PAD + 1)
            for each in self.table.columns
        ]

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit()

    @property
    def at(self) -> tuple[int, int]:
        index = self.currentIndex()
        return max(index.row(), 0), max(index.column(), 0)

    @property
    def cell(self) -> GridCell:
        row, column = self.at
        return self.cells.row(row)[column]

    @property
    def chosen(self) -> tuple[range, range]:
        """The selected rows and columns."""
        selection, (row, column) = self.selectionModel().selection(), self.at
        if selection.isEmpty():
            return range(row, row + 1), range(column, column + 1)
        parts = [selection.at(number) for number in range(selection.size())]
        return (
            range(min(part.top() for part in parts), max(part.bottom() for part in parts) + 1),
            range(min(part.left() for part in parts), max(part.right() for part in parts) + 1),
        )

    def go(self, row: int, column: int) -> None:
        index = self.cells.index(max(0, min(row, self.table.count - 1)), column)
        self.selectionModel().setCurrentIndex(index, ONLY)
        self.scrollTo(index)
        self.moved.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Qt's own way asks Python for seven things about each cell, which is too slow."""
        area, colours, count = event.rect(), theme.colours, self.cells.rowCount()
        first, last = self.rowAt(area.top()), self.rowAt(area.bottom())
        if first < 0:
            return
        columns = [
            (number, column, QRect(left, 0, width, self.rowHeight(first)))
            for number, column in enumerate(self.table.columns)
            for left, width in [(self.columnViewportPosition(number), self.columnWidth(number))]
            if left <= area.right() and left + width > area.left()
        ]
        grounds = {
            "error": colours.alarm_wash,
            "warning": colours.warning_wash,
            "change": colours.change_wash,
        }
        rule, ink, faint = QColor(colours.rule), QColor(colours.ink), QColor(colours.muted)
        (rows, across), metrics, side = self.chosen, self.fontMetrics(), theme.ems(0.85)
        is_block = len(rows) * len(across) > 1
        with QPainter(self.viewport()) as painter:
            for row in range(first, count if last < 0 else last + 1):
                top, cells = self.rowViewportPosition(row), self.cells.row(row)
                for number, column, box in columns:
                    cell = cells[number]
                    box.moveTop(top)
                    mark, is_changed = theme.first_mark(cell.notices), cell.was is not None
                    if is_block and row in rows and number in across:
                        painter.fillRect(box, colours.deep_wash)
                    elif state := theme.state_of(mark, is_changed=is_changed):
                        painter.fillRect(box, grounds[state])
                    elif cell.refusal:
                        painter.fillRect(box, colours.panel)
                    inner = box.adjusted(_PAD, 0, -_PAD, 0)
                    text = cell.text or cell.stand_in
                    if mark or is_changed:
                        icon = theme.icon(mark) if mark else picture(Icon.CHANGED)
                        if metrics.horizontalAdvance(text) < inner.width() - side:
                            icon.paint(painter, box.left() + 3, top, side, box.height())
                            inner.setLeft(box.left() + side + _PAD)
                        else:  # The figure matters more than its mark.
                            icon.paint(painter, box.left(), top, side * 3 // 4, side * 3 // 4)
                    if text:
                        painter.setPen(ink if cell.text else faint)
                        if metrics.horizontalAdvance(text[:200]) > inner.width():
                            most = 1 if column.unit else inner.height() // metrics.height()
                            text = "\n".join(wrapped(text, self.font(), inner.width(), most))
                        painter.drawText(inner, RIGHT if column.unit else LEFT, text)
                    painter.fillRect(box.right(), top, 1, box.height(), rule)
                    painter.fillRect(box.left(), box.bottom(), box.width(), 1, rule)
            if self.hasFocus():
                painter.setPen(QPen(QColor(colours.accent), 2, j=Qt.PenJoinStyle.MiterJoin))
                painter.drawRect(self.visualRect(self.currentIndex()).adjusted(1, 1, -1, -1))

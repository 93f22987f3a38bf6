"""A read-only table of text, quick at any number of rows."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QTableView

from . import theme
from .text import LEFT, RIGHT, tooltip

ModelIndex = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_LEAST_EMS = 6.5
Look = Callable[[int, int, int], object]  # row, column and role, for anything but the text


class _Cells(QAbstractTableModel):
    titles: Sequence[str] = ()
    count = 0
    figures: Sequence[int] = ()
    text: Callable[[int, int], str]
    look: Look | None = None

    def rowCount(self, parent: ModelIndex = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: ModelIndex = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.titles)

    def _side(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if column in self.figures else LEFT

    def headerData(
        self, section: int, way: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> object:
        if way is Qt.Orientation.Vertical:
            return section + 1 if role == _Role.DisplayRole else None
        if role == _Role.TextAlignmentRole:
            return self._side(section)
        return self.titles[section] if role == _Role.DisplayRole else None

    def data(self, index: ModelIndex, role: int = _Role.DisplayRole) -> object:
        row, column = index.row(), index.column()
        if self.look and (special := self.look(row, column, role)) is not None:
            return special
        match role:
            case _Role.DisplayRole:
                return self.text(row, column)
            case _Role.ToolTipRole:
                return tooltip(self.text(row, column))
            case _Role.TextAlignmentRole:
                return self._side(column)
        return None


class Grid(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._cells = _Cells(self)
        self._shared: list[int] = []  # the columns that share the spare width
        self.setModel(self._cells)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # Names often differ only at the end.
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(theme.ems(2))
        self.horizontalHeader().setHighlightSections(False)

    def present(
        self,
        titles: Sequence[str],
        count: int,
        text: Callable[[int, int], str],
        *,
        figures: Sequence[int] = (),
        look: Look | None = None,
    ) -> None:
        cells = self._cells
        cells.beginResetModel()
        cells.titles, cells.count, cells.figures = titles, count, figures
        cells.text, cells.look = text, look
        cells.endResetModel()

    def show_rows(
        self,
        widths: Mapping[str, float],
        rows: Sequence[Sequence[str]],
        figures: Sequence[int] = (),
    ) -> None:
        """Show rows that are text already. `widths` has each column's ems, by its title."""
        self.present(list(widths), len(rows), lambda row, n: rows[row][n], figures=figures)
        self.share_width(list(widths.values()))

    def share_width(self, ems: Sequence[float]) -> None:
        """Set each column's width. A zero takes a share of what is left."""
        self._shared = [column for column, width in enumerate(ems) if not width]
        for column, width in enumerate(ems):
            self.setColumnWidth(column, theme.ems(width))
        QTimer.singleShot(0, self, self._share)  # The caller may yet hide some columns.
        self._share()

    def _share(self) -> None:
        """In a narrow window the table scrolls sideways. Qt would shrink names to nothing."""
        shared = [column for column in self._shared if not self.isColumnHidden(column)]
        taken = self.horizontalHeader().length() - sum(map(self.columnWidth, shared))
        for column in shared:
            share = (self.viewport().width() - taken) // len(shared)
            self.setColumnWidth(column, max(share, theme.ems(_LEAST_EMS)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share()

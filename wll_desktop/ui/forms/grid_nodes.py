"""Grids that stand within a form, at their full height."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ...model.paths import Place
from ..kit import theme
from ..kit.boxes import STRETCH, column, enclosing, row
from ..kit.buttons import flat_button
from ..kit.icons import Icon
from ..kit.text import hint
from .form import Form
from .grids.grid import EntryGrid
from .grids.lists import ListSource
from .grids.source import GridSource
from .node import Node, NoticeLine


class GridNode(Node):
    """A grid, and a line for the current cell's notices or else for `advice`."""

    def __init__(self, key: str, source: GridSource, advice: str) -> None:
        super().__init__(key)
        self.grid, self.remarks, self._advice = EntryGrid(source), NoticeLine(), advice
        self.grid.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for bar in (self.grid.horizontalScrollBar(), self.grid.verticalScrollBar()):
            bar.rangeChanged.connect(self._fit_height, Qt.ConnectionType.QueuedConnection)
        self.grid.moved.connect(self._explain)
        self.grid.selectionModel().currentChanged.connect(self._keep_in_view)

    def present(self, value: Any, owner: Any) -> bool:
        self.grid.bind(self.workspace)
        self._fit_height()
        return bool(self.grid.table.count)

    def _fit_height(self) -> None:
        """The form scrolls up and down, so the grid needn't. In a narrow one it scrolls across."""
        grid, bar = self.grid, self.grid.horizontalScrollBar()
        rows = grid.verticalHeader().length() + grid.horizontalHeader().sizeHint().height()
        grid.setFixedHeight(rows + 2 + (bar.sizeHint().height() if bar.maximum() else 0))

    def _explain(self) -> None:
        if self.grid.table.count:
            cell = self.grid.cell
            self.remarks.show_notices(cell.notices, self._advice, cell.was)

    def _keep_in_view(self) -> None:
        grid = self.grid
        if grid.hasFocus() and (form := enclosing(self, Form)):
            middle = grid.viewport().mapTo(form.page, grid.visualRect(grid.currentIndex()).center())
            form.ensureVisible(0, middle.y(), 0, theme.ems(4))

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield self.place, self.grid


class ListGrid(GridNode):
    """A list's grid. While the list is empty, only an Add button shows."""

    def __init__(self, source: ListSource, advice: str) -> None:
        super().__init__(source.spec.key, source, advice)
        self._source, self._body, self._foot = source, QWidget(), QWidget()
        self._add = flat_button(f"Add {source.spec.noun}", self._open, Icon.ADD)
        self._remover = flat_button(f"Remove {source.spec.noun}", self.remove_chosen, Icon.REMOVE)
        self._remover.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Remove Row is a command too.
        row(self._foot, self._add, self._remover, STRETCH)
        self.beneath = column(self._body, self.remarks, self.grid, spacing=2)
        self._none = hint("None entered.")
        column(self, self._body, self._foot, self._none, spacing=2)

    def present(self, value: Any, owner: Any) -> bool:
        can_edit = self.workspace.can_edit(self.place)
        has_cursor = enclosing(self.window().focusWidget(), EntryGrid) is self.grid
        is_open = bool(value) or (can_edit and has_cursor)
        if is_open:
            super().present(value, owner)
        self._body.setVisible(is_open)
        self._foot.setVisible(can_edit)
        self._none.setVisible(not (is_open or can_edit))
        self._remover.setVisible(bool(value))
        return is_open

    def _open(self) -> None:
        self._body.show()
        super().present(None, None)
        self.grid.setFocus()
        self.grid.go(self._source.count - 1, 0)

    def remove_chosen(self) -> None:
        self._source.remove(self.grid.chosen[0])

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield from super().stops()
        yield self.place, self._add

"""Selecting, copying, pasting and filling a block of cells. Each edit is one undo step."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from ....files.clipboard import is_ditto
from ....model import show
from ....model.errors import WllError
from .cells import ONLY, CellView
from .source import Block, block_in, text_of

_Key, _Held, _Move = Qt.Key, Qt.KeyboardModifier, CellView.CursorAction
_MOVES: dict[int, CellView.CursorAction] = {
    _Key.Key_Up: _Move.MoveUp,
    _Key.Key_Down: _Move.MoveDown,
    _Key.Key_Left: _Move.MoveLeft,
    _Key.Key_Right: _Move.MoveRight,
    _Key.Key_PageUp: _Move.MovePageUp,
    _Key.Key_PageDown: _Move.MovePageDown,
    _Key.Key_Home: _Move.MoveHome,
    _Key.Key_End: _Move.MoveEnd,
}


class BlockView(CellView):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if (move := _MOVES.get(event.key())) is None:
            super().keyPressEvent(event)
            return
        (row, column), table, held = self.at, self.table, event.modifiers()
        edges = {
            _Move.MoveUp: (0, column),
            _Move.MoveDown: (self._filled(range(table.count)).stop - 1, column),
            _Move.MoveLeft: (row, 0),
            _Move.MoveRight: (row, len(table.columns) - 1),
        }
        is_far = held & _Held.ControlModifier and move in edges
        index = self.cells.index(*edges[move]) if is_far else self.moveCursor(move, held)
        if index.isValid() and held & _Held.ShiftModifier:
            self._extend(index)
        elif index.isValid():
            self.go(index.row(), index.column())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if index.isValid() and event.modifiers() & _Held.ShiftModifier:
            self._extend(index)
        else:
            super().mousePressEvent(event)

    def _extend(self, to: QModelIndex) -> None:
        """Extend the selection from its far corner. Qt would use the last cell that it moved to."""
        far = (
            span[-1] if at == span[0] else span[0]
            for span, at in zip(self.chosen, self.at, strict=True)
        )
        model = self.selectionModel()
        model.select(QItemSelection(self.cells.index(next(far), next(far)), to), ONLY)
        model.setCurrentIndex(to, QItemSelectionModel.SelectionFlag.NoUpdate)
        self.scrollTo(to)

    @property
    def takes_entries(self) -> bool:
        return bool(self.table.count) and not all(c.refusal for c in self.cells.row(self.at[0]))

    def _filled(self, rows: range) -> range:
        """`rows` without the spare last row, which a selection isn't meant to fill."""
        return rows[:-1] if len(rows) > 1 and self.table.is_spare(rows[-1]) else rows

    def _put(self, texts: dict[tuple[int, int], str], title: str) -> None:
        workspace = self.table.workspace
        workspace.end_typing()
        self.table.put(texts, title)
        workspace.end_typing()

    def _fill(self, text_for: Callable[[int], str], title: str, rows: range) -> None:
        rows = self._filled(rows)
        columns = self.chosen[1]
        self._put({(row, column): text_for(column) for row in rows for column in columns}, title)

    def copy(self) -> None:
        rows, columns = self.chosen
        rows = self._filled(rows)
        block = [[self.cells.row(row)[column].text for column in columns] for row in rows]
        QApplication.clipboard().setText(text_of(block))

    def cut(self) -> None:
        self.copy()
        self._fill(lambda _: "", "Cut", self.chosen[0])

    def clear(self) -> None:
        self._fill(lambda _: "", "Clear", self.chosen[0])

    def fill_down(self) -> None:
        """Copy the selection's top row downward, or the row above if one row is selected."""
        rows = self.chosen[0]
        source = rows[0] if len(rows) > 1 else rows[0] - 1
        if source >= 0:
            cells = self.cells.row(source)
            self._fill(lambda column: cells[column].text, "Fill down", rows)

    def paste(self) -> None:
        if not (text := QApplication.clipboard().text()):
            raise WllError("The clipboard has no text to paste.")
        (rows, columns), block = self.chosen, block_in(text)
        top, left = rows[0], self.table.column_for(block, columns[0])
        if len(block) == len(block[0]) == 1 and self.table.columns[columns[0]].is_entered:
            if is_ditto(block[0][0]):  # It goes in each selected cell, as any single text does.
                block = [block[0] * len(columns) for _ in self._filled(rows)]
            else:
                self._fill(lambda column: self._tidied(block[0][0], column), "Paste", rows)
                return
        block = self.table.shaped(block, top, left)
        under = self.table.columns[left : left + len(block[0])]
        if not any(column.is_entered for column in under):
            raise WllError(f"Nothing was pasted. {self.cells.row(top)[left].refusal}")
        texts, dittos = self._placed(block, top, left)
        self._put(texts, "Paste")
        self.go(top, left)
        corner = self.cells.index(
            min(top + len(block), self.table.count) - 1, left + len(under) - 1
        )
        self.selectionModel().select(QItemSelection(self.currentIndex(), corner), ONLY)
        passed = ", ".join(column.name for column in under if not column.is_entered)
        outcome = f"Pasted {show.count(len(block), 'row')}."
        outcome += f" {show.count(dittos, 'ditto mark')} took the cell above." * bool(dittos)
        outcome += f" Skipped what is calculated: {passed}." * bool(passed)
        self.table.workspace.reported.emit(outcome)

    def _placed(self, block: Block, top: int, left: int) -> tuple[dict[tuple[int, int], str], int]:
        """The text for each cell that a block covers, and how many of them were ditto marks."""
        texts, dittos = dict[tuple[int, int], str](), 0
        for row, line in enumerate(block, top):
            for column, text in enumerate(line, left):
                if not (is_ditto(text) and self.table.columns[column].is_entered):
                    texts[row, column] = self._tidied(text, column)
                    continue
                if row == 0:
                    name = self.table.columns[column].name
                    raise WllError(
                        f"Nothing was pasted. Row 1, {name}: a ditto mark has no cell above it."
                    )
                above = texts.get((row - 1, column))
                texts[row, column] = (
                    self.cells.row(row - 1)[column].text if above is None else above
                )
                dittos += 1
        return texts, dittos

    def _tidied(self, text: str, column: int) -> str:
        """A name goes on one line. A figure keeps its line breaks, so that two are never joined."""
        return text if self.table.columns[column].unit else " ".join(text.split())

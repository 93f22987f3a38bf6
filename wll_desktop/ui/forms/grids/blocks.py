"""What is done to a block of cells: copy, cut, clear, fill and paste. Each is one undo step."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelection
from PySide6.QtWidgets import QApplication

from ....model import show
from ....model.errors import WllError
from .cells import ONLY, CellView
from .table import block_in, text_of


class BlockView(CellView):
    @property
    def takes_entries(self) -> bool:
        return bool(self.table.count) and not all(c.refusal for c in self.cells.row(self.at[0]))

    def _filled(self, rows: range) -> range:
        """A selection that takes in the row for a new entry is not meant to make one."""
        return rows[:-1] if len(rows) > 1 and self.table.is_spare(rows[-1]) else rows

    def _put(self, texts: dict[tuple[int, int], str], title: str) -> None:
        document = self.table.document
        document.end_typing()
        self.table.put(texts, title)
        document.end_typing()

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
        """From the top of the selection; or, into a single row, from the row above."""
        rows = self.chosen[0]
        source = rows[0] if len(rows) > 1 else rows[0] - 1
        if source >= 0:
            cells = self.cells.row(source)
            self._fill(lambda column: cells[column].text, "Fill down", rows)

    def paste(self) -> None:
        if not (text := QApplication.clipboard().text()):
            raise WllError("The clipboard has no text to paste.")
        (rows, columns), block = self.chosen, block_in(text)
        if len(block) == len(block[0]) == 1 and self.table.columns[columns[0]].is_entered:
            self._fill(lambda _: block[0][0], "Paste", rows)
            return
        top, left = rows[0], columns[0]
        block = self.table.shaped(block, top, left)
        under = self.table.columns[left : left + len(block[0])]
        if not any(column.is_entered for column in under):
            raise WllError(f"Nothing was pasted. {self.cells.row(top)[left].refusal}")
        lines = enumerate(block, top)
        self._put({(r, c): text for r, line in lines for c, text in enumerate(line, left)}, "Paste")
        self.go(top, left)
        corner = self.cells.index(
            min(top + len(block), self.table.count) - 1, left + len(under) - 1
        )
        self.selectionModel().select(QItemSelection(self.currentIndex(), corner), ONLY)
        passed = ", ".join(column.name for column in under if not column.is_entered)
        outcome = f"Pasted {show.count(len(block), 'row')}."
        self.table.document.reported.emit(
            f"{outcome} Passed over: {passed}." if passed else outcome
        )

"""Inputs for a rate book's figures, and a table of them that can gain and lose rows."""

from itertools import pairwise
from typing import Any

from PySide6.QtWidgets import QWidget

from ....model.limits import MOST_ROWS
from ....model.parse import Unit
from ...kit import theme
from ...kit.boxes import STRETCH, column, row
from ...kit.buttons import side_button
from ...kit.editors import ChoiceEditor, FigureEditor, TextEditor
from ...kit.text import Label, hint
from .layout import EditionField, EditionTable

Input = TextEditor | ChoiceEditor


def input_for(entry: EditionField) -> Input:
    if isinstance(entry.kind, Unit):
        editor: Input = FigureEditor(entry.kind)
    else:
        editor = ChoiceEditor(entry.kind) if entry.kind else TextEditor()
    if isinstance(editor, FigureEditor) and editor.unit is Unit.QUANTITY:
        editor.set_signs("", "places")
    editor.setAccessibleName(entry.label)
    return editor


class TableEditor(QWidget):
    def __init__(self, table: EditionTable) -> None:
        super().__init__()
        self._table = table
        self._rows: list[tuple[QWidget, Label, dict[str, Input]]] = []
        self._widths = [theme.ems(14 if each.kind is None else 10.5) for each in table.columns]
        self._add = side_button("Add row", self._append)
        heads = [Label(each.label, tone=theme.MUTED, wrap=False) for each in table.columns]
        foot = self._line(Label(wrap=False), [], self._add)
        self._column = column(
            self, hint(table.help), self._line(Label(wrap=False), heads), foot, spacing=3
        )

    def _line(self, number: Label, cells: list[Any], *last: QWidget) -> QWidget:
        line = QWidget()
        number.setFixedWidth(theme.ems(1.6))
        for cell, width in zip(cells, self._widths, strict=False):
            cell.setFixedWidth(width)
        row(line, number, *cells, *last, STRETCH)
        return line

    def show_value(self, rows: list[dict[str, Any]]) -> None:
        while self._rows:
            self._remove(self._rows[-1][0])
        for values in rows:
            for key, editor in self._new_row().items():
                editor.show_value(values.get(key))

    def value(self) -> list[dict[str, Any]]:
        rows = [{key: editor.value() for key, editor in row.items()} for _, _, row in self._rows]
        return [row for row in rows if any(value not in (None, "") for value in row.values())]

    def focus(self, index: int, key: str) -> None:
        if index < len(self._rows):
            editors = self._rows[index][2]
            editors.get(key, next(iter(editors.values()))).setFocus()

    def _append(self) -> None:
        self._new_row()
        self.focus(len(self._rows) - 1, "")

    def _new_row(self) -> dict[str, Input]:
        editors = {each.place: input_for(each) for each in self._table.columns}
        number = Label(tone=theme.MUTED, wrap=False)
        remove = side_button("Remove", lambda: self._remove(line))
        line = self._line(number, list(editors.values()), remove)
        self._column.insertWidget(2 + len(self._rows), line)
        line.show()
        self._rows.append((line, number, editors))
        for first, second in pairwise((self._add, *editors.values(), remove, self._add)):
            QWidget.setTabOrder(first, second)  # The row slips in ahead of the Add button.
        self._renumber()
        return editors

    def _remove(self, line: QWidget) -> None:
        self._rows = [row for row in self._rows if row[0] is not line]
        self._column.removeWidget(line)
        line.hide()
        line.deleteLater()
        self._renumber()

    def _renumber(self) -> None:
        self._add.setEnabled(len(self._rows) < MOST_ROWS)
        for index, (_, number, _) in enumerate(self._rows, 1):
            number.setText(str(index))

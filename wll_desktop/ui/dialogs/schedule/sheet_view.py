"""The sheet as it looks, with the figure that will be taken from each cell."""

from PySide6.QtCore import QModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QShortcut
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from ....model import show
from ....schedule.reading import Reading
from ....schedule.sheet.cells import CellRef, Mark, letter
from ....schedule.table.columns import COLUMNS
from ...kit import theme
from ...kit.table import Grid, ModelIndex
from ...kit.text import tooltip

_Role, _Align, _Tick = Qt.ItemDataRole, Qt.AlignmentFlag, Qt.CheckState
_MEASURED = 40  # rows, to find a column's width
_STATES = {
    Mark.STRUCK: "Struck out.",
    Mark.UNCALCULATED: "A formula that may never have been worked out.",
    Mark.FROM_ABOVE: "Merged with the cell above.",
    Mark.FROM_LEFT: "Merged with the cell to its left.",
}


class SheetView(Grid):
    """The sheet's cells, after a first column that holds each row's number and tick."""

    toggled = Signal(int, bool)  # a row, and whether it is now to be imported
    moved = Signal()

    def __init__(self, reading: Reading) -> None:
        super().__init__("Schedule")
        self.reading, self.asked = reading, set[CellRef]()
        self._layout: object = None
        self.setAlternatingRowColors(False)
        self.setSelectionBehavior(Grid.SelectionBehavior.SelectItems)
        self.setItemDelegate(_Painter(self))
        self.clicked.connect(self._toggle)
        space = QShortcut(Qt.Key.Key_Space, self, context=Qt.ShortcutContext.WidgetShortcut)
        space.activated.connect(lambda: self._toggle(self.currentIndex().siblingAtColumn(0)))
        self.selectionModel().currentChanged.connect(self.moved)

    @property
    def ref(self) -> CellRef:
        index = self.currentIndex()
        return CellRef(max(index.row(), 0), max(index.column() - 1, 0))

    def go_to(self, ref: CellRef) -> None:
        self.setColumnHidden(ref.column + 1, False)
        self.setCurrentIndex(self.model().index(max(ref.row, 0), ref.column + 1))
        self.scrollTo(self.currentIndex())

    def show_reading(self, reading: Reading, *, hides_unused: bool) -> None:
        self.reading, sheet, first = reading, reading.sheet, reading.matchings[0]
        self.asked = {ref for question in reading.questions for ref in question.refs}
        used = {n for each in reading.matchings for n, key in enumerate(each.keys) if key}
        in_view = used | {ref.column for ref in self.asked} | {0}
        layout = (sheet, first.keys, hides_unused and in_view)
        if layout != self._layout:
            self._layout, ref = layout, self.ref
            titles = [
                f"{letter(n)}{' (hidden)' if n in sheet.hidden_columns else ''}\n"
                + (COLUMNS[key].label if key else "Not used")
                for n, key in enumerate(first.keys)
            ]
            self.present(["\nRow", *titles], len(sheet.rows), self._text, look=self._look)
            self.setColumnWidth(0, theme.ems(8 if sheet.hidden_rows else 5))
            for n in range(len(titles)):
                self.setColumnHidden(n + 1, hides_unused and n not in in_view)
            self.setCurrentIndex(self.model().index(ref.row, ref.column + 1))
        for n in range(sheet.width):
            if not self.isColumnHidden(n + 1):
                self.setColumnWidth(n + 1, self._width(n) if n in in_view else theme.ems(9))
        self.viewport().update()

    def _width(self, column: int) -> int:
        table = self.reading.matchings[0].table
        rows = [row for row in table.body[:_MEASURED] if not self.is_left_out(row)]
        title = self.model().headerData(column + 1, Qt.Orientation.Horizontal).split("\n")
        texts = [*title, *table.levels[column], *(self._text(row, column + 1) for row in rows)]
        widest = max(map(QFontMetrics(theme.font(strong=True)).horizontalAdvance, texts))
        has_mark = any(ref.column == column for ref in self.asked)
        return min(widest + theme.ems(2.6 if has_mark else 1.2), theme.ems(16))

    def is_left_out(self, row: int) -> bool:
        return self.reading.verdict(row).is_left_out

    def taken(self, ref: CellRef) -> str:
        """An arrow and the figure to be imported from a cell, to show after the cell's text."""
        figure = self.reading.taken.get(ref)
        return f"→ {figure}" if figure else ""

    def _text(self, row: int, column: int) -> str:
        if not column:
            return f"{row + 1}{' (hidden)' if row in self.reading.sheet.hidden_rows else ''}"
        ref = CellRef(row, column - 1)
        return f"{show.shortened(self.reading.sheet.at(*ref).text, 200)} {self.taken(ref)}".strip()

    def _look(self, row: int, column: int, role: int) -> object:
        verdict, cell = self.reading.verdict(row), self.reading.sheet.at(row, max(column - 1, 0))
        if role == _Role.CheckStateRole and not column and self._is_choosable(row):
            if verdict.is_doubt:
                return _Tick.PartiallyChecked
            return _Tick.Unchecked if verdict else _Tick.Checked
        if role == _Role.ToolTipRole and column:
            said = [words for mark, words in _STATES.items() if mark in cell.marks]
            said += [] if cell.value is None else [f"It stores {cell.value:f}."]
            comment = self.reading.sheet.comments.get(CellRef(row, column - 1))
            said += [f"Comment: {comment}"] if comment else []
            said += [f"Not imported: a row that {verdict.reason}."] if verdict else []
            return tooltip("\n".join([self._text(row, column), *said]).strip())
        return None

    def _is_choosable(self, row: int) -> bool:
        return row in self.reading.verdicts and row in self.reading.matching_at(row).table.body

    def _toggle(self, index: QModelIndex) -> None:
        if index.column() == 0 and self._is_choosable(index.row()):
            self.toggled.emit(index.row(), self.is_left_out(index.row()))


class _Painter(QStyledItemDelegate):
    """Qt's own delegate can't strike out or raise a part of a cell."""

    def __init__(self, view: SheetView) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: ModelIndex) -> None:
        if not index.column():
            super().paint(painter, option, index)
            return
        view, ref, colours = self._view, CellRef(index.row(), index.column() - 1), theme.colours
        verdict, box = view.reading.verdict(ref.row), QRect(option.rect)
        is_used = view.reading.matching_at(ref.row).keys[ref.column] and not verdict.is_left_out
        painter.save()
        painter.setClipRect(box)
        if ref in view.asked or verdict.is_doubt:
            painter.fillRect(box, QColor(colours.warning_wash))
        elif not is_used:
            painter.fillRect(box, QColor(colours.panel))
        sheet = view.reading.sheet
        own = sheet.swatches.get(ref) or sheet.at(*ref).colours
        if own.fill:  # Faintly, so that the text can be read on any fill in either theme.
            painter.fillRect(box, QColor(f"#50{own.fill}"))
        if ref in sheet.comments:  # a corner mark, as in a spreadsheet
            painter.fillRect(box.right() - 5, box.top(), 6, 6, QColor(colours.accent))
        painter.setPen(QColor(colours.rule))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        if not self._is_overrun(*ref):
            painter.drawLine(box.topLeft(), box.bottomLeft())
        if index == view.currentIndex():
            painter.setPen(QColor(colours.accent))
            painter.drawRect(box.adjusted(0, 0, -1, -1))
        box.adjust(theme.ems(0.45), 0, -theme.ems(0.45), 0)
        if ref in view.asked:
            corner = box.adjusted(box.width() - theme.ems(1), 0, 0, 0)
            theme.icon(theme.NoticeMark.HOLD).paint(painter, corner)
            box.setRight(box.right() - theme.ems(1.2))
        if taken := view.taken(ref):
            painter.setFont(theme.font(strong=True))
            painter.setPen(QColor(colours.accent))
            painter.drawText(box, _Align.AlignRight | _Align.AlignVCenter, taken)
            box.setRight(box.right() - painter.fontMetrics().horizontalAdvance(f" {taken}"))
        painter.setPen(QColor(colours.ink if is_used else colours.muted))
        if own.text and 60 < (ink := QColor(f"#{own.text}")).lightness() < 190:
            painter.setPen(ink)
        self._write(painter, box, ref)
        painter.restore()

    def _write(self, painter: QPainter, box: QRect, ref: CellRef) -> None:
        sheet, start = self._view.reading.sheet, ref.column
        # As in a spreadsheet, a title runs on over the empty and merged cells to its right.
        while self._is_overrun(ref.row, start) and not self._view.taken(CellRef(ref.row, start)):
            start -= 1
            box.setLeft(box.left() - self._view.columnWidth(start + 1))
        cell = sheet.at(ref.row, start)
        is_heading = ref.row in self._view.reading.matching_at(ref.row).table.heading_rows
        runs_on = ref.column + 1 < sheet.width and self._is_overrun(ref.row, ref.column + 1)
        if runs_on:
            box.setRight(box.right() + self._view.width())
        for words, marks in cell.pieces:
            size = 0.7 if Mark.RAISED in marks else 1
            font = theme.font(size, strong=is_heading or Mark.BOLD in marks)
            font.setStrikeOut(Mark.STRUCK in marks)
            font.setItalic(Mark.FROM_ABOVE in cell.marks or Mark.ITALIC in marks)
            painter.setFont(font)
            metrics = painter.fontMetrics()
            line = words[:200].replace("\r", "").replace("\n", " ¶ ")
            text = metrics.elidedText(line, Qt.TextElideMode.ElideRight, box.width())
            lift = theme.ems(0.7) if Mark.RAISED in marks else 0
            painter.drawText(box.adjusted(0, 0, 0, -lift), _Align.AlignVCenter, text)
            box.setLeft(box.left() + metrics.horizontalAdvance(text))

    def _is_overrun(self, row: int, column: int) -> bool:
        """Whether the text of a cell to the left runs on over this cell."""
        cell = self._view.reading.sheet.at(row, column)
        is_empty = not cell and self._view.is_left_out(row)
        return column > 0 and (Mark.FROM_LEFT in cell.marks or is_empty)

"""The worksheet's lines and their arithmetic, as the window shows them.

A delegate draws them, because laying out a label for each part of each line took most of a frame.
"""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QResizeEvent, QTextLayout
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QFrame,
    QListWidget,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from ...engine.plumbing.lines import Line, Section
from ...model import show
from ...policy.history import History
from ..kit import theme

_Index = QModelIndex | QPersistentModelIndex
_LONGEST = 400  # The sum of hundreds of locations is given whole in the PDF.
_MARGIN, _GAP = 10, 4


class _Row:
    """A line or a section's heading, put into words and wrapped once."""

    def __init__(self, entry: Line | str, view: "WorksheetView") -> None:
        line = Line("", entry, None) if isinstance(entry, str) else entry
        self.is_heading, self.step, self.label = line is not entry, line.step, line.label
        self.figure = "" if self.is_heading else line.figure
        self.font = view.strong if self.is_heading or line.is_premium else view.font()
        detail = "  ·  ".join(
            filter(None, (show.shortened(line.arithmetic, _LONGEST), line.source))
        )
        self.words = " ".join(filter(None, (self.step, self.label, self.figure, detail)))
        self.detail = QTextLayout(detail, view.small)
        self.detail.setCacheEnabled(True)
        height = 0.0
        self.detail.beginLayout()
        while detail and (wrapped := self.detail.createLine()).isValid():
            wrapped.setLineWidth(view.text_width)
            wrapped.setPosition(QPointF(0, height))
            height += wrapped.height()
        self.detail.endLayout()
        self.height = view.line_height + round(height) + _GAP * (3 if self.is_heading else 1)


class _Drawing(QStyledItemDelegate):
    def __init__(self, view: "WorksheetView") -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        view, palette, whole = self._view, self._view.palette(), option.rect
        row, ink, muted = view.rows[index.row()], palette.text().color(), palette.color(theme.MUTED)
        top = whole.top() + _GAP // 2
        if row.is_heading:
            painter.fillRect(whole.adjusted(_MARGIN, 2, -_MARGIN, -2), palette.window())
            top += _GAP
        box = QRect(view.indent, top, view.text_width, view.line_height)
        painter.setFont(row.font)
        painter.setPen(ink)
        metrics = painter.fontMetrics()
        room = box.width() - metrics.horizontalAdvance(row.figure) - _GAP
        painter.drawText(box, 0, metrics.elidedText(row.label, Qt.TextElideMode.ElideRight, room))
        painter.drawText(box, Qt.AlignmentFlag.AlignRight, row.figure)
        painter.setPen(muted)
        painter.drawText(_MARGIN, top + metrics.ascent(), row.step)
        row.detail.draw(painter, QPointF(view.indent, top + view.line_height))


class WorksheetView(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[_Row] = []
        self._entries: list[Line | str] = []
        self._starts: dict[str, int] = {}
        self.strong, self.small = theme.font(strong=True), theme.font(0.93)
        self.line_height, self.indent = self.fontMetrics().height(), _MARGIN + theme.ems(2.1)
        self.text_width = theme.ems(25)
        self.setItemDelegate(_Drawing(self))
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.verticalScrollBar().setSingleStep(self.line_height)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # Or the bar's coming and going would change the wrapping that decides whether it comes.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setAccessibleName("Worksheet")

    def present(self, sheet: History, page: str, location: int) -> None:
        """Show the reporting form's lines on its page, and the chosen location's on any other."""
        sections: tuple[Section, ...] = ()
        whose = ""
        if page == "reporting" and sheet.reporting:
            sections = (sheet.reporting.section,)
        elif sheet.locations:
            sections = sheet.locations[location].sections
            whose = f": {show.shortened(sheet.locations[location].title, 40)}"
        self._entries, self._starts = [], {}
        for number, section in enumerate((*sections, sheet.total, *filter(None, [sheet.renewal]))):
            self._starts[section.key] = len(self._entries)
            if section.title:
                self._entries.append(section.title + (whose if number < len(sections) else ""))
            self._entries += section.lines
        self._lay_out()

    def _lay_out(self) -> None:
        while self.count() > len(self._entries):
            self.takeItem(self.count() - 1)
        self.addItems([""] * (len(self._entries) - self.count()))
        self.rows = [_Row(entry, self) for entry in self._entries]
        for number, row in enumerate(self.rows):
            item = self.item(number)
            item.setText(row.words)  # for screen readers; only a changed one is drawn again
            item.setSizeHint(QSize(self.text_width, row.height))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.text_width != (width := self.viewport().width() - self.indent - _MARGIN):
            self.text_width = width
            self._lay_out()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        QAbstractScrollArea.keyPressEvent(self, event)  # Arrows scroll: there is nothing to select.

    def has(self, section: str) -> bool:
        return section in self._starts

    def scroll_to(self, section: str) -> None:
        self.scrollToItem(
            self.item(self._starts.get(section, 0)), QListWidget.ScrollHint.PositionAtTop
        )

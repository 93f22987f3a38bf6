"""The worksheet's lines and their arithmetic, as the window shows them.

A delegate draws them, because laying out a label for each part of each line took most of a frame.
"""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from ...engine.worksheet.lines import Line, Section
from ...model import show
from ..kit import memory, theme
from ..kit.table import ModelIndex
from ..kit.text import tooltip, wrapped

_LONGEST = 400  # The sum of hundreds of locations is given whole in the PDF.
_MARGIN, _GAP, _MOST_LINES = 16, 5, 6


class _LineText(NamedTuple):
    """The text of a worksheet line, or of a section's heading if it has no figure."""

    step: str
    label: str
    figure: str = ""
    arithmetic: str = ""
    source: str = ""
    is_strong: bool = True

    @classmethod
    def of(cls, line: Line) -> "_LineText":
        arithmetic = show.shortened(line.arithmetic, _LONGEST)
        return cls(line.step, line.label, line.figure, arithmetic, line.source, line.is_premium)


class _LaidOutLine(NamedTuple):
    words: _LineText
    indent: int
    labels: list[str]
    details: list[str]


class _Drawing(QStyledItemDelegate):
    def __init__(self, view: "WorksheetView") -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: ModelIndex) -> None:
        view, colours, whole = self._view, theme.colours, option.rect
        words, indent, labels, details = view.rows[index.row()]
        right, top = _MARGIN + view.room, whole.top() + _GAP // 2
        if not words.figure:
            top += 2 * _GAP
            painter.setPen(colours.rule)
            painter.drawLine(_MARGIN, whole.bottom() - 2, right - 1, whole.bottom() - 2)
        if view.hasFocus() and index.row() == view.currentRow():
            painter.setPen(colours.accent)
            painter.drawRect(
                _MARGIN // 2, whole.top(), view.room + _MARGIN // 2 + 3, whole.height() - 1
            )
        base = top + view.ascent
        painter.setFont(view.strong if words.is_strong else view.plain)
        painter.setPen(colours.ink)
        painter.drawText(
            right - painter.fontMetrics().horizontalAdvance(words.figure), base, words.figure
        )
        for number, label in enumerate(labels):
            painter.drawText(_MARGIN + indent, base + number * view.line_height, label)
        painter.setFont(view.small)
        painter.setPen(colours.muted)
        painter.drawText(_MARGIN, base, words.step)
        base += (len(labels) - 1) * view.line_height
        for number, detail in enumerate(details, 1):
            painter.drawText(_MARGIN + indent, base + number * view.detail_height, detail)


class WorksheetView(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[_LaidOutLine] = []
        self._starts: dict[str, int] = {}
        self.shows_sources = memory.text("sources") == "shown"
        self.plain, self.strong = theme.font(), theme.font(strong=True)
        self.small = theme.font(theme.SMALL)
        self._metrics = QFontMetrics(self.strong)
        self.ascent, self.line_height = self._metrics.ascent(), self._metrics.height()
        self.detail_height = QFontMetrics(self.small).height()
        self.room = theme.ems(23)
        self.setItemDelegate(_Drawing(self))
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.verticalScrollBar().setSingleStep(self.line_height)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A scroll bar that came and went would change the wrapping, which decides if it is needed.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setAccessibleName("Worksheet")

    def present(self, sections: Sequence[Section]) -> None:
        entries: list[tuple[_LineText, int]] = []
        self._starts = {}
        for section in sections:
            self._starts[section.key], lines = len(entries), section.lines
            indent = theme.ems(2.1) if any(line.step for line in lines) else 0
            entries += [(_LineText("", section.title), 0)] if section.title else []
            entries += [(_LineText.of(line), indent) for line in lines]
        while len(self.rows) > len(entries):
            self.takeItem(len(self.rows) - 1)
            self.rows.pop()
        self.addItems([""] * (len(entries) - len(self.rows)))
        for number, entry in enumerate(entries):
            if number == len(self.rows) or self.rows[number][:2] != entry:
                self._lay_out(number, *entry)

    def show_sources(self, is_shown: bool) -> None:
        self.shows_sources = is_shown
        memory.remember("sources", "shown" if is_shown else "")
        self._lay_out_all()
        self.viewport().update()

    def _lay_out_all(self) -> None:
        for number, row in enumerate(self.rows):
            self._lay_out(number, row.words, row.indent)

    def _lay_out(self, number: int, words: _LineText, indent: int) -> None:
        item, room = self.item(number), self.room - indent
        beside = self._metrics.horizontalAdvance(words.figure) + _GAP
        font = self.strong if words.is_strong else self.plain
        labels = wrapped(words.label, font, room - beside, 2) or [""]
        details = wrapped(words.arithmetic, self.small, room, _MOST_LINES)
        if self.shows_sources:
            details += wrapped(words.source, self.small, room, _MOST_LINES)
        # A step keeps its room while it waits for an entry, so that the list stays still.
        height = max(len(details), bool(words.step)) * self.detail_height + _GAP
        height += len(labels) * self.line_height + (0 if words.figure else 3 * _GAP)
        self.rows[number : number + 1] = [_LaidOutLine(words, indent, labels, details)]
        item.setText(" ".join(filter(None, words[:5])))  # for screen readers
        item.setToolTip(tooltip(words.source))
        item.setSizeHint(QSize(0, height))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The size is the viewport's. Asking Qt for that has PySide load every widget class."""
        super().resizeEvent(event)
        if self.room != (room := event.size().width() - _MARGIN - 4):
            self.room = room
            self._lay_out_all()

    def has(self, section: str) -> bool:
        return section in self._starts

    def section_at(self, row: int) -> str:
        return next((key for key, start in reversed(self._starts.items()) if start <= row), "")

    def scroll_to(self, section: str) -> None:
        self.setCurrentRow(self._starts.get(section, 0))  # where the arrows start from
        self.scrollToItem(self.currentItem(), QListWidget.ScrollHint.PositionAtTop)

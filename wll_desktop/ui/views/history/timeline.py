"""The term as a bar: a block for each run of days, and a mark for each transaction."""

from datetime import date, timedelta

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ....model import show
from ....policy.term.dates import Span
from ....policy.term.ledger import Ledger
from ...kit import theme

_CENTRE = Qt.AlignmentFlag.AlignCenter


class Timeline(QWidget):
    chosen = Signal(object)  # a day

    def __init__(self) -> None:
        super().__init__()
        self._span = Span(date.min, date.max)
        self._blocks: list[tuple[Span, str, bool]] = []  # each with its words, and if it's in force
        self._marks: dict[date, str] = {}
        self._day: date | None = None
        self.setFont(theme.font(theme.SMALL))
        self.setFixedHeight(self.fontMetrics().height() * 4 + 4)
        self.setAccessibleName("Timeline")
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def present(self, ledger: Ledger, day: date | None) -> None:
        self._span, self._day = ledger.span, day
        self._blocks = [
            (span, f"{show.money(version.worksheet.total_premium)} a year", True)
            for span, version in ledger.timeline.runs(ledger.in_force)
        ]
        if ledger.cancelled_on:
            self._blocks.append((Span(ledger.cancelled_on, self._span.end), "Cancelled", False))
        numbers: dict[date, list[str]] = {}
        for each in ledger.transactions:
            if each.on is not None:
                numbers.setdefault(each.on, []).append(str(each.number))
        self._marks = {on: ", ".join(numbers[on]) for on in sorted(numbers)}
        self.setAccessibleDescription("; ".join(f"{s.words}: {w}" for s, w, _ in self._blocks))
        self.update()

    def _x(self, day: date) -> int:
        return (day - self._span.start).days * (self.width() - 1) // self._span.days

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        days = int(event.position().x()) * self._span.days // self.width()
        self.chosen.emit(self._span.start + timedelta(max(0, min(days, self._span.days - 1))))

    def paintEvent(self, event: QPaintEvent) -> None:
        metrics, colours = self.fontMetrics(), theme.colours
        line = metrics.height()
        top, height = line + 2, 2 * line
        with QPainter(self) as painter:
            for number, (span, words, is_in_force) in enumerate(self._blocks):
                left = self._x(span.start)
                box = QRect(left, top, self._x(span.end) - left, height)
                ground = QBrush(QColor(colours.deep_wash if number % 2 else colours.wash))
                hatched = QBrush(QColor(colours.rule), Qt.BrushStyle.BDiagPattern)
                painter.fillRect(box, ground if is_in_force else hatched)
                painter.setPen(QColor(colours.edge))
                painter.drawRect(box)
                painter.setPen(QColor(colours.ink))
                for text in (words, words.removesuffix(" a year")):
                    if metrics.horizontalAdvance(text) < box.width() - 4:
                        painter.drawText(box, _CENTRE, text)
                        break

            free = 0
            painter.setPen(QColor(colours.accent))
            for on, words in self._marks.items():
                x, width = self._x(on), metrics.horizontalAdvance(words)
                painter.drawLine(x, line - 2, x, top + 3)  # It stops short of the figures.
                if (left := max(0, min(x - width // 2, self.width() - width))) >= free:
                    painter.drawText(QRect(left, 0, width + 1, line), 0, words)
                    free = left + width + 4
            if self._day is not None:
                painter.fillRect(
                    self._x(self._day) - 1, top - 3, 3, height + 7, QColor(colours.fill)
                )

            painter.setPen(QColor(colours.muted))
            foot = QRect(0, top + height + 2, self.width(), line)
            painter.drawText(foot, Qt.AlignmentFlag.AlignLeft, show.day(self._span.start))
            painter.drawText(foot, Qt.AlignmentFlag.AlignRight, show.day(self._span.end))

"""The chart of premium against limit, with points that the user can click."""

import math
from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from ...model import show
from . import theme

Point = tuple[Decimal, Decimal]
_Side = Qt.AlignmentFlag


def _ticks(low: Decimal, high: Decimal, most: int) -> list[Decimal]:
    """Round figures from `low` or below to `high` or above."""
    least = max((high - low) / most, Decimal(1))
    steps = (Decimal(size).scaleb(least.adjusted()) for size in (1, 2, 5, 10))
    step = next(step for step in steps if step >= least)
    first = math.floor(low / step)
    return [step * n for n in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _brief(amount: Decimal) -> str:
    power, letter = (6, "m") if amount >= 1_000_000 else (3, "k") if amount >= 1000 else (0, "")
    return f"${show.figure(amount.scaleb(-power).normalize())}{letter}"


class Chart(QWidget):
    picked = Signal(int)

    def __init__(self, name: str, across: str) -> None:
        super().__init__()
        self._across = across
        self._line: Sequence[Point] = ()
        self._points: Sequence[Point] = ()
        self._notes: dict[int, str] = {}
        self._chosen = 0
        self.setAccessibleName(name)
        self.setFont(theme.font(theme.SMALL))
        self.setMinimumSize(theme.ems(21), theme.ems(14))

    def present(
        self, line: Sequence[Point], points: Sequence[Point], chosen: int, notes: dict[int, str]
    ) -> None:
        """`notes` are words to write by some of the points."""
        self._line, self._points, self._chosen, self._notes = line, points, chosen, notes
        limits, totals = zip(*line, strict=True)
        self._xs, self._ys = _ticks(Decimal(0), max(limits), 5), _ticks(min(totals), max(totals), 6)
        self.update()

    def _plot(self) -> QRectF:
        left = self.fontMetrics().horizontalAdvance(show.dollars(self._ys[-1])) + 8
        return QRectF(self.rect()).adjusted(left, theme.ems(1), -theme.ems(1.5), -theme.ems(3))

    def spot(self, point: Point) -> QPointF:
        plot = self._plot()
        across, up = (
            float((figure - ticks[0]) / (ticks[-1] - ticks[0]))
            for figure, ticks in zip(point, (self._xs, self._ys), strict=True)
        )
        return QPointF(plot.left() + across * plot.width(), plot.bottom() - up * plot.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._line:
            return
        colours, plot, high = theme.colours, self._plot(), self.fontMetrics().height()
        with QPainter(self) as painter:
            painter.setPen(colours.muted)
            for total in self._ys:
                y = round(self.spot((Decimal(0), total)).y())
                painter.fillRect(QRectF(plot.left(), y, plot.width(), 1), colours.rule)
                box = QRectF(0, y - high / 2, plot.left() - 6, high)
                painter.drawText(box, _Side.AlignRight, show.dollars(total))
            for limit in self._xs:
                box = QRectF(self.spot((limit, self._ys[0])).x() - 50, plot.bottom() + 4, 100, high)
                painter.drawText(box, _Side.AlignHCenter, _brief(limit))
            foot = QRectF(plot.left(), self.height() - high, plot.width(), high)
            painter.drawText(foot, _Side.AlignHCenter, self._across)

            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(colours.accent), 1.8))
            painter.drawPolyline([self.spot(point) for point in self._line])
            for number, point in enumerate(self._points):
                is_chosen = number == self._chosen
                painter.setBrush(QColor(colours.accent if is_chosen else colours.surface))
                painter.drawEllipse(self.spot(point), *[5.5 if is_chosen else 2.5] * 2)
            painter.setPen(colours.ink)
            for number, words in self._notes.items():
                spot = self.spot(self._points[number])
                wide = painter.fontMetrics().horizontalAdvance(words)
                # The line rises, so the space above left and below right of a point is clear.
                if number == self._chosen:
                    offset = QPointF(max(-wide - 6, plot.left() - spot.x()), -9)
                else:
                    offset = QPointF(min(4, self.width() - wide - spot.x()), high)
                painter.drawText(spot + offset, words)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        gaps = [(self.spot(point) - event.position()).manhattanLength() for point in self._points]
        if gaps:
            self.picked.emit(gaps.index(min(gaps)))

"""Type, colour and marks, for light and dark."""

from collections.abc import Iterable
from enum import Enum
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPainter, QPalette, QPen, QPixmap
from PySide6.QtWidgets import QApplication, QWidget

from ...engine.plumbing.notices import Level, Notice
from ...files.bundled import RESOURCES, font_file

# Roles that nothing else here uses, so these colours follow the palette with no style sheet.
MUTED = QPalette.ColorRole.PlaceholderText
ALARM = QPalette.ColorRole.BrightText
PLAIN = QPalette.ColorRole.WindowText

_POINTS = 10.5


def apply(application: QApplication) -> None:
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
    for weight in ("Regular", "Semibold"):
        QFontDatabase.addApplicationFont(str(font_file(weight)))
    font = QFont("Source Sans Pro")
    font.setPointSizeF(max(_POINTS, application.font().pointSizeF()))
    application.setFont(font)
    _tint()
    application.styleHints().colorSchemeChanged.connect(_tint, Qt.ConnectionType.QueuedConnection)


def _tint() -> None:
    palette = QApplication.palette()
    is_dark = palette.window().color().lightness() < 128
    palette.setColor(MUTED, QColor("#b0b4ba" if is_dark else "#5a6068"))
    palette.setColor(ALARM, QColor("#ff8f86" if is_dark else "#b3261e"))
    QApplication.setPalette(palette)


def enable_legibly(widget: QWidget, is_enabled: bool) -> None:
    """For a control whose value must still be read when it can't be changed."""
    if widget.testAttribute(Qt.WidgetAttribute.WA_ForceDisabled) == is_enabled:
        widget.setEnabled(is_enabled)
        palette = QPalette()
        for role in (PLAIN, QPalette.ColorRole.Text, QPalette.ColorRole.ButtonText):
            ink = palette.color(QPalette.ColorGroup.Active, role)
            palette.setColor(QPalette.ColorGroup.Disabled, role, ink)
        widget.setPalette(palette)


def ring_if_focused(widget: QWidget) -> None:
    """The style's own mark on a tick box or choice is too faint to find."""
    if widget.hasFocus():
        with QPainter(widget) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(widget.palette().highlight(), 1.6))
            painter.drawRoundedRect(QRectF(widget.rect()).adjusted(0.8, 0.8, -0.8, -0.8), 2, 2)


def font(scale: float = 1, *, strong: bool = False) -> QFont:
    result = QApplication.font()
    result.setPointSizeF(result.pointSizeF() * scale)
    if strong:
        result.setWeight(QFont.Weight.DemiBold)
    return result


def ems(count: float) -> int:
    """A length that grows with the type."""
    return round(count * QApplication.font().pointSizeF() * 4 / 3)


class Mark(Enum):
    """How a notice is flagged, most pressing first. Each has its own word and shape."""

    ERROR = "Error"
    TO_DO = "To do"
    HOLD = "Hold"
    NOTE = "Note"


def mark_of(notice: Notice) -> Mark:
    if notice.level is Level.ERROR:
        return Mark.TO_DO if notice.is_blank else Mark.ERROR
    return Mark.HOLD if notice.level is Level.HOLD else Mark.NOTE


@cache
def icon(mark: Mark | None) -> QIcon:
    if mark is None:
        return QIcon()
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        box = QRectF(6, 6, 52, 52)
        ink = QPen(QColor("white"), 8, c=Qt.PenCapStyle.RoundCap)
        strokes: tuple[tuple[int, int, int, int], ...] = ()
        match mark:
            case Mark.ERROR:
                painter.setBrush(QColor("#d03a30"))
                painter.drawEllipse(box)
                strokes = ((22, 22, 42, 42), (42, 22, 22, 42))
            case Mark.TO_DO:
                painter.setPen(QPen(QColor("#3d84d6"), 7))
                painter.drawEllipse(box.adjusted(6, 6, -6, -6))
            case Mark.HOLD:
                painter.setBrush(QColor("#f0ab1e"))
                painter.drawPolygon([QPointF(32, 3), QPointF(63, 59), QPointF(1, 59)])
                ink.setColor(QColor("black"))
                strokes = ((32, 24, 32, 38), (32, 50, 32, 51))
            case Mark.NOTE:
                painter.setBrush(QColor("#74808d"))
                painter.drawRoundedRect(box, 10, 10)
                strokes = ((32, 18, 32, 19), (32, 32, 32, 46))
        painter.setPen(ink)
        for stroke in strokes:
            painter.drawLine(*stroke)
    return QIcon(pixmap)


def most_pressing(notices: Iterable[Notice]) -> Mark | None:
    """Of the notices that need acting on."""
    marks = set(map(mark_of, notices)) - {Mark.NOTE}
    return next(mark for mark in Mark if mark in marks) if marks else None

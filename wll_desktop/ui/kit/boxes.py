"""Rows, columns and scrolling areas, which pages and dialogs are laid out with."""

from functools import partial
from typing import TypeVar

from PySide6.QtCore import QPoint, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QBoxLayout,
    QFrame,
    QLayout,
    QScrollArea,
    QWidget,
)

Kind = TypeVar("Kind", bound=QWidget)
STRETCH = None  # a child that is empty space, and takes the spare room


def _box(
    direction: QBoxLayout.Direction,
    widget: QWidget | None,
    *children: QWidget | QLayout | None,
    spacing: int = 6,
    margins: tuple[int, int, int, int] = (0, 0, 0, 0),
    grow: QWidget | QLayout | None = None,
) -> QBoxLayout:
    """Lays out `children` on `widget`, or on none for nesting. `grow` takes the spare room."""
    layout = QBoxLayout(direction, widget)
    layout.setContentsMargins(*margins)
    layout.setSpacing(spacing)
    for child in children:
        if child is None:
            layout.addStretch(1)
        elif isinstance(child, QLayout):
            layout.addLayout(child, child is grow)
        else:
            layout.addWidget(child, child is grow)
    return layout


row = partial(_box, QBoxLayout.Direction.LeftToRight)
column = partial(_box, QBoxLayout.Direction.TopToBottom)


def enclosing(widget: QWidget | None, kind: type[Kind]) -> Kind | None:
    """The nearest widget of that kind among `widget` and its ancestors."""
    while widget is not None and not isinstance(widget, kind):
        widget = widget.parentWidget()
    return widget


def screen_room(widget: QWidget) -> QSize:
    """The largest window that fits the widget's screen, allowing for its frame and title bar."""
    return widget.screen().availableSize() - QSize(0, 36)


class _Page(QWidget):
    resized = Signal()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.resized.emit()

    def heightForWidth(self, width: int) -> int:
        """The least height. Qt would scroll as soon as a table had less than it prefers."""
        layout = self.layout()
        return layout.totalMinimumHeightForWidth(width) if layout else -1


class Scrolling(QScrollArea):
    """A frameless area in which `page` scrolls, and keeps the control with the cursor in view."""

    def __init__(self) -> None:
        super().__init__()
        self.page = _Page()
        self.setWidget(self.page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        self.page.resized.connect(self._follow_cursor)
        application.focusChanged.connect(self._follow_cursor)

    def _follow_cursor(self) -> None:
        # What is being clicked must stay under the pointer.
        if self.isAncestorOf(self.window().focusWidget()) and not QApplication.mouseButtons():
            QTimer.singleShot(0, self, self.show_cursor)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._follow_cursor()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        """Typing brings a field back after the wheel has moved it. Controls pass releases on."""
        if event.text() or isinstance(self.focusWidget(), QAbstractItemView):
            self.show_cursor()
        super().keyReleaseEvent(event)

    def show_cursor(self) -> None:
        control = self.window().focusWidget()
        if not self.page.isAncestorOf(control):
            return
        box = control.rect()
        if isinstance(control, QAbstractItemView) and control.currentIndex().isValid():
            box, control = control.visualRect(control.currentIndex()), control.viewport()
        if box.height() < self.height():
            middle = control.mapTo(self.page, QPoint(0, 0)) + box.center()
            self.ensureVisible(middle.x(), middle.y(), box.width() // 2, box.height() // 2 + 8)

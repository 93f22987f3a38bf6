"""A scrolling page of fields, and how the cursor moves through it."""

from itertools import pairwise, takewhile

from PySide6.QtCore import QCoreApplication, QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QFrame, QLineEdit, QPushButton, QScrollArea, QWidget

from ...model.paths import Place, value_at
from ..document.document import Document
from .groups import Group, column
from .node import Node


class Form(QScrollArea):
    finished = Signal()  # Enter was pressed in the last field

    def __init__(self, *nodes: Node) -> None:
        super().__init__()
        self._root = Group(*nodes)
        self._chained = 0
        page = QWidget()
        layout = column(page, self._root)
        layout.setContentsMargins(14, 8, 14, 14)
        layout.addStretch(1)
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def bind(self, document: Document, at: Place) -> None:
        self._root.bind(document, at, value_at(document.quote, at))
        controls = [control for _, control in self._root.stops()]
        if len(controls) != self._chained:  # Qt puts a new row's controls last in the window.
            self._chained = len(controls)
            for first, second in pairwise(controls):
                QWidget.setTabOrder(first, second)

    def stops(self) -> list[tuple[Place, QWidget]]:
        return [
            (place, control)
            for place, control in self._root.stops()
            if control.isVisibleTo(self) and control.isEnabled()
        ]

    def reveal(self, place: Place) -> None:
        """Put the cursor in the control for `place`, or in the nearest one."""

        def nearness(stop: tuple[Place, QWidget]) -> tuple[int, bool]:
            pairs = zip(stop[0], place, strict=False)
            return len(list(takewhile(lambda pair: pair[0] == pair[1], pairs))), stop[0] == place

        # A row's Remove button has the row's own place, but its first field is what is wanted.
        stops = [stop for stop in self.stops() if not _removes_row(stop)]
        if not place and not self._root.document.can_edit(()):  # signed: go to the next report
            awaited = [s for s in stops if self._root.document.can_edit(s[0]) and _is_blank(s[1])]
            stops = awaited or stops
        if stops:
            self._focus(max(stops, key=nearness)[1])

    def _focus(self, control: QWidget) -> None:
        control.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(control, QLineEdit):
            control.selectAll()
        for _ in range(8):  # Fields that have just appeared get their size a level at a time.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.ensureWidgetVisible(control, 0, 70)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
            return
        # Buttons are passed over, so that a run of Enters can never add or remove a row.
        inputs = [each for _, each in self.stops() if not isinstance(each, QPushButton)]
        if (current := QApplication.focusWidget()) in inputs:
            if current is inputs[-1]:
                self.finished.emit()
            else:
                self._focus(inputs[inputs.index(current) + 1])


def _is_blank(control: QWidget) -> bool:
    return isinstance(control, QLineEdit) and not control.text()


def _removes_row(stop: tuple[Place, QWidget]) -> bool:
    return isinstance(stop[0][-1], int)

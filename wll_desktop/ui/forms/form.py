"""A scrolling page of fields, and how the cursor moves through it."""

from itertools import pairwise, takewhile
from typing import Protocol, runtime_checkable

from PySide6.QtCore import QCoreApplication, QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QPushButton, QWidget

from ...model.paths import Place, value_at
from ..kit import theme
from ..kit.boxes import STRETCH, Scrolling, column
from ..kit.keys import ENTER
from ..workspace.workspace import Workspace
from .groups import Group
from .node import Node


@runtime_checkable
class Revealing(Protocol):
    """A control that holds many places, as a grid does."""

    def reveal(self, place: Place) -> None: ...


class Form(Scrolling):
    finished = Signal()  # Enter was pressed in the last field
    leaving = Signal()  # the cursor is about to move on, so any field that is due should appear

    def __init__(self, *nodes: Node) -> None:
        super().__init__()
        self._root = Group(*nodes)
        self._chained = 0
        column(self.page, self._root, STRETCH, margins=(theme.MARGIN, 4, theme.GAP, theme.MARGIN))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A scroll bar that came and went would move every field's edge.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def bind(self, workspace: Workspace, at: Place) -> None:
        self._root.bind(workspace, at, value_at(workspace.quote, at))
        controls = dict.fromkeys(control for _, control in self._root.stops())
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

        stops = self.stops()
        if not place:  # On a signed quote, that may be only the reports.
            stops = [stop for stop in stops if self._root.workspace.can_edit(stop[0])] or stops
        if stops:
            self._focus(max(stops, key=nearness)[1], place)

    def _focus(self, control: QWidget, place: Place = ()) -> None:
        control.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(control, QLineEdit):
            control.selectAll()
        for _ in range(8):  # Fields that have just appeared get their size a level at a time.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        if isinstance(control, Revealing):
            control.reveal(place)
        else:
            self.ensureWidgetVisible(control, 0, 70)

    def focusNextPrevChild(self, is_next: bool) -> bool:
        self.leaving.emit()
        return super().focusNextPrevChild(is_next)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in ENTER:
            super().keyPressEvent(event)
            return
        self.leaving.emit()
        # Buttons are passed over, so that a run of Enters can never add or remove a row.
        inputs = [each for _, each in self.stops() if not isinstance(each, QPushButton)]
        if (current := QApplication.focusWidget()) in inputs:
            if current is inputs[-1]:
                self.finished.emit()
            else:
                self._focus(inputs[inputs.index(current) + 1])

"""Tells a screen reader the premium once an edit has changed it."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent
from PySide6.QtWidgets import QWidget

from ..workspace.workspace import Workspace

_PAUSE = 800  # milliseconds without a keystroke, so that half-typed figures aren't read out


class Announcer(QTimer):
    def __init__(self, window: QWidget, workspace: Workspace, words: Callable[[], str]) -> None:
        super().__init__(window, singleShot=True, interval=_PAUSE)
        self._window, self._words, self._said = window, words, ""
        self.timeout.connect(self._announce)
        workspace.undo_stack.indexChanged.connect(lambda: self.start())

    def _announce(self) -> None:
        if (words := self._words()) != self._said:
            self._said = words
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self._window, words))

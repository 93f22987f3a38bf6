"""A strip above the forms, for what holds of the whole quote."""

from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton

from .text import Label


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self._words, self._button = Label(), QToolButton()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        row = QHBoxLayout(self)
        row.setContentsMargins(13, 4, 6, 4)
        row.addWidget(self._words, 1)
        row.addWidget(self._button)
        self.hide()

    def present(self, words: str, action: QAction | None = None) -> None:
        self._words.setText(words)
        if action is not None and (old := self._button.defaultAction()) is not action:
            if old is not None:
                self._button.removeAction(old)
            self._button.setDefaultAction(action)
            self._button.setAccessibleName(action.iconText())
        self._button.setVisible(action is not None)
        self.setVisible(bool(words))

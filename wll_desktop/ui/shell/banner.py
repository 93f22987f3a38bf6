"""A strip above the forms, for what holds of the whole quote."""

from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton

from ..kit.text import Label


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

    def present(self, words: str, action: QAction) -> None:
        self._words.setText(words)
        if (old := self._button.defaultAction()) is not action:
            if old is not None:
                self._button.removeAction(old)
            self._button.setDefaultAction(action)
            self._button.setAccessibleName(action.iconText())
        self.setVisible(bool(words))

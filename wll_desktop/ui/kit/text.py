"""Text on screen. Qt guesses at markup unless told not to, so all of it goes through here."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy

from . import theme


class Label(QLabel):
    """Plain text. With `wrap` it takes the width that it is given and never asks for more."""

    def __init__(
        self,
        text: str = "",
        *,
        tone: QPalette.ColorRole = theme.PLAIN,
        scale: float = 1,
        strong: bool = False,
        wrap: bool = True,
    ) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(text)
        self.setForegroundRole(tone)
        if scale != 1 or strong:
            self.setFont(theme.font(scale, strong=strong))
        if wrap:
            self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            self.setWordWrap(True)


def hint(text: str = "") -> Label:
    return Label(text, tone=theme.MUTED, scale=0.93)


def figure_label(*, scale: float = 1, strong: bool = False) -> Label:
    label = Label(scale=scale, strong=strong, wrap=False)
    label.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return label


def rule() -> QFrame:
    line = QFrame()
    line.setFrameStyle(QFrame.Shape.HLine | QFrame.Shadow.Plain)
    line.setForegroundRole(QPalette.ColorRole.Mid)
    line.setFixedHeight(1)
    return line


def tooltip(text: str) -> str:
    return f'<p style="white-space: pre-wrap">{html.escape(text)}</p>' if text else ""


def title_text(text: str) -> str:
    """For a window's title, where Qt takes [*] for the unsaved mark unless it is doubled."""
    return text.replace("[*]", "[*][*]")

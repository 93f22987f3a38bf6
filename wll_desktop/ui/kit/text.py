"""Text on screen. Qt guesses at markup unless told not to, so all of it goes through here."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent, QPalette, QTextLayout
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy, QWidget

from . import theme

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


class Label(QLabel):
    """Plain text. With `wrap` it takes the width that it is given and never asks for more."""

    _name = ""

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

    def setAccessibleName(self, name: str) -> None:
        """Screen readers hear `name` and then the text. Qt would give them the name alone."""
        self._name = name
        self.setText(self.text())

    def setText(self, text: str) -> None:
        super().setText(text)
        if self._name:
            super().setAccessibleName(f"{self._name}: {text}" if text else self._name)


class FittedLabel(Label):
    """Keeps its size whatever it says, so nothing around it moves. Cut text shows on hover."""

    def __init__(
        self,
        lines: int = 1,
        *,
        tone: QPalette.ColorRole = theme.PLAIN,
        scale: float = 1,
        strong: bool = False,
    ) -> None:
        super().__init__(tone=tone, scale=scale, strong=strong, wrap=False)
        self.inset = 0
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.set_lines(lines)

    def set_lines(self, lines: int) -> None:
        self._lines = lines
        self.setFixedHeight(self.fontMetrics().height() * lines)

    def paintEvent(self, event: QPaintEvent) -> None:
        if text := self.text():
            box = self.contentsRect().adjusted(self.inset, 0, 0, 0)
            shown = "\n".join(wrapped(text, self.font(), box.width(), self._lines))
            self.setToolTip(tooltip(text) if shown.endswith("…") else "")
            with QPainter(self) as painter:
                painter.drawText(box, self.alignment(), shown)


def wrapped(text: str, font: QFont, width: int, most: int) -> list[str]:
    """`text` in at most `most` lines of that width, with an ellipsis if some is left over."""
    metrics, rest = QFontMetrics(font), " ".join(text[:1000].split())
    lines: list[str] = []
    while rest and metrics.horizontalAdvance(rest) > width:
        if len(lines) >= most - 1:
            return [*lines, metrics.elidedText(rest, Qt.TextElideMode.ElideRight, width)]
        layout = QTextLayout(rest, font)
        layout.beginLayout()
        line = layout.createLine()
        line.setLineWidth(width)
        # Qt counts a character beyond U+FFFF as two.
        first = rest.encode("utf-16-le", "replace")[: 2 * line.textLength()].decode("utf-16-le")
        layout.endLayout()
        lines.append(metrics.elidedText(first.rstrip(), Qt.TextElideMode.ElideRight, width + 1))
        rest = rest[len(first) :]
    return [*lines, rest] if rest else lines


def hint(text: str = "") -> Label:
    return Label(text, tone=theme.MUTED, scale=theme.SMALL)


def caption_for(control: QWidget, text: str) -> Label:
    """A label whose mnemonic focuses `control`, and whose text names it for screen readers."""
    caption = Label(text, wrap=False)
    caption.setBuddy(control)
    control.setAccessibleName(text.replace("&", ""))
    return caption


def captioned(controls: Mapping[str, QWidget]) -> list[QWidget]:
    """Each control after its caption, for laying out in a row."""
    return [
        each for text, control in controls.items() for each in (caption_for(control, text), control)
    ]


def heading(text: str = "") -> Label:
    return Label(text, scale=theme.HEADING, strong=True, wrap=False)


def figure_label(*, scale: float = 1, strong: bool = False) -> Label:
    label = Label(scale=scale, strong=strong, wrap=False)
    label.setAlignment(RIGHT)
    return label


def rule() -> QFrame:
    line = QFrame()
    line.setAutoFillBackground(True)
    line.setBackgroundRole(theme.RULE)
    line.setFixedHeight(1)
    return line


def tooltip(text: str) -> str:
    return f'<p style="white-space: pre-wrap">{text.translate(_ESCAPES)}</p>' if text else ""


def title_text(text: str) -> str:
    """For a window's title, where Qt takes [*] for the unsaved mark unless it is doubled."""
    return text.replace("[*]", "[*][*]")

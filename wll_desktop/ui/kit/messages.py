"""Message boxes, always in plain text."""

from PySide6 import QtWidgets  # PySide sets a class up when it is first named, which takes time.
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from . import theme
from .icons import Icon, picture

_LONGEST = 2000


def _box(parent: QWidget, icon: Icon, text: str) -> "QtWidgets.QMessageBox":
    box = QtWidgets.QMessageBox(parent)
    box.setWindowTitle("WLL Desktop")
    box.setIconPixmap(picture(icon).pixmap(theme.ems(2.2)))
    box.setContentsMargins(8, 8, 8, 4)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text if len(text) <= _LONGEST else text[:_LONGEST] + "…")
    return box


def refuse(parent: QWidget, text: str) -> None:
    tell(parent, text, Icon.HOLD)


def tell(parent: QWidget, text: str, icon: Icon = Icon.NOTE) -> None:
    box = _box(parent, icon, text)
    box.exec()
    box.deleteLater()


def ask(
    parent: QWidget, text: str, *answers: str, decline: str = "Cancel", default: bool = True
) -> str | None:
    """The answer chosen, without its mnemonic, or None if declined.

    Enter gives the first answer; or, without `default`, declines.
    """
    box = _box(parent, Icon.QUESTION, text)
    buttons = {
        box.addButton(each, QtWidgets.QMessageBox.ButtonRole.AcceptRole): each for each in answers
    }
    escape = box.addButton(decline, QtWidgets.QMessageBox.ButtonRole.RejectRole)
    box.setEscapeButton(escape)
    box.setDefaultButton(next(iter(buttons)) if default else escape)
    box.exec()
    box.deleteLater()
    chosen = next((each for button, each in buttons.items() if button is box.clickedButton()), None)
    return chosen and chosen.replace("&", "")

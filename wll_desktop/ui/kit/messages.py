"""Message boxes, always in plain text."""

import textwrap
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6 import QtWidgets  # PySide sets a class up when it is first named, which takes time.
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ...model.errors import WllError
from . import theme
from .boxes import screen_room
from .icons import Icon, picture

_LINE = 60  # characters, about as many as a message box puts on a line


def _box(parent: QWidget, icon: Icon, text: str) -> "QtWidgets.QMessageBox":
    box = QtWidgets.QMessageBox(parent)
    box.setWindowTitle("WLL Desktop")
    box.setIconPixmap(picture(icon).pixmap(theme.ems(2.2)))
    box.setContentsMargins(8, 8, 8, 4)
    box.setTextFormat(Qt.TextFormat.PlainText)
    # A message that is too tall for the screen shows its start, and scrolls under Show Details.
    lines = [each for line in text.splitlines() for each in textwrap.wrap(line, _LINE) or [""]]
    room = (screen_room(parent).height() - theme.ems(7)) // box.fontMetrics().height()
    box.setText(text if len(lines) <= room else "\n".join(lines[: max(room - 8, 3)]) + "…")
    box.setDetailedText("" if len(lines) <= room else text)
    return box


def refuse(parent: QWidget, text: str) -> None:
    tell(parent, text, Icon.HOLD)


@contextmanager
def refusals_shown(parent: QWidget) -> Iterator[None]:
    """Show a WllError raised inside the block as a refusal, and carry on after the block."""
    try:
        yield
    except WllError as error:
        refuse(parent, str(error))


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

"""Push buttons, for forms and for dialogs."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton

from .icons import Icon, picture


def button(text: str, act: Callable[[], object]) -> QPushButton:
    """A button that Enter presses while it has the cursor."""
    result = QPushButton(text)
    result.setAutoDefault(True)
    result.clicked.connect(lambda: act())
    return result


def side_button(text: str, act: Callable[[], object]) -> QPushButton:
    """A button that never becomes the dialog's default, so Enter doesn't press it."""
    result = button(text, act)
    result.setAutoDefault(False)
    return result


def flat_button(text: str, act: Callable[[], object], icon: Icon | None = None) -> QPushButton:
    result = button(text, act)
    result.setAccessibleName(text)
    result.setIcon(picture(icon))
    result.setFlat(True)
    return result

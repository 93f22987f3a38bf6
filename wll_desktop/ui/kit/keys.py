"""How a text box shares the keyboard with its window."""

from functools import cache

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QMenu

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
# Focus that is lost to a menu or another window comes back, so the typing isn't over.
BRIEF_FOCUS_LOSSES = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)


class _WindowKeys(QObject):
    """Passes shortcuts on to the window: Undo, to keep one undo stack, and Ctrl+E on Linux."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return False
        keys, held = QKeySequence.StandardKey, event.modifiers()
        # Ctrl with Alt is how Windows types AltGr letters.
        is_command = (
            held & ~Qt.KeyboardModifier.ShiftModifier == Qt.KeyboardModifier.ControlModifier
        )
        is_letter = Qt.Key.Key_A <= event.key() <= Qt.Key.Key_Z
        is_ours = any(map(event.matches, (keys.SelectAll, keys.Cut, keys.Copy, keys.Paste)))
        if (is_command and is_letter and not is_ours) or any(
            map(event.matches, (keys.Undo, keys.Redo))
        ):
            event.ignore()
            return True
        return False


window_keys = cache(_WindowKeys)


def pop_up(menu: QMenu, event: QContextMenuEvent) -> None:
    """Shows a text box's context menu without the box's own Undo and Redo."""
    for action in menu.actions():
        if action.objectName() in ("edit-undo", "edit-redo"):
            menu.removeAction(action)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.popup(event.globalPos())


def being_typed_in() -> QLineEdit | None:
    """The box with the cursor, if its text has been changed since the cursor came."""
    box = QApplication.focusWidget()
    line = box.lineEdit() if isinstance(box, QComboBox) else box
    return line if isinstance(line, QLineEdit) and line.isModified() else None

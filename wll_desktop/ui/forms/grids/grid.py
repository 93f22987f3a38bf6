"""A spreadsheet's keys and clipboard.

A cell's text goes into the quote at every keystroke, as a field's does, so that no save misses it.
"""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QFocusEvent, QInputMethodEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication

from ....model.paths import Place
from ...kit import theme
from ...kit.editors import TextEditor
from ...kit.keys import BRIEF_FOCUS_LOSSES, ENTER, being_typed_in
from ...kit.messages import refusals_shown
from ...workspace.workspace import Workspace
from .blocks import BlockView
from .source import GridSource

_Key, _Keys, _Held = Qt.Key, QKeySequence.StandardKey, Qt.KeyboardModifier
_TAB = (_Key.Key_Tab, _Key.Key_Backtab)
_UPRIGHT = (_Key.Key_Up, _Key.Key_Down, _Key.Key_PageUp, _Key.Key_PageDown)
_SIDEWAYS = (_Key.Key_Left, _Key.Key_Right)


class EntryGrid(BlockView):
    def __init__(self, table: GridSource) -> None:
        super().__init__(table)
        self._typing_at: tuple[int, int] | None = None
        self._is_putting = self._keeps_arrows = False
        self._undo_index = 0
        self.run_from: int | None = None  # the column where a run of Tabs began
        self._box = TextEditor()
        self._box.setParent(self.viewport())
        self._box.hide()
        self._box.edited.connect(self._type)
        self._box.installEventFilter(self)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.doubleClicked.connect(lambda: self.edit_cell())
        self.pressed.connect(lambda: setattr(self, "run_from", None))
        self.selectionModel().currentChanged.connect(self._follow)

    def bind(self, workspace: Workspace) -> None:
        row = self._typing_at[0] if self._typing_at and self._is_putting else None
        if row is None:  # Whatever changed the quote, it was not this cell.
            self._close()
        self.table.bind(workspace, row)
        self.cells.refresh(range(self.table.count) if row is None else self.table.moved_by(row))
        if row is not None:
            self._outline()
        elif not being_typed_in():  # Measuring can wait while a field on its form is typed in.
            self.unfit()  # An undo may have taken away the text that made a column wide.
            self.fit()
        self.moved.emit()

    def reveal(self, place: Place) -> None:
        self.setFocus()
        self.run_from = None
        is_here = self.table.count and self.cell.place == place != ()
        self.go(*(self.at if is_here else self.table.find(place) or self.at))

    def _follow(self) -> None:
        if self._typing_at not in (None, self.at):
            self._close()
        # Qt turns it off for a cell that it doesn't edit itself.
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.moved.emit()

    # Typing in a cell

    def edit_cell(self, *, afresh: bool = False) -> bool:
        cell, workspace, box = self.cell, self.table.workspace, self._box
        if cell.refusal:
            workspace.reported.emit(cell.refusal)
            return False
        self.go(*self.at)
        workspace.end_typing()
        self._typing_at, self._undo_index = self.at, workspace.undo_stack.index()
        self._keeps_arrows = not afresh
        is_figure = self.table.columns[self.at[1]].unit is not None
        box.setAlignment(Qt.AlignmentFlag.AlignRight if is_figure else Qt.AlignmentFlag.AlignLeft)
        box.setAccessibleName(cell.name)
        box.setText("" if afresh else cell.text)
        box.setGeometry(self.visualRect(self.currentIndex()))
        self._outline()
        box.show()
        box.setFocus()
        return True

    def _outline(self) -> None:
        is_wrong = theme.first_mark(self.cell.notices) is theme.NoticeMark.ERROR
        theme.outline(self._box, "error" if is_wrong else None)

    def _type(self, text: str) -> None:
        if self._typing_at:
            self._is_putting = True
            try:
                self.table.put({self._typing_at: text}, self.table.columns[self.at[1]].name)
            finally:
                self._is_putting = False

    def _close(self) -> None:
        if self._typing_at:
            self._typing_at = None
            if self.window().focusWidget() is self._box:
                self.setFocus()
            self._box.hide()
            self.fit()
            self.table.workspace.end_typing()

    def _abandon(self) -> None:
        at = self.at
        self._close()
        self.table.workspace.undo_stack.setIndex(self._undo_index)
        self.go(*at)

    def updateGeometries(self) -> None:
        super().updateGeometries()
        if getattr(self, "_typing_at", None):
            self._box.setGeometry(self.visualRect(self.currentIndex()))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if watched is not getattr(self, "_box", None):
            return super().eventFilter(watched, event)
        if (
            isinstance(event, QFocusEvent)
            and event.lostFocus()
            and event.reason() not in BRIEF_FOCUS_LOSSES
        ):
            self._close()
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() is QEvent.Type.ShortcutOverride and _is_fill(event):
            event.accept()
            return True
        if event.type() is not QEvent.Type.KeyPress:
            return False
        key = event.key()
        if key == _Key.Key_Escape:
            self._abandon()
        elif key in ENTER and not event.modifiers() & _Held.ControlModifier:
            self._close()
            self._enter(event)
        elif (
            key in (*ENTER, *_TAB, *_UPRIGHT)
            or (key in _SIDEWAYS and not self._keeps_arrows)
            or _is_fill(event)
            or (event.matches(_Keys.Paste) and _has_cells(QApplication.clipboard().text()))
        ):
            self._close()
            self.event(event)
        else:
            return False
        return True

    # Keys

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent):
            if event.type() is QEvent.Type.ShortcutOverride and _is_fill(event):
                event.accept()  # On a form, these keys duplicate the location.
                return True
            is_tab = event.type() is QEvent.Type.KeyPress and event.key() in _TAB
            if is_tab and self._tab(-1 if _is_back(event) else 1):
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, text = event.key(), event.text()
        acts = {_Keys.Copy: self.copy, _Keys.Cut: self.cut, _Keys.Paste: self.paste}
        # Ctrl with Alt is how Windows types AltGr letters.
        held = event.modifiers() & (_Held.ControlModifier | _Held.AltModifier)
        is_letter = held not in (_Held.ControlModifier, _Held.AltModifier) and text.isprintable()
        if act := next((act for keys, act in acts.items() if event.matches(keys)), None):
            self._attempt(act)
        elif _is_fill(event):
            self._attempt(self.fill_down)
        elif key == _Key.Key_Delete:
            self._attempt(self.clear)
        elif key in ENTER:
            self._enter(event)
        elif key == _Key.Key_F2:
            self.edit_cell()
        elif key == _Key.Key_Backspace:
            if self.edit_cell(afresh=True):
                self._type("")
        elif text and is_letter:
            if self._typing_at or self.edit_cell(afresh=True):
                self._box.insert(text)
        else:
            if key in (*_UPRIGHT, *_SIDEWAYS):
                self.run_from = None
            super().keyPressEvent(event)
        event.accept()

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if (event.commitString() or event.preeditString()) and self.edit_cell(afresh=True):
            QApplication.sendEvent(self._box, event)

    def keyboardSearch(self, search: str) -> None:
        """Typing enters a value, and never jumps to another row."""

    def _enter(self, event: QKeyEvent) -> None:
        (row, column), start = self.at, self.run_from
        self.run_from = None
        self.go(row + (-1 if _is_back(event) else 1), column if start is None else start)

    def _tab(self, step: int) -> bool:
        """To the next cell that takes an entry. False at either end, where Tab leaves the grid."""
        (row, column), width = self.at, len(self.table.columns)
        start = row * width + column + step
        for number in range(start, self.table.count * width if step > 0 else -1, step):
            if not self.cells.row(number // width)[number % width].refusal:
                if number // width != row:
                    self.run_from = None
                elif self.run_from is None:
                    self.run_from = column
                self.go(*divmod(number, width))
                return True
        return False

    def _attempt(self, act: Callable[[], None]) -> None:
        with refusals_shown(self):
            act()


def _is_fill(event: QKeyEvent) -> bool:
    return event.key() == _Key.Key_D and event.modifiers() == _Held.ControlModifier


def _is_back(event: QKeyEvent) -> bool:
    return event.key() == _Key.Key_Backtab or bool(event.modifiers() & _Held.ShiftModifier)


def _has_cells(text: str) -> bool:
    return "\t" in text or "\n" in text or "\r" in text

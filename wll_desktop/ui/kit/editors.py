"""Inputs. Each shows a value and reports every keystroke; none knows about the quote."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QComboBox, QLineEdit, QPlainTextEdit

from ...model import clock, show
from ...model.errors import WllError
from ...model.parse import Unit, Unread, is_sum, known_day, read_typed
from ...model.parts import HALF_CHARACTER
from . import theme
from .icons import Icon, picture
from .keys import BRIEF_FOCUS_LOSSES, ENTER, pop_up, window_keys
from .text import LEFT, RIGHT

_NO_LIMIT = 2**31 - 1  # Qt's own limit would cut a long paste short without a word.


def _valid_unicode(text: str) -> str:
    return HALF_CHARACTER.sub("\ufffd", text)


class TextEditor(QLineEdit):
    edited = Signal(object)

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.setMaxLength(_NO_LIMIT)
        self.setText(text)
        self.setAcceptDrops(False)  # A dropped file is for the window to open.
        self.textEdited.connect(self._report)

    def typed(self) -> str:
        return _valid_unicode(self.text())

    def value(self) -> object:
        return self.typed()

    def show_value(self, value: object) -> None:
        if (text := str(value or "")) != self.value():
            self.setText(text)
            self.setCursorPosition(0)

    def _report(self) -> None:
        self.edited.emit(self.value())

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.installEventFilter(window_keys())  # Only on focus: event filters are slow.
        super().focusInEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.setModified(False)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        pop_up(self.createStandardContextMenu(), event)


def entry_text(value: object, unit: Unit) -> str:
    """A figure or date as a box shows it, in a form that reads back as the same."""
    if isinstance(value, Unread):
        return value.text
    if value is True:
        return "Yes"
    if isinstance(value, date):
        return f"{value.month:02}/{value.day:02}/{value.year}"
    if not isinstance(value, Decimal):
        return ""
    usual = show.figure(value)  # A rate takes no commas.
    return usual if read_typed(usual, unit) == value else f"{value:f}"


_SIGNS = {
    Unit.DOLLARS: ("$", ""),
    Unit.PRICE: ("$", "each"),
    Unit.QUANTITY: ("", "units"),
    Unit.MULTIPLE: ("×", ""),
    Unit.RATE: ("$", "per $100"),
    Unit.FACTOR: ("×", ""),
    Unit.PERCENT: ("", "%"),
    Unit.DATE: ("", ""),
}
_INSET = 8


class FigureEditor(TextEditor):
    """A figure or date, with its unit drawn inside the box. It has no validator: any text stays."""

    def __init__(self, unit: Unit, value: object = None) -> None:
        super().__init__()
        self.unit = unit
        self.show_value(value)
        self.set_signs(*_SIGNS[unit])
        self.setFixedWidth(theme.ems(10.5))
        if unit is Unit.DATE:
            self.setPlaceholderText("mm/dd/yyyy")
            action = self.addAction(picture(Icon.CALENDAR), self.ActionPosition.TrailingPosition)
            action.setToolTip("Calendar (Alt+Down)")
            action.triggered.connect(self._drop_calendar)
        else:
            self.setAlignment(Qt.AlignmentFlag.AlignRight)

    def _drop_calendar(self) -> None:
        from .calendar import drop_calendar

        if not self.isReadOnly():
            self.setFocus()
            drop_calendar(self, known_day(self.value()) or clock.today(), self._take_day)

    def _take_day(self, day: date) -> None:
        self.setText(entry_text(day, self.unit))
        self._report()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_alt = event.modifiers() & Qt.KeyboardModifier.AltModifier
        if self.unit is Unit.DATE and is_alt and event.key() == Qt.Key.Key_Down:
            self._drop_calendar()
        else:
            super().keyPressEvent(event)

    def required_day(self) -> date:
        """The date that is entered. Without one, this takes the cursor and raises a WllError."""
        if not isinstance(day := self.value(), date):
            self.setFocus()
            cause = day.problem if isinstance(day, Unread) else "It is blank."
            raise WllError(f"Check the date: {cause}")
        return day

    def sum_words(self) -> str:
        """What a sum that is being typed comes to, or nothing if the text is not a sum."""
        if not is_sum(self.text()) or not isinstance(value := self.value(), Decimal):
            return ""
        if self.unit is not Unit.DOLLARS:
            return f"Comes to {show.figure(value)}."
        return f"Comes to {show.dollars(value)}{', to the nearest cent' if value % 1 else ''}."

    def set_signs(self, before: str, after: str) -> None:
        self.signs, width = (before, after), self.fontMetrics().horizontalAdvance
        self.setTextMargins(width(before) + 4 if before else 0, 0, width(after) + 4, 0)

    def value(self) -> Decimal | date | bool | Unread | None:
        return read_typed(self.typed(), self.unit)

    def show_value(self, value: object) -> None:
        self._unread = value.text if isinstance(value, Unread) else ""
        # Text that already means this value is left as typed, cursor and all.
        if repr(value) != repr(self.value()):
            self.setText(entry_text(value, self.unit))

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in BRIEF_FOCUS_LOSSES and self.text() != self._unread:
            self.setText(entry_text(self.value(), self.unit))  # 4m becomes 4,000,000
        super().focusOutEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        box = self.rect().adjusted(_INSET, 0, -_INSET, 0)
        with QPainter(self) as painter:
            painter.setPen(theme.colours.muted)
            for sign, side in zip(self.signs, (LEFT, RIGHT), strict=True):
                painter.drawText(box, side, sign)


class MemoEditor(QPlainTextEdit):
    edited = Signal(object)

    def __init__(self, lines: int, text: str = "") -> None:
        super().__init__(text)
        self.value = text
        self.setTabChangesFocus(True)
        self.setAcceptDrops(False)
        self.setUndoRedoEnabled(False)
        self.setFixedHeight(self.fontMetrics().lineSpacing() * lines + 12)
        self.installEventFilter(window_keys())
        self.textChanged.connect(self._report)

    def show_value(self, value: object) -> None:
        if value != self.value:
            self.value = str(value)
            with QSignalBlocker(self):
                self.setPlainText(self.value)

    def _report(self) -> None:
        self.value = _valid_unicode(self.toPlainText())
        self.edited.emit(self.value)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        pop_up(self.createStandardContextMenu(), event)


class Combo(QComboBox):
    """A combo box that lets the wheel scroll the form instead of changing its value."""

    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class ChoiceEditor(Combo):
    def __init__(self, choices: Mapping[str, str]) -> None:
        super().__init__()
        for value, label in choices.items():
            self.addItem(label, value)
        self.setPlaceholderText("Choose")
        self.setFixedWidth(max(theme.ems(10.5), self.sizeHint().width()))
        self.activated.connect(lambda: self.edited.emit(self.value()))

    def value(self) -> str:
        return str(self.currentData() or "")

    def show_value(self, value: object) -> None:
        self.setCurrentIndex(self.findData(value or ""))


class SuggestingEditor(Combo):
    """Any text, with a list to pick from. Moving on completes the start of an entry."""

    def __init__(self) -> None:
        super().__init__()
        self._line = TextEditor()
        self._suggestions: Sequence[str] = ()
        self.setLineEdit(self._line)
        self.setCompleter(None)  # type: ignore[arg-type]
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.installEventFilter(window_keys())
        self._line.edited.connect(self.edited)
        self.textActivated.connect(self.edited.emit)

    def suggest(self, suggestions: Sequence[str]) -> None:
        if suggestions != self._suggestions:
            self._suggestions, text = suggestions, self.currentText()
            self.clear()
            self.addItems(list(suggestions))
            self.setCurrentIndex(-1)
            self.setEditText(text)

    def show_value(self, value: object) -> None:
        self._line.show_value(value)

    def event(self, event: QEvent) -> bool:
        moves_on = (*ENTER, Qt.Key.Key_Tab)
        if (
            isinstance(event, QKeyEvent)
            and event.type() is QEvent.Type.KeyPress
            and event.key() in moves_on
        ):
            typed = self.currentText().casefold()
            found = [each for each in self._suggestions if each.casefold().startswith(typed)]
            if typed and len(found) == 1:
                self.edited.emit(found[0])
        return super().event(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._line.contextMenuEvent(event)


Editor = TextEditor | MemoEditor | ChoiceEditor | SuggestingEditor


def allow_editing(editor: Editor, is_allowed: bool) -> None:
    """A locked text can still be selected and copied, and loses its white box."""
    if isinstance(editor, Combo):
        editor.setEnabled(is_allowed)
    else:
        theme.restyle(editor, "readOnly", not is_allowed)

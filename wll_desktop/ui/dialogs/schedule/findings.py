"""The current question with a button for each answer, above all the questions and notes."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QWidget,
)

from ....schedule.questions import Note, Question
from ....schedule.sheet.cells import CellRef
from ...kit import theme
from ...kit.boxes import column
from ...kit.buttons import side_button
from ...kit.text import Label, hint, tooltip, wrapped

_MOST_LISTED = 200


class Findings(QWidget):
    answered = Signal(object)  # with the choices that the answer makes
    pointed = Signal(object)  # with the question or note that was picked in the list

    def __init__(self) -> None:
        super().__init__()
        self._questions: list[Question] = []
        self._listed: list[Question | Note] = []
        self._buttons: list[QPushButton] = []
        self._card, self._list = QFrame(), QListWidget()
        self._title, self._words = Label(strong=True), Label()
        self._typing = hint("Or type what it should be under “Take instead”.")
        margin = theme.GAP + 2
        labels = (self._title, self._words, self._typing)
        self._lines = column(self._card, *labels, margins=(margin, margin, margin, margin))
        self._list.setAccessibleName("Findings")
        self._list.setWordWrap(True)
        self._list.setIconSize(QSize(theme.ems(1), theme.ems(1)))
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self._list.currentRowChanged.connect(self._point)
        self._scroller = QScrollArea()  # A question may have more answers than there is room for.
        self._scroller.setWidget(self._card)
        self._scroller.setWidgetResizable(True)
        self._scroller.setFrameShape(QFrame.Shape.NoFrame)
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._list.setMinimumHeight(theme.ems(4))
        self._list.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        both = column(self)
        both.addWidget(self._scroller, 100)
        both.addWidget(self._list, 1)
        self.setFixedWidth(theme.ems(23))

    @property
    def first_answer(self) -> QWidget:
        return self._buttons[0] if self._buttons else self._list

    def present(
        self, questions: list[Question], notes: list[Note], all_clear: str, near: CellRef
    ) -> None:
        """List the findings, and show the question about the cell `near`, or else the first."""
        self._questions, self._listed = questions, []
        self._list.clear()
        for mark, kind in ((theme.NoticeMark.HOLD, questions), (theme.NoticeMark.NOTE, notes)):
            shown: list[Question | Note] = [*kind[:_MOST_LISTED]]
            if len(kind) > _MOST_LISTED:
                shown.append(Note(f"and {len(kind) - _MOST_LISTED:,} more."))
            self._listed += shown
            for each in shown:
                self._list.addItem(QListWidgetItem(theme.icon(mark), each.words))
        if questions:
            self._list.setCurrentRow(self._about(near) or 0)
        else:
            self._fill("No questions", Question(all_clear))
        theme.tint(self._card, "warning" if questions else "signed")

    def _about(self, ref: CellRef) -> int | None:
        """The place in the list of the first question about a cell."""
        listed = enumerate(self._questions[:_MOST_LISTED])
        return next((n for n, question in listed if ref in question.refs), None)

    def turn_to(self, ref: CellRef) -> None:
        """Bring up the question about a cell, or else about its row, if there is one."""
        for number in (self._about(ref._replace(column=0)), self._about(ref)):
            if number is not None:
                with QSignalBlocker(self):
                    self._list.setCurrentRow(number)

    def _point(self, number: int) -> None:
        if 0 <= number < len(self._listed):
            if isinstance(each := self._listed[number], Question):
                self._fill(f"Question {number + 1} of {len(self._questions):,}", each)
            self.pointed.emit(each)

    def _fitted(self, label: str) -> str:
        """An answer's label for a button, which can't wrap its own text."""
        lines = wrapped(label, self.font(), self.width() - theme.ems(5), 3)
        return "\n".join(lines).replace("&", "&&")

    def _fill(self, title: str, question: Question) -> None:
        had_focus = any(button.hasFocus() for button in self._buttons)
        self._title.setText(title)
        self._words.setText(question.words)
        self._typing.setVisible(question.takes_typing)
        for button in self._buttons:
            button.hide()
            button.deleteLater()
        self._buttons = []
        for label, choices in question.answers:
            button = side_button(self._fitted(label), partial(self.answered.emit, choices))
            button.setToolTip(tooltip(label))
            self._buttons.append(button)
            self._lines.insertWidget(self._lines.count() - 1, button)
            button.show()
        self._lines.invalidate()
        self._scroller.setMaximumHeight(self._lines.totalHeightForWidth(self.width()) + 2)
        if had_focus and self._buttons:
            self._buttons[0].setFocus()

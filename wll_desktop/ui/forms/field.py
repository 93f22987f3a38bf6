"""One field: its label, input, help and notices, bound to its place in the quote."""

from collections.abc import Callable, Iterator, Mapping
from operator import is_
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from ...model.parts import Part, unit_of
from ...model.paths import Place
from ...model.rate_book import RateBook
from ..kit import theme
from ..kit.editors import (
    ChoiceEditor,
    Editor,
    FigureEditor,
    MemoEditor,
    SuggestingEditor,
    TextEditor,
    allow_editing,
)
from ..kit.text import Label, hint
from .node import Node, NoticeLine, When

# Help that quotes a figure takes it from the quote's rate book.
Help = str | Callable[[RateBook], str]

LABEL_EMS = 11.5
GAP = 10


class Field(Node):
    def __init__(
        self, key: str, label: str, help: Help, editor: Editor, when: When | None = None
    ) -> None:
        super().__init__(key, when)
        self.editor, self._help = editor, help
        self._shown: tuple[object, ...] = ()
        self.title = label.replace("&", "")
        self.hint, self.notices = hint(), NoticeLine()
        editor.setAccessibleName(self.title)
        editor.edited.connect(self.commit)
        editor.left.connect(self._end_typing)

        caption = Label(label, wrap=False)
        caption.setBuddy(editor)
        caption.setFixedSize(theme.ems(LABEL_EMS), theme.ems(1.85))
        aside = QVBoxLayout()
        aside.setSpacing(0)
        aside.addWidget(self.hint)
        aside.addWidget(self.notices)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(GAP)
        grid.setVerticalSpacing(1)
        top = Qt.AlignmentFlag.AlignTop
        grid.addWidget(caption, 0, 0, top)
        grid.addWidget(editor, 0, 1, top)
        if isinstance(editor, FigureEditor | ChoiceEditor):
            aside.setContentsMargins(0, 4, 0, 0)
            aside.addStretch()
            grid.addLayout(aside, 0, 2)
            grid.setColumnStretch(2, 1)
        else:
            grid.addLayout(aside, 1, 1)
            grid.setColumnStretch(1, 1)

    def present(self, value: Any, owner: Any) -> bool:
        notices = self.document.notices_at(self.place)
        book, can_edit = self.document.sheet.book, self.document.can_edit(self.place)
        shown = (value, book, can_edit, *notices)
        if len(shown) != len(self._shown) or not all(map(is_, shown, self._shown)):
            self._shown = shown
            self.editor.show_value(value)
            allow_editing(self.editor, can_edit)
            self.notices.show_notices(notices)
            text = self._help if isinstance(self._help, str) else self._help(book)
            self.hint.setText(text)
            self.editor.setAccessibleDescription(f"{self.notices.label.text()} {text}".strip())
        is_filled = value not in (None, "") and not isinstance(self.editor, ChoiceEditor)
        return is_filled or bool(notices) or self.editor.hasFocus()

    def commit(self, value: object) -> None:
        self.document.type(self.place, value, self.title)

    def _end_typing(self) -> None:
        self.document.end_typing()

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield self.place, self.editor


def text(key: str, label: str, help: Help, when: When | None = None) -> Field:
    return Field(key, label, help, TextEditor(), when)


def memo(key: str, label: str, help: Help, lines: int) -> Field:
    return Field(key, label, help, MemoEditor(lines))


def figure(model: type[Part], key: str, label: str, help: Help, when: When | None = None) -> Field:
    """A field for a figure or date. Its unit is the one that `model` declares."""
    unit = unit_of(model, key)
    assert unit is not None
    return Field(key, label, help, FigureEditor(unit), when)


def choice(
    key: str, label: str, help: Help, choices: Mapping[str, str], when: When | None = None
) -> Field:
    return Field(key, label, help, ChoiceEditor(choices), when)


class Suggesting(Field):
    """Free text, with suggestions from the rate book."""

    def __init__(
        self, key: str, label: str, help: Help, suggestions: Callable[[RateBook], list[str]]
    ) -> None:
        self._combo, self._suggestions = SuggestingEditor(), suggestions
        super().__init__(key, label, help, self._combo)

    def present(self, value: Any, owner: Any) -> bool:
        self._combo.suggest(self._suggestions(self.document.sheet.book))
        return super().present(value, owner)

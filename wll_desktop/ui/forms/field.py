"""One field: its label, input, help and notices, bound to its place in the quote."""

from collections.abc import Callable, Iterator, Mapping
from operator import is_
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QWidget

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
from ..kit.text import Label
from .node import Node, NoticeLine, When, remarks_on

# Help that quotes a figure takes it from the quote's rate book.
Help = str | Callable[[RateBook], str]

LABEL_EMS = 11.5
GAP = theme.GAP


class Field(Node):
    """Its height is fixed, so that no notice moves the form.

    `help` stands beside it, and `more` takes that place while it has the cursor.
    """

    def __init__(
        self,
        key: str,
        label: str,
        help: Help,
        editor: Editor,
        when: When | None = None,
        more: Help = "",
    ) -> None:
        super().__init__(key, when)
        self.editor, self._help, self._more = editor, help, more or help
        self._shown: tuple[object, ...] = ()
        self._was: str | None = None
        self.title = label.replace("&", "")
        self.notices = NoticeLine()
        editor.setAccessibleName(self.title)
        editor.edited.connect(self.commit)
        editor.left.connect(self._end_typing)

        caption = Label(label, wrap=False)
        caption.setBuddy(editor)
        caption.setFixedWidth(theme.ems(LABEL_EMS))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(GAP)
        row.addWidget(caption)
        is_wide = not isinstance(editor, FigureEditor | ChoiceEditor)
        if is_wide:
            editor.setMaximumWidth(theme.ems(32))
        row.addWidget(editor, 5 if is_wide else 0)
        row.addWidget(self.notices, 4)

    def present(self, value: Any, owner: Any) -> bool:
        workspace = self.workspace
        notices, was = workspace.notices_at(self.place), workspace.was(self.place)
        book, can_edit = workspace.shown.book, workspace.can_edit(self.place)
        shown = (value, book, can_edit, *notices)
        is_same = len(shown) == len(self._shown) and all(map(is_, shown, self._shown))
        if not is_same or was != self._was:
            self._shown, self._was = shown, was
            self.editor.show_value(value)
            allow_editing(self.editor, can_edit)
            state = theme.state_of(theme.first_mark(notices), is_changed=was is not None)
            theme.outline(self.editor, state)
            self.explain()
        is_filled = value not in (None, "") and not isinstance(self.editor, ChoiceEditor)
        return is_filled or bool(notices) or was is not None or self.editor.hasFocus()

    def explain(self) -> None:
        notices, book = self.workspace.notices_at(self.place), self.workspace.shown.book
        help, more = (each(book) if callable(each) else each for each in (self._help, self._more))
        self.notices.show_notices(notices, more if self.editor.hasFocus() else help, self._was)
        self.editor.setAccessibleDescription(f"{remarks_on(notices, self._was)} {more}".strip())

    def commit(self, value: object) -> None:
        self.workspace.type(self.place, value, self.title)

    def _end_typing(self) -> None:
        self.workspace.end_typing()

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield self.place, self.editor


def text(
    key: str, label: str, help: Help = "", when: When | None = None, *, more: Help = ""
) -> Field:
    return Field(key, label, help, TextEditor(), when, more)


def memo(key: str, label: str, help: Help, lines: int) -> Field:
    return Field(key, label, help, MemoEditor(lines))


def figure(
    model: type[Part],
    key: str,
    label: str,
    help: Help = "",
    when: When | None = None,
    *,
    more: Help = "",
) -> Field:
    """A field for a figure or date. Its unit is the one that `model` declares."""
    unit = unit_of(model, key)
    assert unit is not None
    return Field(key, label, help, FigureEditor(unit), when, more)


def choice(
    key: str, label: str, help: Help, choices: Mapping[str, str], when: When | None = None
) -> Field:
    return Field(key, label, help, ChoiceEditor(choices), when)


class Suggesting(Field):
    """Free text, with suggestions from the rate book."""

    def __init__(
        self, key: str, label: str, more: Help, suggestions: Callable[[RateBook], list[str]]
    ) -> None:
        self._combo, self._suggestions = SuggestingEditor(), suggestions
        super().__init__(key, label, "", self._combo, more=more)

    def present(self, value: Any, owner: Any) -> bool:
        self._combo.suggest(self._suggestions(self.workspace.shown.book))
        return super().present(value, owner)

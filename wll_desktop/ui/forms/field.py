"""One field: its label, input, help and notices, bound to its place in the quote."""

from collections.abc import Callable, Iterator
from typing import Any

from PySide6.QtWidgets import QWidget

from ...model.fields import FieldSpec, specs
from ...model.memo import content_key
from ...model.parts import Part
from ...model.paths import Place
from ...model.rate_book import RateBook
from ..kit import theme
from ..kit.boxes import row
from ..kit.editors import (
    ChoiceEditor,
    Editor,
    FigureEditor,
    TextEditor,
    allow_editing,
)
from ..kit.text import Label
from .node import Node, NoticeLine, When, remarks_on

# Help that quotes a figure takes it from the quote's rate book.
Help = str | Callable[[RateBook], str]

LABEL_EMS = 11.5


class Field(Node):
    """The input for a declared field. Its height is fixed, so that no notice moves the form.

    `letter` is its Alt key. `help` is shown beside it, and `more` while it has the cursor.
    """

    def __init__(
        self,
        model: type[Part],
        key: str,
        letter: str = "",
        help: Help = "",
        when: When | None = None,
        *,
        more: Help = "",
        editor: Editor | None = None,
    ) -> None:
        super().__init__(key, when)
        spec = specs(model)[key]
        self.editor = editor = editor or editor_for(spec)
        self.title, self.help, self._more = spec.label, help, more
        self._shown: tuple[object, ...] = ()
        self._was: str | None = None
        self.notices = NoticeLine()
        editor.setAccessibleName(self.title)
        editor.edited.connect(self.commit)

        caption = Label(with_mnemonic(spec.label, letter), wrap=False)
        caption.setBuddy(editor)
        caption.setWordWrap(caption.sizeHint().width() > theme.ems(LABEL_EMS))
        caption.setFixedWidth(theme.ems(LABEL_EMS))
        is_wide = not isinstance(editor, FigureEditor | ChoiceEditor)
        if is_wide:
            editor.setMaximumWidth(theme.ems(32))
        line = row(self, caption, spacing=theme.GAP)
        line.addWidget(editor, 5 if is_wide else 0)
        line.addWidget(self.notices, 4)

    def present(self, value: Any, owner: Any) -> bool:
        workspace = self.workspace
        notices, was = workspace.notices_at(self.place), workspace.was(self.place)
        book, can_edit = workspace.shown.book, workspace.can_edit(self.place)
        shown = (content_key((value, book)), can_edit, self.help, remarks_on(notices, was))
        if shown != self._shown:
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
        helps = (self.help, self._more or self.help)
        help, more = (each(book) if callable(each) else each for each in helps)
        if isinstance(self.editor, FigureEditor):
            more = self.editor.sum_words() or more
        self.notices.show_notices(notices, more if self.editor.hasFocus() else help, self._was)
        self.editor.setAccessibleDescription(f"{remarks_on(notices, self._was)} {more}".strip())

    def commit(self, value: object) -> None:
        self.workspace.type(self.place, value, self.title)

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield self.place, self.editor


def editor_for(spec: FieldSpec) -> TextEditor | ChoiceEditor:
    if spec.choices:
        return ChoiceEditor(spec.choices)
    return FigureEditor(spec.unit) if spec.unit else TextEditor()


def with_mnemonic(label: str, letter: str) -> str:
    return label.replace(letter, f"&{letter}", 1) if letter else label

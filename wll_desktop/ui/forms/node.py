"""What every piece of a form has in common."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ...engine.worksheet.notices import Notice
from ...model.paths import Place, value_at
from ..kit import theme
from ..kit.icons import Icon, picture
from ..kit.keys import being_typed_in
from ..kit.text import FittedLabel
from ..workspace.workspace import Workspace

When = Callable[[Any], bool]


class Node(QWidget):
    """Shows the part of the quote at `key`, below wherever its container is bound.

    With `when`, it appears only if `when` is true of the containing part, or if it has a value, a
    notice or the cursor. It neither appears nor disappears while a field is being typed in.
    """

    workspace: Workspace
    place: Place = ()
    _is_shown = True

    def __init__(self, key: str = "", when: When | None = None) -> None:
        super().__init__()
        self.key, self._when = key, when

    def bind(self, workspace: Workspace, at: Place, owner: Any) -> bool:
        """Bring the node up to date with `owner`, the part at `at`. True if it is in use."""
        self.workspace = workspace
        self.place = (*at, self.key) if self.key else at
        in_use = self.present(value_at(owner, (self.key,)) if self.key else owner, owner)
        is_wanted = self._when is None or in_use or self._when(owner)
        if is_wanted != self._is_shown and not being_typed_in():
            self._is_shown = is_wanted
            self.setVisible(is_wanted)
        return in_use

    def present(self, value: Any, owner: Any) -> bool:
        raise NotImplementedError

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        """Each control, in tab order, with the place that it stands for."""
        raise NotImplementedError


def never(_owner: object) -> bool:
    return False


class NoticeLine(FittedLabel):
    """Two lines beside an entry, for its notices, its old value or its help."""

    def __init__(self) -> None:
        super().__init__(2, tone=theme.MUTED, scale=theme.SMALL)
        self._icon: Icon | None = None
        self._words = ""

    def text(self) -> str:
        """The text is kept here, since setting a label's own would lay the form out again."""
        return self._words

    def show_notices(
        self, notices: Sequence[Notice], help: str = "", was: str | None = None
    ) -> None:
        mark = theme.first_mark(notices)
        icon = Icon[mark.name] if mark else None if was is None else Icon.CHANGED
        is_quiet = mark in (None, theme.NoticeMark.TO_DO) and was is None
        text = f"{remarks_on(notices, was)} {help if is_quiet else ''}".strip()
        if (text, icon) != (self.text(), self._icon):
            self._icon = icon
            self.inset = theme.ems(1.4) if icon else 0
            tone = theme.ALARM if mark is theme.NoticeMark.ERROR else theme.PLAIN
            self.setForegroundRole(
                theme.MUTED if is_quiet or mark is theme.NoticeMark.NOTE else tone
            )
            self._words = text
            self.setAccessibleDescription(text)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._icon:
            with QPainter(self) as painter:
                picture(self._icon).paint(painter, 0, 0, theme.ems(1), self.height())


def remarks_on(notices: Sequence[Notice], was: str | None) -> str:
    old = [] if was is None else [f"Was {was or 'blank'}."]
    kinds = groupby(notices, theme.mark_of)
    said = (f"{mark.value}: {' '.join(each.message for each in alike)}" for mark, alike in kinds)
    return " ".join([*old, *said])

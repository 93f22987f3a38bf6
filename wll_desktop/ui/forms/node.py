"""What every piece of a form has in common."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QWidget

from ...engine.plumbing.notices import Notice
from ...model.paths import Place
from ..document.document import Document
from ..kit import theme
from ..kit.text import Label

When = Callable[[Any], bool]


class Node(QWidget):
    """Shows the part of the quote at `key`, below wherever its container is bound.

    With `when`, it appears only if that holds for the containing part, or if it is in use: so
    nothing that has a value, a notice or the cursor is ever out of sight.
    """

    document: Document
    place: Place = ()

    def __init__(self, key: str = "", when: When | None = None) -> None:
        super().__init__()
        self.key, self._when = key, when

    def bind(self, document: Document, at: Place, owner: Any) -> bool:
        """Bring the node up to date with `owner`, the part at `at`. True if it is in use."""
        self.document = document
        self.place = (*at, self.key) if self.key else at
        in_use = self.present(getattr(owner, self.key) if self.key else owner, owner)
        if self._when is not None:
            self.setVisible(in_use or self._when(owner))
        return in_use

    def present(self, value: Any, owner: Any) -> bool:
        raise NotImplementedError

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        """Each control, in tab order, with the place that it stands for."""
        raise NotImplementedError


def never(_owner: object) -> bool:
    return False


class NoticeLine(QWidget):
    """The notices at one place, or nothing."""

    def __init__(self) -> None:
        super().__init__()
        self._icon = QLabel()
        self.label = Label(scale=0.93)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        row.addWidget(self._icon, 0, Qt.AlignmentFlag.AlignTop)
        row.addWidget(self.label, 1)
        self._icon.setContentsMargins(0, 2, 0, 0)
        self.hide()

    def show_notices(self, notices: Sequence[Notice]) -> None:
        marks = [theme.mark_of(notice) for notice in notices]
        lines = (f"{m.value}: {n.message}" for m, n in zip(marks, notices, strict=True))
        text = "\n".join(lines)
        if text != self.label.text():
            self.label.setText(text)
            if marks:
                self._icon.setPixmap(theme.icon(marks[0]).pixmap(theme.ems(1)))
                self.label.setForegroundRole(
                    theme.ALARM if theme.Mark.ERROR in marks else theme.PLAIN
                )
            self.setVisible(bool(marks))

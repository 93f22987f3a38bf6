"""Rows, columns and scrolling areas, which pages and dialogs are laid out with."""

from functools import partial
from typing import TypeVar

from PySide6.QtWidgets import QBoxLayout, QFrame, QLayout, QScrollArea, QWidget

Kind = TypeVar("Kind", bound=QWidget)
STRETCH = None  # a child that is empty space, and takes the spare room


def _box(
    direction: QBoxLayout.Direction,
    widget: QWidget | None,
    *children: QWidget | QLayout | None,
    spacing: int = 6,
    margins: tuple[int, int, int, int] = (0, 0, 0, 0),
    grow: QWidget | QLayout | None = None,
) -> QBoxLayout:
    """Lays out `children` on `widget`, or on none for nesting. `grow` takes the spare room."""
    layout = QBoxLayout(direction, widget)
    layout.setContentsMargins(*margins)
    layout.setSpacing(spacing)
    for child in children:
        if child is None:
            layout.addStretch(1)
        elif isinstance(child, QLayout):
            layout.addLayout(child, child is grow)
        else:
            layout.addWidget(child, child is grow)
    return layout


row = partial(_box, QBoxLayout.Direction.LeftToRight)
column = partial(_box, QBoxLayout.Direction.TopToBottom)


def enclosing(widget: QWidget | None, kind: type[Kind]) -> Kind | None:
    """The nearest widget of that kind among `widget` and its ancestors."""
    while widget is not None and not isinstance(widget, kind):
        widget = widget.parentWidget()
    return widget


class Scrolling(QScrollArea):
    """A frameless area in which `page` scrolls when it doesn't fit."""

    def __init__(self) -> None:
        super().__init__()
        self.page = QWidget()
        self.setWidget(self.page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)

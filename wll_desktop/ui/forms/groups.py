"""Nodes that hold other nodes: a plain group, an optional section, and a list of rows."""

from collections.abc import Callable, Iterator
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QPushButton, QWidget

from ...model.fields import specs
from ...model.limits import MOST_ROWS
from ...model.parts import Part
from ...model.paths import Place, value_at
from ..kit import theme
from ..kit.boxes import column, row
from ..kit.buttons import flat_button
from ..kit.icons import Icon
from ..kit.text import Label, heading, rule
from .node import Node, NoticeLine, When


def headed(title: QWidget, *at_end: QWidget) -> QWidget:
    """A section's title, with a rule that runs on to any buttons at the end of the line."""
    head, line = QWidget(), rule()
    row(head, title, line, *at_end, spacing=theme.GAP, margins=(0, theme.GAP, 0, 2), grow=line)
    return head


class Group(Node):
    def __init__(
        self, *nodes: Node, key: str = "", title: str = "", when: When | None = None
    ) -> None:
        super().__init__(key, when)
        self._nodes = nodes
        heads = [headed(heading(title))] if title else []
        column(self, *heads, *nodes, spacing=0)

    def present(self, value: Any, owner: Any) -> bool:
        uses = [node.bind(self.workspace, self.place, value) for node in self._nodes]
        return any(uses)

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        for node in self._nodes:
            yield from node.stops()


class OptionalSection(Node):
    """A section that applies only while its box is ticked."""

    def __init__(self, key: str, label: str, help: str, model: type[Part], *nodes: Node) -> None:
        super().__init__(key)
        self._model, self._help, self._body = model, help, Group(*nodes)
        self._box, self._notices = QCheckBox(label), NoticeLine()
        self._box.setFont(theme.font(theme.HEADING, strong=True))
        self._box.setAccessibleName(label.replace("&", ""))
        self._box.setAccessibleDescription(help)
        self._box.clicked.connect(self._switch)
        column(self, headed(self._box), self._notices, self._body, spacing=0)

    def present(self, value: Any, owner: Any) -> bool:
        self._box.setChecked(value is not None)
        self._box.setEnabled(self.workspace.can_edit(self.place))
        self._notices.show_notices(self.workspace.notices_at(self.place), self._help)
        if value is not None:
            self._body.bind(self.workspace, self.place, value)
        self._body.setVisible(value is not None)
        return value is not None

    def _switch(self, is_on: bool) -> None:
        workspace, value = self.workspace, None
        if is_on:
            value = workspace.set_aside.get(self.place) or self._model()
        else:
            workspace.set_aside[self.place] = value_at(workspace.quote, self.place)
        workspace.edit(self.place, value, self._box.accessibleName())

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield self.place, self._box
        yield from self._body.stops()


class Rows(Node):
    """A list that the user adds to and removes from. Row widgets are kept and bound afresh."""

    def __init__(
        self, owner: type[Part], key: str, nodes: Callable[[], list[Node]], least: int = 0
    ) -> None:
        super().__init__(key)
        spec = specs(owner)[key]
        assert spec.part is not None
        self._spec, self._model, self._nodes, self._least = spec, spec.part, nodes, least
        self._rows: list[tuple[QWidget, Group, QPushButton]] = []
        self._notices = NoticeLine()
        self._add = flat_button(f"Add {spec.noun}", self._append, Icon.ADD)
        foot = row(None, self._add, self._notices, spacing=theme.GAP, grow=self._notices)
        self._column = column(self, foot, spacing=0)

    def present(self, value: Any, owner: Any) -> bool:
        while len(self._rows) < len(value):
            self._build_row(len(self._rows))
        can_edit = self.workspace.can_edit(self.place)
        self._add.setVisible(can_edit and len(value) < MOST_ROWS)
        for index, (head, body, remove) in enumerate(self._rows):
            remove.setVisible(can_edit)
            if index < len(value):
                body.bind(self.workspace, (*self.place, index), value[index])
            head.setVisible(index < len(value) > self._least)
            body.setVisible(index < len(value))
        self._notices.show_notices(self.workspace.notices_at(self.place))
        return bool(value)

    def _build_row(self, index: int) -> None:
        name = f"{self._spec.label} {index + 1}"
        remove = flat_button("Remove", lambda: self._remove(index))
        remove.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Tab passes it; Remove Row is a command.
        remove.setAccessibleName(f"Remove {self._spec.noun} {index + 1}")
        head = headed(Label(name, tone=theme.MUTED, wrap=False), remove)
        body = Group(*self._nodes())
        self._column.insertWidget(2 * index, head)
        self._column.insertWidget(2 * index + 1, body)
        self._rows.append((head, body, remove))

    def _append(self) -> None:
        rows = value_at(self.workspace.quote, self.place)
        self.add(self.place, (*rows, self._model()), len(rows))

    def add(self, place: Place, value: object, index: int) -> None:
        """Make the edit that adds row `index`, and go there."""
        added = (*self.place, index)
        self.workspace.edit(place, value, self._add.text(), shown_at=added)
        self.workspace.revealed.emit(added)

    def remover_of(self, control: QWidget) -> QPushButton | None:
        """The Remove button of the row that holds `control`, if that row can go."""
        found = (remove for _, body, remove in self._rows if body.isAncestorOf(control))
        return next((remove for remove in found if remove.isVisible()), None)

    def _remove(self, index: int) -> None:
        rows = value_at(self.workspace.quote, self.place)
        self._add.setFocus()
        kept = (*rows[:index], *rows[index + 1 :])
        self.workspace.edit(
            self.place, kept, f"Remove {self._spec.noun}", shown_at=(*self.place, index)
        )

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        for _, body, _ in self._rows:
            yield from body.stops()
        yield self.place, self._add

"""The sign-offs that a quote has had."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtWidgets import QWidget

from ...model.paths import Place
from ..fields.groups import column
from ..fields.node import Node
from ..text import Label


class EarlierSignOffs(Node):
    def __init__(self) -> None:
        super().__init__("earlier_sign_offs")
        self._list = Label()
        column(self, self._list)

    def present(self, value: Any, owner: Any) -> bool:
        self._list.setText(
            "\n".join(
                f"{each.when}: {each.who}, for {each.amount}. {each.outcome}." for each in value
            )
        )
        return bool(value)

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        return iter(())

"""The sign-offs that a quote has had."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtWidgets import QWidget

from ....model.paths import Place
from ...kit.text import Label
from ..groups import column
from ..node import Node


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

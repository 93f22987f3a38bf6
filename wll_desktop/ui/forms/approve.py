"""The dialog in which an approval is given."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from ..kit.dialog import Dialog
from ..kit.editors import TextEditor
from ..kit.text import Label, hint


class Approve(Dialog):
    """`give` records the approval from its approver and reference, or raises a WllError."""

    def __init__(
        self,
        parent: QWidget,
        subject: str,
        finding: str,
        scope: str,
        give: Callable[[str, str], None],
    ) -> None:
        super().__init__(parent, "Approve", "Approve")
        self._give, self._by, self._reference = give, TextEditor(), TextEditor()
        self.body.addWidget(Label(subject, scale=1.2, strong=True))
        self.body.addWidget(Label(finding))
        self.add_fields({"Approved &by": self._by, "&Reference": self._reference})
        self.body.addWidget(hint(f"{scope} The reference says where the approval can be found."))
        self._by.setFocus()

    def attempt(self) -> None:
        self._give(self._by.typed(), self._reference.typed())

"""The dialog in which an approval is given."""

from PySide6.QtWidgets import QWidget

from ...model import show
from ...model.paths import Place
from ...policy.signoff.approvals import approved
from ..kit.dialog import Dialog
from ..kit.editors import TextEditor
from ..kit.text import Label, hint
from ..workspace.workspace import Workspace


class Approve(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace, at: Place) -> None:
        super().__init__(parent, "Approve", "Approve")
        self._workspace, self._at = workspace, at
        judgment, premium = next(each for each in workspace.shown.approvals() if each[0].at == at)
        self._by, self._reference = TextEditor(), TextEditor()
        self.body.addWidget(Label(judgment.subject, scale=1.2, strong=True))
        self.body.addWidget(Label(judgment.statement.partition("\n")[0]))
        self.add_fields({"Approved &by": self._by, "&Reference": self._reference})
        whose = "location's" if at[0] == "locations" else "annual"
        self.body.addWidget(
            hint(
                f"It covers this figure alone, on the {whose} premium of {show.money(premium)}. "
                "The reference says where the approval can be found."
            )
        )
        self._by.setFocus()

    def attempt(self) -> None:
        workspace, at = self._workspace, self._at
        given = approved(workspace.shown, at, self._by.typed(), self._reference.typed())
        workspace.edit(at, given, "Approve", shown_at=(*at, "approved_by"))

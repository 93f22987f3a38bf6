"""The dialog that approves the referrals which a draft transaction brings about on later days."""

from PySide6.QtWidgets import QWidget

from ....engine.worksheet.lines import say
from ....model import show
from ....policy.actions.referring import later_referrals, with_later_referrals
from ....policy.term.ledger import RatedTransaction
from ...kit.dialog import Dialog
from ...kit.editors import TextEditor
from ...kit.text import Label, hint
from ...workspace.workspace import Workspace


class ApproveReferrals(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace, draft: RatedTransaction) -> None:
        super().__init__(parent, "Approve Referred Figures", "Approve")
        self._workspace, self._draft = workspace, draft
        self._by, self._reference = TextEditor(), TextEditor()
        held = later_referrals(workspace.stored, draft)
        figures = show.first_few(held, 8, lambda each: f"{each.subject}: {say(each.finding)}")
        self.body.addWidget(Label(draft.title, scale=1.2, strong=True))
        self.body.addWidget(Label("\n".join(figures)))
        self.add_fields({"Approved &by": self._by, "&Reference": self._reference})
        words = "It brings these figures about on other endorsements' days. They alone are covered."
        self.body.addWidget(hint(words))
        self._by.setFocus()

    def attempt(self) -> None:
        workspace, given = self._workspace, (self._by.typed(), self._reference.typed())
        workspace.replace(with_later_referrals(workspace.stored, self._draft, *given), "Approve")

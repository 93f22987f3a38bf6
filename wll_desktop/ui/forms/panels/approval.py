"""The reason and approval for a figure that is not the rate book's."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from PySide6.QtWidgets import QWidget

from ....engine.worksheet.lines import say
from ....model import show
from ....model.errors import WllError
from ....model.paths import Place
from ....model.quote import Approval
from ....policy.signoff.approvals import approved, to_approve
from ...kit import theme
from ...kit.boxes import row
from ...kit.buttons import button
from ...kit.messages import refuse
from ...kit.text import Label
from ..field import LABEL_EMS, Field
from ..groups import Group
from ..node import Node, NoticeLine, When, never

_KEYS = ("approved_by", "reference")


class _Approving(Node):
    """An approval is given in a dialog, so that no typing can give or renew one."""

    def __init__(self, when: When | None, label: str = "Approval") -> None:
        super().__init__("", when)
        caption, self._words = Label(label, wrap=False), NoticeLine()
        caption.setFixedWidth(theme.ems(LABEL_EMS))
        self._button = button("Approve…", self._ask)
        self._button.setAccessibleName("Approve")
        row(self, caption, self._button, self._words, spacing=theme.GAP, grow=self._words)

    def present(self, value: Any, owner: Any) -> bool:
        workspace = self.workspace
        notices = [notice for key in _KEYS for notice in workspace.notices_at((*self.place, key))]
        is_given = any(getattr(value, key).strip() for key in _KEYS)
        words = ""
        if is_given:
            premium = value.approved_premium
            on = f", on {show.dollars(premium)}" if isinstance(premium, Decimal) else ""
            words = f"Approved by {value.approved_by}, reference {value.reference}{on}."
        self._words.show_notices(notices, words)
        self._button.setAccessibleDescription(self._words.text())
        # An approval may be left from a deviation that is no longer made.
        is_needed = bool(notices) or (
            is_given and any(each.at == self.place for each, _ in workspace.shown.approvals())
        )
        self._button.setEnabled(is_needed and workspace.can_edit(self.place))
        return is_needed

    def _ask(self) -> None:
        from ..approve import Approve

        workspace, at = self.workspace, self.place
        try:
            judgment, premium = to_approve(workspace.shown, at)
        except WllError as error:
            refuse(self, str(error))
            return
        whose = "location's" if at[0] == "locations" else "annual"
        scope = f"It covers this figure alone, on the {whose} premium of {show.money(premium)}."

        def give(by: str, reference: str) -> None:
            given = approved(workspace.shown, at, by, reference)
            workspace.edit(at, given, "Approve", shown_at=(*at, "approved_by"))

        Approve(self, judgment.subject, say(judgment.finding), scope, give).run()

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        for key in _KEYS:
            yield (*self.place, key), self._button


def approval(key: str) -> Group:
    """The fields of an approval, which appear once a figure needs one."""
    reason = Field(Approval, "reason", more="Why the rate book's figure doesn't suit this risk.")
    return Group(reason, _Approving(never), key=key, when=never)


def referral(when: When | None = None, label: str = "Approval") -> Node:
    return _Approving(when, label)

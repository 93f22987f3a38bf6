"""The top of the window: whose quote it is, where it stands, and the main commands."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolBar, QWidget

from ...model import show
from ..kit import theme
from ..kit.text import FittedLabel, Label
from ..workspace.workspace import Workspace
from . import layout
from .advice import badge
from .menus import Menus

_TINTS: dict[str, theme.Tint] = {
    "Draft": "plain",
    "Signed": "signed",
    "Bound": "signed",
    "Cancelled": "error",
}


class Header(QToolBar):
    def __init__(self, workspace: Workspace, menus: Menus) -> None:
        super().__init__("Main")
        self._workspace = workspace
        self._name = Label(scale=theme.HEADING, strong=True, wrap=False)
        self._name.setMinimumWidth(1)  # It gives way before the buttons do.
        self._facts = FittedLabel(tone=theme.MUTED)
        self._badge = Label(scale=theme.SMALL, strong=True, wrap=False)
        self._badge.setAccessibleName("Standing")
        self._badge.setContentsMargins(8, 1, 8, 1)
        theme.tint(self._badge, "plain")
        about = QWidget()
        about.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        row = QHBoxLayout(about)
        row.setContentsMargins(6, 0, theme.GAP, 0)
        row.setSpacing(theme.GAP)
        row.addWidget(self._name)
        row.addWidget(self._facts, 1)
        row.addWidget(self._badge, 0, Qt.AlignmentFlag.AlignVCenter)
        self.addWidget(about)
        for group in layout.TOOLBAR:
            self.addSeparator()
            self.addActions([menus.shown(command) for command in group])
        self.setObjectName("toolbar")
        self.setMovable(False)
        self.setIconSize(QSize(theme.ems(1.3), theme.ems(1.3)))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)

    def refresh(self) -> None:
        whole, standing = self._workspace.rated, badge(self._workspace)
        number = show.shortened(whole.quote.policy_number, 30)
        term = whole.term_words if whole.policy.term.is_dated else ""
        self._name.setText(show.shortened(self._workspace.quote.insured.name, 50) or "New quote")
        self._facts.setText(" · ".join(filter(None, (number, term))))
        self._badge.setText(standing)
        other: theme.Tint = "change" if standing.startswith("Draft") else "info"
        theme.tint(self._badge, _TINTS.get(standing, other))

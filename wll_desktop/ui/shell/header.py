"""The top of the window: the insured, the status and the main commands."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QSizePolicy, QToolBar, QWidget

from ...model import show
from ..kit import theme
from ..kit.boxes import row
from ..kit.text import FittedLabel, Label
from ..workspace.workspace import Workspace
from . import layout
from .advice import badge
from .menus import Menus

_TINTS: dict[str, theme.Tint] = {
    "Draft": "plain",
    "Quoted": "signed",
    "Bound": "signed",
    "Cancelled": "error",
}


class Header(QToolBar):
    def __init__(self, workspace: Workspace, menus: Menus) -> None:
        super().__init__("Main")
        self._workspace = workspace
        self._name = Label(scale=theme.HEADING, strong=True, wrap=False)
        self._name.setMinimumWidth(1)  # In a narrow window, the name shrinks before the buttons.
        self._facts = FittedLabel(tone=theme.MUTED)
        self._badge = Label(scale=theme.SMALL, strong=True, wrap=False)
        self._badge.setAccessibleName("Status")
        self._badge.setContentsMargins(8, 1, 8, 1)
        theme.tint(self._badge, "plain")
        about = QWidget()
        about.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        line = row(
            about,
            self._name,
            self._facts,
            spacing=theme.GAP,
            margins=(6, 0, theme.GAP, 0),
            grow=self._facts,
        )
        line.addWidget(self._badge, 0, Qt.AlignmentFlag.AlignVCenter)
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
        rated, status = self._workspace.rated, badge(self._workspace)
        number = show.shortened(rated.quote.policy_number, 30)
        term = rated.term_words if rated.policy.term.is_dated else ""
        self._name.setText(show.shortened(self._workspace.quote.insured.name, 50) or "New quote")
        self._facts.setText(" · ".join(filter(None, (number, term))))
        self._badge.setText(status)
        other: theme.Tint = "change" if status.startswith("Draft") else "info"
        theme.tint(self._badge, _TINTS.get(status, other))

"""A menu command, and the parts of the window that a command can use."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from ...model.quote import Quote
from ..kit.icons import Icon
from ..views.pages import Pages
from ..views.results import Results
from ..workspace.filing import Filing
from ..workspace.workspace import Workspace


@dataclass(frozen=True)
class CommandContext:
    window: QWidget  # the parent of any dialog
    workspace: Workspace
    filing: Filing
    pages: Pages
    results: Results
    new_window: Callable[[], object]
    next_pane: Callable[[], None]

    def record(self, quote: Quote) -> None:
        """Take a newly signed or bound quote, and save it at once."""
        self.workspace.record(quote)
        self.filing.save()

    def report(self, outcome: str) -> None:
        self.workspace.reported.emit(outcome)


Act = Callable[[CommandContext], object]
When = Callable[[CommandContext], bool]


@dataclass(frozen=True, eq=False)
class Command:
    label: str  # as in a menu, with its mnemonic
    run: Act
    keys: tuple[str, ...] = ()
    when: When | None = None  # None if it is always enabled
    icon: Icon | None = None
    is_on: When | None = None  # whether it is checked, for a command with a check mark
    is_local: bool = False  # the menu shows its keys, but the grid handles them

    @property
    def name(self) -> str:
        return self.label.replace("&", "").removesuffix("…")


def command(
    label: str, *keys: str, when: When | None = None, icon: Icon | None = None
) -> Callable[[Act], Command]:
    return lambda run: Command(label, run, keys, when, icon)


def can_edit(context: CommandContext) -> bool:
    return context.workspace.can_edit(())

"""Undo and Redo, and the commands on a grid's cells and rows."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..forms.groups import Rows
from ..kit.boxes import enclosing
from ..kit.icons import Icon
from . import locations
from .command import Command, CommandContext, can_edit, command

if TYPE_CHECKING:
    from ..forms.grids.grid import EntryGrid


def _may_undo(context: CommandContext) -> bool:
    """Undo and Redo are refused while an earlier date or version hides what they would change."""
    if is_hidden := context.workspace.view.selection.is_of_the_past:
        context.report("To undo or redo, first choose Policy > Back to the Latest.")
    return not is_hidden


@command("&Undo", "Ctrl+Z", icon=Icon.UNDO)
def undo(context: CommandContext) -> None:
    if _may_undo(context):
        context.workspace.undo_stack.undo()


@command("&Redo", "Ctrl+Y", "Ctrl+Shift+Z", icon=Icon.REDO)
def redo(context: CommandContext) -> None:
    if _may_undo(context):
        context.workspace.undo_stack.redo()


def _grid(context: CommandContext) -> "EntryGrid | None":
    from ..forms.grids.grid import EntryGrid

    return enclosing(context.window.focusWidget(), EntryGrid)


def _on_cells(
    label: str,
    keys: str,
    act: "Callable[[EntryGrid], None]",
    icon: Icon | None = None,
    *,
    reads_only: bool = False,
) -> Command:
    def run(context: CommandContext) -> None:
        if grid := _grid(context):
            act(grid)

    def when(context: CommandContext) -> bool:
        grid = _grid(context)
        return grid is not None and (reads_only or grid.takes_entries)

    return Command(label, run, (keys,), when, icon, is_local=True)


CELLS = (
    _on_cells("Cu&t Cells", "Ctrl+X", lambda grid: grid.cut()),
    _on_cells("Cop&y Cells", "Ctrl+C", lambda grid: grid.copy(), Icon.COPY, reads_only=True),
    _on_cells("P&aste Cells", "Ctrl+V", lambda grid: grid.paste(), Icon.PASTE),
    _on_cells("C&lear Cells", "Del", lambda grid: grid.clear()),
    _on_cells("&Fill Down", "Ctrl+D", lambda grid: grid.fill_down(), Icon.FILL_DOWN),
)


def _sorting(label: str, keys: str, *, descending: bool) -> Command:
    def run(context: CommandContext) -> None:
        if page := context.pages.locations:
            page.sort(page.grid.at[1], descending=descending)

    return Command(label, run, (keys,), lambda context: bool(context.pages.locations), Icon.SORT)


SORTS = (
    _sorting("&Sort Ascending", "Ctrl+Shift+A", descending=False),
    _sorting("Sort &Descending", "Ctrl+Shift+D", descending=True),
)


@command("Re&move Row", "Ctrl+-", when=can_edit)
def remove_row(context: CommandContext) -> None:
    """Removes the liability row, IRPM line or grid rows that the cursor is in."""
    from ..forms.grid_nodes import ListGrid

    control = context.window.focusWidget()
    rows = enclosing(control, Rows)
    if context.pages.locations:
        locations.remove.run(context)
    elif grid := enclosing(control, ListGrid):
        grid.remove_chosen()
    elif rows and (button := rows.remover_of(control)):
        button.click()
    else:
        context.report("Put the cursor in the liability row, IRPM line or grid row to remove.")

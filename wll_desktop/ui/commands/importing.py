"""Bringing in locations from a schedule."""

from functools import partial

from PySide6.QtWidgets import QApplication

from ...files.disk import write_atomically
from ..kit import memory
from ..kit.choosers import file_to_open, file_to_write
from ..kit.icons import Icon
from .command import CommandContext, command

_ENDINGS = "xlsx xlsm xlsb xls ods fods csv tsv txt xml htm html mht mhtml"
_KINDS = f"Schedules ({' '.join(f'*.{ending}' for ending in _ENDINGS.split())})"


def _can_import(context: CommandContext) -> bool:
    return context.workspace.can_edit(("locations",))


@command("&Import Locations…", "Ctrl+I", when=_can_import, icon=Icon.IMPORT)
def import_locations(context: CommandContext) -> None:
    from ...schedule.questions import Choices
    from ...schedule.readers import read_sheets
    from ..dialogs.schedule.preview import preview

    if path := file_to_open(context.window, "Import Locations", "schedules", _KINDS):
        preview(context.window, context.workspace, partial(read_sheets, path), Choices())


@command("&Paste Locations…", "Ctrl+Shift+V", when=_can_import, icon=Icon.PASTE)
def paste_locations(context: CommandContext) -> None:
    from ...schedule.questions import Choices
    from ...schedule.readers import pasted_sheets
    from ..dialogs.schedule.preview import preview

    # Pasted rows are seldom all the locations, so the others stay unless they are unchecked.
    kept = Choices(removed=dict.fromkeys(range(len(context.workspace.quote.locations)), False))
    read = partial(pasted_sheets, QApplication.clipboard().text())
    preview(context.window, context.workspace, read, kept)


@command("Save a &Blank Schedule…")
def save_template(context: CommandContext) -> None:
    from ...schedule.table.columns import template

    suggestion = memory.folder("schedules") / "Schedule.csv"
    if path := file_to_write(context.window, "Save a Blank Schedule", suggestion, "CSV"):
        write_atomically(path, template())
        context.report(f"Saved {path}")

"""Bringing in locations from a schedule."""

from PySide6.QtWidgets import QApplication

from ...files.disk import write_atomically
from ..kit import memory
from ..kit.choosers import file_to_open, file_to_write
from .command import Desk, can_edit, command


@command("&Import Locations…", "Ctrl+I", when=can_edit)
def import_locations(desk: Desk) -> None:
    from ...schedule.sheets import read_sheets
    from ..dialogs.schedule import ImportPreview
    from ..kit.progress import with_progress

    kinds = "Schedules (*.xlsx *.csv *.tsv *.txt)"
    path = file_to_open(desk.window, "Import Locations", "schedules", kinds)
    if path and (
        sheets := with_progress(desk.window, "Reading the schedule…", lambda _: read_sheets(path))
    ):
        ImportPreview(desk.window, desk.document, sheets).run()


@command("&Paste Locations…", "Ctrl+Shift+V", when=can_edit)
def paste_locations(desk: Desk) -> None:
    from ...schedule.sheets import text_sheet
    from ..dialogs.schedule import ImportPreview

    text = QApplication.clipboard().text().replace("\r\n", "\n").replace("\r", "\n")
    whole = text.encode(errors="replace").decode()
    ImportPreview(desk.window, desk.document, [text_sheet(whole, "The clipboard")]).run()


@command("Save a &Blank Schedule…")
def save_template(desk: Desk) -> None:
    from ...schedule.columns import template

    suggestion = memory.folder("schedules") / "Schedule.csv"
    if path := file_to_write(desk.window, "Save a Blank Schedule", suggestion, "CSV"):
        write_atomically(path, template())
        desk.report(f"Saved {path}")

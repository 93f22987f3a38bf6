"""Bringing in locations from a schedule."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from ...files.disk import write_atomically
from ...files.schedule.columns import template
from ...files.schedule.sheets import read_sheets, text_sheet
from .. import memory
from ..dialogs.choosers import file_to_open, file_to_write
from ..dialogs.progress import with_progress
from ..dialogs.schedule import ImportPreview

if TYPE_CHECKING:
    from ..window import Window


def import_locations(window: "Window") -> None:
    kinds = "Schedules (*.xlsx *.csv *.tsv *.txt)"
    path = file_to_open(window, "Import Locations", "schedules", kinds)
    if path and (
        sheets := with_progress(window, "Reading the schedule…", lambda _: read_sheets(path))
    ):
        ImportPreview(window, window.document, sheets).run()


def paste_locations(window: "Window") -> None:
    text = QApplication.clipboard().text().replace("\r\n", "\n").replace("\r", "\n")
    whole = text.encode(errors="replace").decode()
    ImportPreview(window, window.document, [text_sheet(whole, "The clipboard")]).run()


def save_template(window: "Window") -> None:
    suggestion = memory.folder("schedules") / "Schedule.csv"
    if path := file_to_write(window, "Save a Blank Schedule", suggestion, "CSV"):
        write_atomically(path, template())
        window.report(f"Saved {path}")

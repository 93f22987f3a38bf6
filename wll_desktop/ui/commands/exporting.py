"""Export, Preview, Print and Copy, and the letterhead that papers carry."""

from PySide6.QtWidgets import QApplication

from .command import Desk, command


@command("&Export PDF…", "Ctrl+E")
def export(desk: Desk) -> None:
    from ..dialogs import papers

    papers.export_worksheet(desk.window, desk.document, desk.pages.location)


@command("Export Ad&justment Statement…", when=lambda desk: bool(desk.document.quote.reporting))
def export_statement(desk: Desk) -> None:
    from ..dialogs import papers

    papers.export_statement(desk.window, desk.document)


@command("Pre&view", "Ctrl+Shift+P")
def preview(desk: Desk) -> None:
    from ..dialogs import papers

    papers.print_worksheet(desk.window, desk.document, preview=True)


@command("&Print…", "Ctrl+P")
def print_worksheet(desk: Desk) -> None:
    from ..dialogs import papers

    papers.print_worksheet(desk.window, desk.document, preview=False)


@command("Copy &Worksheet", "Ctrl+Shift+C")
def copy_worksheet(desk: Desk) -> None:
    from ...report import terminal

    QApplication.clipboard().setText(terminal.as_text(desk.document.name, desk.document.sheet))
    desk.report("Copied the worksheet as text")


@command("&Preferences…")
def preferences(desk: Desk) -> None:
    from ..dialogs.preferences import Preferences

    Preferences(desk.window).run()


MENU = (export, export_statement, preview, print_worksheet)

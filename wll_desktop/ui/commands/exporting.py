"""Export, Preview, Print and Copy, and the letterhead that papers carry."""

from PySide6.QtWidgets import QApplication

from ..kit.icons import Icon
from .command import Desk, command


@command("&Export PDF…", "Ctrl+E", icon=Icon.EXPORT)
def export(desk: Desk) -> None:
    from ..dialogs.papers.worksheet import export_worksheet

    export_worksheet(desk.window, desk.document, desk.pages.location)


@command(
    "Export Quote &Letter…",
    "Ctrl+Shift+E",
    when=lambda desk: desk.document.whole is desk.document.stored,
    icon=Icon.LETTER,
)
def export_letter(desk: Desk) -> None:
    from ..dialogs.papers import letter

    letter.export_letter(desk.window, desk.document)


@command("Export Wor&kbook…", icon=Icon.TABLE)
def export_workbook(desk: Desk) -> None:
    from ...jobs import publishing
    from ..dialogs.papers import delivery

    publishing.require_exportable(sheet := desk.document.whole)
    paper = delivery.Paper(
        "workbook", ".xlsx", lambda progress: publishing.workbook(sheet, progress)
    )
    delivery.export(desk.window, desk.document, paper)


@command("Export Ad&justment Statement…", when=lambda desk: bool(desk.document.whole.reporting))
def export_statement(desk: Desk) -> None:
    from ..dialogs.papers import statement

    if statement.export_statement(desk.window, desk.document):
        desk.filing.save()


@command("Countersi&gn a PDF…", icon=Icon.SIGN)
def countersign(desk: Desk) -> None:
    from ..dialogs.papers import certificate

    certificate.countersign(desk.window, desk.document)


@command("Pre&view", "Ctrl+Shift+P", icon=Icon.PREVIEW)
def preview(desk: Desk) -> None:
    from ..dialogs.papers import delivery, worksheet

    delivery.preview(desk.window, desk.document, worksheet.paper_of(desk.document))


@command("&Print…", "Ctrl+P", icon=Icon.PRINT)
def print_worksheet(desk: Desk) -> None:
    from ..dialogs.papers import delivery, worksheet

    delivery.print_out(desk.window, desk.document, worksheet.paper_of(desk.document))


@command("Copy &Worksheet", "Ctrl+Shift+C", icon=Icon.COPY)
def copy_worksheet(desk: Desk) -> None:
    from ...report import terminal

    QApplication.clipboard().setText(terminal.as_text(desk.document.name, desk.document.sheet))
    desk.report("Copied the worksheet as text")


@command("&Preferences…", icon=Icon.SETTINGS)
def preferences(desk: Desk) -> None:
    from ..dialogs.preferences import Preferences

    Preferences(desk.window).run()


MENU = (
    export,
    export_letter,
    export_workbook,
    export_statement,
    countersign,
    preview,
    print_worksheet,
)

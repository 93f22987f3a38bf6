"""The commands that export, preview, print and copy documents, and Preferences."""

from PySide6.QtWidgets import QApplication

from ..kit.icons import Icon
from .command import CommandContext, command


@command("&Export PDF…", "Ctrl+E", icon=Icon.EXPORT)
def export(context: CommandContext) -> None:
    from ..dialogs.documents.worksheet import export_worksheet

    export_worksheet(context.window, context.workspace, context.pages.location)


@command(
    "Export Quote &Letter…",
    "Ctrl+Shift+E",
    when=lambda context: context.workspace.rated is context.workspace.stored,
    icon=Icon.LETTER,
)
def export_letter(context: CommandContext) -> None:
    from ..dialogs.documents import letter

    letter.export_letter(context.window, context.workspace)


@command("Export Wor&kbook…", icon=Icon.TABLE)
def export_workbook(context: CommandContext) -> None:
    from ...jobs import publishing
    from ..dialogs.documents import delivery

    publishing.require_exportable(rated := context.workspace.rated)
    printable = delivery.Printable(
        "workbook", ".xlsx", lambda progress: publishing.workbook(rated, progress)
    )
    delivery.export(context.window, context.workspace, printable)


@command(
    "Export Ad&justment Statement…", when=lambda context: bool(context.workspace.rated.reporting)
)
def export_statement(context: CommandContext) -> None:
    from ..dialogs.documents import statement

    if statement.export_statement(context.window, context.workspace):
        context.filing.save()


@command("Countersi&gn a PDF…", icon=Icon.SIGN)
def countersign(context: CommandContext) -> None:
    from ..dialogs.documents import certificate

    certificate.countersign(context.window, context.workspace)


@command("Pre&view", "Ctrl+Shift+P", icon=Icon.PREVIEW)
def preview(context: CommandContext) -> None:
    from ..dialogs.documents import delivery, worksheet

    printable = worksheet.printable_worksheet(context.workspace)
    delivery.preview(context.window, context.workspace, printable)


@command("&Print…", "Ctrl+P", icon=Icon.PRINT)
def print_worksheet(context: CommandContext) -> None:
    from ..dialogs.documents import delivery, worksheet

    printable = worksheet.printable_worksheet(context.workspace)
    delivery.print_out(context.window, context.workspace, printable)


@command("Copy &Worksheet", "Ctrl+Shift+C", icon=Icon.COPY)
def copy_worksheet(context: CommandContext) -> None:
    from ...report import terminal

    text = terminal.as_text(context.workspace.name, context.workspace.shown)
    QApplication.clipboard().setText(text)
    context.report("Copied the worksheet as text")


@command("&Preferences…", icon=Icon.SETTINGS)
def preferences(context: CommandContext) -> None:
    from ..dialogs.preferences import Preferences

    Preferences(context.window).run()


MENU = (
    export,
    export_letter,
    export_workbook,
    export_statement,
    countersign,
    preview,
    print_worksheet,
)

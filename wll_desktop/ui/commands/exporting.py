"""The commands that export, preview, print and copy documents, and Preferences."""

from functools import partial

from PySide6.QtWidgets import QApplication

from ...policy.status import PolicyStatus, status_of
from ..kit.icons import Icon
from .command import CommandContext, When, command


@command("&Export PDF…", "Ctrl+E", icon=Icon.EXPORT)
def export(context: CommandContext) -> None:
    from ..dialogs.documents.worksheet import export_worksheet

    export_worksheet(context.window, context.workspace, context.pages.location)


def _is_current(context: CommandContext) -> bool:
    """False while an earlier signed version is in view. Nothing is issued from one."""
    return context.workspace.rated is context.workspace.stored


def _when_status(*statuses: PolicyStatus) -> When:
    return lambda context: _is_current(context) and status_of(context.workspace.stored) in statuses


@command("&Documents…", "Ctrl+Shift+M", icon=Icon.DOCUMENT)
def documents(context: CommandContext) -> None:
    from ..dialogs.documents import catalog, summaries, worksheet

    window, workspace = context.window, context.workspace
    broker, company = "The broker", "The company's file"
    offered = [
        catalog.Offered(name, reader, partial(each.run, context))
        for name, reader, each in (
            ("Quote letter", broker, export_letter),
            ("Policy summary", broker, export_summary),
            ("Adjustment statement", "The insured", export_statement),
            ("Worksheet", company, export),
            ("Workbook", company, export_workbook),
        )
        if each.when is None or each.when(context)
    ]
    kinds = [("worksheet", company, worksheet.export_transaction)]
    if _when_status(PolicyStatus.BOUND, PolicyStatus.CANCELLED)(context):
        kinds.insert(0, ("summary", broker, summaries.export_transaction_summary))
    offered += [
        catalog.Offered(f"{e.title}: {noun}", reader, partial(make, window, workspace, e.number))
        for e in reversed(workspace.rated.policy.transactions)
        for noun, reader, make in kinds
    ]
    catalog.show_documents(window, workspace, offered)


@command(
    "Export Quote &Letter…",
    "Ctrl+Shift+E",
    when=_when_status(PolicyStatus.DRAFT, PolicyStatus.QUOTED),
    icon=Icon.LETTER,
)
def export_letter(context: CommandContext) -> None:
    from ..dialogs.documents import letter

    letter.export_letter(context.window, context.workspace)


@command("Export Policy Summar&y…", when=_when_status(PolicyStatus.BOUND, PolicyStatus.CANCELLED))
def export_summary(context: CommandContext) -> None:
    from ..dialogs.documents import summaries

    summaries.export_policy_summary(context.window, context.workspace)


@command("Export Wor&kbook…", icon=Icon.TABLE)
def export_workbook(context: CommandContext) -> None:
    from ..dialogs.documents import delivery, worksheet

    printable = worksheet.printable_workbook(context.workspace)
    delivery.export(context.window, context.workspace, printable)


def _has_statements(context: CommandContext) -> bool:
    rated = context.workspace.stored
    return _is_current(context) and bool(rated.reporting) and not status_of(rated).is_closed


@command("Export Ad&justment Statement…", when=_has_statements)
def export_statement(context: CommandContext) -> None:
    from ..dialogs.documents import statement

    statement.export_statement(context.window, context.workspace, context.filing)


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
    documents,
    export,
    export_letter,
    export_summary,
    export_workbook,
    export_statement,
    countersign,
    preview,
    print_worksheet,
)

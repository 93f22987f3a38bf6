"""New Edition, Editions and Re-rate."""

from ..kit.icons import Icon
from ..workspace.workspace import Workspace
from .command import CommandContext, command


@command("&New Edition…", icon=Icon.BOOK)
def new_edition(context: CommandContext) -> None:
    from ..dialogs.rate_books.editor import EditionEditor

    workspace = context.workspace
    workspace.check_editions()
    base = workspace.catalog.in_force_for(workspace.rated.quote, workspace.rated.book)
    if EditionEditor(context.window, base, workspace.catalog, workspace.quote.terms).run():
        context.report("Saved the edition. New quotes use it from its effective date.")
    refresh_every_window()


@command("&Editions…")
def list_editions(context: CommandContext) -> None:
    from ..dialogs.rate_books.editions import Editions

    Editions(context.window, context.workspace.quote.terms).run()
    refresh_every_window()


@command("&Re-rate…")
def rerate(context: CommandContext) -> None:
    from ..dialogs.rate_books.rerate import Rerate

    context.workspace.check_editions()
    Rerate(context.window, context.workspace).run()


def refresh_every_window() -> None:
    for workspace in Workspace.all:
        workspace.check_editions()

"""New Edition, Editions and Re-rate."""

from ..document.document import Document
from ..kit.icons import Icon
from .command import Desk, command


@command("&New Edition…", icon=Icon.BOOK)
def new_edition(desk: Desk) -> None:
    from ..dialogs.rate_books.editor import EditionEditor

    document = desk.document
    document.check_editions()
    base = document.shelf.in_force_for(document.whole.quote, document.whole.book)
    if EditionEditor(desk.window, base, document.shelf, document.quote.terms).run():
        desk.report("Saved the edition. New quotes take it from its effective date.")
    _tell_every_window()


@command("&Editions…")
def list_editions(desk: Desk) -> None:
    from ..dialogs.rate_books.editions import Editions

    Editions(desk.window, desk.document.quote.terms).run()
    _tell_every_window()


@command("&Re-rate…")
def rerate(desk: Desk) -> None:
    from ..dialogs.rate_books.rerate import Rerate

    desk.document.check_editions()
    Rerate(desk.window, desk.document).run()


def _tell_every_window() -> None:
    for document in Document.all:
        document.check_editions()

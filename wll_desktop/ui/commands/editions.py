"""New Edition, Editions and Re-rate."""

from typing import TYPE_CHECKING

from ..rate_books.editions import Editions
from ..rate_books.editor import EditionEditor
from ..rate_books.rerate import Rerate

if TYPE_CHECKING:
    from ..window import Window


def new_edition(window: "Window") -> None:
    document = window.document
    document.check_editions()
    base = document.shelf.in_force_for(document.quote, document.sheet.book)
    if EditionEditor(window, base, document.shelf, document.quote.terms).run():
        window.report("Saved the edition. New quotes take it from its effective date.")
    _tell_every_window(window)


def list_editions(window: "Window") -> None:
    Editions(window, window.document.quote.terms).run()
    _tell_every_window(window)


def rerate(window: "Window") -> None:
    window.document.check_editions()
    Rerate(window, window.document).run()


def _tell_every_window(window: "Window") -> None:
    for each in window.all:
        each.document.check_editions()

"""The Rate book menu's commands, and what the window says about a quote's edition."""

from typing import TYPE_CHECKING

from ...model import show
from ..document import Document

if TYPE_CHECKING:
    from ..window import Window


def advice(document: Document, page: str) -> tuple[str, str]:
    """Words for the banner, and the command that acts on them."""
    shelf = document.shelf
    mismatch = shelf.mismatch(document.quote, document.sheet.book)
    if shelf.problems:
        return f"{show.shortened(shelf.problems[0], 160)} {mismatch}".strip(), "Editions"
    if mismatch:
        return show.shortened(mismatch, 260), "Re-rate" if document.has_own_book else "Editions"
    if not shelf.company and page in ("account", "terms"):
        return (
            "Put your loss cost in a company edition, and every new quote will have it.",
            "New Edition",
        )
    return "", "Editions"


def new_edition(window: "Window") -> None:
    from .editor import EditionEditor

    document = window.document
    document.check_editions()
    base = document.shelf.in_force_for(document.quote, document.sheet.book)
    if EditionEditor(window, base, document.shelf, document.quote.terms).run():
        window.report("Saved the edition. New quotes take it from its effective date.")
    _tell_every_window(window)


def list_editions(window: "Window") -> None:
    from .editions import Editions

    Editions(window, window.document.quote.terms).run()
    _tell_every_window(window)


def rerate(window: "Window") -> None:
    from .rerate import Rerate

    window.document.check_editions()
    Rerate(window, window.document).run()


def _tell_every_window(window: "Window") -> None:
    for each in window.all:
        each.document.check_editions()

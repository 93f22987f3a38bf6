"""Rating a quote on this computer's editions."""

from dataclasses import replace

from ..engine.plumbing.notices import Level, Notice
from ..files.editions import bare_shelf, read_shelf
from ..model.quote import Quote
from ..model.rate_book import RateBook
from ..policy.history import History, history_of


def rate_in_force(quote: Quote) -> tuple[History, list[str]]:
    """The history, and apart from it, since a PDF is for anywhere, this computer's advice."""
    shelf = read_shelf()
    sheet = history_of(quote, shelf.book_for(quote), shelf)
    return sheet, shelf.advice(quote, sheet.book)


def rate_on(quote: Quote, book: RateBook | None) -> History:
    """On `book`, or else on the book in force, with any advice among the notices."""
    if book is not None:
        return history_of(quote, book, bare_shelf())
    sheet, advice = rate_in_force(quote)
    notes = [Notice(Level.NOTE, ("rate_book",), ("{}", words)) for words in advice]
    return replace(sheet, notices=(*sheet.notices, *notes))

"""Rating a quote on this computer's editions."""

from ..files.editions import read_shelf
from ..model.quote import Quote
from ..policy.history import History, history_of


def rate_in_force(quote: Quote) -> tuple[History, list[str]]:
    """The worksheet, and apart from it, since a PDF is for anywhere, this computer's advice."""
    shelf = read_shelf()
    sheet = history_of(quote, shelf.book_for(quote))
    return sheet, [*shelf.problems, *filter(None, [shelf.mismatch(quote, sheet.book)])]

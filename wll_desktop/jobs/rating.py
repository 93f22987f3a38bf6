"""Rating a quote on this computer's editions."""

from dataclasses import replace

from ..engine.worksheet.notices import Level, Notice
from ..files.editions import bundled_catalog, read_catalog
from ..model.quote import Quote
from ..model.rate_book import RateBook
from ..policy.rated_policy import RatedPolicy, rate_policy


def rate_in_force(quote: Quote) -> tuple[RatedPolicy, list[str]]:
    """The rated policy, and warnings about this computer's editions, which no PDF should print."""
    catalog = read_catalog()
    rated = rate_policy(quote, catalog.book_for(quote), catalog)
    return rated, catalog.advice(quote, rated.book)


def rate_on(quote: Quote, book: RateBook | None) -> RatedPolicy:
    """Rates on `book`, or else on the edition in force, with edition warnings as notices."""
    if book is not None:
        return rate_policy(quote, book, bundled_catalog())
    rated, advice = rate_in_force(quote)
    notes = [Notice(Level.NOTE, ("rate_book",), ("{}", words)) for words in advice]
    return replace(rated, notices=(*rated.notices, *notes))


def book_to_save(rated: RatedPolicy) -> RateBook | None:
    """The book for the quote's file to keep, unless it only stands in for the company's."""
    is_stand_in = rated.catalog.is_awaited_by(rated.quote, is_signed=rated.is_signed)
    return None if is_stand_in else rated.book

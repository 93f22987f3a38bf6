"""Whatever exists only so that an earlier release's signatures stay valid."""

from decimal import Decimal

from ...engine.rating import CENTS, rate_year
from ...model.exact import MOST_PLACES, to_cent
from ...model.quote import Quote
from ...model.rate_book import RateBook
from .fingerprint import quote_fingerprint


def flat_premium_places(signed: Quote, book: RateBook) -> int:
    """How many decimal places the quote's flat premiums may have.

    Release 0.1.0 let part of a cent into a total, by way of the adulterated food premium or the
    rate book's minimum. A total that it signed that way stays as it was.
    """
    food, minimum = signed.adulterated_food, book.minimum_premium
    amounts = (food and food.premium, minimum and minimum.amount)
    if signed.sign_off and any(isinstance(n, Decimal) and n != to_cent(n) for n in amounts):
        premium = rate_year(signed, book, places=MOST_PLACES).total_premium
        if quote_fingerprint(signed, book, premium) == signed.sign_off.fingerprint:
            return MOST_PLACES
    return CENTS

"""The reporting form's items a and d. Its periods and deposit belong to the policy's term."""

from decimal import Decimal

from ..model.exact import HUNDRED, to_cent, to_places
from ..model.rate_book import RateBook


def reporting_rate(storage_premium: Decimal, gross: Decimal, book: RateBook) -> Decimal:
    return to_places(storage_premium * HUNDRED / gross, book.derived_rates.places)


def earned(rate: Decimal, reported: Decimal, days: int = 1, of_days: int = 1) -> Decimal:
    """The premium that a report's receipts earn, over all or some of its period's days."""
    return to_cent(rate * reported * days / (of_days * HUNDRED))

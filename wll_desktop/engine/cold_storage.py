"""Steps 1.C to 3.C: one location's cold storage premium."""

from decimal import Decimal
from typing import NamedTuple

from ..model.exact import HUNDRED, to_places
from ..model.rate_book import RateBook


class Cold(NamedTuple):
    warehouse_rate: Decimal
    rate: Decimal
    premium: Decimal


def cold(storage_premium: Decimal, gross: Decimal, receipts: Decimal, book: RateBook) -> Cold:
    places = book.derived_rates.places

    # Step 1.C. The deductible and IRPM are in 8.A already, so they aren't applied again.
    warehouse_rate = to_places(storage_premium * HUNDRED / gross, places)

    # Step 2.C
    rate = to_places(warehouse_rate * book.cold_storage.factor, places)

    # Step 3.C
    return Cold(warehouse_rate, rate, book.round_premium(rate * receipts / HUNDRED))

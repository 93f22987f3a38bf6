"""Steps 1.B and 2.B: one location's handling load. Steps 3.B to 5.B are `storage.premium`."""

from decimal import Decimal
from typing import NamedTuple

from ..model.exact import HUNDRED, to_cent
from ..model.rate_book import RateBook


class Services(NamedTuple):
    entered: Decimal
    receipts: Decimal
    load: Decimal
    amount: Decimal


def services(entered: Decimal, load_override: Decimal | None, book: RateBook) -> Services:
    # Step 1.B
    receipts = to_cent(entered)

    # Step 2.B
    load = (
        book.handling.load
        if load_override is None or load_override == book.handling.load
        else load_override
    )
    return Services(entered, receipts, load, to_cent(receipts / HUNDRED * load))

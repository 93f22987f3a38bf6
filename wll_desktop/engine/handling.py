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


def services(entered: Decimal, own_load: Decimal | None, book: RateBook) -> Services:
    # Step 1.B
    receipts = to_cent(entered)

    # Step 2.B
    load = book.handling.load if own_load is None or own_load == book.handling.load else own_load
    return Services(entered, receipts, load, to_cent(receipts / HUNDRED * load))

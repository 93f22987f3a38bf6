"""Steps 1.C to 3.C: one location's cold storage premium."""

from decimal import Decimal

from ..model.exact import HUNDRED, to_places
from ..model.paths import Place
from ..model.quote import ColdStorage
from ..model.rate_book import RateBook
from .pad import Pad
from .terms import premium_rounding


def derived_rate(
    pad: Pad,
    step: str,
    label: str,
    premium: Decimal | None,
    gross: Decimal | None,
    place: Place,
    book: RateBook,
) -> Decimal | None:
    """Storage premium per $100 of gross receipts, for Step 1.C and for the reporting form."""
    if premium is None or gross is None:
        return pad.pending(step, label)
    places = book.derived_rates.places
    rate = to_places(premium * HUNDRED / gross, places)
    if rate == 0:
        message = "The {} rounds to zero, so it earns nothing. Check the annual gross receipts."
        pad.note(place, message, label.lower())
    origin = ("8.A per $100 of gross receipts, to {} places; {}", places, book.derived_rates.source)
    return pad.line(step, label, rate, ("{} ÷ ({} ÷ 100)", premium, gross), origin)


def cold_storage_premium(
    pad: Pad,
    cold: ColdStorage,
    at: Place,
    storage_premium: Decimal | None,
    gross: Decimal | None,
    book: RateBook,
) -> Decimal | None:
    place = (*at, "cold_storage", "receipts")
    receipts = pad.figure(cold.receipts, place, "annual cold storage receipts")
    if receipts is not None and gross is not None and receipts > gross:
        message = "Cold storage receipts are above the gross receipts of ${}. Check both."
        pad.note(place, message, gross)

    # Step 1.C
    gross_at = (*at, "annual_gross_receipts")
    rate = derived_rate(pad, "1.C", "Warehouse rate", storage_premium, gross, gross_at, book)

    # Step 2.C
    label = "Cold storage rate"
    if rate is None:
        pad.pending("2.C", label)
    else:
        factor = book.cold_storage.factor
        result = to_places(rate * factor, book.derived_rates.places)
        origin = ("{}", book.cold_storage.source)
        rate = pad.line("2.C", label, result, ("{} × {}", rate, factor), origin)

    # Step 3.C. The deductible and IRPM are already in the rate, by way of 8.A.
    label = "Cold storage premium"
    if rate is None or receipts is None:
        return pad.pending("3.C", label, is_premium=True)
    return pad.line(
        "3.C",
        label,
        premium_rounding(book)(rate * receipts / HUNDRED),
        ("{} × {} ÷ 100", rate, receipts),
        ("Cold storage receipts as entered",),
        is_premium=True,
    )

"""Checks on a location that move no premium: its state, its goods' value and likely slips."""

from decimal import Decimal

from ...model import show
from ...model.exact import ZERO, known, trimmed
from ...model.paths import Place
from ...model.quote import Location, Storage
from ...model.rate_book import RateBook
from ...model.states import state_name, state_of_address
from ..worksheet.builder import WorksheetBuilder

_LEAST_MONTHLY = Decimal(50)  # Anything less looks like the charge for one pallet.


def check_state(builder: WorksheetBuilder, location: Location, at: Place, book: RateBook) -> None:
    place, entered = (*at, "state"), location.state.strip()
    if not entered:
        name = location.address and state_of_address(location.address)
        if name and not book.is_for(name):
            message = "The address is in {}, and the rate book is for {}. Enter the state."
            builder.caution(place, message, name, book.state)
    elif book.is_for(entered):
        return
    elif name := state_name(entered):
        message = (
            "The location is in {0}, and the rate book is for {1}. "
            "Check the state, or quote this location separately on an edition for {0}."
        )
        builder.hold(place, message, name, book.state)
    else:
        message = "{} is not a state. Enter its name or two-letter code, such as Louisiana or LA."
        builder.hold(place, message, show.quoted(entered))


def checked_goods_value(
    builder: WorksheetBuilder, storage: Storage, at: Place, efle: Decimal
) -> Decimal | None:
    value = known(builder.optional(storage, "goods_value", at))
    if value is not None and not efle.is_nan() and efle > value:
        message = (
            "The EFLE of {} is above the goods' value of {}, which is the most that can be owed "
            "for them. Check the value and the liability rows."
        )
        builder.caution(
            (*at, "goods_value"), message, show.dollars(trimmed(efle)), show.dollars(value)
        )
    return value


def check_receipts(
    builder: WorksheetBuilder, storage: Storage, at: Place, gross: Decimal, *, is_rated_on: bool
) -> None:
    """`at` is the location's place, and `is_rated_on` says whether a rate depends on `gross`."""
    monthly = {
        (*at, "storage", "liability", index, "monthly_receipts"): row.monthly_receipts
        for index, row in enumerate(storage.liability)
        if row.basis == "monthly_charge" and isinstance(row.monthly_receipts, Decimal)
    }
    for place, receipts in monthly.items():
        if ZERO < receipts < _LEAST_MONTHLY:
            message = (
                "Monthly receipts of {} look like the charge for one pallet. "
                "Enter the storage charges for all the goods in an average month."
            )
            builder.caution(place, message, show.dollars(receipts))
    if not monthly or gross.is_nan():
        return
    largest = max(monthly, key=monthly.__getitem__)
    # Alternative caps on the same goods each repeat the same receipts.
    year = 12 * (monthly[largest] if storage.combine == "least" else sum(monthly.values(), ZERO))
    if year > 2 * gross:
        message = (
            "Twelve months of storage receipts come to {}, more than twice the gross receipts of "
            "{}. Check that a year's storage wasn't entered as a month's."
        )
        builder.caution(largest, message, show.dollars(year), show.dollars(gross))
    if is_rated_on and gross < year:
        message = "Gross receipts are below twelve months of storage receipts, ${}. Check both."
        builder.note((*at, "annual_gross_receipts"), message, year)

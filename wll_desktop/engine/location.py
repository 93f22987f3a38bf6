"""One location: its storage, handling and cold storage sections together."""

from decimal import Decimal

from ..model.exact import ZERO
from ..model.paths import Place
from ..model.quote import Location
from ..model.rate_book import RateBook
from .cold_storage import cold_storage_premium
from .handling import handling_load, handling_premium
from .pad import Pad
from .periods import MONTHS_IN_TERM
from .storage import storage_loads, storage_premium
from .terms import Modifiers
from .worksheet import Loads, LocationSheet


def loads_of(location: Location, index: int, book: RateBook, *, reports: bool) -> Loads:
    """Steps 1.A to 5.A, 1.B and 2.B: all that is the same whatever the policy's terms."""
    pad, at = Pad(), ("locations", index)
    storage = storage_loads(pad, location.storage, (*at, "storage"), book)
    storage_entries, handling = pad.take(), None
    if location.handling is not None:
        handling = handling_load(pad, location.handling, (*at, "handling"), book.handling)
    needed = reports or location.cold_storage is not None
    gross = _gross_receipts(pad, location, (*at, "annual_gross_receipts"), needed=needed)
    found = (tuple(pad.notices), tuple(pad.judgments), frozenset(pad.house_rules))
    return Loads(storage, storage_entries, handling, pad.take(), gross, *found)


def rate_location(
    location: Location, index: int, loads: Loads, modifiers: Modifiers, book: RateBook
) -> LocationSheet:
    pad = Pad()
    premium = storage = storage_premium(pad, loads.storage, modifiers)
    premiums, steps = [storage], "8.A"
    sections = [pad.section("storage", "Storage", after=loads.storage_entries)]

    if location.handling is not None:
        premiums.append(handling_premium(pad, loads.handling, modifiers))
        sections.append(pad.section("handling", "Handling", after=loads.handling_entries))
        steps += " + 5.B"

    if (cold := location.cold_storage) is not None:
        at = ("locations", index)
        premiums.append(cold_storage_premium(pad, cold, at, storage, loads.gross_receipts, book))
        sections.append(pad.section("cold_storage", "Cold storage"))
        steps += " + 3.C"

    if len(premiums) > 1:
        premium = pad.total("", "Location premium", premiums, (steps,), is_premium=True)
        sections.append(pad.section("location", ""))

    title = location.name.strip() or f"Location {index + 1}"
    notices = (*loads.notices, *pad.notices)
    return LocationSheet(location.name, title, tuple(sections), premium, storage, notices, loads)


def _gross_receipts(pad: Pad, location: Location, place: Place, *, needed: bool) -> Decimal | None:
    entry = location.annual_gross_receipts
    if entry is None:
        if needed:
            user = "Cold storage" if location.cold_storage else "The reporting form"
            pad.blank(place, "Enter the annual gross receipts. {} is rated on them.", user)
        return None
    gross = pad.figure(entry, place, "annual gross receipts", above_zero=needed)
    if gross is not None and needed:
        monthly = [
            row.monthly_receipts
            for row in location.storage.liability
            if row.basis == "monthly_charge" and isinstance(row.monthly_receipts, Decimal)
        ]
        # Alternative caps on the same goods each repeat the same receipts.
        same_goods = location.storage.combine == "least"
        year = (max(monthly, default=ZERO) if same_goods else sum(monthly, ZERO)) * MONTHS_IN_TERM
        if gross < year:
            message = "Gross receipts are below twelve months of storage receipts, ${}. Check both."
            pad.note(place, message, year)
    return gross

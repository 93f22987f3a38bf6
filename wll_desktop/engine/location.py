"""One location: its storage, handling and cold storage sections together."""

from decimal import Decimal

from ..model.exact import ZERO
from ..model.paths import Place
from ..model.quote import Location
from ..model.rate_book import RateBook
from .cold_storage import cold_storage_premium
from .handling import handling_premium
from .pad import Pad
from .periods import MONTHS_IN_TERM
from .storage import storage_premium
from .terms import Modifiers
from .worksheet import LocationSheet


def rate_location(
    location: Location, index: int, modifiers: Modifiers, book: RateBook, *, reports: bool
) -> LocationSheet:
    pad = Pad()
    at = ("locations", index)
    storage = storage_premium(pad, location.storage, (*at, "storage"), modifiers, book)
    premiums = [storage]
    sections = [pad.section("storage", "Storage")]

    if location.handling is not None:
        handling_at = (*at, "handling")
        premiums += [
            handling_premium(pad, location.handling, handling_at, modifiers, book.handling)
        ]
        sections += [pad.section("handling", "Handling")]

    needed = reports or location.cold_storage is not None
    gross = _gross_receipts(pad, location, (*at, "annual_gross_receipts"), needed=needed)
    if location.cold_storage is not None:
        premiums += [cold_storage_premium(pad, location.cold_storage, at, storage, gross, book)]
        sections += [pad.section("cold_storage", "Cold storage")]

    premium = storage
    if len(premiums) > 1:
        origin = (" + ".join(section.lines[-1].step for section in sections),)
        premium = pad.total("", "Location premium", premiums, origin, is_premium=True)
        sections += [pad.section("location", "")]

    return LocationSheet(
        name=location.name,
        title=location.name.strip() or f"Location {index + 1}",
        sections=tuple(sections),
        premium=premium,
        notices=tuple(pad.notices),
        judgments=tuple(pad.judgments),
        house_rules=frozenset(pad.house_rules),
        storage_premium=storage,
        gross_receipts=gross,
    )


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

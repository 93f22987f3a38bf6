"""A location's entries, taken as far as Steps 5.A and 2.B."""

from decimal import Decimal

from ...model.exact import HUNDRED, MISSING, ZERO
from ...model.parts import Entry
from ...model.paths import Place
from ...model.quote import Handling, Location, Storage
from ...model.rate_book import LimitFactors, RateBook
from .. import storage as steps
from ..handling import Services, services
from ..plumbing.figures import Exposure, Site
from ..plumbing.notices import HouseRule
from ..plumbing.pad import Pad
from ..plumbing.ratio import Ratio
from .departures import check_load, own_load, risk_feature
from .exposure import checked_exposure

_SURPRISING_RATE = Decimal(5)  # only prompts a notice; it plays no part in the premium


def site_of(location: Location, index: int, title: str, book: RateBook, *, reports: bool) -> Site:
    pad, at = Pad(), ("locations", index)
    storage = checked_storage(pad, location.storage, (*at, "storage"), book)
    handling = None
    if location.handling is not None:
        handling = _handling(pad, location.handling, (*at, "handling"), book)
    needed = reports or location.cold_storage is not None
    gross = _gross_receipts(pad, location, (*at, "annual_gross_receipts"), needed=needed)
    cold = None
    if location.cold_storage is not None:
        place = (*at, "cold_storage", "receipts")
        cold = pad.figure(location.cold_storage.receipts, place, "annual cold storage receipts")
        if not (cold + gross).is_nan() and cold > gross:
            message = "Cold storage receipts are above the gross receipts of ${}. Check both."
            pad.note(place, message, gross)
    found = (tuple(pad.notices), tuple(pad.judgments), frozenset(pad.house_rules))
    approvals = tuple(each for each in pad.judgments if each.approval)
    return Site(location, at, title, book, *storage, handling, gross, cold, *found, approvals)


def checked_storage(
    pad: Pad, storage: Storage, at: Place, book: RateBook
) -> tuple[Exposure, steps.Risk, steps.Loads]:
    limit = pad.figure(storage.limit, (*at, "limit"), "limit of insurance", above_zero=True)
    exposure = checked_exposure(pad, storage, at, book.limitation_factor)
    group_1 = _fire_rate(pad, storage.group_1_rate, (*at, "group_1_rate"), "Group I rate")
    if not group_1:
        pad.caution((*at, "group_1_rate"), "The fire rate is 0, so nothing is charged for fire.")
    group_2 = _fire_rate(pad, storage.group_2_rate, (*at, "group_2_rate"), "Group II rate")
    place, noun = (*at, "sprinklered_percent"), "sprinklered percent"
    share = pad.figure(storage.sprinklered_percent, place, noun, if_blank=ZERO, most=HUNDRED)
    pad.query_fraction(share, place)
    subject = "Special perils load"
    load = own_load(pad, subject, storage, at)

    risk = steps.Risk(exposure.efle or MISSING, limit, group_1, group_2, share, load)
    loads = steps.loads(risk, book)

    if loads.for_limit.found in ("between_rows", "below_table") and not loads.actual.is_nan():
        _note_row(pad, risk, loads.for_limit, (*at, "limit"), book.limit_factors)
    risk_feature(pad, "Target commodities", storage.target_commodities)
    risk_feature(pad, "Theft protection", storage.theft_protection)
    if load is not None and loads.band:
        check_load(pad, subject, load, loads.band, storage.load_approval, at)
    return exposure, risk, loads


def _fire_rate(pad: Pad, entry: Entry, place: Place, noun: str) -> Decimal:
    rate = pad.figure(entry, place, noun, most=HUNDRED)
    if not rate.is_nan() and rate >= _SURPRISING_RATE:
        pad.caution(place, "${} per $100 is a very high rate. Check its decimal point.", rate)
    return rate


def _note_row(
    pad: Pad, risk: steps.Risk, taken: steps.LimitFactor, place: Place, table: LimitFactors
) -> None:
    where, rule = "below the table", HouseRule.BELOW_TABLE
    if taken.found == "between_rows":
        where, rule = "between two rows", HouseRule[table.between_rows.upper()]
    outcome = "The factor is interpolated" if len(taken.rows) > 1 else "The {}% row applies"
    pad.house_rules.add(rule)
    message = f"The limit is {{}} of the EFLE, {where}. {outcome} (house rule)."
    pad.note(place, message, Ratio(risk.limit, risk.efle, table.rows), taken.rows[0].percent)


def _handling(pad: Pad, handling: Handling, at: Place, book: RateBook) -> Services:
    receipts = pad.figure(handling.receipts, (*at, "receipts"), "annual handling receipts")
    risk_feature(pad, "Pilferage", handling.pilferage)
    risk_feature(pad, "Fragility", handling.fragility)
    risk_feature(pad, "Hazardous assembly or mixing", handling.hazardous_work)
    subject = "Handling load"
    result = services(receipts, own_load(pad, subject, handling, at), book)
    check_load(pad, subject, result.load, book.handling, handling.load_approval, at)
    return result


def _gross_receipts(pad: Pad, location: Location, place: Place, *, needed: bool) -> Decimal:
    entry = location.annual_gross_receipts
    if entry is None:
        if needed:
            user = "Cold storage" if location.cold_storage else "The reporting form"
            pad.blank(place, "Enter the annual gross receipts. {} is rated on them.", user)
        return MISSING
    gross = pad.figure(entry, place, "annual gross receipts", above_zero=needed)
    if needed and not gross.is_nan():
        monthly = [
            row.monthly_receipts
            for row in location.storage.liability
            if row.basis == "monthly_charge" and isinstance(row.monthly_receipts, Decimal)
        ]
        # Alternative caps on the same goods each repeat the same receipts.
        same_goods = location.storage.combine == "least"
        year = (max(monthly, default=ZERO) if same_goods else sum(monthly, ZERO)) * 12
        if gross < year:
            message = "Gross receipts are below twelve months of storage receipts, ${}. Check both."
            pad.note(place, message, year)
    return gross

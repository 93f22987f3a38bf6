"""A location's entries, taken as far as Steps 5.A and 2.B."""

from decimal import Decimal

from ...model.exact import HUNDRED, MISSING, ZERO
from ...model.parts import EnteredFigure
from ...model.paths import Place
from ...model.quote import Handling, Location, Storage
from ...model.rate_book import LimitFactors, RateBook
from .. import storage as steps
from ..handling import Services, services
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.figures import Exposure, LocationLoads
from ..worksheet.notices import HouseRule
from ..worksheet.ratio import Ratio
from .deviations import check_load, load_override, risk_feature
from .exposure import checked_exposure

_SURPRISING_RATE = Decimal(5)  # only prompts a notice; it plays no part in the premium


def location_loads(
    location: Location, index: int, title: str, book: RateBook, *, reports: bool
) -> LocationLoads:
    builder, at = WorksheetBuilder(), ("locations", index)
    storage = checked_storage(builder, location.storage, (*at, "storage"), book)
    handling = None
    if location.handling is not None:
        handling = _handling(builder, location.handling, (*at, "handling"), book)
    needed = reports or location.cold_storage is not None
    gross = _gross_receipts(builder, location, (*at, "annual_gross_receipts"), needed=needed)
    cold = None
    if location.cold_storage is not None:
        place = (*at, "cold_storage", "receipts")
        cold = builder.figure(location.cold_storage.receipts, place, "annual cold storage receipts")
        if not (cold + gross).is_nan() and cold > gross:
            message = "Cold storage receipts are above the gross receipts of ${}. Check both."
            builder.note(place, message, gross)
    found = (tuple(builder.notices), tuple(builder.judgments), frozenset(builder.house_rules))
    approvals = tuple(each for each in builder.judgments if each.approval)
    return LocationLoads(
        location, at, title, book, *storage, handling, gross, cold, *found, approvals
    )


def checked_storage(
    builder: WorksheetBuilder, storage: Storage, at: Place, book: RateBook
) -> tuple[Exposure, steps.Risk, steps.Loads]:
    limit = builder.figure(storage.limit, (*at, "limit"), "limit of insurance", above_zero=True)
    exposure = checked_exposure(builder, storage, at, book.limitation_factor)
    group_1 = _fire_rate(builder, storage.group_1_rate, (*at, "group_1_rate"), "Group I rate")
    if not group_1:
        builder.caution(
            (*at, "group_1_rate"), "The fire rate is 0, so nothing is charged for fire."
        )
    group_2 = _fire_rate(builder, storage.group_2_rate, (*at, "group_2_rate"), "Group II rate")
    place, noun = (*at, "sprinklered_percent"), "sprinklered percent"
    share = builder.figure(storage.sprinklered_percent, place, noun, if_blank=ZERO, most=HUNDRED)
    builder.query_fraction(share, place)
    subject = "Special perils load"
    load = load_override(builder, subject, storage, at)

    risk = steps.Risk(exposure.efle or MISSING, limit, group_1, group_2, share, load)
    loads = steps.loads(risk, book)

    if loads.for_limit.found in ("between_rows", "below_table") and not loads.actual.is_nan():
        _note_row(builder, risk, loads.for_limit, (*at, "limit"), book.limit_factors)
    risk_feature(builder, "Target commodities", storage.target_commodities)
    risk_feature(builder, "Theft protection", storage.theft_protection)
    if load is not None and loads.band:
        check_load(builder, subject, load, loads.band, storage.load_approval, at)
    return exposure, risk, loads


def _fire_rate(builder: WorksheetBuilder, entry: EnteredFigure, place: Place, noun: str) -> Decimal:
    rate = builder.figure(entry, place, noun, most=HUNDRED)
    if not rate.is_nan() and rate >= _SURPRISING_RATE:
        builder.caution(place, "${} per $100 is a very high rate. Check its decimal point.", rate)
    return rate


def _note_row(
    builder: WorksheetBuilder,
    risk: steps.Risk,
    taken: steps.LimitFactor,
    place: Place,
    table: LimitFactors,
) -> None:
    where, rule = "below the table", HouseRule.BELOW_TABLE
    if taken.found == "between_rows":
        where, rule = "between two rows", HouseRule[table.between_rows.upper()]
    outcome = "The factor is interpolated" if len(taken.rows) > 1 else "The {}% row applies"
    builder.house_rules.add(rule)
    message = f"The limit is {{}} of the EFLE, {where}. {outcome} (house rule)."
    builder.note(place, message, Ratio(risk.limit, risk.efle, table.rows), taken.rows[0].percent)


def _handling(builder: WorksheetBuilder, handling: Handling, at: Place, book: RateBook) -> Services:
    receipts = builder.figure(handling.receipts, (*at, "receipts"), "annual handling receipts")
    risk_feature(builder, "Pilferage", handling.pilferage)
    risk_feature(builder, "Fragility", handling.fragility)
    risk_feature(builder, "Hazardous assembly or mixing", handling.hazardous_work)
    subject = "Handling load"
    result = services(receipts, load_override(builder, subject, handling, at), book)
    check_load(builder, subject, result.load, book.handling, handling.load_approval, at)
    return result


def _gross_receipts(
    builder: WorksheetBuilder, location: Location, place: Place, *, needed: bool
) -> Decimal:
    entry = location.annual_gross_receipts
    if entry is None:
        if needed:
            user = "Cold storage" if location.cold_storage else "The reporting form"
            builder.blank(place, "Enter the annual gross receipts. {} is rated on them.", user)
        return MISSING
    gross = builder.figure(entry, place, "annual gross receipts", above_zero=needed)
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
            builder.note(place, message, year)
    return gross

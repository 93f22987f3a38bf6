"""A location's entries, taken as far as Steps 5.A and 2.B."""

from decimal import Decimal

from ...model.exact import MISSING
from ...model.fields import specs
from ...model.memo import memoized
from ...model.paths import Place
from ...model.quote import Handling, Location, Storage
from ...model.rate_book import LimitFactors, RateBook
from .. import storage as steps
from ..handling import Services, services
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.figures import Exposure, LocationLoads
from ..worksheet.notices import UNRECORDED, HouseRule, Judgment
from ..worksheet.ratio import Ratio
from .deviations import check_load
from .exposure import checked_exposure
from .underwriting import check_receipts, check_state, checked_goods_value

_SURPRISING_RATE = Decimal(5)  # only prompts a notice; it plays no part in the premium


@memoized(keep=5_000)
def location_loads(
    location: Location, index: int, number: int, book: RateBook, is_reporting: bool
) -> LocationLoads:
    """`index` is the location's place in the list, and `number` is its own, from 0."""
    builder, at = WorksheetBuilder(), ("locations", index)
    check_state(builder, location, at, book)
    storage = checked_storage(builder, location.storage, (*at, "storage"), book)
    value = checked_goods_value(builder, location.storage, (*at, "storage"), storage[1].efle)
    handling = None
    if location.handling is not None:
        handling = _handling(builder, location.handling, (*at, "handling"), book)
    is_needed = is_reporting or location.cold_storage is not None
    gross = _gross_receipts(builder, location, at, is_needed=is_needed)
    check_receipts(builder, location.storage, at, gross, is_rated_on=is_needed)
    cold = None
    if location.cold_storage is not None:
        cold = builder.figure(location.cold_storage, "receipts", (*at, "cold_storage"))
        if not (cold + gross).is_nan() and cold > gross:
            message = "Cold storage receipts are above the gross receipts of ${}. Check both."
            builder.note((*at, "cold_storage", "receipts"), message, gross)
    title = location.name.strip() or f"Location {number + 1}"
    approvals = tuple(each for each in builder.judgments if each.approval)
    return LocationLoads(
        location,
        at,
        title,
        book,
        *storage,
        handling,
        gross,
        cold,
        value,
        *builder.findings(),
        approvals,
    )


def checked_storage(
    builder: WorksheetBuilder, storage: Storage, at: Place, book: RateBook
) -> tuple[Exposure, steps.Risk, steps.Loads]:
    limit = builder.figure(storage, "limit", at)
    exposure = checked_exposure(builder, storage, at, book.limitation_factor)
    group_1 = _fire_rate(builder, storage, "group_1_rate", at)
    if not group_1:
        message = "The fire rate is 0, so nothing is charged for fire."
        builder.caution((*at, "group_1_rate"), message)
    group_2 = _fire_rate(builder, storage, "group_2_rate", at)
    share = builder.figure(storage, "sprinklered_percent", at)
    builder.query_fraction(share, (*at, "sprinklered_percent"))
    load = builder.optional(storage, "load", at)

    risk = steps.Risk(exposure.efle or MISSING, limit, group_1, group_2, share, load)
    loads = steps.loads(risk, book)

    if loads.for_limit.found in ("between_rows", "below_table") and not loads.actual.is_nan():
        _note_row(builder, risk, loads.for_limit, (*at, "limit"), book.limit_factors)
    _risk_features(builder, storage, "target_commodities", "theft_protection")
    if load is not None and loads.band:
        check_load(builder, "Special perils load", load, loads.band, storage.load_approval, at)
    return exposure, risk, loads


def _risk_features(builder: WorksheetBuilder, part: Storage | Handling, *keys: str) -> None:
    """Record what the underwriter noted of the features that the manual says to consider."""
    for key in keys:
        spec = specs(type(part))[key]
        text = getattr(part, spec.attribute)
        builder.judgments.append(Judgment(spec.label, ("{}", text) if text.strip() else UNRECORDED))


def _fire_rate(builder: WorksheetBuilder, storage: Storage, key: str, at: Place) -> Decimal:
    rate = builder.figure(storage, key, at)
    if not rate.is_nan() and rate >= _SURPRISING_RATE:
        message = "${} per $100 is a very high rate. Check its decimal point."
        builder.caution((*at, key), message, rate)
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
    builder.explain(place, message, Ratio(risk.limit, risk.efle, table.rows), taken.rows[0].percent)


def _handling(builder: WorksheetBuilder, handling: Handling, at: Place, book: RateBook) -> Services:
    receipts = builder.figure(handling, "receipts", at)
    _risk_features(builder, handling, "pilferage", "fragility", "hazardous_work")
    override = builder.optional(handling, "load", at)
    result = services(receipts, override, book)
    check_load(builder, "Handling load", result.load, book.handling, handling.load_approval, at)
    return result


def _gross_receipts(
    builder: WorksheetBuilder, location: Location, at: Place, *, is_needed: bool
) -> Decimal:
    place, user = (*at, "annual_gross_receipts"), "The reporting form"
    if location.cold_storage:
        user = "Cold storage"
    if location.annual_gross_receipts is None:
        if is_needed:
            builder.blank(place, "Enter the annual gross receipts. {} is rated on them.", user)
        return MISSING
    gross = builder.figure(location, "annual_gross_receipts", at)
    if is_needed and not gross:
        builder.error(place, "The annual gross receipts must be above zero.")
        return MISSING
    return gross

"""Steps 1.A to 8.A: one location's storage premium, in the manual's order."""

from decimal import Decimal

from ..model.exact import HUNDRED, ONE, ZERO, to_cent, to_places
from ..model.paths import Place
from ..model.quote import Storage
from ..model.rate_book import Band, FireLoad, LimitFactors, RateBook, SpecialPerils
from . import exposure
from .departures import chosen_load, risk_feature
from .pad import Pad
from .ratio import Ratio
from .terms import Modifiers, modified
from .worksheet import NOTHING, HouseRule, Phrase

# The figure that 2.A and 4.A are charged on, and its name.
Basis = tuple[Decimal, str] | None

_INTERPOLATED_PLACES = 3
_SURPRISING_RATE = Decimal(5)  # only prompts a note; it plays no part in the premium


def storage_loads(pad: Pad, storage: Storage, at: Place, book: RateBook) -> Decimal | None:
    """Steps 1.A to 5.A."""
    limit = pad.figure(storage.limit, (*at, "limit"), "limit of insurance", above_zero=True)
    efle = exposure.efle(pad, storage, at, book.limitation_factor)  # Step 1.A
    basis: Basis = None
    if limit is not None and efle is not None:
        basis = (limit, "limit") if limit > efle else (efle, "EFLE")

    basic = _basic_fire_load(pad, storage, at, basis, book.fire_load)
    actual = _actual_fire_load(pad, basic, limit, efle, at, book.limit_factors)
    special = _special_perils_load(pad, storage, at, efle, basis, book.special_perils)
    return pad.total("5.A", "Fire and special perils loads", (actual, special), ("3.A + 4.A",))


def storage_premium(pad: Pad, loads: Decimal | None, modifiers: Modifiers) -> Decimal | None:
    """Steps 6.A to 8.A."""
    return modified(pad, loads, modifiers, ("6.A", "7.A", "8.A"), "Storage premium")


# Step 2.A


def _basic_fire_load(
    pad: Pad, storage: Storage, at: Place, basis: Basis, book: FireLoad
) -> Decimal | None:
    label = "Basic fire liability load"
    group_1 = pad.figure(storage.group_1_rate, (*at, "group_1_rate"), "Group I rate", most=HUNDRED)
    group_2 = pad.figure(storage.group_2_rate, (*at, "group_2_rate"), "Group II rate", most=HUNDRED)
    place = (*at, "sprinklered_percent")
    share = pad.figure(
        storage.sprinklered_percent, place, "sprinklered percent", if_blank=ZERO, most=HUNDRED
    )
    for key, entered in (("group_1_rate", group_1), ("group_2_rate", group_2)):
        if entered is not None and entered >= _SURPRISING_RATE:
            pad.note(
                (*at, key), "${} per $100 is a very high rate. Check its decimal point.", entered
            )
    if share:
        pad.query_fraction(share, place)
    if group_1 is None or group_2 is None or basis is None:
        return pad.pending("2.A", label)

    amount, basis_name = basis
    factor = book.legal_liability_factor
    load = pad.line(
        "2.A",
        label if share == ZERO else "Fire load before sprinklers",
        to_cent((group_1 + group_2) * factor * amount / HUNDRED),
        ("({} + {}) × {} × {} ÷ 100", group_1, group_2, factor, amount),
        ("Group I + II rates, on the {}; {}", basis_name, book.source),
    )
    if share is None:
        return pad.pending("2.A", label)
    if not share:
        return load
    leakage = book.sprinkler_factor - ONE
    return pad.line(
        "2.A",
        label,
        to_cent(load * (ONE + leakage * share / HUNDRED)),
        ("{} × (1 + {} × {}%)", load, leakage, share),
        ("Sprinkler leakage charge; {}", book.source),
    )


# Step 3.A


def _actual_fire_load(
    pad: Pad,
    basic: Decimal | None,
    limit: Decimal | None,
    efle: Decimal | None,
    at: Place,
    table: LimitFactors,
) -> Decimal | None:
    label = "Actual fire liability load"
    if basic is None or limit is None or efle is None:
        return pad.pending("3.A", label)
    if limit >= efle:
        origin = ("Skipped: the ${} limit is not below the EFLE", limit)
        return pad.line("3.A", label, basic, ("{}", basic), origin)

    ratio = Ratio(limit, efle, table.rows)
    factor, row = _limit_factor(pad, limit, efle, ratio, (*at, "limit"), table)
    return pad.line(
        "3.A",
        label,
        to_cent(basic * factor),
        ("{} × {}", basic, factor),
        ("${} limit is {} of EFLE{}; {}", limit, ratio, row, table.source),
    )


def _limit_factor(
    pad: Pad, limit: Decimal, efle: Decimal, ratio: Ratio, place: Place, table: LimitFactors
) -> tuple[Decimal, Phrase]:
    # Rows are compared by multiplying, which is exact where the ratio itself is not.
    scaled = limit * HUNDRED
    higher = table.rows[0]
    for lower in table.rows:
        if scaled == (at_row := lower.percent * efle):
            return lower.factor, NOTHING
        if scaled > at_row:
            break
        higher = lower
    else:
        pad.house_rules.add(HouseRule.BELOW_TABLE)
        message = "The limit is {} of the EFLE, below the table. The {}% row applies (house rule)."
        pad.note(place, message, ratio, higher.percent)
        return higher.factor, (", at the {}% row (house rule)", higher.percent)

    pad.house_rules.add(HouseRule[table.between_rows.upper()])
    between = ("The limit is {} of the EFLE, between two rows.", ratio)
    if table.between_rows != "interpolate":
        row = higher if table.between_rows == "next_higher" else lower
        pad.note(place, "{} The {}% row applies (house rule).", between, row.percent)
        return row.factor, (", at the {}% row (house rule)", row.percent)

    pad.note(place, "{} The factor is interpolated (house rule).", between)
    rise = (higher.factor - lower.factor) * (scaled - lower.percent * efle)
    factor = lower.factor + rise / ((higher.percent - lower.percent) * efle)
    formula = "{0} + ({1} − {0}) × ({4} ÷ {5} − {2}%) ÷ ({3}% − {2}%)"
    return pad.line(
        "3.A",
        "Interpolated factor",
        to_places(factor, _INTERPOLATED_PLACES),
        (formula, lower.factor, higher.factor, lower.percent, higher.percent, limit, efle),
        ("House rule, on the rows of {}", table.source),
    ), (", interpolated",)


# Step 4.A


def _special_perils_load(
    pad: Pad, storage: Storage, at: Place, efle: Decimal | None, basis: Basis, table: SpecialPerils
) -> Decimal | None:
    label = "Special perils load"
    risk_feature(pad, "Target commodities", storage.target_commodities)
    risk_feature(pad, "Theft protection", storage.theft_protection)
    band, span = (None, NOTHING) if efle is None else _band(efle, table)
    chosen = chosen_load(pad, label, storage, at, band, ("EFLE {}; {}", span, table.source))
    if chosen is None or basis is None:
        return pad.pending("4.A", label)
    (load, source), (amount, basis_name) = chosen, basis
    return pad.line(
        "4.A",
        label,
        to_cent(amount / HUNDRED * load),
        ("{} ÷ 100 × {}", amount, load),
        ("{}{}", "On the limit. " if basis_name == "limit" else "", source),
    )


def _band(efle: Decimal, table: SpecialPerils) -> tuple[Band, Phrase]:
    """The band goes by EFLE, even where the load is charged on a higher limit."""
    start: Phrase | None = None
    for band in table.bands:
        under, through = band.under, band.through
        if (under and efle < under) or (through and efle <= through):
            end = ("under ${}", under) if under else ("up to ${}", through)
            return band, ("{}, {}", start, end) if start else end
        if under or through:
            start = ("from ${}", under) if under else ("over ${}", through)
    return table.bands[-1], start or ("of any size",)

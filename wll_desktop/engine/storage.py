"""Steps 1.A to 8.A: one location's storage premium."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from ..model.exact import HUNDRED, MISSING, ONE, greater, least, to_cent, to_places, total
from ..model.rate_book import Band, DeductibleRow, LimitFactors, LimitRow, RateBook

# Step 1.A


def exposure(
    liability: Sequence[tuple[Decimal, Decimal]], *, same_goods: bool
) -> tuple[list[Decimal], Decimal]:
    """Each row, as receipts × limitation factor or quantity × liability for each; then the EFLE."""
    rows = [to_cent(size * times) for size, times in liability]
    return rows, least(rows) if same_goods else total(rows)


# Steps 2.A to 5.A


class Risk(NamedTuple):
    efle: Decimal
    limit: Decimal
    group_1: Decimal
    group_2: Decimal
    sprinklered_percent: Decimal
    load_override: Decimal | None  # the underwriter's load for 4.A, in place of the table's


def loads(risk: Risk, book: RateBook) -> "Loads":
    efle, limit, group_1, group_2, sprinklered_percent, load_override = risk

    # Step 2.A, the basic fire liability load
    basis = greater(efle, limit)
    fire = to_cent((group_1 + group_2) * book.fire_load.legal_liability_factor * basis / HUNDRED)
    leakage = book.fire_load.sprinkler_factor - ONE
    basic = to_cent(fire * (ONE + leakage * sprinklered_percent / HUNDRED))

    # Step 3.A, the actual fire liability load
    for_limit = limit_factor(limit, efle, book.limit_factors)
    actual = to_cent(basic * for_limit.factor)

    # Step 4.A, the special perils load. The EFLE picks the band, even if the limit is the basis.
    band = band_for(efle, book.special_perils.bands)
    load = band.load if band and load_override in (None, band.load) else load_override
    special = MISSING if load is None else to_cent(basis / HUNDRED * load)

    # Step 5.A
    both = actual + special
    return Loads(basis, fire, leakage, basic, for_limit, actual, band, load, special, both)


# Steps 6.A to 8.A, which 3.B to 5.B repeat


class Modifiers(NamedTuple):
    loss_cost: Decimal
    multiplier: Decimal
    deductible_factor: Decimal
    irpm_percent: Decimal


class Premium(NamedTuple):
    after_loss_cost: Decimal
    after_deductible: Decimal
    premium: Decimal


def premium(load: Decimal, modifiers: Modifiers, book: RateBook) -> Premium:
    loss_cost, multiplier, deductible_factor, irpm_percent = modifiers

    # Step 6.A
    after_loss_cost = to_cent(load * loss_cost * multiplier)

    # Step 7.A
    after_deductible = to_cent(after_loss_cost * deductible_factor)

    # Step 8.A
    modified = book.round_premium(after_deductible * (ONE + irpm_percent / HUNDRED))
    return Premium(after_loss_cost, after_deductible, modified)


# The tables of Steps 3.A, 4.A and 7.A


class LimitFactor(NamedTuple):
    factor: Decimal
    found: Literal["skipped", "on_row", "between_rows", "below_table"] = "skipped"
    rows: tuple[LimitRow, ...] = ()  # the row taken, or the two that it is interpolated from


def limit_factor(limit: Decimal, efle: Decimal, table: LimitFactors) -> LimitFactor:
    if limit.is_nan() or efle.is_nan():
        return LimitFactor(MISSING)
    if limit >= efle:
        return LimitFactor(ONE)

    # Rows are compared by multiplying, which is exact where the ratio itself is not.
    scaled, higher = limit * HUNDRED, table.rows[0]
    for lower in table.rows:
        if scaled == (at_row := lower.percent * efle):
            return LimitFactor(lower.factor, "on_row", (lower,))
        if scaled > at_row:
            break
        higher = lower
    else:
        return LimitFactor(higher.factor, "below_table", (higher,))

    if table.between_rows != "interpolate":
        row = higher if table.between_rows == "next_higher" else lower
        return LimitFactor(row.factor, "between_rows", (row,))
    rise = (higher.factor - lower.factor) * (scaled - lower.percent * efle)
    factor = lower.factor + rise / ((higher.percent - lower.percent) * efle)
    return LimitFactor(to_places(factor, 3), "between_rows", (lower, higher))


def band_for(efle: Decimal, bands: Sequence[Band]) -> Band | None:
    if efle.is_nan():
        return None
    for band in bands:
        if (band.under and efle < band.under) or (band.through and efle <= band.through):
            return band
    return bands[-1]


def deductible_row(deductible: Decimal, rows: Sequence[DeductibleRow]) -> DeductibleRow | None:
    """The highest listed deductible that is no more than the one chosen."""
    for row in reversed(rows):
        if row.amount <= deductible:
            return row
    return None


class Loads(NamedTuple):
    """Every figure of Steps 2.A to 5.A, for the worksheet's lines."""

    basis: Decimal
    fire: Decimal
    leakage: Decimal
    basic: Decimal
    for_limit: LimitFactor
    actual: Decimal
    band: Band | None
    load: Decimal | None
    special: Decimal
    both: Decimal

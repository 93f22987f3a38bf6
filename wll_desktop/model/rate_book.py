"""A rate book: every figure that rating takes from the manual or the company, with its source."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from .exact import to_cent, to_dollar
from .limits import MOST_ROWS, at_most
from .parse import Unit, Unread
from .parts import Day, Part, Text, reader, stored_figure
from .states import state_key


def _positive(unit: Unit, value: object) -> Decimal:
    number = stored_figure(unit, value)
    if isinstance(number, Unread):
        raise ValueError(number.problem)
    if number is None or number <= 0:
        raise ValueError("should be a number above zero.")
    return number


def _not_negative(value: object) -> Decimal:
    number = stored_figure(Unit.PERCENT, value)
    if not isinstance(number, Decimal) or number < 0:
        raise ValueError("should be zero or more, without a sign.")
    return number


def _filled(text: str) -> str:
    if not text.strip():
        raise ValueError("should not be blank.")
    return text


def _up_to(most: int) -> AfterValidator:
    def check(number: Decimal) -> Decimal:
        if number > most:
            raise ValueError(f"should be no more than {most}.")
        return number

    return AfterValidator(check)


def _each_once(figures: Sequence[object], noun: str) -> None:
    for row, number in enumerate(figures, 1):
        if figures.index(number) + 1 != row:
            raise ValueError(f"row {row} repeats the {noun} {number}.")


Amount = Annotated[Decimal, reader(partial(_positive, Unit.DOLLARS))]
Multiple = Annotated[Decimal, reader(partial(_positive, Unit.MULTIPLE))]
Factor = Annotated[Decimal, reader(partial(_positive, Unit.FACTOR))]
Credit = Annotated[Factor, _up_to(1)]
Percent = Annotated[Decimal, reader(partial(_positive, Unit.PERCENT)), _up_to(100)]
Share = Annotated[Decimal, reader(_not_negative), _up_to(100)]
Charge = Annotated[Factor, _up_to(10)]  # Above that, a percent was surely typed for a factor.
PerHundred = Annotated[Factor, _up_to(100)]
Words = Annotated[Text, AfterValidator(_filled)]


class Sourced(Part):
    source: Words


class LimitationFactor(Sourced):
    default: Multiple
    lowest_judged: Multiple

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.lowest_judged > self.default:
            raise ValueError("lowest_judged is above the default.")
        return self


class FireLoad(Sourced):
    legal_liability_factor: Credit
    sprinkler_factor: Charge

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.sprinkler_factor < 1:
            raise ValueError("sprinkler_factor is a charge for leakage, so it can't be below 1.")
        return self


class LimitRow(Part):
    percent: Percent
    factor: Credit


class LimitFactors(Sourced):
    between_rows: Literal["next_higher", "next_lower", "interpolate"]
    rows: Annotated[tuple[LimitRow, ...], at_most(MOST_ROWS)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        percents = [row.percent for row in self.rows]
        _each_once(percents, "percent")
        if percents[:1] != [100]:
            raise ValueError("row 1 should be the 100 percent row.")
        for number, (above, row) in enumerate(zip(self.rows, self.rows[1:], strict=False), 2):
            if row.percent > above.percent or row.factor > above.factor:
                raise ValueError(f"row {number} is higher than the row before it.")
        return self


class Load(Part):
    """A load per $100, and the range within which an underwriter may move it, if there is one."""

    load: PerHundred
    lowest: PerHundred | None = None
    highest: PerHundred | None = None

    @model_validator(mode="after")
    def _check_range(self) -> Self:
        if (self.lowest is None) != (self.highest is None):
            raise ValueError("a range needs both lowest and highest.")
        if self.lowest and self.highest and self.lowest > self.highest:
            raise ValueError("the lowest is above the highest.")
        if self.lowest and self.highest and not self.lowest <= self.load <= self.highest:
            raise ValueError("the load lies outside its own range.")
        return self

    def allows(self, load: Decimal) -> bool:
        return bool(self.lowest and self.highest and self.lowest <= load <= self.highest)


class Band(Load):
    """Starts where the band before it ends, so bands can neither overlap nor leave a gap."""

    under: Amount | None = None
    through: Amount | None = None


class SpecialPerils(Sourced):
    bands: Annotated[tuple[Band, ...], at_most(MOST_ROWS)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.bands or self.bands[-1].under or self.bands[-1].through:
            raise ValueError("the last band should have no upper end.")
        start = Decimal(0)
        for number, band in enumerate(self.bands[:-1], 1):
            end = band.under or band.through
            if end is None or (band.under and band.through):
                raise ValueError(f"row {number} needs either under or through.")
            if end <= start:
                raise ValueError(f"row {number} ends no higher than the band before it.")
            start = end
        return self


class LossCost(Sourced):
    rating_information: Factor | None = None
    multiplier: Factor | None = None


class DeductibleRow(Part):
    amount: Amount
    factor: Credit


class Deductibles(Sourced):
    rows: Annotated[tuple[DeductibleRow, ...], at_most(MOST_ROWS)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        _each_once([row.amount for row in self.rows], "amount")
        for number, (below, row) in enumerate(zip(self.rows, self.rows[1:], strict=False), 2):
            if row.amount < below.amount:
                raise ValueError(f"row {number} has a lower amount than the row above it.")
            if row.factor > below.factor:
                raise ValueError(f"row {number} gives less credit than a lower deductible does.")
        return self


def characteristic_key(name: str) -> str:
    """Case and spacing don't make another characteristic."""
    return " ".join(name.lower().split())


class Characteristic(Part):
    name: Words
    most_credit: Share | None = None
    most_debit: Share | None = None


class IrpmPlan(Sourced):
    cap_percent: Percent
    characteristics: Annotated[tuple[Characteristic, ...], at_most(MOST_ROWS)] = ()
    qualifying_premium: Amount | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        _each_once([characteristic_key(each.name) for each in self.characteristics], "name")
        return self

    @property
    def has_ranges(self) -> bool:
        for each in self.characteristics:
            if each.most_credit is not None or each.most_debit is not None:
                return True
        return False


class HandlingLoad(Load, Sourced):
    pass


class ColdStorageFactor(Sourced):
    factor: Charge


class DerivedRates(Sourced):
    places: int = Field(ge=0, le=8)


class MinimumPremium(Sourced):
    amount: Amount


class Cancellation(Sourced):
    """For when the insured asks. Any other cancellation is pro rata."""

    short_rate_factor: Credit | None = None
    least_retained_percent: Share | None = None


class RateBook(Part):
    name: Words
    state: Words
    edition: Words
    effective: Day = None
    limitation_factor: LimitationFactor
    fire_load: FireLoad
    limit_factors: LimitFactors
    special_perils: SpecialPerils
    loss_cost: LossCost
    deductibles: Deductibles
    irpm: IrpmPlan
    handling: HandlingLoad
    cold_storage: ColdStorageFactor
    derived_rates: DerivedRates
    round_premiums_to: Literal["dollar", "cent"] = "dollar"
    minimum_premium: MinimumPremium | None = None
    cancellation: Cancellation | None = None
    signer_as_approver: Literal["forbidden"] | None = None

    def round_premium(self, amount: Decimal) -> Decimal:
        return to_dollar(amount) if self.round_premiums_to == "dollar" else to_cent(amount)

    def is_for(self, state: str) -> bool:
        return state_key(self.state) == state_key(state)

    @property
    def title(self) -> str:
        return f"{self.name} ({self.state}), edition {self.edition}"

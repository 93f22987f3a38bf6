"""A rate book: every figure that rating takes from the manual or the company, with its source."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from .exact import to_cent, to_dollar
from .fields import field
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


Amount = Annotated[Decimal, reader(partial(_positive, Unit.DOLLARS)), Unit.DOLLARS]
Multiple = Annotated[Decimal, reader(partial(_positive, Unit.MULTIPLE)), Unit.MULTIPLE]
Factor = Annotated[Decimal, reader(partial(_positive, Unit.FACTOR)), Unit.FACTOR]
Credit = Annotated[Factor, _up_to(1)]
Percent = Annotated[Decimal, reader(partial(_positive, Unit.PERCENT)), _up_to(100), Unit.PERCENT]
Share = Annotated[Decimal, reader(_not_negative), _up_to(100), Unit.PERCENT]
Charge = Annotated[Factor, _up_to(10)]  # Above that, a percent was surely typed for a factor.
PerHundred = Annotated[Decimal, reader(partial(_positive, Unit.FACTOR)), _up_to(100), Unit.RATE]
Words = Annotated[Text, AfterValidator(_filled)]

_BETWEEN_ROWS = {
    "next_higher": "The higher row",
    "next_lower": "The lower row",
    "interpolate": "Interpolate",
}
_ROUNDING = {"dollar": "The dollar", "cent": "The cent"}


class Sourced(Part):
    """A table of the rate book, which says where its figures come from."""

    source: Words = field("source", "Source", ...)


class LimitationFactor(Sourced):
    default: Multiple = field("default", "Default limitation factor", ...)
    lowest_judged: Multiple = field("lowest_judged", "Lowest selected factor", ...)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.lowest_judged > self.default:
            raise ValueError("lowest_judged is above the default.")
        return self


class FireLoad(Sourced):
    legal_liability_factor: Credit = field("legal_liability_factor", "Legal liability factor", ...)
    sprinkler_factor: Charge = field("sprinkler_factor", "Sprinkler factor", ...)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.sprinkler_factor < 1:
            raise ValueError("sprinkler_factor is a charge for leakage, so it can't be below 1.")
        return self


class LimitRow(Part):
    percent: Percent = field("percent", "Limit ÷ EFLE", ...)
    factor: Credit = field("factor", "Factor", ...)


class LimitFactors(Sourced):
    between_rows: Literal["next_higher", "next_lower", "interpolate"] = field(
        "between_rows", "Between two rows", ..., choices=_BETWEEN_ROWS
    )
    rows: Annotated[tuple[LimitRow, ...], at_most(MOST_ROWS)] = field("rows", "Limit factors", ...)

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

    load: PerHundred = field("load", "Load", ...)
    lowest: PerHundred | None = field("lowest", "Lowest")
    highest: PerHundred | None = field("highest", "Highest")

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
    """A range of EFLE. It starts where the band before it ends, so there are no gaps."""

    under: Amount | None = field("under", "Under")
    through: Amount | None = field("through", "Up to and including")


class SpecialPerils(Sourced):
    bands: Annotated[tuple[Band, ...], at_most(MOST_ROWS)] = field("bands", "Special perils", ...)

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
    rating_information: Factor | None = field("rating_information", "Loss cost")
    multiplier: Factor | None = field("multiplier", "Loss cost multiplier")


class DeductibleRow(Part):
    amount: Amount = field("amount", "Deductible", ...)
    factor: Credit = field("factor", "Factor", ...)


class Deductibles(Sourced):
    rows: Annotated[tuple[DeductibleRow, ...], at_most(MOST_ROWS)] = field(
        "rows", "Deductibles", ...
    )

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
    """A name without its case and spacing. Approvals store it, so its form can't change."""
    return " ".join(name.lower().split())


class Characteristic(Part):
    name: Words = field("name", "Characteristic", ...)
    most_credit: Share | None = field("most_credit", "Maximum credit")
    most_debit: Share | None = field("most_debit", "Maximum debit")


class IrpmPlan(Sourced):
    cap_percent: Percent = field("cap_percent", "Cap", ...)
    characteristics: Annotated[tuple[Characteristic, ...], at_most(MOST_ROWS)] = field(
        "characteristics", "IRPM characteristics", ()
    )
    qualifying_premium: Amount | None = field("qualifying_premium", "Qualifying premium")

    @model_validator(mode="after")
    def _check(self) -> Self:
        _each_once([characteristic_key(each.name) for each in self.characteristics], "name")
        return self

    @property
    def has_ranges(self) -> bool:
        return any(
            each.most_credit is not None or each.most_debit is not None
            for each in self.characteristics
        )


class HandlingLoad(Load, Sourced):
    load: PerHundred = field("load", "Handling load", ...)
    lowest: PerHundred | None = field("lowest", "Lowest handling load")
    highest: PerHundred | None = field("highest", "Highest handling load")


class ColdStorageFactor(Sourced):
    factor: Charge = field("factor", "Cold storage factor", ...)


class DerivedRates(Sourced):
    places: Annotated[int, Field(ge=0, le=8), Unit.QUANTITY] = field(
        "places", "Places in derived rates", ...
    )


class MinimumPremium(Sourced):
    amount: Amount = field("amount", "Minimum premium", ...)


class Cancellation(Sourced):
    """The penalties for a cancellation that the insured requests. Any other is pro rata."""

    short_rate_factor: Credit | None = field("short_rate_factor", "Short rate factor")
    least_retained_percent: Share | None = field("least_retained_percent", "Minimum earned premium")


class ReferralThresholds(Sourced):
    """A quote with a figure above one of these is held until that figure is approved."""

    limit_over: Amount | None = field("limit_over", "Refer a limit over")
    premium_over: Amount | None = field("premium_over", "Refer a premium over")
    credit_over_percent: Share | None = field("credit_over_percent", "Refer a credit over")


class UsualCoverage(Part):
    """A coverage that every new quote starts with."""

    name: Words = field("name", "Name", ...)
    limit: Amount | None = field("limit", "Limit")
    premium: Amount | None = field("premium", "Flat premium")
    percent: Percent | None = field("percent", "Percent")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.premium is not None and self.percent is not None:
            raise ValueError("give a flat premium or a percent, not both.")
        return self


class RateBook(Part):
    name: Words = field("name", "Name", ...)
    state: Words = field("state", "State", ...)
    edition: Words = field("edition", "Edition", ...)
    effective: Day = field("effective", "Effective date")
    limitation_factor: LimitationFactor = field("limitation_factor", "Limitation factor (1.A)", ...)
    fire_load: FireLoad = field("fire_load", "Fire load (2.A)", ...)
    limit_factors: LimitFactors = field("limit_factors", "Limit factors (3.A)", ...)
    special_perils: SpecialPerils = field("special_perils", "Special perils (4.A)", ...)
    loss_cost: LossCost = field("loss_cost", "Loss cost (6.A)", ...)
    deductibles: Deductibles = field("deductibles", "Deductibles (7.A)", ...)
    irpm: IrpmPlan = field("irpm", "IRPM plan (8.A)", ...)
    handling: HandlingLoad = field("handling", "Handling (2.B)", ...)
    cold_storage: ColdStorageFactor = field("cold_storage", "Cold storage (2.C)", ...)
    derived_rates: DerivedRates = field("derived_rates", "Derived rates", ...)
    round_premiums_to: Literal["dollar", "cent"] = field(
        "round_premiums_to", "Round premiums to", "dollar", choices=_ROUNDING
    )
    minimum_premium: MinimumPremium | None = field("minimum_premium", "Minimum premium rule")
    cancellation: Cancellation | None = field("cancellation", "Cancellation rule", since=2)
    signer_as_approver: Literal["forbidden"] | None = field(
        "signer_as_approver",
        "Signer as approver",
        since=2,
        choices={"": "Allowed", "forbidden": "Forbidden"},
    )
    referral: ReferralThresholds | None = field("referral", "Referral rule", since=3)
    coverages: Annotated[tuple[UsualCoverage, ...], at_most(MOST_ROWS)] = field(
        "coverages", "Usual coverages", (), since=3
    )

    def round_premium(self, amount: Decimal) -> Decimal:
        return to_dollar(amount) if self.round_premiums_to == "dollar" else to_cent(amount)

    def is_for(self, state: str) -> bool:
        return state_key(self.state) == state_key(state)

    @property
    def title(self) -> str:
        return f"{self.name} ({self.state}), edition {self.edition}"

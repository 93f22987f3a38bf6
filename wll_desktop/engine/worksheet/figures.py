"""A location's figures, gathered from its entries and its steps."""

from decimal import Decimal
from typing import NamedTuple

from ...model.exact import EXACT, ZERO, greater, or_missing
from ...model.paths import Place
from ...model.quote import Location
from ...model.rate_book import RateBook
from ..cold_storage import Cold
from ..handling import Services
from ..storage import Loads, Modifiers, Premium, Risk
from .lines import Phrase
from .notices import HouseRule, Judgment, Notice


class Exposure(NamedTuple):
    """The figures of Step 1.A."""

    liability: list[tuple[Decimal, Decimal]]  # the two figures that each liability row multiplies
    rows: list[Decimal]  # their products
    efle: Decimal


class LocationLoads(NamedTuple):
    """A location rated as far as Steps 5.A and 2.B, which the policy's terms don't affect."""

    location: Location
    at: Place  # its place in the quote
    title: str  # its name, or "Location 2" without one
    book: RateBook
    exposure: Exposure
    risk: Risk
    loads: Loads
    services: Services | None  # None without handling
    gross_receipts: Decimal
    cold_receipts: Decimal | None  # None without cold storage
    goods_value: Decimal | None  # None if it wasn't recorded
    notices: tuple[Notice, ...]
    judgments: tuple[Judgment, ...]
    house_rules: frozenset[HouseRule]
    approvals: tuple[Judgment, ...]  # those of its judgments that need approving

    @property
    def value_above_limit(self) -> Decimal:
        """How much of the goods' value the limit leaves uninsured. It is missing without either."""
        return greater(EXACT.subtract(or_missing(self.goods_value), self.risk.limit), ZERO)


class PolicyModifiers(NamedTuple):
    """The loss cost, deductible and IRPM, which apply to every location."""

    modifiers: Modifiers
    deductible: Decimal
    words: tuple[tuple[Phrase, Phrase], ...]  # the factor and source of each of the three steps
    notices: tuple[Notice, ...]
    judgments: tuple[Judgment, ...]
    house_rules: frozenset[HouseRule]


class LocationFigures(NamedTuple):
    base: LocationLoads
    terms: PolicyModifiers
    storage: Premium
    handling: Premium | None
    cold: Cold | None
    premium: Decimal  # the sum of 8.A, 5.B and 3.C

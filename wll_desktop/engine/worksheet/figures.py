"""A location's figures, gathered from its entries and its steps."""

from decimal import Decimal
from typing import NamedTuple

from ...model.paths import Place
from ...model.quote import Location
from ...model.rate_book import RateBook
from ..cold_storage import Cold
from ..handling import Services
from ..storage import Loads, Modifiers, Premium, Risk
from .lines import Phrase
from .notices import HouseRule, Judgment, Notice


class Exposure(NamedTuple):
    liability: list[tuple[Decimal, Decimal]]
    rows: list[Decimal]
    efle: Decimal


class LocationLoads(NamedTuple):
    """All that is the same whatever the policy's terms: up to Steps 5.A and 2.B."""

    location: Location
    at: Place
    title: str
    book: RateBook
    exposure: Exposure
    risk: Risk
    loads: Loads
    services: Services | None
    gross_receipts: Decimal
    cold_receipts: Decimal | None
    notices: tuple[Notice, ...]
    judgments: tuple[Judgment, ...]
    house_rules: frozenset[HouseRule]
    approvals: tuple[Judgment, ...]  # those of its judgments that need approving


class PolicyModifiers(NamedTuple):
    """The policy's terms. Each of the three steps has its factor as written, and its source."""

    modifiers: Modifiers
    deductible: Decimal
    words: tuple[tuple[Phrase, Phrase], ...]


class LocationFigures(NamedTuple):
    site: LocationLoads
    terms: PolicyModifiers
    storage: Premium
    handling: Premium | None
    cold: Cold | None
    premium: Decimal

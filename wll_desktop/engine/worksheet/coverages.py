"""A coverage besides storage, handling and cold storage, as the worksheet lists it."""

from decimal import Decimal
from typing import NamedTuple

from ...model import show
from ...model.paths import Place
from .lines import NOTHING, Line, Phrase

FLAT = "The company's premium, unmodified"
OF_LOCATIONS = "Percent of every 8.A, 5.B and 3.C (house rule)"
NO_CHARGE = "No separate premium"
DECLINED = "Declined, and not in the total"
REFERRED = "Referred to the company; not included"
WITH_COVERAGES = "Locations and other coverages"


class RatedCoverage(NamedTuple):
    at: Place  # where it is entered: in `coverages`, or at `adulterated_food`
    name: str
    limit: Decimal | None  # None if it has no limit of its own
    premium: Decimal | None  # its annual price, even if declined; None if it has none
    formula: Phrase = NOTHING  # how the price was worked out
    source: str = FLAT
    is_declined: bool = False
    is_unpriced: bool = False  # Its price is still to come, or has an error.

    @property
    def charge(self) -> Decimal | None:
        """What it adds to the annual premium, if anything."""
        return None if self.is_declined else self.premium

    @property
    def line(self) -> Line:
        """Its line in the policy total. Only a price that is charged stands as the result."""
        label, source = self.name, self.source
        if self.is_declined:
            price = "" if self.premium is None else f" at {show.dollars(self.premium)}"
            label, source = f"{label} (declined{price})", DECLINED
        elif self.premium is None and not self.is_unpriced:
            label += " (no charge)"
        origin = ("{}", source) if self.limit is None else ("${} limit. {}", self.limit, source)
        return Line("", label, self.charge, self.formula, origin, is_premium=True)

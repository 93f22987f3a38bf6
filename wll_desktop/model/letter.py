"""What the underwriter adds to one quote's letter. None of it moves the premium."""

from typing import Annotated

from .fields import field
from .limits import at_most
from .parts import Day, Dollars, Part, Text

MOST_OPTIONS = 5


class LetterOption(Part):
    """Other terms on offer. A blank deductible or limit stays as quoted."""

    deductible: Dollars = field("deductible", "Deductible")
    limit: Dollars = field("limit", "Limit")
    # Blank means every location. It is a name, because locations get sorted and removed.
    location: Text = field("location", "Limit applies at", "")


class Letter(Part):
    conditions: Text = field("conditions", "Conditions", "")  # for binding, one on each line
    options: Annotated[tuple[LetterOption, ...], at_most(MOST_OPTIONS)] = field(
        "options", "Option", ()
    )
    stands_until: Day = field("stands_until", "Valid until")  # blank for 30 days from its date

    @property
    def listed_conditions(self) -> list[str]:
        return [line.strip() for line in self.conditions.splitlines() if line.strip()]

"""What rating has to say besides its figures."""

from enum import StrEnum
from typing import NamedTuple

from ...model.paths import Place, dotted
from .lines import Phrase, say


class Level(StrEnum):
    ERROR = "error"
    HOLD = "hold"
    NOTE = "note"


class Status(StrEnum):
    INCOMPLETE = "incomplete"
    INDICATION = "indication"
    RATED = "rated"


class Notice(NamedTuple):
    level: Level
    place: Place
    phrase: Phrase
    is_blank: bool = False  # an error only in that nothing has been entered yet

    @property
    def field(self) -> str:
        return dotted(self.place)

    @property
    def message(self) -> str:
        return say(self.phrase)


class Judgment(NamedTuple):
    """Something the underwriter decided or observed, for the record."""

    subject: str
    finding: Phrase
    grounds: tuple[str, ...] = ()  # the reason, and then any approver and reference
    is_departure: bool = False

    @property
    def heading(self) -> str:
        return f"Departure: {self.subject}" if self.is_departure else self.subject

    @property
    def statement(self) -> str:
        grounds = zip(("Reason", "Approved by", "Reference"), self.grounds, strict=False)
        return "\n".join([say(self.finding), *(f"{a}: {b}" for a, b in grounds if b.strip())])


class HouseRule(StrEnum):
    """A rule of ours where the manual is silent, in the words that the worksheet prints."""

    ROUNDING = (
        "Money is rounded half up to the cent at each line, and the next line uses the rounded "
        "figure."
    )
    WHOLE_DOLLARS = "Premiums in 8.A, 5.B and 3.C are rounded to the dollar."
    NEXT_HIGHER = "In 3.A, a ratio between two rows takes the higher row's factor."
    NEXT_LOWER = "In 3.A, a ratio between two rows takes the lower row's factor."
    INTERPOLATE = "In 3.A, a ratio between two rows takes a factor interpolated to three places."
    BELOW_TABLE = "In 3.A, a ratio below the table takes the lowest row's factor."
    DEDUCTIBLE = "A deductible that the table doesn't list is rated as the next listed one below."
    IRPM_PLAN = "The manual has no IRPM plan. The cap and characteristics are the rate book's."
    QUALIFYING = "The premium that qualifies for IRPM is the sum of every 7.A and 4.B."
    DEPOSIT = (
        "The deposit is the storage premium unless another is entered. It is shared equally among "
        "the adjustment periods, and the last takes any odd cents."
    )
    MINIMUM_EARNED = (
        "Any shortfall from the minimum earned premium is charged after the last report."
    )

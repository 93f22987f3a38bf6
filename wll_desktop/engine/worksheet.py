"""The worksheet: the data that the window, the PDF and the terminal all draw."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from ..model import show
from ..model.errors import WllError
from ..model.paths import Place, dotted
from ..model.quote import Quote
from ..model.rate_book import RateBook

# A template and the operands that fill it. Rating builds these; only a view turns them into text.
Phrase = tuple[str, *tuple[object, ...]]
NOTHING: Phrase = ("",)
UNMODIFIED: Phrase = ("1.00",)


def say(phrase: Phrase) -> str:
    return phrase[0].format(*map(_word, phrase[1:]))


def _word(operand: object) -> object:
    if isinstance(operand, Decimal):
        return show.figure(operand)
    return say(operand) if isinstance(operand, tuple) else operand


class Line(NamedTuple):
    """One calculation. The last line of a step holds that step's result."""

    step: str
    label: str
    result: Decimal | None  # None while an input is missing
    formula: Phrase = NOTHING
    origin: Phrase = NOTHING
    is_premium: bool = False

    @property
    def arithmetic(self) -> str:
        return say(self.formula)

    @property
    def source(self) -> str:
        return say(self.origin)

    @property
    def figure(self) -> str:
        if self.result is None:
            return "—"
        return show.dollars(self.result) if self.is_premium else show.figure(self.result)


# A factor, how it is written in the arithmetic, and where it came from.
Modifier = tuple[Decimal, Phrase, Phrase]

# A Line's fields as a plain tuple, which is several times quicker to make. Most are never shown.
Fields = tuple[str, str, Decimal | None, Phrase, Phrase, bool]


class Section(NamedTuple):
    key: str  # the part of the quote that it rates
    title: str
    entries: tuple[Fields, ...]

    @property
    def lines(self) -> tuple[Line, ...]:
        return tuple(map(Line._make, self.entries))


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


class Loads(NamedTuple):
    """A location's figures before the policy's terms are applied."""

    storage: Decimal | None  # 5.A
    storage_entries: tuple[Fields, ...]
    handling: Decimal | None  # 2.B
    handling_entries: tuple[Fields, ...]
    gross_receipts: Decimal | None
    notices: tuple[Notice, ...]
    judgments: tuple[Judgment, ...]
    house_rules: frozenset[HouseRule]


class LocationSheet(NamedTuple):
    name: str
    title: str  # the name, or "Location 2" without one
    sections: tuple[Section, ...]
    premium: Decimal | None
    storage_premium: Decimal | None
    notices: tuple[Notice, ...]
    loads: Loads

    @property
    def lines(self) -> tuple[Line, ...]:
        return tuple(line for section in self.sections for line in section.lines)

    @property
    def steps(self) -> dict[str, Decimal | None]:
        return {
            step: result for each in self.sections for step, _, result, *_ in each.entries if step
        }


class ReportPeriod(NamedTuple):
    period: int
    name: str
    dates: str
    earned: Decimal | None


class Adjustment(NamedTuple):
    period: int
    last_report: int
    earned: Decimal | None
    share: Decimal | None  # of the deposit
    due: Decimal | None
    is_awaiting: bool

    @property
    def outcome(self) -> str:
        if self.due is None:
            return "Awaiting reports" if self.is_awaiting else "—"
        if self.due == 0:
            return "Nothing due"
        kind = "additional" if self.due > 0 else "return"
        return f"{show.dollars(self.due.copy_abs())} {kind} premium"


@dataclass(frozen=True, slots=True)
class ReportingSheet:
    rate: Decimal | None
    deposit: Decimal | None
    reports: tuple[ReportPeriod, ...]
    adjustments: tuple[Adjustment, ...]
    minimum_charge: Decimal | None
    section: Section
    balance: tuple[Line, ...]  # the net of the adjustments so far, once there is one


_MOST_REASONS = 12
_PANELS = {
    "terms": "Terms",
    "adulterated_food": "Terms",
    "reporting": "Reporting",
    "locations": "Locations",
    "rate_book": "Rate book",
}


@dataclass(frozen=True, slots=True)
class Worksheet:
    quote: Quote
    book: RateBook
    status: Status
    total_premium: Decimal | None
    locations: tuple[LocationSheet, ...]
    total: Section
    renewal: Section | None
    reporting: ReportingSheet | None
    notices: tuple[Notice, ...]
    judgments: tuple[Judgment, ...]  # those on the whole policy; locations keep their own
    house_rules: tuple[HouseRule, ...]
    modifiers: (
        object  # the terms as they were applied, to tell when a location's sheet can be reused
    )

    @property
    def policy_sections(self) -> tuple[Section, ...]:
        optional = (self.renewal, self.reporting.section if self.reporting else None)
        return (self.total, *filter(None, optional))

    def at_level(self, level: Level) -> list[Notice]:
        return [notice for notice in self.notices if notice.level is level]

    def located(self, notice: Notice) -> str:
        """The notice's message, after the name of the location or panel that it concerns."""
        match notice.place:
            case ("locations", int(index), *_):
                where = show.shortened(self.locations[index].title, 40)
            case place:
                where = _PANELS.get(str(place[0]), "Account")
        return f"{where}: {notice.message}"

    def refuse_for(self, levels: list[Level], lead: str) -> None:
        """Raise a WllError that starts with `lead` and lists the notices at `levels`, if any."""
        if owed := [notice for level in levels for notice in self.at_level(level)]:
            reasons = show.first_few(owed, _MOST_REASONS, self.located)
            raise WllError("\n  ".join([f"{lead}:", *reasons]))

    def all_judgments(self) -> Iterator[tuple[str, tuple[Judgment, ...]]]:
        if self.judgments:
            yield "Whole policy", self.judgments
        for location in self.locations:
            yield location.title, location.loads.judgments

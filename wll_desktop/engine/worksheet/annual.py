"""The worksheet: one year's rating of a quote, as the data that every view draws."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ...model import show
from ...model.errors import WllError
from ...model.exact import known
from ...model.quote import Quote
from ...model.rate_book import RateBook
from .coverages import RatedCoverage
from .figures import LocationFigures
from .lines import Line, Section
from .notices import HouseRule, Judgment, Level, Notice, Status
from .wording import location_sections


class LocationWorksheet(NamedTuple):
    figures: LocationFigures
    notices: tuple[Notice, ...]

    @property
    def name(self) -> str:
        return self.figures.base.location.name

    @property
    def title(self) -> str:
        return self.figures.base.title

    @property
    def premium(self) -> Decimal | None:
        return known(self.figures.premium)

    @property
    def judgments(self) -> tuple[Judgment, ...]:
        return self.figures.base.judgments

    @property
    def sections(self) -> tuple[Section, ...]:
        """The location's lines are made on request, since most are never shown."""
        return location_sections(self.figures)

    @property
    def lines(self) -> tuple[Line, ...]:
        return tuple(line for section in self.sections for line in section.lines)

    @property
    def steps(self) -> dict[str, Decimal | None]:
        return {line.step: line.result for line in self.lines if line.step}


class ReportingRate(NamedTuple):
    storage_premium: Decimal  # the sum of 8.A
    gross_receipts: Decimal  # estimated for the year, at all locations
    rate: Decimal  # per $100 of receipts
    section: Section


_MOST_REASONS = 12
_PANELS = {
    "terms": "Terms",
    "adulterated_food": "Coverages",
    "coverages": "Coverages",
    "referrals": "Referral",
    "losses": "Losses",
    "reporting": "Reporting",
    "locations": "Locations",
    "rate_book": "Rate book",
    "sign_off": "Sign-off",
    "review": "Review",
    "outcome": "Outcome",
    "statements": "History",
}


@dataclass(frozen=True)
class Worksheet:
    quote: Quote
    book: RateBook
    total_premium: Decimal | None  # the annual premium, or None while there is an error
    raised: Decimal  # the amount added to reach the rate book's minimum premium
    locations: tuple[LocationWorksheet, ...]
    coverages: tuple[RatedCoverage, ...]  # adulterated food, and then the other coverages
    total: Section  # the lines that add up to the annual premium
    reporting_rate: ReportingRate | None  # None without a reporting form
    notices: tuple[Notice, ...]
    judgments: tuple[Judgment, ...]  # on the whole policy; each location keeps its own
    house_rules: tuple[HouseRule, ...]

    @property
    def status(self) -> Status:
        if self.total_premium is None:
            return Status.INCOMPLETE
        return Status.INDICATION if self.at_level(Level.HOLD) else Status.RATED

    @property
    def policy_notices(self) -> tuple[Notice, ...]:
        """The notices that are not about one location."""
        return tuple(e for e in self.notices if e.place[0] != "locations" or len(e.place) == 1)

    @property
    def cautions(self) -> list[Notice]:
        return [notice for notice in self.notices if notice.is_caution]

    def at_level(self, level: Level) -> list[Notice]:
        return [notice for notice in self.notices if notice.level is level]

    def located(self, notice: Notice) -> str:
        """The notice's message, after the name of the location or panel that it concerns."""
        match notice.place:
            case ("locations", int(index), *_):
                where = show.shortened(self.locations[index].title, 40)
            case ("changes", *_):  # Its message names the transaction.
                return notice.message
            case place:
                where = _PANELS.get(str(place[0]), "Account")
        return f"{where}: {notice.message}"

    def refuse_for(self, levels: list[Level], lead: str) -> None:
        """Raise a WllError that starts with `lead` and lists the notices at `levels`, if any."""
        if found := [notice for level in levels for notice in self.at_level(level)]:
            reasons = show.first_few(found, _MOST_REASONS, self.located)
            raise WllError("\n  ".join([f"{lead}:", *reasons]))

    def approvals(self) -> Iterator[tuple[Judgment, Decimal | None]]:
        """Each judgment that needs approving, and the premium that it bears on."""
        yield from ((each, self.total_premium) for each in self.judgments if each.approval)
        for location in self.locations:
            for judgment in location.figures.base.approvals:
                yield judgment, location.premium

    def all_judgments(self) -> Iterator[tuple[str, tuple[Judgment, ...]]]:
        if self.judgments:
            yield "Whole policy", self.judgments
        for location in self.locations:
            yield location.title, location.judgments

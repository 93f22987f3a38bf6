"""A rated quote and all that has become of it, as the data that every view draws."""

from dataclasses import dataclass
from decimal import localcontext
from functools import cached_property

from ..engine.plumbing.lines import NOTHING, Section
from ..engine.plumbing.notices import HouseRule, Level
from ..engine.plumbing.pad import Pad
from ..engine.rating import Rater
from ..engine.worksheet import Worksheet
from ..model.exact import EXACT
from ..model.quote import Quote
from ..model.rate_book import RateBook
from .fingerprint import fingerprint
from .renewal import change_from, expiring_premium
from .settlement import ReportingSheet, rate_reporting
from .standing import Standing, standing_of


@dataclass(frozen=True)
class History(Worksheet):
    """The quote's worksheet, with the notices of the whole term. Any error withholds its total."""

    opening: Worksheet  # the manual's part alone, which is what a sign-off covers
    renewal: Section | None
    reporting: ReportingSheet | None
    rater: Rater

    @property
    def policy_sections(self) -> tuple[Section, ...]:
        optional = (self.renewal, self.reporting.section if self.reporting else None)
        return (self.total, *filter(None, optional))

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.quote, self.book, self.opening.total_premium)

    @cached_property
    def standing(self) -> Standing:
        if (record := self.quote.sign_off) is None:
            return Standing(False, "")
        return standing_of(record, self.fingerprint, self.opening.total_premium)


def history_of(quote: Quote, book: RateBook, previous: History | None = None) -> History:
    """`previous` changes nothing in the result. It lends whatever an edit has left unchanged."""
    rater = previous.rater if previous and previous.book is book else Rater(book)
    opening, pad = rater.rate(quote), Pad()
    with localcontext(EXACT):
        expiring = expiring_premium(pad, quote.policy.expiring_premium)
        reporting = None
        if quote.reporting is not None and opening.reporting_rate is not None:
            reporting = rate_reporting(pad, quote.reporting, quote.policy, opening.reporting_rate)
        premium, total = opening.total_premium, opening.total
        if any(notice.level is Level.ERROR for notice in pad.notices):
            withheld = ("", total.entries[-1][1], None, NOTHING, NOTHING, True)
            premium, total = None, total._replace(entries=(*total.entries[:-1], withheld))
        renewal = None if expiring is None else change_from(expiring, premium)
    rules = pad.house_rules.union(opening.house_rules)
    return History(
        quote=quote,
        book=book,
        total_premium=premium,
        locations=opening.locations,
        total=total,
        reporting_rate=opening.reporting_rate,
        notices=(*opening.notices, *pad.notices),
        judgments=opening.judgments,
        house_rules=tuple(filter(rules.__contains__, HouseRule)),
        opening=opening,
        renewal=renewal,
        reporting=reporting,
        rater=rater,
    )

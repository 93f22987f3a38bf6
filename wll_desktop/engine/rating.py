"""A whole quote: every location on the policy's terms, the reporting rate, and the total."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from itertools import chain, compress, count
from operator import attrgetter, is_not
from typing import NamedTuple

from ..model.exact import EXACT, ZERO, known, to_cent
from ..model.parse import Unread
from ..model.quote import Location, Quote, Terms
from ..model.rate_book import RateBook
from .checks.cautions import check_approvals, check_location, check_rate
from .checks.departures import adulterated_food
from .checks.irpm import check_plan
from .checks.location import site_of
from .checks.terms import applied_terms
from .cold_storage import cold
from .plumbing.figures import Applied, Rated, Site
from .plumbing.notices import HouseRule, Level
from .plumbing.pad import Pad
from .plumbing.wording import rate_line
from .reporting import reporting_rate
from .storage import premium
from .worksheet import LocationSheet, ReportingRate, Worksheet

_HOUSE_RULES = tuple(HouseRule)
# A backdated change rates the policy once for each later stretch, so these loops are left to C.
_NOTICES, _RULES = attrgetter("notices"), attrgetter("figures.site.house_rules")
_STORAGE, _GROSS = attrgetter("figures.storage.premium"), attrgetter("figures.site.gross_receipts")
_PREMIUM, _LEVEL = attrgetter("figures.premium"), attrgetter("level")
_MOST_KEPT = 20_000  # location sheets, of about a kilobyte each


class Rater:
    """Rates quotes on one book. It keeps each location's work, for when an edit leaves it alone.

    Locations and terms are known by identity. What is kept holds them, so no id is used again.
    """

    def __init__(self, book: RateBook, *, keeps_fractions: bool = False) -> None:
        """The first release let part of a cent into a total, and what it signed must stand."""
        self.book, self._keeps_fractions = book, keeps_fractions
        self._sites: dict[tuple[int, int, int, bool], Site] = {}
        self._terms: dict[int, _OnTerms] = {}
        self._sheets: dict[str, _Sheets] = {}
        self._kept = 0

    def rate(self, quote: Quote, numbers: Sequence[int] = ()) -> Worksheet:
        """`numbers` are the locations' own, from 0, where some have been removed."""
        book, pad = self.book, Pad()
        with localcontext(EXACT):
            _check_account(pad, quote, book)
            terms = self._on(quote.terms)
            pad.notices += terms.pad.notices
            pad.judgments += terms.pad.judgments
            pad.house_rules |= terms.pad.house_rules
            locations = self._locations(quote, numbers or range(len(quote.locations)), terms)
            check_plan(pad, quote.terms, book.irpm, locations)
            if not locations:
                pad.blank(("locations",), "Add a location.")
            pad.notices += chain.from_iterable(map(_NOTICES, locations))
            pad.house_rules.update(*set(map(_RULES, locations)))
            rate = _reporting_rate(pad, locations, book) if quote.reporting else None
            annual, raised = _total(pad, quote, locations, book, self._keeps_fractions)
            check_approvals(pad, pad.judgments, annual)

        pad.house_rules.add(HouseRule.ROUNDING)
        if book.round_premiums_to == "dollar":
            pad.house_rules.add(HouseRule.WHOLE_DOLLARS)
        return Worksheet(
            quote=quote,
            book=book,
            total_premium=known(annual),
            raised=raised,
            locations=locations,
            total=pad.section("total", "Policy total"),
            reporting_rate=rate,
            notices=tuple(pad.notices),
            judgments=tuple(pad.judgments),
            house_rules=tuple(filter(pad.house_rules.__contains__, _HOUSE_RULES)),
        )

    def _on(self, terms: Terms) -> "_OnTerms":
        if self._kept > _MOST_KEPT:
            self._terms, self._sheets, self._kept = {}, {}, 0
            if len(self._sites) > _MOST_KEPT // 4:
                self._sites = {}
        if (found := self._terms.get(id(terms))) is None:
            applied = applied_terms(pad := Pad(), terms, self.book)
            # As text, because 1.0 equals 1.00 but prints differently. Most raters see only one.
            sheets = self._sheets.setdefault(repr(applied) if self._terms else "", _Sheets())
            found = self._terms[id(terms)] = _OnTerms(terms, applied, pad, sheets)
            self._kept += 1
        return found

    def _locations(
        self, quote: Quote, numbers: Sequence[int], terms: "_OnTerms"
    ) -> tuple[LocationSheet, ...]:
        entered, reports, kept = quote.locations, quote.reporting is not None, terms.sheets
        found = list(kept.last)
        edited: Iterable[int] = compress(count(), map(is_not, entered, kept.entered))
        if kept.shape != (numbers, reports):
            found, edited = [], range(len(entered))
        for index in edited:
            location, number = entered[index], numbers[index]
            if (site := self._sites.get(key := (id(location), index, number, reports))) is None:
                title = location.name.strip() or f"Location {number + 1}"
                site = self._sites[key] = site_of(
                    location, index, title, self.book, reports=reports
                )
            if (sheet := kept.by_site.get(id(site))) is None:
                sheet = kept.by_site[id(site)] = _on_terms(site, terms.applied)
                self._kept += 1
            found[index : index + 1] = (sheet,)
        kept.entered, kept.shape, kept.last = entered, (numbers, reports), tuple(found)
        return kept.last


@dataclass
class _Sheets:
    """The locations that have been rated on one set of terms, and those of the last quote."""

    by_site: dict[int, LocationSheet] = field(default_factory=dict)
    entered: tuple[Location, ...] = ()
    shape: tuple[Sequence[int], bool] | None = None
    last: tuple[LocationSheet, ...] = ()


class _OnTerms(NamedTuple):
    terms: Terms
    applied: Applied
    pad: Pad
    sheets: _Sheets


def _on_terms(site: Site, terms: Applied) -> LocationSheet:
    book = site.book
    storage = premium(site.loads.both, terms.modifiers, book)
    whole, handling, chilled = storage.premium, None, None
    if site.services:
        handling = premium(site.services.amount, terms.modifiers, book)
        whole += handling.premium
    if site.cold_receipts is not None:
        chilled = cold(storage.premium, site.gross_receipts, site.cold_receipts, book)
        whole += chilled.premium
    pad, rated = Pad(), Rated(site, terms, storage, handling, chilled, whole)
    check_location(pad, rated)
    return LocationSheet(rated, (*site.notices, *pad.notices) if pad.notices else site.notices)


def _check_account(pad: Pad, quote: Quote, book: RateBook) -> None:
    if quote.policy.state.strip() and not book.is_for(quote.policy.state):
        message = "The rate book is for {}. Check the state, or rate on an edition for it."
        pad.hold(("policy", "state"), message, book.state)
    if not quote.insured.name.strip():
        pad.note(("insured", "name"), "Enter the insured's name for the worksheet.")
    place = ("policy", "effective")
    if quote.policy.effective is None:
        pad.note(place, "Enter the effective date for the worksheet.")
    elif isinstance(quote.policy.effective, Unread):
        pad.unread(quote.policy.effective, place, "effective date")


def _reporting_rate(pad: Pad, locations: Sequence[LocationSheet], book: RateBook) -> ReportingRate:
    premiums = list(map(_STORAGE, locations))
    receipts = list(map(_GROSS, locations))
    if len(locations) == 1:
        (storage,), (gross,) = premiums, receipts
    else:
        storage = pad.total("", "Storage premium, all locations", premiums)
        gross = pad.total("", "Gross receipts, all locations", receipts)
    rate = reporting_rate(storage, gross, book)
    check_rate(pad, ("reporting",), "reporting rate", rate, storage, gross)
    rate_line(pad, "", "Reporting rate", rate, (storage, gross), book)
    return ReportingRate(storage, gross, rate, pad.section("reporting", "Reporting form"))


def _total(
    pad: Pad,
    quote: Quote,
    locations: Sequence[LocationSheet],
    book: RateBook,
    keeps_fractions: bool,
) -> tuple[Decimal, Decimal]:
    """The annual premium, and how much of it only raises it to the minimum."""
    amounts = list(map(_PREMIUM, locations))
    origin = "Each location's premium" if len(locations) > 1 else "The location's premium"
    if quote.adulterated_food is not None:
        label = "Adulterated food"
        food = adulterated_food(pad, quote.adulterated_food, keeps_fractions=keeps_fractions)
        if food.is_nan():
            pad.pending("", label, ("Referred to the company; not included",), is_premium=True)
        else:
            source = ("The company's premium, unmodified",)
            amounts.append(pad.line("", label, food, ("{}", food), source, is_premium=True))
            origin = "Locations and adulterated food"
    label = "Annual premium"
    if Level.ERROR in map(_LEVEL, pad.notices):
        return pad.pending("", label, is_premium=True), ZERO

    minimum, raised = book.minimum_premium, ZERO
    least = minimum.amount if minimum else ZERO
    if not keeps_fractions and least != to_cent(least):
        least = to_cent(least)
    if minimum is not None and sum(amounts, ZERO) < least:
        subtotal = pad.total("", "Premium before the minimum", amounts, (origin,))
        raised = pad.line(
            "",
            "Raise to minimum premium",
            least - subtotal,
            ("{} − {}", least, subtotal),
            ("{}", minimum.source),
            is_premium=True,
        )
        amounts, origin = [subtotal, raised], "The rate book's minimum"
    return pad.total("", label, amounts, (origin,), is_premium=True), raised

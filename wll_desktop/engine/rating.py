"""A whole quote: every location on the policy's terms, the reporting rate, and the total."""

from collections.abc import Sequence
from decimal import Decimal, localcontext

from ..model.exact import EXACT, ZERO, known, to_cent, total
from ..model.parse import Unread
from ..model.quote import Location, Quote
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
_MOST_KEPT = 20_000  # location sheets, of about a kilobyte each


class Rater:
    """Rates quotes on one book. It keeps each location's work, for when an edit leaves it alone.

    Locations are known by their identity. Each site holds its own, so that no id is used again.
    """

    def __init__(self, book: RateBook, *, keeps_fractions: bool = False) -> None:
        """The first release let part of a cent into a total, and what it signed must stand."""
        self.book, self._keeps_fractions = book, keeps_fractions
        self._sites: dict[tuple[int, int, int, bool], Site] = {}
        self._sheets: dict[str, dict[int, LocationSheet]] = {}  # by terms, and then by site
        self._kept = 0

    def rate(self, quote: Quote, numbers: Sequence[int] = ()) -> Worksheet:
        """`numbers` are the locations' own, from 0, where some have been removed."""
        book, pad = self.book, Pad()
        with localcontext(EXACT):
            _check_account(pad, quote, book)
            terms = applied_terms(pad, quote.terms, book)
            numbers, reports = numbers or range(len(quote.locations)), quote.reporting is not None
            locations = self._locations(quote.locations, numbers, terms, reports=reports)
            check_plan(pad, quote.terms, book.irpm, locations)
            if not locations:
                pad.blank(("locations",), "Add a location.")
            for figures, notices in locations:
                if notices:
                    pad.notices += notices
                    pad.house_rules |= figures.site.house_rules
            rate = _reporting_rate(pad, locations, book) if reports else None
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

    def _locations(
        self, entered: Sequence[Location], numbers: Sequence[int], terms: Applied, *, reports: bool
    ) -> tuple[LocationSheet, ...]:
        if self._kept > _MOST_KEPT:
            self._sheets, self._kept = {}, 0
            if len(self._sites) > _MOST_KEPT // 4:
                self._sites = {}
        # As text, because 1.0 equals 1.00 but prints differently.
        sites, sheets, found = self._sites, self._sheets.setdefault(repr(terms), {}), []
        for index, location in enumerate(entered):
            key = (id(location), index, numbers[index], reports)
            if (site := sites.get(key)) is None:
                title = location.name.strip() or f"Location {numbers[index] + 1}"
                site = sites[key] = site_of(location, index, title, self.book, reports=reports)
            if (sheet := sheets.get(id(site))) is None:
                sheet = sheets[id(site)] = _on_terms(site, terms)
                self._kept += 1
            found.append(sheet)
        return tuple(found)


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
    premiums = [each.figures.storage.premium for each in locations]
    receipts = [each.figures.site.gross_receipts for each in locations]
    storage, gross = total(premiums), total(receipts)
    rate = reporting_rate(storage, gross, book)
    check_rate(pad, ("reporting",), "reporting rate", rate, storage, gross)
    if len(locations) != 1:
        pad.total("", "Storage premium, all locations", premiums)
        pad.total("", "Gross receipts, all locations", receipts)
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
    amounts = [location.figures.premium for location in locations]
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
    if any(notice.level is Level.ERROR for notice in pad.notices):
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

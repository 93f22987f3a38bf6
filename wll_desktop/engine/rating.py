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
from .checks.deviations import adulterated_food
from .checks.irpm import check_plan
from .checks.location import location_loads
from .checks.terms import applied_terms
from .cold_storage import cold
from .reporting import reporting_rate
from .storage import premium
from .worksheet.annual import LocationWorksheet, ReportingRate, Worksheet
from .worksheet.builder import WorksheetBuilder
from .worksheet.figures import LocationFigures, LocationLoads, PolicyModifiers
from .worksheet.notices import HouseRule, Level
from .worksheet.wording import rate_line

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
        self._sites: dict[tuple[int, int, int, bool], LocationLoads] = {}
        self._terms: dict[int, _OnTerms] = {}
        self._sheets: dict[str, _Sheets] = {}
        self._kept = 0

    def rate(self, quote: Quote, numbers: Sequence[int] = ()) -> Worksheet:
        """`numbers` are the locations' own, from 0, where some have been removed."""
        book, builder = self.book, WorksheetBuilder()
        with localcontext(EXACT):
            _check_account(builder, quote, book)
            terms = self._on(quote.terms)
            builder.notices += terms.builder.notices
            builder.judgments += terms.builder.judgments
            builder.house_rules |= terms.builder.house_rules
            locations = self._locations(quote, numbers or range(len(quote.locations)), terms)
            check_plan(builder, quote.terms, book.irpm, locations)
            if not locations:
                builder.blank(("locations",), "Add a location.")
            builder.notices += chain.from_iterable(map(_NOTICES, locations))
            builder.house_rules.update(*set(map(_RULES, locations)))
            rate = _reporting_rate(builder, locations, book) if quote.reporting else None
            annual, raised = _total(builder, quote, locations, book, self._keeps_fractions)
            check_approvals(builder, builder.judgments, annual)

        builder.house_rules.add(HouseRule.ROUNDING)
        if book.round_premiums_to == "dollar":
            builder.house_rules.add(HouseRule.WHOLE_DOLLARS)
        return Worksheet(
            quote=quote,
            book=book,
            total_premium=known(annual),
            raised=raised,
            locations=locations,
            total=builder.section("total", "Policy total"),
            reporting_rate=rate,
            notices=tuple(builder.notices),
            judgments=tuple(builder.judgments),
            house_rules=tuple(filter(builder.house_rules.__contains__, _HOUSE_RULES)),
        )

    def _on(self, terms: Terms) -> "_OnTerms":
        if self._kept > _MOST_KEPT:
            self._terms, self._sheets, self._kept = {}, {}, 0
            if len(self._sites) > _MOST_KEPT // 4:
                self._sites = {}
        if (found := self._terms.get(id(terms))) is None:
            applied = applied_terms(builder := WorksheetBuilder(), terms, self.book)
            # As text, because 1.0 equals 1.00 but prints differently. Most raters see only one.
            sheets = self._sheets.setdefault(repr(applied) if self._terms else "", _Sheets())
            found = self._terms[id(terms)] = _OnTerms(terms, applied, builder, sheets)
            self._kept += 1
        return found

    def _locations(
        self, quote: Quote, numbers: Sequence[int], terms: "_OnTerms"
    ) -> tuple[LocationWorksheet, ...]:
        entered, reports, kept = quote.locations, quote.reporting is not None, terms.sheets
        found = list(kept.last)
        edited: Iterable[int] = compress(count(), map(is_not, entered, kept.entered))
        if kept.shape != (numbers, reports):
            found, edited = [], range(len(entered))
        for index in edited:
            location, number = entered[index], numbers[index]
            if (site := self._sites.get(key := (id(location), index, number, reports))) is None:
                title = location.name.strip() or f"Location {number + 1}"
                site = self._sites[key] = location_loads(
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

    by_site: dict[int, LocationWorksheet] = field(default_factory=dict)
    entered: tuple[Location, ...] = ()
    shape: tuple[Sequence[int], bool] | None = None
    last: tuple[LocationWorksheet, ...] = ()


class _OnTerms(NamedTuple):
    terms: Terms
    applied: PolicyModifiers
    builder: WorksheetBuilder
    sheets: _Sheets


def _on_terms(site: LocationLoads, terms: PolicyModifiers) -> LocationWorksheet:
    book = site.book
    storage = premium(site.loads.both, terms.modifiers, book)
    whole, handling, chilled = storage.premium, None, None
    if site.services:
        handling = premium(site.services.amount, terms.modifiers, book)
        whole += handling.premium
    if site.cold_receipts is not None:
        chilled = cold(storage.premium, site.gross_receipts, site.cold_receipts, book)
        whole += chilled.premium
    builder, rated = (
        WorksheetBuilder(),
        LocationFigures(site, terms, storage, handling, chilled, whole),
    )
    check_location(builder, rated)
    return LocationWorksheet(
        rated, (*site.notices, *builder.notices) if builder.notices else site.notices
    )


def _check_account(builder: WorksheetBuilder, quote: Quote, book: RateBook) -> None:
    if quote.policy.state.strip() and not book.is_for(quote.policy.state):
        message = "The rate book is for {}. Check the state, or rate on an edition for it."
        builder.hold(("policy", "state"), message, book.state)
    if not quote.insured.name.strip():
        builder.note(("insured", "name"), "Enter the insured's name for the worksheet.")
    place = ("policy", "effective")
    if quote.policy.effective is None:
        builder.note(place, "Enter the effective date for the worksheet.")
    elif isinstance(quote.policy.effective, Unread):
        builder.unread(quote.policy.effective, place, "effective date")


def _reporting_rate(
    builder: WorksheetBuilder, locations: Sequence[LocationWorksheet], book: RateBook
) -> ReportingRate:
    premiums = list(map(_STORAGE, locations))
    receipts = list(map(_GROSS, locations))
    if len(locations) == 1:
        (storage,), (gross,) = premiums, receipts
    else:
        storage = builder.total("", "Storage premium, all locations", premiums)
        gross = builder.total("", "Gross receipts, all locations", receipts)
    rate = reporting_rate(storage, gross, book)
    check_rate(builder, ("reporting",), "reporting rate", rate, storage, gross)
    rate_line(builder, "", "Reporting rate", rate, (storage, gross), book)
    return ReportingRate(storage, gross, rate, builder.section("reporting", "Reporting form"))


def _total(
    builder: WorksheetBuilder,
    quote: Quote,
    locations: Sequence[LocationWorksheet],
    book: RateBook,
    keeps_fractions: bool,
) -> tuple[Decimal, Decimal]:
    """The annual premium, and how much of it only raises it to the minimum."""
    amounts = list(map(_PREMIUM, locations))
    origin = "Each location's premium" if len(locations) > 1 else "The location's premium"
    if quote.adulterated_food is not None:
        label = "Adulterated food"
        food = adulterated_food(builder, quote.adulterated_food, keeps_fractions=keeps_fractions)
        if food.is_nan():
            builder.pending("", label, ("Referred to the company; not included",), is_premium=True)
        else:
            source = ("The company's premium, unmodified",)
            amounts.append(builder.line("", label, food, ("{}", food), source, is_premium=True))
            origin = "Locations and adulterated food"
    label = "Annual premium"
    if Level.ERROR in map(_LEVEL, builder.notices):
        return builder.pending("", label, is_premium=True), ZERO

    minimum, raised = book.minimum_premium, ZERO
    least = minimum.amount if minimum else ZERO
    if not keeps_fractions and least != to_cent(least):
        least = to_cent(least)
    if minimum is not None and sum(amounts, ZERO) < least:
        subtotal = builder.total("", "Premium before the minimum", amounts, (origin,))
        raised = builder.line(
            "",
            "Raise to minimum premium",
            least - subtotal,
            ("{} − {}", least, subtotal),
            ("{}", minimum.source),
            is_premium=True,
        )
        amounts, origin = [subtotal, raised], "The rate book's minimum"
    return builder.total("", label, amounts, (origin,), is_premium=True), raised

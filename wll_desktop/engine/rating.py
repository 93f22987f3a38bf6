"""A whole quote: every location on the policy's terms, the reporting rate, and the total."""

from collections.abc import Sequence
from decimal import Decimal, localcontext

from ..model.exact import EXACT, ZERO, known, to_places, total
from ..model.memo import memoized
from ..model.parse import Unread
from ..model.quote import Location, Quote, Terms
from ..model.rate_book import RateBook
from .checks.cautions import check_approvals, check_location, check_rate
from .checks.coverages import rated_coverages
from .checks.irpm import check_plan
from .checks.location import location_loads
from .checks.referrals import check_referrals
from .checks.terms import policy_modifiers
from .cold_storage import cold
from .reporting import reporting_rate
from .storage import premium
from .worksheet.annual import LocationWorksheet, ReportingRate, Worksheet
from .worksheet.builder import WorksheetBuilder
from .worksheet.coverages import WITH_COVERAGES, RatedCoverage
from .worksheet.figures import LocationFigures
from .worksheet.notices import HouseRule, in_order
from .worksheet.wording import rate_line

CENTS = 2


def rate_year(
    quote: Quote, book: RateBook, numbers: Sequence[int] = (), places: int = CENTS
) -> Worksheet:
    """One year's worksheet.

    `numbers` are the locations' own, from 0, in case an endorsement has removed some. `places` is
    how many decimal places a flat premium, such as the rate book's minimum, may have.
    """
    builder, is_reporting = WorksheetBuilder(), quote.reporting is not None
    with localcontext(EXACT):
        _check_account(builder, quote, book)
        terms = policy_modifiers(quote.terms, book)
        builder.notices += terms.notices
        builder.judgments += terms.judgments
        builder.house_rules |= terms.house_rules
        locations = tuple(
            _location(
                each, index, numbers[index] if numbers else index, quote.terms, book, is_reporting
            )
            for index, each in enumerate(quote.locations)
        )
        check_plan(builder, quote.terms, book.irpm, locations)
        if not locations:
            builder.blank(("locations",), "Add a location.")
        for location in locations:
            builder.notices += location.notices
            builder.house_rules |= location.figures.base.house_rules
        rate = _reporting_rate(builder, locations, book) if is_reporting else None
        located = total([each.figures.premium for each in locations])
        coverages = rated_coverages(builder, quote, located, book, places)
        annual, raised = _total(builder, locations, coverages, book, places)
        if book.referral:
            check_referrals(builder, quote, book.referral, locations, annual)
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
        coverages=coverages,
        total=builder.section("total", "Policy total"),
        reporting_rate=rate,
        notices=tuple(builder.notices),
        judgments=tuple(builder.judgments),
        house_rules=in_order(builder.house_rules),
    )


@memoized(keep=10_000)
def _location(
    location: Location, index: int, number: int, entered: Terms, book: RateBook, is_reporting: bool
) -> LocationWorksheet:
    base = location_loads(location, index, number, book, is_reporting)
    terms = policy_modifiers(entered, book)
    storage = premium(base.loads.both, terms.modifiers, book)
    whole, handling, chilled = storage.premium, None, None
    if base.services:
        handling = premium(base.services.amount, terms.modifiers, book)
        whole += handling.premium
    if base.cold_receipts is not None:
        chilled = cold(storage.premium, base.gross_receipts, base.cold_receipts, book)
        whole += chilled.premium
    builder = WorksheetBuilder()
    figures = LocationFigures(base, terms, storage, handling, chilled, whole)
    check_location(builder, figures)
    return LocationWorksheet(figures, (*base.notices, *builder.notices))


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
    premiums = [each.figures.storage.premium for each in locations]
    receipts = [each.figures.base.gross_receipts for each in locations]
    if len(locations) == 1:
        (storage,), (gross,) = premiums, receipts
    else:
        storage = builder.total("Storage premium, all locations", premiums)
        gross = builder.total("Gross receipts, all locations", receipts)
    rate = reporting_rate(storage, gross, book)
    check_rate(builder, ("reporting",), "reporting rate", rate, storage, gross)
    rate_line(builder, "", "Reporting rate", rate, (storage, gross), book)
    return ReportingRate(storage, gross, rate, builder.section("reporting", "Reporting form"))


def _total(
    builder: WorksheetBuilder,
    locations: Sequence[LocationWorksheet],
    coverages: Sequence[RatedCoverage],
    book: RateBook,
    places: int,
) -> tuple[Decimal, Decimal]:
    """The annual premium, and the amount in it that was added to reach the minimum premium."""
    amounts = [each.figures.premium for each in locations]
    origin = "Each location's premium" if len(locations) > 1 else "The location's premium"
    for coverage in coverages:
        builder.add(coverage.line)
        if coverage.charge is not None:
            amounts.append(coverage.charge)
            origin = WITH_COVERAGES if coverage.charge else origin
    if builder.has_error:
        return builder.pending("Annual premium"), ZERO

    minimum, raised = book.minimum_premium, ZERO
    least = minimum.amount if minimum else ZERO
    if least != to_places(least, places):
        least = to_places(least, places)
    if minimum is not None and sum(amounts, ZERO) < least:
        subtotal = builder.total("Premium before the minimum", amounts, (origin,))
        formula, cited = ("{} − {}", least, subtotal), ("{}", minimum.source)
        raised = builder.premium("", "Raise to minimum premium", least - subtotal, formula, cited)
        amounts, origin = [subtotal, raised], "The rate book's minimum"
    return builder.total("Annual premium", amounts, (origin,), is_premium=True), raised

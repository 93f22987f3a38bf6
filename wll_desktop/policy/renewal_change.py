"""How a renewal's premium has moved from the expiring one, and why."""

from decimal import Decimal

from ..engine.rating import rate_year
from ..engine.worksheet.annual import Worksheet
from ..engine.worksheet.builder import WorksheetBuilder
from ..engine.worksheet.lines import Section
from ..model.exact import or_missing, percent_of
from ..model.memo import memoized
from ..model.names import name_key
from ..model.parts import recast
from ..model.quote import Entries, Location, Quote
from ..model.rate_book import RateBook

_FIRE_RATES = ("group_1_rate", "group_2_rate", "load")
_PRICING = ("loss_cost", "loss_cost_multiplier")


def renewal_sections(
    quote: Quote, entered: Decimal | None, premium: Decimal | None
) -> tuple[Section | None, Section | None]:
    """The change from the expiring premium that was `entered`, and its causes."""
    if entered is None or entered.is_nan():
        return None, None
    builder, now, source = WorksheetBuilder(), or_missing(premium), "As entered"
    last_year = expiring_worksheet(quote.expiring) if quote.expiring else None
    if last_year and last_year.total_premium == entered:
        source = "The expiring policy's annual premium, as it stood on its last day in force"
    builder.premium("", "Expiring premium", entered, ("{}", entered), (source,))
    change = builder.premium("", "Change", now - entered, ("{} − {}", now, entered))
    if entered and not change.is_nan():
        formula = ("{} ÷ {} × 100", change, entered)
        builder.line("", "Change in percent", percent_of(change, entered), formula)
    section = builder.section("renewal", "Change from the expiring policy")
    return section, None if premium is None else _causes(quote, entered, premium)


@memoized(keep=10)
def expiring_worksheet(expiring: Entries) -> Worksheet | None:
    """The expiring policy rated on its own rate book, or None if the file lacks that book."""
    if (book := expiring.rate_book) is None:
        return None
    return rate_year(_as_quote(expiring), book)


def _as_quote(expiring: Entries) -> Quote:
    return recast(expiring, Quote, reporting=None, rate_book=None)


def _causes(quote: Quote, entered: Decimal, premium: Decimal) -> Section | None:
    """The expiring policy becomes the renewal in three moves, which add up to the whole change."""
    if (expiring := quote.expiring) is None or (book := expiring.rate_book) is None:
        return None
    old = _as_quote(expiring)
    exposed = old.model_copy(update={"locations": _at_expiring_rates(quote, expiring)})
    terms = quote.terms.model_copy(update={key: getattr(old.terms, key) for key in _PRICING})
    coverages = {"adulterated_food": quote.adulterated_food, "coverages": quote.coverages}
    termed = exposed.model_copy(update={"terms": terms, **coverages})
    own, on_exposure, on_terms = (_premium(each, book) for each in (old, exposed, termed))
    if (own + on_exposure + on_terms).is_nan():
        return None

    moves = [
        (
            "Exposure",
            on_exposure,
            "Locations, limits and receipts, at the expiring terms and rates",
        ),
        ("Terms", on_terms, "Deductible, IRPM and other coverages"),
        ("Rate", premium, "Rate book, loss cost, fire rates and special perils load"),
    ]
    if own != entered:
        moves.insert(0, ("As entered", own, "The expiring policy's own premium, less that entered"))
    builder, start = WorksheetBuilder(), entered
    for label, end, source in moves:
        builder.premium("", label, end - start, ("{} − {}", end, start), (source,))
        start = end
    return builder.section("causes", "What moved the premium")


@memoized(keep=10)
def _premium(quote: Quote, book: RateBook) -> Decimal:
    return or_missing(rate_year(quote, book).total_premium)


def _at_expiring_rates(quote: Quote, expiring: Entries) -> tuple[Location, ...]:
    """This year's locations, with the fire rates and load that each had last year."""
    by_name = {name_key(each.name): each for each in expiring.locations}
    is_same_list = len(quote.locations) == len(expiring.locations)
    found = []
    for index, location in enumerate(quote.locations):
        if name := name_key(location.name):
            old = by_name.get(name)
        else:
            old = expiring.locations[index] if is_same_list else None
        found.append(_with_rates_of(location, old) if old else location)
    return tuple(found)


@memoized(keep=4_000)
def _with_rates_of(location: Location, old: Location) -> Location:
    rates = {key: getattr(old.storage, key) for key in _FIRE_RATES}
    return location.model_copy(update={"storage": location.storage.model_copy(update=rates)})

"""Other coverages. The manual prices none of them, so every figure here is the company's."""

from decimal import Decimal

from ...model import show
from ...model.exact import HUNDRED, MISSING, known, or_missing, to_places
from ...model.names import name_key
from ...model.parse import Unread
from ...model.paths import Place
from ...model.quote import AdulteratedFood, Coverage, Entries
from ...model.rate_book import RateBook
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.coverages import FLAT, NO_CHARGE, OF_LOCATIONS, REFERRED, RatedCoverage
from ..worksheet.lines import NOTHING, Phrase
from ..worksheet.notices import HouseRule, Judgment
from .deviations import check_still_approved

_FOOD = "Adulterated food"


def rated_coverages(
    builder: WorksheetBuilder, quote: Entries, located: Decimal, book: RateBook, places: int
) -> tuple[RatedCoverage, ...]:
    """`located` is the sum of every 8.A, 5.B and 3.C. A flat premium may have `places` places."""
    found = []
    if quote.adulterated_food is not None:
        found.append(_adulterated_food(builder, quote.adulterated_food, places))
    for index, coverage in enumerate(quote.coverages):
        _check_name(builder, coverage, index, quote.coverages[:index])
        found.append(_coverage(builder, coverage, index, located, book))
        builder.house_rules.add(HouseRule.OTHER_COVERAGES)
    return tuple(found)


def _check_name(
    builder: WorksheetBuilder, coverage: Coverage, index: int, earlier: tuple[Coverage, ...]
) -> None:
    place, words = ("coverages", index, "name"), name_key(coverage.name)
    if not words:
        builder.error(place, "Enter the name of coverage {}, or remove its row.", index + 1)
    elif words == name_key(_FOOD):
        message = "The manual refers adulterated food to the company. Check its own box instead."
        builder.caution(place, message)
    elif any(words == name_key(each.name) for each in earlier):
        message = "{} is listed twice. Check that it isn't charged twice."
        builder.caution(place, message, show.quoted(coverage.name))


def _coverage(
    builder: WorksheetBuilder, coverage: Coverage, index: int, located: Decimal, book: RateBook
) -> RatedCoverage:
    at, name = ("coverages", index), " ".join(coverage.name.split()) or f"Coverage {index + 1}"
    whose = show.shortened(name, 40)
    limit = builder.optional(coverage, "limit", at, f"limit for {whose}")
    percent = builder.optional(coverage, "percent", at, f"percent for {whose}")
    price = _flat_premium(builder, coverage, at, f"premium for {whose}", 2)
    if isinstance(coverage.declined, Unread):
        builder.unread(coverage.declined, (*at, "declined"), f"Declined entry for {whose}")

    formula: Phrase = ("{}", price)
    source = NO_CHARGE if price is None else FLAT
    if price is not None and percent is not None:
        message = "{} has both a flat premium and a percent. Clear one of them."
        builder.error((*at, "percent"), message, whose)
        price = MISSING
    elif percent is not None:
        price = book.round_premium(located * percent / HUNDRED)
        formula, source = ("{} × {}%", located, percent), OF_LOCATIONS
    premium = known(price)
    return RatedCoverage(
        at,
        name,
        known(limit),
        premium,
        NOTHING if premium is None else formula,
        source,
        is_declined=coverage.declined is True,
        is_unpriced=price is not None and premium is None,
    )


def _flat_premium(
    builder: WorksheetBuilder, part: Coverage | AdulteratedFood, at: Place, noun: str, places: int
) -> Decimal | None:
    premium = builder.optional(part, "premium", at, noun)
    if premium is None or premium.is_nan() or premium == to_places(premium, places):
        return premium
    builder.error((*at, "premium"), "The {}, {}, has part of a cent.", noun, premium)
    return MISSING


def _adulterated_food(
    builder: WorksheetBuilder, food: AdulteratedFood, places: int
) -> RatedCoverage:
    """The manual refers this coverage to the company, so its premium needs an approval."""
    at = ("adulterated_food",)
    if food.premium is None:
        message = "Refer adulterated food to the company, and enter its premium."
        builder.hold((*at, "premium"), message)
    premium = or_missing(_flat_premium(builder, food, at, "adulterated food premium", places))
    if not food.approved_by.strip():
        builder.hold((*at, "approved_by"), "Enter who approved the adulterated food premium.")
    if not food.reference.strip():
        builder.hold((*at, "reference"), "Enter the reference of the adulterated food referral.")

    grounds = ("", food.approved_by, food.reference)
    builder.judgments.append(
        Judgment(_FOOD, ("Referred to the company.",), grounds, False, food, at, premium)
    )
    if premium.is_nan():
        return RatedCoverage(at, _FOOD, None, None, source=REFERRED, is_unpriced=True)
    check_still_approved(builder, _FOOD, premium, food, at)
    return RatedCoverage(at, _FOOD, None, premium, ("{}", premium))

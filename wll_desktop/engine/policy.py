"""The whole policy: every location, the adulterated food referral, and the total."""

from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext

from ..model.exact import EXACT
from ..model.parse import Unread
from ..model.quote import AdulteratedFood, Quote
from ..model.rate_book import MinimumPremium, RateBook
from .departures import check_still_approved
from .irpm import check_plan
from .location import loads_of, rate_location
from .pad import Pad
from .renewal import change_from, expiring_premium
from .reporting import rate_reporting
from .terms import Modifiers, modifiers_for
from .worksheet import HouseRule, Judgment, Level, LocationSheet, Status, Worksheet

_HOUSE_RULES = tuple(HouseRule)


def rate(quote: Quote, book: RateBook, previous: Worksheet | None = None) -> Worksheet:
    """Rate `quote` on `book`.

    `previous` changes nothing in the result. It lends whatever an edit has left unchanged.
    """
    with localcontext(EXACT):
        pad = Pad()
        _check_account(pad, quote, book)
        expiring = expiring_premium(pad, quote.policy.expiring_premium)
        modifiers = modifiers_for(pad, quote.terms, book)
        locations = tuple(_locations(quote, modifiers, book, previous))
        check_plan(pad, quote.terms, book.irpm, locations)
        if not locations:
            pad.blank(("locations",), "Add a location.")
        for location in locations:
            pad.notices += location.notices
            pad.house_rules |= location.loads.house_rules

        # The total comes last because any error, even one in the reporting form, withholds it.
        reporting = None
        if quote.reporting is not None:
            reporting = rate_reporting(pad, quote.reporting, quote.policy, locations, book)
        total = _total(pad, quote, locations, book.minimum_premium)
        renewal = None if expiring is None else change_from(expiring, total)

    held = any(notice.level is Level.HOLD for notice in pad.notices)
    pad.house_rules.add(HouseRule.ROUNDING)
    if book.round_premiums_to == "dollar":
        pad.house_rules.add(HouseRule.WHOLE_DOLLARS)
    return Worksheet(
        quote=quote,
        book=book,
        status=Status.INCOMPLETE if total is None else Status.INDICATION if held else Status.RATED,
        total_premium=total,
        locations=locations,
        total=pad.section("total", "Policy total"),
        renewal=renewal,
        reporting=reporting,
        notices=tuple(pad.notices),
        judgments=tuple(pad.judgments),
        house_rules=tuple(filter(pad.house_rules.__contains__, _HOUSE_RULES)),
        modifiers=modifiers,
    )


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


def _locations(
    quote: Quote, modifiers: Modifiers, book: RateBook, previous: Worksheet | None
) -> Iterator[LocationSheet]:
    reports = quote.reporting is not None
    if previous and (previous.book is not book or (previous.reporting is not None) != reports):
        previous = None
    earlier = previous.quote.locations if previous else ()
    # As text, because 1.0 equals 1.00 but prints differently.
    same_terms = previous is not None and repr(previous.modifiers) == repr(modifiers)
    for index, location in enumerate(quote.locations):
        if previous and index < len(earlier) and earlier[index] is location:
            sheet = previous.locations[index]
            yield (
                sheet
                if same_terms
                else rate_location(location, index, sheet.loads, modifiers, book)
            )
        else:
            loads = loads_of(location, index, book, reports=reports)
            yield rate_location(location, index, loads, modifiers, book)


def _total(
    pad: Pad, quote: Quote, locations: Sequence[LocationSheet], minimum: MinimumPremium | None
) -> Decimal | None:
    label = "Annual premium"
    amounts = [location.premium for location in locations]
    origin = "Each location's premium" if len(locations) > 1 else "The location's premium"
    if quote.adulterated_food is not None:
        food = _adulterated_food(pad, quote.adulterated_food)
        if food is not None:
            amounts.append(food)
            origin = "Locations and adulterated food"
    if any(notice.level is Level.ERROR for notice in pad.notices):
        return pad.pending("", label, is_premium=True)

    rated = sum(amount for amount in amounts if amount is not None)
    if minimum is not None and rated < minimum.amount:
        subtotal = pad.total("", "Premium before the minimum", amounts, (origin,))
        raised = pad.line(
            "",
            "Raise to minimum premium",
            minimum.amount - rated,
            ("{} − {}", minimum.amount, subtotal),
            ("{}", minimum.source),
            is_premium=True,
        )
        amounts, origin = [subtotal, raised], "The rate book's minimum"
    return pad.total("", label, amounts, (origin,), is_premium=True)


def _adulterated_food(pad: Pad, food: AdulteratedFood) -> Decimal | None:
    """The manual refers this coverage to the company, so its premium is never computed."""
    label, at = "Adulterated food", "adulterated_food"
    premium = None
    if food.premium is None:
        pad.hold((at, "premium"), "Refer adulterated food to the company, and enter its premium.")
    else:
        premium = pad.figure(food.premium, (at, "premium"), "adulterated food premium")
    if not food.approved_by.strip():
        pad.hold((at, "approved_by"), "Enter who approved the adulterated food premium.")
    if not food.reference.strip():
        pad.hold((at, "reference"), "Enter the reference of the adulterated food referral.")

    grounds = ("", food.approved_by, food.reference)
    pad.judgments.append(Judgment(label, ("Referred to the company.",), grounds))
    if premium is None:
        return pad.pending("", label, ("Referred to the company; not included",), is_premium=True)
    check_still_approved(pad, label, premium, food, (at,))
    origin = ("The company's premium, unmodified",)
    return pad.line("", label, premium, ("{}", premium), origin, is_premium=True)

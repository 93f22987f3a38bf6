"""The facts that a broker may see. The letter can print only what is copied here."""

from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from ...engine.worksheet.coverages import RatedCoverage
from ...engine.worksheet.notices import Level
from ...model import show
from ...model.errors import WllError
from ...model.letter import Letter, LetterOption
from ...model.parse import Unread
from ...model.quote import Location
from ...policy.analysis.options import letter_option
from ...policy.rated_policy import RatedPolicy

DAYS_OPEN = 30


class Premises(NamedTuple):
    name: str
    address: str
    coverages: str
    limit: str


class PricedOption(NamedTuple):
    terms: str  # how the option differs from the quote
    premium: str
    reporting_rate: str  # blank without a reporting form
    needs_approval: bool  # if so, the letter marks it as an indication


class Offer(NamedTuple):
    """The letter's contents, each as the text that is printed."""

    is_firm: bool  # False for an indication
    dated: str
    valid_until: str
    insured: str
    address: str
    producer: str
    number: str  # the policy number
    term: str
    deductible: str
    premium: str
    premium_caption: str
    premises: list[Premises]
    other_coverages: list[tuple[str, str]]
    reporting: list[tuple[str, str]]
    options: list[PricedOption]
    conditions: list[str]


def offer_of(rated: RatedPolicy, letter: Letter, today: date) -> Offer:
    quote = rated.quote
    sites = zip(rated.locations, quote.locations, strict=True)
    return Offer(
        is_firm=is_firm(rated),
        dated=show.day(today),
        valid_until=show.day(valid_until(letter, today)),
        insured=quote.insured.name.strip() or "Insured not named",
        address=quote.insured.address,
        producer=quote.policy.producer,
        number=quote.policy_number,
        term=rated.term_words,
        deductible=_deductible(quote.terms.deductible),
        premium=_dollars(rated.policy.term_premium),
        premium_caption="Annual premium" if rated.policy.term.is_year else "Premium for the term",
        premises=[_premises(location.title, entered) for location, entered in sites],
        other_coverages=[(each.name, _coverage_terms(each)) for each in rated.coverages],
        reporting=_reporting(rated),
        options=[priced(rated, each, number) for number, each in enumerate(letter.options, 1)],
        conditions=letter.listed_conditions,
    )


def is_firm(rated: RatedPolicy) -> bool:
    holds = [each for each in rated.at_level(Level.HOLD) if each.place[0] != "changes"]
    is_declined = rated.quote.outcome is not None and rated.quote.outcome.result == "declined"
    return rated.is_signed and not (holds or is_declined or rated.policy.cancelled_on)


def valid_until(letter: Letter, today: date) -> date:
    day = letter.stands_until or today + timedelta(DAYS_OPEN)
    if isinstance(day, Unread):
        raise WllError(f"Check the letter's Valid until date: {day.problem}")
    if day < today:
        raise WllError(f"The letter was valid until {show.day(day)}. Enter a later date.")
    return day


def _dollars(amount: object) -> str:
    return show.dollars(amount) if isinstance(amount, Decimal) else ""


def _deductible(amount: object) -> str:
    return _dollars(amount) if amount else "None"


def _premises(title: str, location: Location) -> Premises:
    coverages = ["Storage"]
    coverages += ["handling"] if location.handling else []
    coverages += ["cold storage"] if location.cold_storage else []
    return Premises(title, location.address, ", ".join(coverages), _dollars(location.storage.limit))


def _coverage_terms(coverage: RatedCoverage) -> str:
    words = "Not yet priced, and not in the premium" if coverage.is_unpriced else "Included"
    if coverage.is_declined:
        price = "" if coverage.premium is None else f" at {_dollars(coverage.premium)} a year"
        words = f"Offered{price}, and declined"
    return words if coverage.limit is None else f"{_dollars(coverage.limit)} limit. {words}"


def _reporting(rated: RatedPolicy) -> list[tuple[str, str]]:
    form, terms = rated.reporting, rated.quote.reporting
    if form is None or terms is None:
        return []
    minimum = rated.book.minimum_premium
    facts = [
        ("Reports", f"{terms.period}, of gross receipts".capitalize()),
        ("Adjustment", f"{terms.adjustment_period}".capitalize()),
        ("Rate for storage", f"{_dollars(form.rate)} per $100 of gross receipts"),
        ("Deposit for storage", _dollars(form.deposit)),
        ("Minimum reporting premium", _dollars(terms.minimum_earned)),
        ("Minimum annual premium", _dollars(minimum and minimum.amount)),
    ]
    return [fact for fact in facts if fact[1]]


def priced(rated: RatedPolicy, option: LetterOption, number: int) -> PricedOption:
    """The whole quote, rated again on the option's terms."""
    quote, terms = letter_option(rated, rated.inception.signed, option, number)
    other = rated.rerated(quote)
    other.refuse_for([Level.ERROR], f"The letter's option {number} can't be rated")
    has_outgrown = _outgrown_approvals(other) > _outgrown_approvals(rated)
    return PricedOption(
        terms,
        _dollars(other.policy.term_premium),
        _dollars(other.reporting and other.reporting.rate),
        needs_approval=bool(other.at_level(Level.HOLD)) or has_outgrown,
    )


def _outgrown_approvals(rated: RatedPolicy) -> int:
    """The number of approvals that were given on a premium far from the present one."""
    return sum(caution.place[-1] == "reference" for caution in rated.cautions)

"""The quote letter: what is offered, for how much, and until when."""

from datetime import date, timedelta
from typing import NamedTuple

from ...engine.worksheet.notices import Level
from ...files.settings import Settings
from ...model import show
from ...model.errors import WllError
from ...model.issued import Document, DocumentRow, DocumentSection
from ...model.letter import Letter, LetterOption
from ...model.parse import Unread
from ...policy.account import Heading
from ...policy.analysis.options import letter_option
from ...policy.rated_policy import RatedPolicy
from ...policy.status import status_of
from . import sections
from .sections import dollars, listing, paragraphs, row

DAYS_OPEN = 30


class PricedOption(NamedTuple):
    terms: str  # how the option differs from the quote
    premium: str
    reporting_rate: str  # blank without a reporting form
    needs_approval: bool  # if so, the letter marks it as an indication


def quote_letter(rated: RatedPolicy, letter: Letter, company: Settings, today: date) -> Document:
    quote, ledger, is_firm = rated.quote, rated.policy, not why_not_firm(rated, today)
    kind, closed = "quote" if is_firm else "indication", why_closed(rated, today)
    if closed:
        remark = f"No longer on offer. {closed}"
    elif is_firm:
        remark = f"This quote is valid until {show.day(valid_until(letter, today))}."
    else:
        until = show.day(valid_until(letter, today))
        remark = f"An indication only, not a firm quote. It is valid until {until}."
    caption = "Annual premium" if ledger.term.is_year else "Premium for the term"
    conditions = [] if closed else letter.listed_conditions
    return sections.document(
        title=f"Warehouse Legal Liability {kind}",
        name=kind.capitalize(),
        entries=quote,
        facts=(
            row("Date", show.day(today), "Reference", quote.policy_number),
            row("Term", ledger.term.words),
            row("Deductible", sections.deductible_words(quote)),
        ),
        box=(caption, dollars(ledger.term_premium), remark),
        sections=(
            sections.locations(ledger.worksheet),
            sections.premium_by_coverage(ledger.worksheet, *_amounts_due(rated, closed)),
            sections.reporting_terms(rated, ledger.worksheet),
            _minimum_earned(rated),
            _options(rated, () if closed else letter.options, caption, is_firm),
            listing(
                "numbered",
                "Conditions to be met before binding",
                (row(f"{number}.", line) for number, line in enumerate(conditions, 1)),
            ),
            paragraphs("Standard conditions", company.letter_conditions),
            paragraphs("Forms", company.letter_forms),
            paragraphs("Disclosures", company.letter_disclosures),
        ),
        day=today,
        mark="" if is_firm else "INDICATION – NOT ON OFFER" if closed else "INDICATION",
        sign_off=quote.sign_off if is_firm else None,
    )


def why_closed(rated: RatedPolicy, today: date) -> str:
    """Why the quote can no longer be taken up, or a blank if it can."""
    status, term = status_of(rated), rated.policy.term
    if status.is_closed:
        return f"The quote was {status}."
    if term.is_dated and term.span.end <= today:
        return f"The term ended on {show.day(term.span.end)}."
    return ""


def why_not_firm(rated: RatedPolicy, today: date) -> str:
    """Why the letter is only an indication, or a blank if it is a firm quote."""
    if closed := why_closed(rated, today):
        return closed
    if not rated.is_signed:
        return "The quote isn't signed."
    is_held = any(each.place[0] != "changes" for each in rated.at_level(Level.HOLD))
    return "The quote has outstanding items." if is_held else ""


def valid_until(letter: Letter, today: date) -> date:
    day = letter.stands_until or today + timedelta(DAYS_OPEN)
    if isinstance(day, Unread):
        raise WllError(f"Check the letter's Valid until date: {day.problem}")
    if day < today:
        raise WllError(f"The letter was valid until {show.day(day)}. Enter a later date.")
    return day


def _amounts_due(rated: RatedPolicy, closed: str) -> list[DocumentRow]:
    ledger, rows = rated.policy, []
    if not ledger.term.is_year:
        days = show.count(ledger.term.span.days, "day")
        rows.append(row("Premium for the term", days, dollars(ledger.term_premium)))
    if not closed:
        how, due = "The amount due at binding", dollars(ledger.due_at_inception)
        if rated.reporting:
            how += f", with the {dollars(rated.reporting.deposit)} deposit in place of storage"
        rows.append(row(Heading.INCEPTION.value, how, due, emphasis="strong"))
    return rows


def _minimum_earned(rated: RatedPolicy) -> DocumentSection:
    rule, words = rated.book.cancellation, ""
    if rule and rule.least_retained_percent:
        words = (
            f"{show.figure(rule.least_retained_percent)}% of the premium for all coverages, if "
            "the insured cancels after the effective date."
        )
    return paragraphs("Minimum earned premium", words)


def _options(
    rated: RatedPolicy, options: tuple[LetterOption, ...], caption: str, is_firm: bool
) -> DocumentSection:
    rows = []
    for number, option in enumerate(options, 1):
        each = priced(rated, option, number)
        mark = " (an indication only)" if each.needs_approval and is_firm else ""
        rows.append(row(each.terms + mark, each.reporting_rate, each.premium))
    rate = "Rate per $100" if rated.reporting else ""
    return sections.table("Options", ("In place of the terms above", rate, caption), 2, rows)


def priced(rated: RatedPolicy, option: LetterOption, number: int) -> PricedOption:
    """The whole quote, rated again on the option's terms."""
    quote, terms = letter_option(rated, rated.inception.signed, option, number)
    other = rated.rerated(quote)
    other.refuse_for([Level.ERROR], f"The letter's option {number} can't be rated")
    has_outgrown = _outgrown_approvals(other) > _outgrown_approvals(rated)
    return PricedOption(
        terms,
        dollars(other.policy.term_premium),
        dollars(other.reporting and other.reporting.rate),
        needs_approval=bool(other.at_level(Level.HOLD)) or has_outgrown,
    )


def _outgrown_approvals(rated: RatedPolicy) -> int:
    """The number of approvals that were given on a premium far from the present one."""
    return sum(caution.place[-1] == "reference" for caution in rated.cautions)

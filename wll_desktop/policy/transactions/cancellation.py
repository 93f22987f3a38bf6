"""A cancellation, and the reinstatement that undoes one."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import Phrase
from ...engine.worksheet.notices import HouseRule
from ...model.exact import HUNDRED, MISSING, ZERO, or_missing
from ...model.rate_book import Cancellation
from ...model.transaction import Transaction
from ..term.dates import Span
from ..term.ledger import Ledger
from ..term.pro_rata import by_days, premium_label, pro_rata_base
from .kind import Effect, TransactionKind, date_in_term


def _check(builder: WorksheetBuilder, entry: Transaction, ledger: Ledger) -> date | None:
    if entry.asked_by is None:
        builder.hold(("asked_by",), "Say whether the insured or the company requested it.")
    return date_in_term(builder, entry, ledger)


def _price(builder: WorksheetBuilder, entry: Transaction, on: date, ledger: Ledger) -> Effect:
    written = or_missing(ledger.written_premium)
    back, source = written, "Flat cancellation: the whole written premium (house rule)"
    formula: Phrase = ("{}", written)
    if on > ledger.term.span.start:
        penalties = ledger.worksheet.book.cancellation if entry.asked_by == "insured" else None
        back, formula, source = _return(builder, on, ledger, penalties)
    premium = builder.premium("", "Return premium", -back, ("−({})", formula), ("{}", source))
    return Effect(premium, replace(ledger, cancelled_on=on))


def _return(
    builder: WorksheetBuilder, on: date, ledger: Ledger, penalties: Cancellation | None
) -> tuple[Decimal, Phrase, str]:
    """The premium for the days left, with its arithmetic and its source."""
    book, written, year = (
        ledger.worksheet.book,
        or_missing(ledger.written_premium),
        ledger.term.year,
    )
    left = ledger.timeline.runs(Span(on, ledger.term.span.end))
    amount, sums = by_days([(*pro_rata_base(state.worksheet), span.days) for span, state in left])
    formula: Phrase = ("{} ÷ {}", sums, year)
    source = "Pro rata, for the days left (house rule)"
    if penalties and (factor := penalties.short_rate_factor):
        amount, formula = amount * factor, ("{} × {}", formula, factor)
        source = f"Short rate, for the days left; {penalties.source}"
    if ledger.worksheet.reporting_rate:
        source += "; storage is billed from the reports"
    back, kept = book.round_premium(amount / year), ZERO

    if penalties and (share := penalties.least_retained_percent):
        kept, rule = book.round_premium(written * share / HUNDRED), ("{}", penalties.source)
        builder.line("", "Minimum earned premium", kept, ("{} × {}%", written, share), rule)
    if (back + written).is_nan():
        return MISSING, formula, source
    if back <= written - kept:
        return back, formula, source
    builder.line("", "For the days left", back, formula, ("{}", source))
    source = "No more than the written premium, less any minimum earned premium"
    return written - kept, ("{} − {}", written, kept), source


def _check_reinstatement(
    builder: WorksheetBuilder, entry: Transaction, ledger: Ledger
) -> date | None:
    if ledger.cancelled_on is None:
        builder.error(("kind",), "The policy isn't cancelled, so it can't be reinstated.")
    elif entry.on not in (None, ledger.cancelled_on):
        message = "A reinstatement leaves no gap in cover, so it runs from the cancellation's date."
        builder.note(("on",), message)
    return ledger.cancelled_on


def _price_reinstatement(
    builder: WorksheetBuilder, _entry: Transaction, _on: date, ledger: Ledger
) -> Effect:
    back = abs(or_missing(ledger.transactions[-1].premium))
    source = ("What the cancellation returned (house rule)",)
    premium = builder.premium("", premium_label(back), back, ("{}", back), source)
    return Effect(premium, replace(ledger, cancelled_on=None))


CANCELLATION = TransactionKind(
    key="cancel",
    name="Cancellation",
    command="Cancel the Policy",
    fields=("on", "asked_by"),
    check=_check,
    price=_price,
    house_rule=HouseRule.CANCELLATION,
    since=2,
)
REINSTATEMENT = TransactionKind(
    key="reinstate",
    name="Reinstatement",
    command="Reinstate",
    fields=(),
    check=_check_reinstatement,
    price=_price_reinstatement,
    house_rule=HouseRule.CANCELLATION,
    since=2,
)

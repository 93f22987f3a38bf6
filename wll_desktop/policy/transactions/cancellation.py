"""A cancellation, and the reinstatement that undoes one."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import signed_sum
from ...engine.worksheet.notices import HouseRule
from ...model.exact import HUNDRED, MISSING, ZERO, greater, or_missing, total
from ...model.transaction import Transaction
from ..term.dates import Span
from ..term.ledger import Ledger
from ..term.pro_rata import (
    DayRun,
    by_days,
    dollar_days,
    joined,
    premium_label,
    pro_rata_base,
    unsigned_zero,
)
from .extension import EXTENSION
from .kind import Effect, TransactionKind, date_in_term


def _check(builder: WorksheetBuilder, entry: Transaction, ledger: Ledger) -> date | None:
    if entry.asked_by is None:
        builder.hold(("asked_by",), "Say whether the insured or the company requested it.")
    return date_in_term(builder, entry, ledger)


def _price(builder: WorksheetBuilder, entry: Transaction, on: date, ledger: Ledger) -> Effect:
    left, cancelled = Span(on, ledger.expiration), replace(ledger, cancelled_on=on)
    if on == ledger.term.span.start:
        return _flat(builder, cancelled)

    book, written = ledger.worksheet.book, or_missing(ledger.written_premium)
    penalties = book.cancellation if entry.asked_by == "insured" else None
    factor = penalties.short_rate_factor if penalties else None
    percent = penalties.least_retained_percent if penalties else None
    all_runs = runs = _runs(ledger, left)
    in_full: list[Decimal] = []
    if (factor or percent) and entry.rules is not None:  # Without `rules`, see earlier_releases.
        left, runs, in_full = _spare_unbegun_cover(builder, ledger, left)
        written -= sum(in_full)
        if percent and ledger.worksheet.reporting_rate:  # It limits the final premium instead.
            cancelled, percent = replace(cancelled, penalized_days=left), None

    # Amounts are negative from here on, as a return is.
    exact, formula = by_days(runs, ledger.term.year)
    source = "Pro rata, for the days left (house rule)"
    if penalties and factor:
        exact, formula = dollar_days(runs) * factor / ledger.term.year, ("{} × {}", formula, factor)
        source = f"Short rate, for the days left; {penalties.source}"
    if ledger.worksheet.reporting_rate:
        source += "; storage is billed from the reports"
    premium, kept = book.round_premium(exact), ZERO
    if penalties and percent:
        kept, rule = book.round_premium(written * percent / HUNDRED), ("{}", penalties.source)
        builder.line("", "Minimum earned premium", kept, ("{} × {}%", written, percent), rule)
        kept = greater(kept, ZERO)
    if (premium + written).is_nan():
        premium = MISSING
    elif premium < kept - written:
        builder.line("", "Return for the days left", premium, formula, ("{}", source))
        premium, formula = kept - written, ("{} − {}", kept, written)
        source = "No more than the written premium is returned, less any minimum earned premium"
    if in_full:
        builder.line("", "Return on the cover that began", premium, formula, ("{}", source))
        amounts = [premium, *(-each for each in in_full)]
        premium, formula, source = total(amounts), signed_sum(amounts), "The returns above, added"
    premium = unsigned_zero(premium)
    builder.premium("", premium_label(premium), premium, formula, ("{}", source))
    return Effect(premium, cancelled, all_runs)


def _flat(builder: WorksheetBuilder, ledger: Ledger) -> Effect:
    amounts = [ledger.due_at_inception, *(each.billed for each in ledger.transactions)]
    returns = [unsigned_zero(-or_missing(each)) for each in amounts]
    source = ("Flat cancellation: what was due at inception and from transactions (house rule)",)
    billed = builder.premium("", "Return premium", total(returns), signed_sum(returns), source)
    return Effect(-or_missing(ledger.written_premium), ledger, billed=billed)


def _runs(ledger: Ledger, span: Span) -> tuple[DayRun, ...]:
    runs = ledger.timeline.runs(span)
    return joined(DayRun(days, pro_rata_base(state.worksheet), ZERO) for days, state in runs)


def _spare_unbegun_cover(
    builder: WorksheetBuilder, ledger: Ledger, left: Span
) -> tuple[Span, tuple[DayRun, ...], list[Decimal]]:
    """The days that a penalty falls on, how they are priced, and what goes back in full."""
    in_full: list[Decimal] = []

    def give_back(label: str, runs: Sequence[DayRun]) -> None:
        exact, formula = by_days(runs, ledger.term.year)
        amount = ledger.worksheet.book.round_premium(exact)
        in_full.append(
            -builder.line("", label, amount, formula, ("Returned in full (house rule)",))
        )
        builder.house_rules.add(HouseRule.UNBEGUN_COVER)

    starts = [each.on for each in ledger.transactions if each.kind == EXTENSION.key and each.on]
    if end := min((start for start in starts if start >= left.start), default=None):
        give_back("Extension that never began", _runs(ledger, Span(end, left.end)))
        left = Span(left.start, end)

    runs = _runs(ledger, left)
    last = pro_rata_base(ledger.timeline.on(left.start - timedelta(days=1)).worksheet)
    added = [run._replace(after=last) for run in runs if run.before != last]
    if dollar_days(added).is_signed() and dollar_days(added):
        give_back("Endorsements that never began", added)
        runs = (DayRun(left, last, ZERO),)
    return left, runs, in_full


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
    cancellation = ledger.transactions[-1]
    premium, billed = (
        unsigned_zero(-or_missing(n)) for n in (cancellation.premium, cancellation.billed)
    )
    source = ("What the cancellation returned (house rule)",)
    builder.premium("", premium_label(billed), billed, ("{}", billed), source)
    return Effect(premium, replace(ledger, cancelled_on=None, penalized_days=None), billed=billed)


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

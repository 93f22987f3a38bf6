"""Whatever exists only so that what an earlier release signed keeps its figures."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from ..engine.rating import CENTS, rate_year
from ..engine.worksheet.builder import WorksheetBuilder
from ..engine.worksheet.notices import Level, Notice
from ..model import show
from ..model.exact import MOST_PLACES, to_cent
from ..model.quote import Quote
from ..model.rate_book import RateBook
from ..model.transaction import Transaction
from .reporting.settlement import Settlement, settle
from .signoff.fingerprint import quote_fingerprint
from .term.ledger import Ledger, RatedTransaction
from .transactions.cancellation import CANCELLATION

Pricing = Callable[[tuple[Transaction, ...]], Ledger]

_CANCELLATION_RULES = 3  # the format version that came with today's rules

# Release 0.1.0


def flat_premium_places(signed: Quote, book: RateBook) -> int:
    """How many decimal places the quote's flat premiums may have.

    Release 0.1.0 let part of a cent into a total, by way of the adulterated food premium or the
    rate book's minimum. A total that it signed that way stays as it was.
    """
    food, minimum = signed.adulterated_food, book.minimum_premium
    amounts = (food and food.premium, minimum and minimum.amount)
    if signed.sign_off and any(isinstance(n, Decimal) and n != to_cent(n) for n in amounts):
        premium = rate_year(signed, book, places=MOST_PLACES).total_premium
        if quote_fingerprint(signed, book, premium) == signed.sign_off.fingerprint:
            return MOST_PLACES
    return CENTS


# Release 0.2.0 put a cancellation's penalties on cover that never began, and on a reporting form
# it took the minimum earned premium from the return. A cancellation with no `rules` is priced so.


def marked(entry: Transaction) -> Transaction:
    """The transaction, marked as being on today's rules if it is a cancellation."""
    if entry.kind != CANCELLATION.key or entry.rules is not None:
        return entry
    return entry.model_copy(update={"rules": _CANCELLATION_RULES})


def priced_as_signed(quote: Quote, price: Pricing, check: Callable[[Ledger], Ledger]) -> Ledger:
    """The ledger with its sign-offs checked. Only a valid sign-off keeps the old rules."""
    entries = tuple(each if each.sign_off else marked(each) for each in quote.changes)
    ledger = check(price(entries))
    valid = tuple(
        each.entry if each.is_signed else marked(each.entry) for each in ledger.transactions
    )
    if [each.rules for each in valid] != [each.rules for each in entries]:
        ledger = check(price(valid))
    return replace(ledger, transactions=tuple(map(_without_holds, ledger.transactions)))


def note_other_figures(
    builder: WorksheetBuilder,
    quote: Quote,
    ledger: Ledger,
    settlement: Settlement | None,
    price: Pricing,
) -> None:
    """Where today's rules would price an old cancellation otherwise, show both figures."""
    old = [
        each for each in ledger.transactions if each.is_signed and marked(each.entry) != each.entry
    ]
    if not old or ledger.worksheet.book.cancellation is None:
        return
    today = price(tuple(map(marked, quote.changes)))
    pairs = [(e, "returns", e.premium, today.transactions[e.number - 1].premium) for e in old]
    if settlement and quote.reporting and (rate := ledger.worksheet.reporting_rate):
        final = settle(WorksheetBuilder(), quote.reporting, rate, today).final_premium
        pairs.append((old[-1], "gives a final premium of", settlement.final_premium, final))
    for each, verb, signed, now in pairs:
        if signed is not None and now is not None and signed != now:
            message = (
                "{}: It was signed under earlier rules, and {} {}. Today's rules would give {}."
            )
            figures = (show.dollars(signed.copy_abs()), show.dollars(now.copy_abs()))
            builder.note((*each.place, "kind"), message, each.title, verb, *figures)


def _without_holds(transaction: RatedTransaction) -> RatedTransaction:
    """Release 0.2.0 signed some figures on an approval of others. That is now only a caution."""
    if not transaction.is_signed or all(
        each.level is not Level.HOLD for each in transaction.notices
    ):
        return transaction

    def eased(notice: Notice) -> Notice:
        is_hold = notice.level is Level.HOLD
        return notice._replace(level=Level.NOTE, is_caution=True) if is_hold else notice

    return replace(
        transaction,
        own_notices=tuple(map(eased, transaction.own_notices)),
        day_notices=tuple(map(eased, transaction.day_notices)),
    )


def is_earlier_renewal(quote: Quote) -> bool:
    """Whether a renewal is as release 0.2.0 made them, which had no way to confirm an IRPM.

    A renewal now starts with a row of loss history for the expiring term.
    """
    return not quote.losses

"""Every kind of transaction, and the pricing of each in turn. A new kind joins KINDS."""

from dataclasses import replace

from ...engine.rating import rate_year
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.notices import Notice
from ...model import show
from ...model.exact import MISSING, known, or_missing
from ...model.memo import memoized
from ...model.quote import Quote
from ...model.rate_book import RateBook
from ...model.transaction import Transaction
from ..signoff.approvals import pin_approvals, unpinned_approvals
from ..term.dates import term_of
from ..term.edits import DayEntries, read_edits
from ..term.ledger import Ledger, RatedTransaction
from ..term.pro_rata import for_term
from ..term.timeline import PolicyState, PolicyTimeline
from .cancellation import CANCELLATION, REINSTATEMENT
from .endorsement import ENDORSEMENT
from .kind import Effect, TransactionKind

KINDS = {kind.key: kind for kind in (ENDORSEMENT, CANCELLATION, REINSTATEMENT)}


def ledger_of(
    entries: Quote, book: RateBook, places: int, transactions: tuple[Transaction, ...]
) -> Ledger:
    """The ledger of a quote's annual entries and transactions. No sign-off is checked here."""
    if not transactions:
        return _at_inception(entries, book, places)
    return _priced(entries, book, places, tuple(map(_unsigned, transactions)))


@memoized(keep=1_000)
def _unsigned(entry: Transaction) -> Transaction:
    """Signing moves no premium, so it must not cause the term to be priced again."""
    return entry.model_copy(update={"sign_off": None, "review": None, "void_sign_offs": ()})


def _at_inception(entries: Quote, book: RateBook, places: int) -> Ledger:
    worksheet = rate_year(entries, book, places=places)
    term = term_of(entries.policy)
    premium, formula = for_term(or_missing(worksheet.total_premium), term, book)
    first = PolicyState(term.span.start, DayEntries.at_inception(entries), worksheet)
    return Ledger(worksheet, term, known(premium), formula, PolicyTimeline((first,), places))


@memoized(keep=4)  # Typing in the last transaction needs the ledger before it, and no other.
def _priced(
    entries: Quote, book: RateBook, places: int, transactions: tuple[Transaction, ...]
) -> Ledger:
    if transactions:
        return _entered(_priced(entries, book, places, transactions[:-1]), transactions[-1])
    # The quote's approvals were for its own figures, and must not pass to an endorsement's.
    ledger = _at_inception(entries, book, places)
    pinned = pin_approvals(entries, unpinned_approvals(ledger.worksheet))
    return replace(ledger, timeline=_at_inception(pinned, book, places).timeline)


def _entered(ledger: Ledger, entry: Transaction) -> Ledger:
    """The ledger with one more transaction."""
    builder, kind, number = WorksheetBuilder(), KINDS.get(entry.kind), len(ledger.transactions) + 1
    edits, faults = read_edits(entry.set)
    for key, cause in faults.items():
        builder.error(("set", key), "{} {}", show.quoted(key), cause)
    if not entry.reason.strip():
        builder.hold(("reason",), "Give the reason for it.")
    on, effect = None, Effect(MISSING, ledger)
    if kind is None:
        message = "{} is not a kind of transaction. The kinds are: {}."
        builder.error(("kind",), message, show.quoted(entry.kind), ", ".join(KINDS))
    elif _has_only_its_fields(builder, entry, kind) and (on := kind.check(builder, entry, ledger)):
        effect = kind.price(builder, entry, on, ledger)
        builder.house_rules.add(kind.house_rule)
    if on is None:
        builder.pending("Premium")

    noun = kind.name if kind else "Transaction"
    title = f"{noun} {number}" if kind in (ENDORSEMENT, None) else noun
    title += f" ({show.day(on)})" if on else ""
    place = ("changes", number - 1)

    def named(notice: Notice) -> Notice:
        return notice._replace(place=place + notice.place, phrase=("{}: {}", title, notice.phrase))

    transaction = RatedTransaction(
        place=place,
        premium=known(effect.premium),
        approvals=effect.approvals,
        number=number,
        entry=entry,
        noun=noun,
        title=title,
        on=on,
        written=known(or_missing(ledger.written_premium) + effect.premium),
        edits=edits,
        amendment=effect.amendment,
        unusable={*faults, *effect.unusable},
        section=builder.section("transaction", title),
        own_notices=tuple(map(named, builder.notices)),
        day_notices=tuple(map(named, effect.day_notices)),
        house_rules=frozenset(builder.house_rules),
    )
    return replace(effect.ledger, transactions=(*ledger.transactions, transaction))


def _has_only_its_fields(
    builder: WorksheetBuilder, entry: Transaction, kind: TransactionKind
) -> bool:
    if is_stray := bool(entry.set) and "set" not in kind.fields:
        builder.error(("set",), "Only an endorsement can set entries.")
    return not is_stray

"""Every kind of transaction, and the pricing of each in turn. A new kind joins KINDS."""

from dataclasses import replace
from decimal import Decimal

from ...engine.rating import rate_year
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.notices import Notice
from ...model import show
from ...model.exact import MISSING, known, or_missing, to_cent
from ...model.memo import memoized
from ...model.paths import value_at
from ...model.quote import Quote
from ...model.rate_book import RateBook
from ...model.transaction import Transaction
from ..signoff.approvals import pin_approvals, unpinned_approvals
from ..term.dates import term_of
from ..term.edits import DayEntries, read_edits
from ..term.ledger import Ledger, RatedTransaction
from ..term.pro_rata import for_term, storage_of
from ..term.timeline import PolicyState, PolicyTimeline
from .cancellation import CANCELLATION, REINSTATEMENT
from .endorsement import ENDORSEMENT
from .extension import EXTENSION
from .kind import Effect, TransactionKind
from .reversal import REVERSAL

KINDS = {kind.key: kind for kind in (ENDORSEMENT, REVERSAL, EXTENSION, CANCELLATION, REINSTATEMENT)}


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


@memoized(keep=8)
def _at_inception(entries: Quote, book: RateBook, places: int) -> Ledger:
    worksheet, term = rate_year(entries, book, places=places), term_of(entries.policy)
    premium, formula = for_term(or_missing(worksheet.total_premium), term, book)
    due, form = premium, entries.reporting
    if form and form.deposit is not None:
        deposit = to_cent(form.deposit) if isinstance(form.deposit, Decimal) else MISSING
        due += deposit - for_term(storage_of(worksheet), term, book)[0]
    first = PolicyState(term.span.start, DayEntries.at_inception(entries), worksheet)
    timeline = PolicyTimeline((first,), places)
    return Ledger(worksheet, term, term.span.end, known(premium), formula, known(due), timeline)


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
    if entry.referrals:
        referrals = ledger.timeline.referrals + entry.referrals
        ledger = replace(ledger, timeline=ledger.timeline._replace(referrals=referrals))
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
    name = f"{noun} of endorsement {effect.reverses}" if effect.reverses else noun
    if kind in (ENDORSEMENT, None):
        name = f"{noun} {number}"
    elif on is None:  # It has no date to be known by.
        name = f"{noun} (transaction {number})"
    title = f"{name} ({show.day(on)})" if on else name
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
        name=name,
        title=title,
        on=on,
        until=effect.ledger.expiration,
        written=known(or_missing(ledger.written_premium) + effect.premium),
        billed=known(effect.premium if effect.billed is None else effect.billed),
        runs=effect.runs,
        storage_estimate=effect.storage_estimate,
        edits=edits,
        amendment=effect.amendment,
        reverses=effect.reverses,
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
    """Only a date or a requester may be left on a kind that has no use for it."""
    for key in sorted({key for each in KINDS.values() for key in each.fields} - {*kind.fields}):
        if key not in ("on", "asked_by") and value_at(entry, (key,)) not in (None, {}):
            owner = next(each for each in KINDS.values() if key in each.fields)
            builder.error((key,), "“{}” belongs to {}s only. Remove it.", key, owner.name.lower())
            return False
    return True

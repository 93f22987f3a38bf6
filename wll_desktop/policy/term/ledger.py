"""The inception premium, each transaction, and the written premium that they add up to."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import Phrase, Section, signed_sum
from ...engine.worksheet.notices import HouseRule, Notice
from ...model import show
from ...model.exact import or_missing
from ...model.memo import memoized
from ...model.transaction import Transaction
from ..signoff.fingerprint import transaction_fingerprint
from ..signoff.signable import Signable
from .dates import Span, Term
from .edits import Edit, read_edits
from .pro_rata import DayRun
from .timeline import Amendment, PolicyState, PolicyTimeline, Segment, segments


@memoized(keep=1_000)
def fingerprint_after(previous: str, entry: Transaction, premium: Decimal | None) -> str:
    """A transaction's fingerprint, given that of the transaction or quote before it."""
    return transaction_fingerprint(previous, entry, read_edits(entry.set)[0], premium)


@dataclass(frozen=True, kw_only=True, repr=False)
class RatedTransaction(Signable):
    number: int  # from 1, in order of entry
    entry: Transaction
    noun: str  # the name of its kind
    name: str  # such as "Endorsement 2" or "Cancellation"
    title: str  # its name and date
    on: date | None  # the day that it takes effect, or None if it has no usable date
    until: date  # the expiration date, once it is entered
    written: Decimal | None  # the written premium, once it is entered
    # What the insured is charged for it. That is its premium, except that a flat cancellation
    # returns a reporting form's deposit and not the storage premium.
    billed: Decimal | None
    runs: tuple[DayRun, ...]  # the runs of days that its premium is worked over
    storage_estimate: Decimal  # what it should add to the reports' premium, at estimated receipts
    edits: tuple[Edit, ...]  # those that could be read from its `set`
    amendment: Amendment | None  # for an endorsement
    reverses: int | None  # for a reversal, the number of its endorsement
    unusable: Collection[str]  # the keys of its `set` that can't be read or applied
    section: Section  # the lines that lead to its premium
    own_notices: Sequence[Notice]
    day_notices: Sequence[Notice]  # those that it adds to the worksheet of its own date
    house_rules: frozenset[HouseRule]
    previous_fingerprint: str = ""  # of the transaction before it, or of the quote

    @property
    def lead(self) -> str:
        return f"{self.title}: "

    @property
    def notices(self) -> tuple[Notice, ...]:
        return (*self.own_notices, *self.day_notices)

    @property
    def kind(self) -> str:
        return self.entry.kind

    @property
    def fingerprint(self) -> str:
        return fingerprint_after(self.previous_fingerprint, self.entry, self.premium)

    def __repr__(self) -> str:
        return f"<{self.title}: {self.premium}>"


@dataclass(frozen=True, repr=False)
class Ledger:
    worksheet: Worksheet  # the quote's own, for a whole year
    term: Term  # as first written
    expiration: date  # later than the term's own once it is extended
    term_premium: Decimal | None  # the inception premium
    term_formula: Phrase
    due_at_inception: Decimal | None  # that premium, with any deposit in place of storage
    timeline: PolicyTimeline  # with every transaction entered
    transactions: tuple[RatedTransaction, ...] = ()
    cancelled_on: date | None = None
    # After a cancellation that keeps a minimum earned premium: the days that it cut off.
    penalized_days: Span | None = None

    @property
    def expires(self) -> date | None:
        return self.expiration if self.term.is_dated else None

    @property
    def span(self) -> Span:
        """The days of the term, with any extension."""
        return Span(self.term.span.start, self.expiration)

    @property
    def is_extended(self) -> bool:
        return self.expiration != self.term.span.end

    @property
    def in_force(self) -> Span:
        return Span(self.term.span.start, self.cancelled_on or self.expiration)

    @property
    def words(self) -> str:
        return self.term._replace(span=self.span).words

    @property
    def written_premium(self) -> Decimal | None:
        return self.transactions[-1].written if self.transactions else self.term_premium

    @property
    def locations_ever(self) -> int:
        """How many location numbers have been used. A removed location's is never used again."""
        added = [each.amendment.adds.stop for each in self.transactions if each.amendment]
        return max(added, default=len(self.worksheet.locations))

    @property
    def is_plain(self) -> bool:
        """True if the annual premium is all that there is to show."""
        is_annual = self.term.is_year and self.term_premium == self.worksheet.total_premium
        return is_annual and not self.transactions

    def reversal_of(self, number: int) -> RatedTransaction | None:
        return next((each for each in self.transactions if each.reverses == number), None)

    def timeline_of(self, count: int, until: date = date.max) -> PolicyTimeline:
        """The timeline as it was with the first `count` transactions, as far as `until`."""
        entered = self.transactions[:count]
        undone = {each.reverses for each in entered}
        amendments = (each.amendment for each in entered if each.number not in undone)
        return self.timeline.amended(each for each in amendments if each and each.start <= until)

    def around(self, transaction: RatedTransaction) -> tuple[PolicyState, PolicyState]:
        """The policy on a transaction's date, just before it was entered and just after."""
        day, number = transaction.on or self.term.span.start, transaction.number
        return self.timeline_of(number - 1, day).on(day), self.timeline_of(number, day).on(day)

    def segments_of(self, transaction: RatedTransaction) -> list[Segment]:
        """The policy from a transaction's date on, just before it was entered and just after.

        They are worked out again on request. Keeping them would hold every later worksheet of
        every backdated endorsement in memory.
        """
        if transaction.on is None:
            return []
        before, after = (self.timeline_of(transaction.number - n) for n in (1, 0))
        return segments(before, after, Span(transaction.on, transaction.until))

    @property
    def section(self) -> Section:
        builder = WorksheetBuilder()
        source = ("The annual premium, by the term's days (house rule)",)
        amounts = [or_missing(self.term_premium)]
        builder.premium("", "Inception premium", amounts[0], self.term_formula, source)
        for each in self.transactions:
            amounts.append(or_missing(each.premium))
            formula, reason = each.section.lines[-1].formula, show.shortened(each.entry.reason, 120)
            formula = formula if each.billed == each.premium else ("{}", amounts[-1])
            builder.premium("", each.title, amounts[-1], formula, ("{}", reason))
        if self.transactions:
            written = or_missing(self.written_premium)
            builder.premium("", "Written premium", written, signed_sum(amounts))
        return builder.section("term", "The term's premium")

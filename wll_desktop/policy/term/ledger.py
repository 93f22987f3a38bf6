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
from ...model.transaction import Transaction
from ..signoff.fingerprint import transaction_fingerprint
from ..signoff.signable import Signable
from .dates import Span, Term
from .edits import Edit
from .timeline import Amendment, PolicyState, PolicyTimeline, Segment, segments


@dataclass(frozen=True, kw_only=True, repr=False)
class RatedTransaction(Signable):
    number: int  # from 1, in order of entry
    entry: Transaction
    noun: str  # the name of its kind
    title: str  # such as "Endorsement 2 (Jun 1, 2027)"
    on: date | None  # the day that it takes effect, or None if it has no usable date
    written: Decimal | None  # the written premium, once it is entered
    edits: tuple[Edit, ...]  # those that could be read from its `set`
    amendment: Amendment | None  # for an endorsement
    unusable: Collection[str]  # the keys of its `set` that can't be read or applied
    section: Section  # the lines that lead to its premium
    own_notices: Sequence[Notice]
    day_notices: Sequence[Notice]  # those that it adds to the worksheet of its own date
    house_rules: frozenset[HouseRule]
    previous_fingerprint: str = ""  # of the transaction before it, or of the quote

    @property
    def kind(self) -> str:
        return self.entry.kind

    @property
    def fingerprint(self) -> str:
        return transaction_fingerprint(
            self.previous_fingerprint, self.entry, self.edits, self.premium
        )

    def __repr__(self) -> str:
        return f"<{self.title}: {self.premium}>"


@dataclass(frozen=True, repr=False)
class Ledger:
    worksheet: Worksheet  # the quote's own, for a whole year
    term: Term
    term_premium: Decimal | None  # the inception premium
    term_formula: Phrase
    timeline: PolicyTimeline  # with every transaction entered
    transactions: tuple[RatedTransaction, ...] = ()
    cancelled_on: date | None = None

    @property
    def expires(self) -> date | None:
        return self.term.span.end if self.term.is_dated else None

    @property
    def in_force(self) -> Span:
        return Span(self.term.span.start, self.cancelled_on or self.term.span.end)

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

    def _timeline_of(self, count: int, until: date) -> PolicyTimeline:
        """The timeline as it was with the first `count` transactions, as far as `until`."""
        amendments = (each.amendment for each in self.transactions[:count])
        return self.timeline.amended(each for each in amendments if each and each.start <= until)

    def around(self, transaction: RatedTransaction) -> tuple[PolicyState, PolicyState]:
        """The policy on a transaction's date, just before it was entered and just after."""
        day, number = transaction.on or self.term.span.start, transaction.number
        return self._timeline_of(number - 1, day).on(day), self._timeline_of(number, day).on(day)

    def segments_of(self, transaction: RatedTransaction) -> list[Segment]:
        """The runs of days from a transaction's date to expiration, as they were when entered.

        They are worked out again on request. Keeping them would hold every later worksheet of
        every backdated endorsement in memory.
        """
        if transaction.on is None:
            return []
        before, after = (self._timeline_of(transaction.number - n, date.max) for n in (1, 0))
        return segments(before, after, Span(transaction.on, self.term.span.end))

    @property
    def section(self) -> Section:
        builder, source = (
            WorksheetBuilder(),
            ("The annual premium, by the term's days (house rule)",),
        )
        amounts = [or_missing(self.term_premium)]
        builder.premium("", "Inception premium", amounts[0], self.term_formula, source)
        for each in self.transactions:
            amounts.append(or_missing(each.premium))
            formula, reason = each.section.lines[-1].formula, show.shortened(each.entry.reason, 120)
            builder.premium("", each.title, amounts[-1], formula, ("{}", reason))
        if self.transactions:
            written = or_missing(self.written_premium)
            builder.premium("", "Written premium", written, signed_sum(amounts))
        return builder.section("term", "The term's premium")

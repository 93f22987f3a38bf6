"""A rated quote and all that has become of it, as the data that every view draws."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import localcontext
from functools import cached_property, partial
from itertools import takewhile
from typing import Any

from ..engine.worksheet.annual import Worksheet
from ..engine.worksheet.builder import WorksheetBuilder
from ..engine.worksheet.lines import NOTHING, Section
from ..engine.worksheet.notices import HouseRule, Level, in_order
from ..model.exact import EXACT
from ..model.fields import specs
from ..model.quote import Entries, Quote
from ..model.rate_book import RateBook
from .earlier_releases import flat_premium_places, note_other_figures, priced_as_signed
from .editions import EditionCatalog
from .losses import LossHistory, loss_history
from .renewal_change import renewal_sections
from .renewal_checks import check_renewal
from .reporting.settlement import Settlement, settle
from .signing_checks import (
    check_order,
    check_records,
    check_signers,
    checked_inception,
    checked_transactions,
)
from .signoff.fingerprint import signed_part
from .signoff.signable import Inception, Signable, Signature
from .term.edits import ENDORSABLE
from .term.ledger import Ledger, RatedTransaction
from .transactions import ledger_of

# What one year's premium doesn't depend on. The rate book is passed beside the entries.
_NOT_RATED = {
    spec.attribute: spec.default
    for key, spec in specs(Quote).items()
    if key not in specs(Entries) or key == "rate_book"
}


@dataclass(frozen=True)
class RatedPolicy(Worksheet):
    """The quote's worksheet, with the notices of the whole term. Any error withholds its total."""

    inception: Inception = field(compare=False, repr=False)  # the quote, as something to sign
    policy: Ledger = field(compare=False, repr=False)
    reporting: Settlement | None  # None off a reporting form
    renewal: Section | None  # the change from the expiring premium, if one was entered
    causes: Section | None  # what made that change, if the expiring policy is in the file
    losses: LossHistory | None  # None if no loss history was entered
    catalog: EditionCatalog = field(compare=False, repr=False)  # what `book` was compared with

    @property
    def cited(self) -> RateBook:
        """The rate book, with the sources that may be printed."""
        return self.policy.worksheet.book

    @property
    def fingerprint(self) -> str:
        return self.inception.fingerprint

    @property
    def signature(self) -> Signature:
        return self.inception.signature

    @property
    def review_signature(self) -> Signature:
        return self.inception.review_signature

    @property
    def is_signed(self) -> bool:
        return self.inception.is_signed

    @property
    def is_reviewed(self) -> bool:
        return self.inception.is_reviewed

    @property
    def signables(self) -> tuple[Signable, ...]:
        return (self.inception, *self.policy.transactions)

    @cached_property
    def signed_transactions(self) -> tuple[RatedTransaction, ...]:
        """The transactions that count: those before the first draft, on a signed quote."""
        entered = self.policy.transactions if self.is_signed else ()
        return tuple(takewhile(lambda each: each.is_signed, entered))

    @property
    def drafts(self) -> list[Signable]:
        return [each for each in self.signables if not each.is_signed]

    @property
    def term_words(self) -> str:
        return self.policy.words

    @property
    def policy_sections(self) -> tuple[Section, ...]:
        term = None if self.policy.is_plain else self.policy.section
        reporting = self.reporting.section if self.reporting else None
        return (self.total, *filter(None, (self.renewal, self.causes, term, reporting)))

    def as_of(self, day: date, drafting: RatedTransaction | None = None) -> "RatedPolicy":
        """The same policy, with the entries and worksheet of `day` in place of the quote's.

        `drafting` is the draft endorsement that is being made on that day, if there is one.
        """
        worksheet = self.policy.timeline.on(day).worksheet
        repeated = set(drafting.day_notices) if drafting else set()
        # Other transactions' notes are on that day's worksheet already, or don't concern it.
        others = [
            notice
            for notice in self.notices[len(self.policy.worksheet.notices) :]
            if notice not in repeated
            and (
                notice.level is not Level.NOTE
                or notice.place[0] != "changes"
                or (drafting and notice.place[:2] == drafting.place)
            )
        ]
        endorsed = {each.attribute: getattr(worksheet.quote, each.attribute) for each in ENDORSABLE}
        parts: dict[str, Any] = vars(worksheet) | {
            "quote": self.quote.model_copy(update=endorsed),
            "book": self.book,
            "notices": (*worksheet.notices, *others),
        }
        return replace(self, **parts, renewal=None, causes=None)

    def rerated(self, quote: Quote) -> "RatedPolicy":
        """An edit of the quote, rated on the same rate book."""
        return rate_policy(quote, self.book, self.catalog)

    def rated_version(self, quote: Quote) -> "RatedPolicy":
        """Another version of the quote, rated on the rate book that it kept."""
        return rate_policy(quote, quote.rate_book or self.book, self.catalog)


def rate_policy(quote: Quote, book: RateBook, catalog: EditionCatalog) -> RatedPolicy:
    builder, signed = WorksheetBuilder(), signed_part(quote)
    with localcontext(EXACT):
        entries, places = signed.model_copy(update=_NOT_RATED), flat_premium_places(signed, book)
        price = partial(ledger_of, entries, catalog.cited(book), places)
        ledger = price(())
        worksheet = ledger.worksheet
        inception = checked_inception(quote, signed, book, worksheet)
        if quote.changes:
            ledger = priced_as_signed(quote, price, partial(checked_transactions, quote, inception))

        builder.notices += ledger.term.notices
        if ledger.term_premium != worksheet.total_premium:
            builder.house_rules.add(HouseRule.TERM)
            if ledger.term_premium == 0:
                message = "The premium for the term comes to $0. Check its dates."
                builder.caution(("policy", "expires"), message)
        for transaction in ledger.transactions:
            builder.notices += transaction.notices
            builder.house_rules |= transaction.house_rules
        reporting = None
        if quote.reporting is not None and worksheet.reporting_rate is not None:
            reporting = settle(builder, quote.reporting, worksheet.reporting_rate, ledger)
        note_other_figures(builder, quote, ledger, reporting, price)
        check_signers(builder, inception, ledger)
        check_order(builder, quote, inception, ledger)
        check_records(builder, quote)
        builder.notices += catalog.notices(quote, book, is_signed=inception.is_signed)

        losses = loss_history(builder, quote)
        check_renewal(builder, quote, worksheet, is_signed=inception.is_signed)
        expiring = builder.optional(quote.policy, "expiring_premium", ("policy",))
        premium, total = worksheet.total_premium, worksheet.total
        if builder.has_error:
            withheld = total.lines[-1]._replace(result=None, formula=NOTHING, origin=NOTHING)
            premium, total = None, total._replace(lines=(*total.lines[:-1], withheld))
        renewal, causes = renewal_sections(quote, expiring, premium)

    return RatedPolicy(
        quote=quote,
        book=book,
        total_premium=premium,
        raised=worksheet.raised,
        locations=worksheet.locations,
        coverages=worksheet.coverages,
        total=total,
        reporting_rate=worksheet.reporting_rate,
        notices=(*worksheet.notices, *builder.notices),
        judgments=worksheet.judgments,
        house_rules=in_order(builder.house_rules.union(worksheet.house_rules)),
        inception=inception,
        policy=ledger,
        reporting=reporting,
        renewal=renewal,
        causes=causes,
        losses=losses,
        catalog=catalog,
    )

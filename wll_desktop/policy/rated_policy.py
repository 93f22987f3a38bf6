"""A rated quote and all that has become of it, as the data that every view draws."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal, localcontext
from typing import Any

from ..engine.rating import Rater
from ..engine.worksheet.annual import Worksheet
from ..engine.worksheet.builder import WorksheetBuilder
from ..engine.worksheet.lines import NOTHING, Section
from ..engine.worksheet.notices import HouseRule, Level
from ..model.exact import EXACT, MISSING, to_cent
from ..model.quote import Quote
from ..model.rate_book import RateBook
from .editions import EditionCatalog
from .renewal_change import Expiring, causes, change_from
from .reporting.settlement import Settlement, settle
from .signing_cautions import check_sign_offs
from .signoff.fingerprint import covered
from .signoff.signable import Inception, Signable, Signature
from .term.dates import term_of
from .term.ledger import Ledger, ledger_of
from .term.transaction import RatedTransaction

_HOUSE_RULES = tuple(HouseRule)


@dataclass(frozen=True)
class RatedPolicy(Worksheet):
    """The quote's worksheet, with the notices of the whole term. Any error withholds its total."""

    policy: Ledger = field(compare=False, repr=False)
    reporting: Settlement | None
    renewal: Section | None
    causes: Section | None  # of the renewal's change
    catalog: EditionCatalog = field(compare=False, repr=False)
    rater: Rater = field(compare=False, repr=False)
    expiring: Expiring | None = field(compare=False, repr=False)

    @property
    def cited(self) -> RateBook:
        """The rate book, with the sources that may be printed."""
        return self.rater.book

    @property
    def fingerprint(self) -> str:
        return self.policy.inception.fingerprint

    @property
    def signature(self) -> Signature:
        return self.policy.inception.signature

    @property
    def is_signed(self) -> bool:
        return self.signature.is_signed

    @property
    def is_reviewed(self) -> bool:
        return self.review_signature.is_signed

    @property
    def review_signature(self) -> Signature:
        return self.policy.inception.review_signature

    @property
    def signables(self) -> tuple[Signable, ...]:
        return (self.policy.inception, *self.policy.transactions)

    @property
    def drafts(self) -> list[Signable]:
        return [each for each in self.signables if not each.is_signed]

    @property
    def term_words(self) -> str:
        return self.policy.term.words

    @property
    def policy_sections(self) -> tuple[Section, ...]:
        term = None if self.policy.is_plain else self.policy.section
        reporting = self.reporting.section if self.reporting else None
        return (self.total, *filter(None, (self.renewal, self.causes, term, reporting)))

    def as_of(self, day: date, drafting: RatedTransaction | None = None) -> "RatedPolicy":
        """The same history, showing the policy as it stands on `day` in the quote's place."""
        rated = self.policy.timeline.on(day).worksheet
        own = ("changes", drafting.number - 1) if drafting else None
        repeated = set(map(id, drafting.day_notices)) if drafting else set()
        # The notes of other changes are on that day's worksheet already, or don't concern it.
        others = [
            notice
            for notice in self.notices[len(self.policy.inception.worksheet.notices) :]
            if id(notice) not in repeated
            and (
                notice.level is not Level.NOTE
                or notice.place[0] != "changes"
                or notice.place[:2] == own
            )
        ]
        day_parts: dict[str, Any] = vars(rated) | {
            "quote": rated.quote.model_copy(
                update={"reporting": self.quote.reporting, "outcome": self.quote.outcome}
            ),
            "book": self.book,
            "notices": (*rated.notices, *others),
        }
        return replace(self, **day_parts, renewal=None, causes=None)

    def rerated(self, quote: Quote) -> "RatedPolicy":
        """An edit of the quote, rated on the same book."""
        return rate_policy(quote, self.book, self.catalog, self)


def rate_policy(
    quote: Quote, book: RateBook, catalog: EditionCatalog, previous: RatedPolicy | None = None
) -> RatedPolicy:
    """`previous` changes nothing in the result. It lends whatever an edit has left unchanged."""
    if previous is not None and previous.book is not book:
        previous = None
    rater, builder = previous.rater if previous else Rater(catalog.cited(book)), WorksheetBuilder()
    with localcontext(EXACT):
        opening = _opening(quote, book, rater, previous)
        rated, earlier = opening.worksheet, previous.policy if previous else None
        ledger = ledger_of(opening, term_of(builder, quote.policy), quote.changes, earlier)
        if ledger.term_premium != opening.premium:
            builder.house_rules.add(HouseRule.TERM)
            if ledger.term_premium == 0:
                builder.caution(
                    ("policy", "expires"), "The term's premium comes to $0. Check its dates."
                )
        for transaction in ledger.transactions:
            builder.notices += (*transaction.own_notices, *transaction.day_notices)
            builder.house_rules |= transaction.house_rules
        reporting = None
        if quote.reporting is not None and rated.reporting_rate is not None:
            reporting = settle(builder, quote.reporting, rated.reporting_rate, ledger)
        check_sign_offs(builder, ledger)
        builder.notices += catalog.notices(quote, book)

        entered = MISSING
        if (entry := quote.policy.expiring_premium) is not None:
            entered = builder.figure(entry, ("policy", "expiring_premium"), "expiring premium")
        premium, total = rated.total_premium, rated.total
        if any(notice.level is Level.ERROR for notice in builder.notices):
            withheld = ("", total.entries[-1][1], None, NOTHING, NOTHING, True)
            premium, total = None, total._replace(entries=(*total.entries[:-1], withheld))
        expiring, renewal, moved = _expiring(quote, previous), None, None
        if not entered.is_nan():
            now = MISSING if premium is None else premium
            renewal, moved = (
                change_from(entered, now),
                causes(entered, now, quote, expiring) if expiring else None,
            )

    return RatedPolicy(
        quote=quote,
        book=book,
        total_premium=premium,
        raised=rated.raised,
        locations=rated.locations,
        total=total,
        reporting_rate=rated.reporting_rate,
        notices=(*rated.notices, *builder.notices),
        judgments=rated.judgments,
        house_rules=tuple(
            filter(builder.house_rules.union(rated.house_rules).__contains__, _HOUSE_RULES)
        ),
        policy=ledger,
        reporting=reporting,
        renewal=renewal,
        causes=moved,
        catalog=catalog,
        rater=rater,
        expiring=expiring,
    )


def _opening(quote: Quote, book: RateBook, rater: Rater, previous: RatedPolicy | None) -> Inception:
    entries = covered(quote)
    if previous is not None and (old := previous.policy.inception).review is quote.review:
        # Only the reporting terms are a new object each time. As text, since 1.0 equals 1.00.
        pairs = (
            (key, item, getattr(old.worksheet.quote, key)) for key, item in vars(entries).items()
        )
        if all(a is b or (key == "reporting" and repr(a) == repr(b)) for key, a, b in pairs):
            return old

    def opening(by: Rater) -> Inception:
        rated = by.rate(entries)
        return Inception(quote.sign_off, quote.review, rated.total_premium, rated, book, by)

    food, minimum = quote.adulterated_food, book.minimum_premium
    amounts = (food and food.premium, minimum and minimum.amount)
    if quote.sign_off and any(
        isinstance(each, Decimal) and each != to_cent(each) for each in amounts
    ):
        as_signed = opening(Rater(rater.book, keeps_fractions=True))
        if as_signed.is_signed:
            return as_signed
    return opening(rater)


def _expiring(quote: Quote, previous: RatedPolicy | None) -> Expiring | None:
    if quote.expiring is None or quote.expiring.rate_book is None:
        return None
    if previous and previous.expiring and previous.expiring.entries is quote.expiring:
        return previous.expiring
    return Expiring(quote.expiring)

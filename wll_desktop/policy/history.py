"""A rated quote and all that has become of it, as the data that every view draws."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal, localcontext
from typing import Any

from ..engine.plumbing.lines import NOTHING, Section
from ..engine.plumbing.notices import HouseRule, Level
from ..engine.plumbing.pad import Pad
from ..engine.rating import Rater
from ..engine.worksheet import Worksheet
from ..model.exact import EXACT, MISSING, to_cent
from ..model.quote import Quote
from ..model.rate_book import RateBook
from .doubts import check_sign_offs
from .editions import Shelf
from .movement import Expiring, causes, change_from
from .reporting.settlement import ReportingSheet, settle
from .seals.fingerprint import covered
from .seals.standing import Opening, Signable, Standing
from .term.dates import term_of
from .term.ledger import Ledger, ledger_of
from .term.transaction import Transaction

_HOUSE_RULES = tuple(HouseRule)


@dataclass(frozen=True)
class History(Worksheet):
    """The quote's worksheet, with the notices of the whole term. Any error withholds its total."""

    policy: Ledger = field(compare=False, repr=False)
    reporting: ReportingSheet | None
    renewal: Section | None
    causes: Section | None  # of the renewal's change
    shelf: Shelf = field(compare=False, repr=False)
    rater: Rater = field(compare=False, repr=False)
    expiring: Expiring | None = field(compare=False, repr=False)

    @property
    def cited(self) -> RateBook:
        """The rate book, with the sources that may be printed."""
        return self.rater.book

    @property
    def fingerprint(self) -> str:
        return self.policy.opening.fingerprint

    @property
    def standing(self) -> Standing:
        return self.policy.opening.standing

    @property
    def reviewed(self) -> Standing:
        return self.policy.opening.reviewed

    @property
    def signables(self) -> tuple[Signable, ...]:
        return (self.policy.opening, *self.policy.transactions)

    @property
    def drafts(self) -> list[Signable]:
        return [each for each in self.signables if not each.standing.is_signed]

    @property
    def term_words(self) -> str:
        return self.policy.term.words

    @property
    def policy_sections(self) -> tuple[Section, ...]:
        term = None if self.policy.is_plain else self.policy.section
        reporting = self.reporting.section if self.reporting else None
        return (self.total, *filter(None, (self.renewal, self.causes, term, reporting)))

    def as_of(self, day: date, drafting: Transaction | None = None) -> "History":
        """The same history, showing the policy as it stands on `day` in the quote's place."""
        sheet = self.policy.course.on(day).sheet
        own = ("changes", drafting.number - 1) if drafting else None
        repeated = set(map(id, drafting.day_notices)) if drafting else set()
        # The notes of other changes are on that day's worksheet already, or don't concern it.
        others = [
            notice
            for notice in self.notices[len(self.policy.opening.sheet.notices) :]
            if id(notice) not in repeated
            and (
                notice.level is not Level.NOTE
                or notice.place[0] != "changes"
                or notice.place[:2] == own
            )
        ]
        day_parts: dict[str, Any] = vars(sheet) | {
            "quote": sheet.quote.model_copy(
                update={"reporting": self.quote.reporting, "outcome": self.quote.outcome}
            ),
            "book": self.book,
            "notices": (*sheet.notices, *others),
        }
        return replace(self, **day_parts, renewal=None, causes=None)

    def again(self, quote: Quote) -> "History":
        """An edit of the quote, rated on the same book."""
        return history_of(quote, self.book, self.shelf, self)


def history_of(
    quote: Quote, book: RateBook, shelf: Shelf, previous: History | None = None
) -> History:
    """`previous` changes nothing in the result. It lends whatever an edit has left unchanged."""
    if previous is not None and previous.book is not book:
        previous = None
    rater, pad = previous.rater if previous else Rater(shelf.cited(book)), Pad()
    with localcontext(EXACT):
        opening = _opening(quote, book, rater, previous)
        sheet, earlier = opening.sheet, previous.policy if previous else None
        ledger = ledger_of(opening, term_of(pad, quote.policy), quote.changes, earlier)
        if ledger.term_premium != opening.premium:
            pad.house_rules.add(HouseRule.TERM)
            if ledger.term_premium == 0:
                pad.caution(
                    ("policy", "expires"), "The term's premium comes to $0. Check its dates."
                )
        for transaction in ledger.transactions:
            pad.notices += (*transaction.own_notices, *transaction.day_notices)
            pad.house_rules |= transaction.house_rules
        reporting = None
        if quote.reporting is not None and sheet.reporting_rate is not None:
            reporting = settle(pad, quote.reporting, sheet.reporting_rate, ledger)
        check_sign_offs(pad, ledger)
        pad.notices += shelf.notices(quote, book)

        entered = MISSING
        if (entry := quote.policy.expiring_premium) is not None:
            entered = pad.figure(entry, ("policy", "expiring_premium"), "expiring premium")
        premium, total = sheet.total_premium, sheet.total
        if any(notice.level is Level.ERROR for notice in pad.notices):
            withheld = ("", total.entries[-1][1], None, NOTHING, NOTHING, True)
            premium, total = None, total._replace(entries=(*total.entries[:-1], withheld))
        expiring, renewal, moved = _expiring(quote, previous), None, None
        if not entered.is_nan():
            now = MISSING if premium is None else premium
            renewal, moved = (
                change_from(entered, now),
                causes(entered, now, quote, expiring) if expiring else None,
            )

    return History(
        quote=quote,
        book=book,
        total_premium=premium,
        raised=sheet.raised,
        locations=sheet.locations,
        total=total,
        reporting_rate=sheet.reporting_rate,
        notices=(*sheet.notices, *pad.notices),
        judgments=sheet.judgments,
        house_rules=tuple(
            filter(pad.house_rules.union(sheet.house_rules).__contains__, _HOUSE_RULES)
        ),
        policy=ledger,
        reporting=reporting,
        renewal=renewal,
        causes=moved,
        shelf=shelf,
        rater=rater,
        expiring=expiring,
    )


def _opening(quote: Quote, book: RateBook, rater: Rater, previous: History | None) -> Opening:
    entries = covered(quote)
    if previous is not None and (old := previous.policy.opening).review is quote.review:
        # Only the reporting terms are a new object each time. As text, since 1.0 equals 1.00.
        pairs = ((key, item, getattr(old.sheet.quote, key)) for key, item in vars(entries).items())
        if all(a is b or (key == "reporting" and repr(a) == repr(b)) for key, a, b in pairs):
            return old

    def opening(by: Rater) -> Opening:
        sheet = by.rate(entries)
        return Opening(quote.sign_off, quote.review, sheet.total_premium, sheet, book, by)

    food, minimum = quote.adulterated_food, book.minimum_premium
    amounts = (food and food.premium, minimum and minimum.amount)
    if quote.sign_off and any(
        isinstance(each, Decimal) and each != to_cent(each) for each in amounts
    ):
        as_signed = opening(Rater(rater.book, keeps_fractions=True))
        if as_signed.standing.is_signed:
            return as_signed
    return opening(rater)


def _expiring(quote: Quote, previous: History | None) -> Expiring | None:
    if quote.expiring is None or quote.expiring.rate_book is None:
        return None
    if previous and previous.expiring and previous.expiring.entries is quote.expiring:
        return previous.expiring
    return Expiring(quote.expiring)

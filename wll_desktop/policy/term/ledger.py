"""The term's premium, each transaction, and the written premium that they add up to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import Phrase, Section
from ...model import show
from ...model.exact import MISSING, known
from ...model.transaction import Transaction
from ..signoff.approvals import pin_approvals, unpinned_approvals
from ..signoff.signable import Inception
from .dates import Span, Term
from .edits import State
from .pro_rata import for_term
from .timeline import PolicyTimeline, PolicyVersion
from .transaction import RatedTransaction, transaction_of

_RATED = ("kind", "on", "reason", "asked_by", "set")  # Signing a change leaves these alone.


@dataclass(frozen=True, eq=False, repr=False)
class Ledger:
    inception: Inception
    term: Term
    term_premium: Decimal | None
    term_formula: Phrase
    first_course: PolicyTimeline
    transactions: tuple[RatedTransaction, ...]

    @property
    def expires(self) -> date | None:
        return self.term.span.end if self.term.is_dated else None

    @property
    def cancelled_on(self) -> date | None:
        return self.transactions[-1].cancelled_on if self.transactions else None

    @property
    def in_force(self) -> Span:
        return Span(self.term.span.start, self.cancelled_on or self.term.span.end)

    @property
    def written_premium(self) -> Decimal | None:
        return self.transactions[-1].written if self.transactions else self.term_premium

    @property
    def timeline(self) -> PolicyTimeline:
        return self.transactions[-1].timeline if self.transactions else self.first_course

    @property
    def is_plain(self) -> bool:
        """True if there is nothing to it but the annual premium."""
        is_annual = self.term.is_year and self.term_premium == self.inception.premium
        return is_annual and not self.transactions

    @cached_property
    def section(self) -> Section:
        builder, source = (
            WorksheetBuilder(),
            ("The annual premium, by the term's days (house rule)",),
        )
        amounts = [MISSING if self.term_premium is None else self.term_premium]
        builder.line("", "Term premium", amounts[0], self.term_formula, source, is_premium=True)
        for each in self.transactions:
            amounts.append(MISSING if each.premium is None else each.premium)
            formula, reason = (
                each.section.lines[-1].formula,
                show.shortened(each.change.reason, 120),
            )
            builder.line("", each.title, amounts[-1], formula, ("{}", reason), is_premium=True)
        if self.transactions:
            written = MISSING if self.written_premium is None else self.written_premium
            builder.line("", "Written premium", written, signed_sum(amounts), is_premium=True)
        return builder.section("term", "The term's premium")


def signed_sum(amounts: Sequence[Decimal]) -> Phrase:
    signs = "".join(" − {}" if amount.is_signed() else " + {}" for amount in amounts[1:])
    sizes = [amounts[0], *(amount.copy_abs() for amount in amounts[1:])]
    return ("{}" + signs, *sizes)


def ledger_of(
    opening: Inception, term: Term, changes: Sequence[Transaction], earlier: Ledger | None
) -> Ledger:
    """Transactions that `earlier` has already rated are taken from it, up to the first edited."""
    annual = MISSING if opening.premium is None else opening.premium
    premium, formula = for_term(annual, term, opening.book)
    kept: list[RatedTransaction] = []
    if earlier is not None and earlier.inception is opening and earlier.transactions and changes:
        timeline = earlier.first_course
        for transaction, change in zip(earlier.transactions, changes, strict=False):
            prior = kept[-1] if kept else opening
            if transaction.change is change and transaction.prior is prior:
                kept.append(transaction)
            elif all(getattr(change, key) is getattr(transaction.change, key) for key in _RATED):
                kept.append(
                    replace(
                        transaction,
                        prior=prior,
                        change=change,
                        sign_off=change.sign_off,
                        review=change.review,
                    )
                )
            else:
                break
    else:
        sheet = opening.worksheet
        state = State.opening(
            pin_approvals(sheet.quote, unpinned_approvals(sheet)) if changes else sheet.quote
        )
        rated = sheet if state.entries is sheet.quote else None
        timeline = PolicyTimeline(
            (PolicyVersion(term.span.start, state, opening.rater, rated=rated),), len(state.numbers)
        )
    for change in changes[len(kept) :]:
        kept.append(transaction_of(change, kept[-1] if kept else opening, timeline, premium, term))
    return Ledger(opening, term, known(premium), formula, timeline, tuple(kept))

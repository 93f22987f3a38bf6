"""The premium account: every amount that the insured has been charged, with a running total."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal, localcontext
from enum import StrEnum
from typing import NamedTuple

from ..engine.worksheet.builder import WorksheetBuilder
from ..engine.worksheet.lines import NOTHING, Line, Section
from ..engine.worksheet.notices import Level, Notice
from ..model import show
from ..model.exact import EXACT, ZERO, known, or_missing, to_cent, to_dollar
from ..model.parse import known_day
from ..model.quote import Quote, Report
from .rated_policy import RatedPolicy
from .reporting.reports import estimated_receipts
from .reporting.settlement import settle
from .reporting.statements import StatementFigures, issued_statements, unbilled
from .status import cancelled_from, status_of
from .term.ledger import RatedTransaction
from .term.timeline import PolicyState


class Heading(StrEnum):
    """The subtotals of the account. Each value is only a label."""

    INCEPTION = "Due at inception"
    TRANSACTIONS = "Transactions"
    STATEMENTS = "Report adjustments"


class AccountEntry(NamedTuple):
    heading: Heading
    label: str
    on: date | None  # the day that it takes effect, or that a statement was issued
    amount: Decimal | None  # negative for a return; None while it can't be worked out
    is_draft: bool = False
    is_revision: bool = False  # it restates what was due at inception
    transaction: RatedTransaction | None = None
    statement: StatementFigures | None = None
    balance: Decimal | None = None  # billed to date with this entry; None for a draft


class PremiumAccount(NamedTuple):
    entries: tuple[AccountEntry, ...]  # in the order that they were signed or issued; drafts last

    def subtotal(self, heading: Heading) -> Decimal | None:
        """The sum of what is signed or issued under one heading."""
        return _sum([e for e in self.entries if e.heading is heading and not e.is_draft])

    @property
    def billed_to_date(self) -> Decimal | None:
        return _sum([each for each in self.entries if not each.is_draft])

    @property
    def billed_with_drafts(self) -> Decimal | None:
        return _sum(list(self.entries))


def _sum(entries: list[AccountEntry]) -> Decimal | None:
    with localcontext(EXACT):
        return known(sum((or_missing(each.amount) for each in entries), ZERO))


def account_of(rated: RatedPolicy) -> PremiumAccount:
    signed, ledger = len(rated.signed_transactions), rated.policy
    transactions = [
        AccountEntry(Heading.TRANSACTIONS, e.name, e.on, e.billed, e.number > signed, transaction=e)
        for e in ledger.transactions
    ]
    with localcontext(EXACT):
        later = _with_statements(transactions[:signed], rated.quote)
        return balanced([*_inception(rated), *later, *transactions[signed:]])


def balanced(entries: Sequence[AccountEntry]) -> PremiumAccount:
    """The entries with their running total, and written alike: all with cents, or all without."""
    found, balance = [], ZERO
    with localcontext(EXACT):
        has_cents = any(each.statement or (each.amount and each.amount % 1) for each in entries)
        places = to_cent if has_cents else to_dollar
        for entry in sorted(entries, key=lambda each: each.is_draft):
            entry = entry._replace(amount=None if entry.amount is None else places(entry.amount))
            balance += or_missing(entry.amount)
            found.append(entry._replace(balance=None if entry.is_draft else known(balance)))
    return PremiumAccount(tuple(found))


def _with_statements(transactions: list[AccountEntry], quote: Quote) -> Iterator[AccountEntry]:
    """The signed transactions, with each statement after those that were signed before it."""
    placed = 0
    for record, each in zip(quote.statements, issued_statements(quote), strict=True):
        label = f"Statement {each.number}"
        entry = AccountEntry(Heading.STATEMENTS, label, each.date, each.due, statement=each)
        before = record.transactions
        if before is None:  # Release 0.2.0 recorded only the statement's date.
            before = sum(_day_recorded(e) <= _day_recorded(entry) for e in transactions)
        if before > placed:
            yield from transactions[placed:before]
            placed = before
        yield entry
    yield from transactions[placed:]


def _day_recorded(entry: AccountEntry) -> date:
    sign_off = entry.transaction and entry.transaction.sign_off
    return known_day(sign_off.date if sign_off else entry.on) or date.min


def _inception(rated: RatedPolicy) -> Iterator[AccountEntry]:
    """What was due at inception, and then each restatement of it by a revision after binding."""
    quote, ledger = rated.quote, rated.policy
    first = (quote.outcome and quote.outcome.version) or 1
    bound = [
        (number, each.due_at_inception)
        for number, each in enumerate(quote.earlier_sign_offs, 1)
        if number >= first and isinstance(each.due_at_inception, Decimal)
    ]
    if not status_of(rated).is_policy and not quote.statements:
        bound = []
    current = (len(quote.earlier_sign_offs) + 1, or_missing(ledger.due_at_inception))
    start, before = ledger.term.span.start if ledger.term.is_dated else None, None
    for number, due in (*bound, current):
        is_draft = number == current[0] and not rated.is_signed
        if before is None:
            yield AccountEntry(Heading.INCEPTION, Heading.INCEPTION, start, known(due), is_draft)
        elif due != before:
            label = "Revision" if is_draft else f"Revision, signed version {number}"
            amount = known(due - before)
            yield AccountEntry(Heading.INCEPTION, label, start, amount, is_draft, is_revision=True)
        before = due


def annual_premium_on(
    rated: RatedPolicy, day: date, repriced: RatedPolicy | None = None
) -> Decimal | None:
    return policy_on(rated, day, repriced).worksheet.total_premium


def policy_on(rated: RatedPolicy, day: date, repriced: RatedPolicy | None = None) -> PolicyState:
    """With the signed endorsements in force on `day`, or on the nearest day in force.

    `repriced` is the same quote on another rate book, to take the worksheet from. No sign-off
    applies there, so `rated` still says which endorsements count.
    """
    ledger, signed = (repriced or rated).policy, rated.signed_transactions
    if not signed:
        return ledger.timeline.states[0]
    if end := cancelled_from(rated):
        day = min(day, end - timedelta(days=1))
    day = max(day, ledger.term.span.start)
    return ledger.timeline_of(len(signed), day).on(day)


def account_section(rated: RatedPolicy, account: PremiumAccount, today: date) -> Section:
    """The account's subtotals, its drafts apart from them, and the annual premium in force."""
    form, ledger = rated.reporting, rated.policy
    inception = account.subtotal(Heading.INCEPTION)
    formula = NOTHING if ledger.term.is_year else ledger.term_formula
    if form and form.deposit is not None and inception is not None:
        rest = EXACT.subtract(inception, form.deposit)
        formula = ("{} deposit + {} other than storage", form.deposit, rest)
    lines = [Line("", Heading.INCEPTION, inception, formula)]
    for heading in (Heading.TRANSACTIONS, Heading.STATEMENTS):
        if any(each.heading is heading and not each.is_draft for each in account.entries):
            lines.append(Line("", heading, account.subtotal(heading)))
    lines.append(Line("", "Billed to date", account.billed_to_date, is_premium=True))
    lines += [Line("", f"Draft: {e.label}", e.amount) for e in account.entries if e.is_draft]
    if form and form.final_premium is not None:
        lines.append(Line("", "Final premium", form.final_premium, is_premium=True))
    end = cancelled_from(rated)
    label = "Annual premium when cancelled" if end and end <= today else "Annual premium now"
    lines.append(Line("", label, annual_premium_on(rated, today), is_premium=True))
    return Section("premium account", "Premium account", tuple(lines))


def expected_from_reports(rated: RatedPolicy) -> Decimal | None:
    """What statements have yet to ask for, if unreported periods come in as they were estimated."""
    ledger, form, settlement = rated.policy, rated.quote.reporting, rated.reporting
    if form is None or settlement is None or ledger.worksheet.reporting_rate is None:
        return None
    reports = []
    with localcontext(EXACT):
        for each in settlement.reports:
            receipts = each.receipts
            if not each.is_reported:
                receipts = known(to_cent(estimated_receipts(ledger, each.span)))
            reports.append(Report.model_construct(period=each.period, gross_receipts=receipts))
        form = form.model_copy(update={"reports": tuple(reports)})
        final = settle(
            WorksheetBuilder(), form, ledger.worksheet.reporting_rate, ledger
        ).final_premium
        return known(or_missing(final) - or_missing(account_of(rated).billed_with_drafts))


def reporting_reminders(rated: RatedPolicy, today: date) -> list[Notice]:
    """A policy's overdue reports, and any amount that is waiting for a statement."""
    if rated.reporting is None or not status_of(rated).is_policy:
        return []
    words = []
    if overdue := [e for e in rated.reporting.reports if e.is_overdue(today)]:
        first, more = overdue[0], show.count(len(overdue) - 1, "later report")
        words.append(f"The report for {first.name}, {first.dates}, is overdue.")
        words[0] += f" So {'is' if len(overdue) == 2 else 'are'} {more}." if overdue[1:] else ""
    if (
        not rated.drafts
        and rated.total_premium is not None
        and (due := unbilled(rated.quote, rated.reporting).due)
    ):
        kind = "return" if due < 0 else "additional"
        words.append(
            f"{show.dollars(due.copy_abs())} of {kind} premium is waiting for a statement."
        )
    return [
        Notice(Level.NOTE, ("reporting", "reports"), ("{}", each), is_blank=True) for each in words
    ]

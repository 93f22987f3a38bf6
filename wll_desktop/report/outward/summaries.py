"""The policy summary and the transaction summary. Neither gives an underwriter's reason."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise

from ...model import show
from ...model.exact import ZERO
from ...model.issued import Document, DocumentRow, DocumentSection
from ...policy.account import AccountEntry, account_of, policy_on
from ...policy.rated_policy import RatedPolicy
from ...policy.term.dates import Span
from ...policy.term.ledger import RatedTransaction
from ...policy.transactions.cancellation import CANCELLATION, REINSTATEMENT
from ...policy.transactions.extension import EXTENSION
from . import sections
from .changes import Change, changes_between, premium_changes
from .sections import dollars, paragraphs, row, table

_NOT_A_FORM = "This summary is for information. It is not a policy form or a legal notice."
_RATING_ONLY = "No limit, location, coverage or deductible changes."


def policy_summary(rated: RatedPolicy, today: date) -> Document:
    """The policy as it stands today. `rated` must have no draft transaction."""
    account, state = account_of(rated), policy_on(rated, today)
    worksheet, (remark, aside) = state.worksheet, _in_force_words(rated, today)
    return sections.document(
        title="Warehouse Legal Liability policy summary",
        name="Policy summary",
        entries=worksheet.quote,
        facts=(
            row("Date", show.day(today), "Policy", rated.quote.policy_number),
            *sections.term_facts(rated),
            row("Deductible", sections.deductible_words(worksheet.quote)),
        ),
        box=("Billed to date", dollars(account.billed_to_date), remark),
        sections=(
            sections.locations(worksheet, aside),
            sections.premium_by_coverage(worksheet, aside=aside),
            table(
                "Changes still to take effect",
                ("From", "Item", "Until then", "From then"),
                0,
                _later_changes(rated, today),
                "The premium account includes them.",
            ),
            sections.reporting_terms(rated, worksheet),
            sections.account_table(account.entries, "Billed to date"),
            paragraphs("", _NOT_A_FORM),
        ),
        day=today,
        mark="" if rated.is_signed else "DRAFT",
    )


def _in_force_words(rated: RatedPolicy, today: date) -> tuple[str, str]:
    """A sentence on whether the policy is in force, and one on which day its schedule is for."""
    ledger, days = rated.policy, rated.policy.in_force
    aside = f"As of {show.day(today)}."
    if not ledger.term.is_dated:
        aside = ""
    elif today < days.start or not days.days:
        aside = "As of the effective date."
    elif today >= days.end:
        aside = f"As of {show.day(days.last_day)}, the last day in force."

    if not rated.is_signed:
        return "The policy is being revised, and these terms are not yet signed.", aside
    if ledger.cancelled_on:
        return f"The policy is cancelled from {show.day(days.end)}.", aside
    if not ledger.term.is_dated:
        return "The policy is bound.", aside
    if today < days.start:
        return f"The policy is bound, and takes effect on {show.day(days.start)}.", aside
    if today >= days.end:
        return f"The policy expired on {show.day(days.end)}.", aside
    return f"The policy is in force until {show.day(days.end)}.", aside


def _later_changes(rated: RatedPolicy, today: date) -> Iterator[DocumentRow]:
    days = rated.policy.in_force
    first = min(max(today, days.start), days.end)
    runs = rated.policy.timeline.runs(Span(first, days.end))
    for (_, before), (span, after) in pairwise(runs):
        for change in (*changes_between(before, after), *premium_changes(before, after)):
            yield row(show.day(span.start), *change)


def transaction_summary(
    rated: RatedPolicy, entries: Sequence[AccountEntry], today: date
) -> Document:
    """A summary of the last transaction in `rated`. `entries` are the account as it left it."""
    transaction = rated.policy.transactions[-1]
    effective, amount = sections.day_words(transaction.on), transaction.billed or ZERO
    is_signed = transaction.number <= len(rated.signed_transactions)
    remark = f"Effective {effective}." if is_signed else "A draft, which is not yet in effect."
    name, asked_by = transaction.name, transaction.entry.asked_by
    present = policy_on(rated, max(today, transaction.on or today))
    return sections.document(
        title=f"{transaction.noun} summary",
        name=f"{transaction.noun} summary",
        entries=present.worksheet.quote,
        facts=(
            row("Date", show.day(today), "Policy", rated.quote.policy_number),
            row("Coverage", "Warehouse Legal Liability"),
            *sections.term_facts(rated),
            row("Transaction", name + (f", requested by the {asked_by}" if asked_by else "")),
        ),
        box=(*sections.premium_box(amount, "No premium change"), remark),
        sections=(
            *_what_changed(rated, transaction),
            *_premium(rated, transaction),
            sections.account_table(entries, "Total billed"),
            paragraphs("", _NOT_A_FORM),
        ),
        day=today,
        mark="" if is_signed else "DRAFT",
        sign_off=transaction.sign_off if is_signed else None,
    )


def _what_changed(rated: RatedPolicy, transaction: RatedTransaction) -> list[DocumentSection]:
    effective, until = sections.day_words(transaction.on), show.day(transaction.until)
    in_force, cancelled, remark = f"In force until {until}", f"Cancelled from {effective}", ""
    if transaction.kind == CANCELLATION.key:
        changes = [Change("The policy", in_force, cancelled)]
    elif transaction.kind == REINSTATEMENT.key:
        changes = [Change("The policy", cancelled, f"{in_force}, with no gap in coverage")]
    elif transaction.kind == EXTENSION.key:
        changes = [Change("Expiration date", effective, until)]
    else:
        states = rated.policy.around(transaction)
        changes = changes_between(*states)
        remark = "" if changes else _RATING_ONLY
        changes += premium_changes(*states)
    heading, rows = "What changes", [row(*change) for change in changes]
    return [
        table(heading, ("Item", "Before", "After"), 0, rows, f"From {effective}."),
        paragraphs("" if changes else heading, remark),
    ]


def _premium(rated: RatedPolicy, transaction: RatedTransaction) -> list[DocumentSection]:
    runs = [each for each in transaction.runs if each.before != each.after]
    rows = [
        row(each.span.words, f"{each.span.days:,}", dollars(each.before), dollars(each.after))
        for each in runs
    ]
    words = [_basis(rated, transaction) if transaction.billed else ""]
    less = "Storage is billed from the reports." if rated.reporting else ""
    if rated.reporting and not rows and rated.policy.in_force.days:
        words.append("Storage is billed from the reports, on adjustment statements.")
    what = "Annual, less storage," if rated.reporting else "Annual premium"
    heading, columns = "Premium", ("Dates", "Days", f"{what} before", f"{what} after")
    return [
        table(heading, columns, 3, rows, less),
        paragraphs("" if rows else heading, " ".join(words)),
    ]


def _basis(rated: RatedPolicy, transaction: RatedTransaction) -> str:
    if transaction.kind == REINSTATEMENT.key:
        return "What the cancellation returned is charged again."
    if transaction.kind != CANCELLATION.key:
        return "The difference is charged or returned pro rata, by the day."
    if transaction.on == rated.policy.term.span.start:
        return "The cancellation is flat: all that was due at inception or since is returned."
    if rated.book.cancellation and transaction.entry.asked_by == "insured":
        return "The return follows the company's terms for a cancellation by the insured."
    return "The premium for the days left is returned pro rata."

"""The premium account as lines with their arithmetic, for the worksheets and the workbook."""

from decimal import Decimal
from typing import NamedTuple

from ..engine.worksheet.lines import NOTHING, Line, Phrase, say
from ..model import show
from ..policy.account import AccountEntry, account_of
from ..policy.rated_policy import RatedPolicy
from ..policy.status import status_of


class AccountLine(NamedTuple):
    line: Line
    balance: Decimal | None = None  # the running total; None for a draft or a total
    is_total: bool = False


def account_lines(rated: RatedPolicy, total: str = "") -> list[AccountLine]:
    """What is signed or issued and its `total`, then any drafts, and last the written premium."""
    account, ledger = account_of(rated), rated.policy
    lines = [AccountLine(_line(rated, each), each.balance) for each in account.entries]
    settled = sum(not each.is_draft for each in account.entries)
    lines, drafts = lines[:settled], lines[settled:]
    if lines:
        total = total or ("Billed to date" if status_of(rated).is_policy else "Total")
        lines.append(AccountLine(_amount(total, account.billed_to_date), is_total=True))
    if drafts:
        whole = _amount("Total with drafts", account.billed_with_drafts)
        lines += [*drafts, AccountLine(whole, is_total=True)]
    if ledger.transactions:
        source = "The inception premium and every transaction"
        if len(ledger.transactions) > len(rated.signed_transactions):
            source += ", drafts included"
        written = ledger.section.lines[-1]
        lines.append(AccountLine(written._replace(origin=("{}", source))))
    return lines


def _amount(label: str, amount: Decimal | None, formula: Phrase = NOTHING, note: str = "") -> Line:
    return Line("", label, amount, formula, ("{}", note), is_premium=True)


def _line(rated: RatedPolicy, entry: AccountEntry) -> Line:
    label, formula, notes = str(entry.label), NOTHING, []
    if transaction := entry.transaction:
        label, formula = transaction.title, transaction.section.lines[-1].formula
        notes.append(show.shortened(transaction.entry.reason, 120))
        if len(runs := transaction.runs) > 1:
            notes.append(f"Its worksheet adds up the change × days for {len(runs)} runs of days")
        if reversal := rated.policy.reversal_of(transaction.number):
            notes.append(f"Reversed by transaction {reversal.number}")
        notes.append("" if entry.is_draft else transaction.signature.words)
    elif entry.statement:
        label += f" ({show.day(entry.on)})" if entry.on else ""
        notes.append("Report adjustments, as issued")
    else:
        formula, source = _at_inception(rated, entry)
        notes.append(source)
    if entry.is_draft:
        notes.append("DRAFT: not signed")
    note = " ".join(f"{each.rstrip('.')}." for each in notes if each.strip())
    return _amount(label, entry.amount, formula, note)


def _at_inception(rated: RatedPolicy, entry: AccountEntry) -> tuple[Phrase, str]:
    """The arithmetic and source of what was due at inception, or of a revision of it."""
    ledger = rated.policy
    inception = f"inception premium of {show.money(ledger.term_premium)}"
    inception += "" if ledger.term.is_year else f" ({say(ledger.term_formula)})"
    if entry.is_revision:
        return NOTHING, "The difference from the signed version before it"
    if entry.amount != ledger.due_at_inception:
        return NOTHING, "The version that was bound, before it was revised"
    if entry.amount != ledger.term_premium:
        return NOTHING, f"The {inception}, with the deposit in place of its storage premium"
    return ledger.term_formula, ledger.section.lines[0].source

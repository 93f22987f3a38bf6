"""The rows of the premium account, and of the table that explains one of them."""

from typing import NamedTuple

from ....model import show
from ....policy.account import AccountEntry
from ....policy.rated_policy import RatedPolicy
from ....policy.signoff.signable import Signable
from ....policy.term.pro_rata import pro_rata_name

Row = tuple[str, ...]
# Each column's width in ems. A zero takes a share of what is left.
ACCOUNT = {"No.": 2.6, "Date": 6.6, "Item": 0, "Signed by": 7.5, "Amount": 6.2, "To date": 6.2}
_RUNS = {"Run of days": 0, "Days": 3.4, "Annual before": 7, "Annual after": 7, "Amount": 6.2}
_ITEMS = {"Period": 0, "Earned": 6.2, "Deposit share": 7, "Billed before": 7, "Amount": 6.2}


class Working(NamedTuple):
    words: str
    columns: dict[str, float]
    rows: list[Row]


def _signers(signable: Signable) -> str:
    if signable.sign_off is None:
        return "Draft"
    if not signable.is_signed:
        return "Void sign-off"
    review = signable.review if signable.is_reviewed else None
    return signable.sign_off.by + (f"; reviewed by {review.by}" if review else "")


def account_row(rated: RatedPolicy, entry: AccountEntry) -> Row:
    number, item, signers = "", entry.label, _signers(rated.inception)
    if each := entry.transaction:
        name = each.name if each.reverses else each.noun
        mark = " (reversed)" if rated.policy.reversal_of(each.number) else ""
        item = f"{name}{mark}: {show.shortened(each.entry.reason, 200)}"
        number, signers = str(each.number), _signers(each)
    elif entry.statement:
        signers = ""
    day = show.day_or(entry.on, "—")
    balance = "" if entry.is_draft else show.money(entry.balance)
    return number, day, item, signers, show.money(entry.amount), balance


def working_of(rated: RatedPolicy, entry: AccountEntry) -> Working | None:
    """The table behind an amount: a transaction's runs of days, or a statement's items."""
    if entry.statement:
        items: list[Row] = [
            (
                each.name + (" (correction)" if each.is_correction else ""),
                *map(show.money, (each.earned, each.share, each.billed, each.due)),
            )
            for each in entry.statement.items
            if each.due or each.billed is None
        ]
        return Working(f"{entry.label} billed these items.", _ITEMS, items)
    if not entry.transaction or not entry.transaction.runs:
        return None
    year, what = rated.policy.term.year, pro_rata_name(rated)
    runs: list[Row] = [
        (run.span.words, str(run.span.days), *map(show.money, (*run[1:], run.share(year))))
        for run in entry.transaction.runs
    ]
    words = f"{entry.label}: the change in {what}, × days ÷ {year}."
    return Working(words, _RUNS, runs)

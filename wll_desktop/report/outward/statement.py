"""The premium adjustment statement, for the insured of a policy on a reporting form."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal

from ...model import show
from ...model.issued import Document, DocumentRow, DocumentSection
from ...policy.account import AccountEntry, Heading, account_of, balanced, policy_on
from ...policy.rated_policy import RatedPolicy
from ...policy.reporting.reports import rate_changes
from ...policy.reporting.settlement import Settlement
from ...policy.reporting.statements import StatementFigures, StatementItem, key_of
from ...policy.term.dates import Span
from . import sections
from .sections import dollars, listing, row

NOTHING_TO_BILL = "No adjustment period has all its reports, so there is nothing to bill."
_TITLE = "Premium adjustment statement"


def statement_document(
    rated: RatedPolicy, statement: StatementFigures, today: date, *, is_issued: bool
) -> Document:
    """The next statement, as it is issued today or else marked as not issued."""
    form = rated.reporting
    assert form is not None
    spans = {
        key_of(rated.quote, each): Span(each.reports[0].span.start, each.reports[-1].span.end)
        for each in form.adjustments
        if each.reports and each.reports[0].dates
    }
    # If a period is billed before it ends, the statement shows the policy as it will then stand.
    day = max([today, *(spans[e.key].last_day for e in statement.items if e.key in spans)])
    state = f"issued on {show.day(today)}" if is_issued else "not issued"
    total = "Billed to date" if is_issued else "Billed to date, once this is issued"
    total = total if form.final_premium is None else "Final premium"
    entries = _account_with(rated, statement)
    marks = ["DRAFT"] * bool(rated.drafts) + ["NOT ISSUED"] * (not is_issued)
    return sections.document(
        title=_TITLE,
        name=f"Statement {statement.number}",
        entries=policy_on(rated, day).worksheet.quote,
        facts=(
            row("Policy", rated.quote.policy_number),
            *sections.term_facts(rated),
            row("Statement", f"Number {statement.number}, {state}"),
            row("Rate", _rates(rated, form)),
            row("Deposit", dollars(form.deposit)),
        ),
        box=_due_now(statement),
        sections=(
            _items(statement, spans),
            listing("text", "", (_take_back(statement), *_remarks(form, statement, today))),
            *([] if rated.drafts else [sections.account_table(entries, total)]),
        ),
        day=today,
        mark=" – ".join(marks),
    )


def from_stored_figures(rated: RatedPolicy, statement: StatementFigures) -> Document:
    """A statement whose text wasn't kept. It shows nothing that was signed after its date."""
    day, ledger = statement.date or date.min, rated.policy
    dates = [each.sign_off and each.sign_off.date for each in ledger.transactions]
    count = sum(isinstance(each, date) and each <= day for each in dates)
    words = "This statement is reprinted from the figures that were recorded when it was issued."
    issued = sections.day_words(statement.date)
    return sections.document(
        title=_TITLE,
        name=f"Statement {statement.number}",
        entries=ledger.timeline_of(count, day).on(day).worksheet.quote,
        facts=(
            row("Policy", rated.quote.policy_number),
            row("Term", ledger.term.words),
            row("Statement", f"Number {statement.number}, issued on {issued}"),
        ),
        box=_due_now(statement),
        sections=(_items(statement, {}), listing("text", "", (_take_back(statement), row(words)))),
        day=statement.date,
    )


def _rates(rated: RatedPolicy, form: Settlement) -> str:
    later = (f"{show.money(e.rate)} from {show.day(day)}" for day, e in rate_changes(rated.policy))
    return ";\n".join([f"{show.money(form.rate)} per $100 of gross receipts", *later])


def _due_now(statement: StatementFigures) -> tuple[str, str, str]:
    if not statement.items:
        return "Due now", "—", NOTHING_TO_BILL
    if statement.due < 0:
        remark = "This is returned to the insured. It is not a charge."
        return *sections.premium_box(statement.due, ""), remark
    remark = "What earlier statements billed is not included." if statement.number > 1 else ""
    return *sections.premium_box(statement.due, "Nothing", "due now"), remark


def _in_words(amount: Decimal | None) -> str:
    """A minus sign is easily missed, so each amount says whether it is charged or returned."""
    if not amount:
        return dollars(amount)
    return f"{dollars(amount.copy_abs())} {'return' if amount < 0 else 'charge'}"


def _receipts(item: StatementItem) -> str:
    now, before = dollars(item.receipts), item.receipts_billed
    if before is None or before == item.receipts:
        return now
    return f"{now or 'None'}\nwas {dollars(before)}"


def _items(statement: StatementFigures, spans: dict[str, Span]) -> DocumentSection:
    columns: dict[str, Callable[[StatementItem], str]] = {
        "Receipts": _receipts,
        "Earned premium": lambda item: dollars(item.earned),
        "Deposit share": lambda item: dollars(item.share),
        "Billed earlier": lambda item: _in_words(item.billed),
        "This statement": lambda item: _in_words(item.due) if _is_new(item) else "",
    }
    totals = {"Billed earlier": statement.billed, "This statement": statement.due}
    shown = {title: text for title, text in columns.items() if any(map(text, statement.items))}
    rows = []
    for item in statement.items:
        name = item.name + (": correction" if item.is_correction else "")
        name += f"\n{spans[item.key].words}" if item.key in spans else ""
        rows.append(row(name, *(text(item) for text in shown.values())))
    if rows:
        rows.append(row("Total", *(_in_words(totals.get(e)) for e in shown), emphasis="total"))
    aside = "Each period's earned premium, less its share of the deposit."
    return sections.table("Adjustments", ("For", *shown), len(shown), rows, aside)


def _is_new(item: StatementItem) -> bool:
    return item.billed is None or item.is_correction


def _take_back(statement: StatementFigures) -> DocumentRow:
    words = (
        f"A minimum premium may take back up to {dollars(statement.may_take_back)} of this "
        "return, once every report is in."
    )
    return row(words if statement.may_take_back else "", emphasis="strong")


def _remarks(form: Settlement, statement: StatementFigures, today: date) -> list[DocumentRow]:
    words = []
    if any(item.earned is None and item.amount for item in statement.items):
        words.append(
            "A minimum charge or final adjustment settles the policy's minimum premiums, so that "
            "each is charged only once."
        )
    if form.final_premium is not None:
        words.append(f"Every report is in. The final premium is {dollars(form.final_premium)}.")
        if any(each.is_estimated for each in form.reports):
            words.append("It will be adjusted when a report replaces the company's estimate.")
    elif overdue := [each.name for each in form.reports if each.is_overdue(today)]:
        words.append(f"Not yet reported: {', '.join(overdue)}.")
    return [row(each) for each in words]


def _account_with(rated: RatedPolicy, statement: StatementFigures) -> Sequence[AccountEntry]:
    """The premium account, and then this statement."""
    entries = account_of(rated).entries
    label = f"Statement {statement.number} (this statement)"
    own = AccountEntry(
        Heading.STATEMENTS, label, statement.date, statement.due, statement=statement
    )
    return balanced([*entries, own]).entries if statement.items else entries

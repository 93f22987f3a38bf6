"""The premium adjustment statement of a reporting-form quote."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ..engine.worksheet.notices import HouseRule, Status
from ..model import show
from ..policy.rated_policy import RatedPolicy
from ..policy.reporting.settlement import Settlement
from ..policy.reporting.statements import StatementFigures
from .pdf.layout import (
    AMOUNT,
    BODY,
    LABEL,
    SMALL,
    STRONG,
    STRONG_AMOUNT,
    Layout,
    PdfTable,
    column_for,
)
from .pdf.pages import Letterhead, Margins, paginate
from .pdf.parts import account, arithmetic, house_rules, insured_of, summary
from .pdf.rows import Row, together

_TITLE = "Premium adjustment statement"
_RULES = (
    HouseRule.DEPOSIT,
    HouseRule.DEPOSIT_BY_DAYS,
    HouseRule.MINIMUM_REPORTING,
    HouseRule.STORAGE_REPORTED,
    HouseRule.FINAL_PREMIUM,
)


def render_statement(
    layout: Layout,
    rated: RatedPolicy,
    form: Settlement,
    statement: StatementFigures,
    letterhead: Letterhead,
) -> bytes:
    day = show.day(statement.date) if statement.date else "an unknown date"
    state = f"issued on {day}" if statement.is_issued else f"as of {day}. It has not been issued."
    is_firm = not rated.drafts
    basis = "" if is_firm else "The quote or a transaction is still a draft."
    if rated.status is Status.INDICATION:
        basis = "An indication: the worksheet has outstanding items."
    cancelled = rated.policy.cancelled_on
    facts = [
        *account(rated),
        ("Cancelled", f"From {show.day(cancelled)}" if cancelled else ""),
        ("Statement", f"Number {statement.number}, {state}"),
        ("Rate", _rates(rated, form)),
        ("Deposit", show.money(form.deposit)),
        ("Basis", basis),
    ]
    rows = [
        *summary(layout, _TITLE, facts, _due_now(statement)),
        *_items(layout, form, statement),
        *layout.heading(form.section.title, f"As of {show.day(date.today())}."),
        *arithmetic(layout, (*form.section.lines, *form.balance), "Reporting"),
        *house_rules(layout, filter(_RULES.__contains__, rated.house_rules)),
    ]
    marks = ([] if is_firm else ["DRAFT"]) + ([] if statement.is_issued else ["NOT ISSUED"])
    foot = (
        f"Rate book: {rated.book.title}",
        "Calculated from the receipts as reported. No sign-off covers them, or this statement.",
    )
    margins = Margins(_TITLE, insured_of(rated), letterhead, " – ".join(marks), foot)
    return paginate(layout, margins, rows)


def _rates(rated: RatedPolicy, form: Settlement) -> str:
    words, rate = [f"{show.money(form.rate)} per $100 of gross receipts"], form.rate
    for span, state in rated.policy.timeline.runs(rated.policy.in_force):
        if (basis := state.worksheet.reporting_rate) and basis.rate != rate:
            rate = basis.rate
            words.append(f"{show.money(rate)} from {show.day(span.start)}")
    return "; ".join(words)


def _due_now(statement: StatementFigures) -> tuple[str, str, str]:
    if not statement.items:
        return "Due now", "—", "No adjustment period has all its reports yet."
    due = statement.due
    caption = "Return premium" if due < 0 else "Additional premium" if due else "Nothing"
    scope = "It takes no account of payments."
    if statement.number > 1:
        scope = f"Less what earlier statements billed. {scope}"
    return f"{caption} due now", show.dollars(due.copy_abs()), scope


def _blank_or(amount: Decimal | None) -> str:
    return "" if amount is None else show.dollars(amount)


def _items(layout: Layout, form: Settlement, statement: StatementFigures) -> Iterator[Row]:
    if not statement.items:
        return
    lines = [
        (
            item.name + (": correction" if item.is_correction else ""),
            *map(_blank_or, (item.earned, item.share, item.amount, item.billed, item.due)),
        )
        for item in statement.items
    ]
    totals = [show.dollars(each) for each in (statement.to_date, statement.billed, statement.due)]
    width = column_for([*totals, *(text for line in lines for text in line[1:])], 76, 90)
    titles = ("For", "Earned premium", "Deposit share", "Adjustment", "Billed earlier", "Due now")
    table = PdfTable(layout, titles, (0, *[width] * 5), figures=5)
    rows = layout.heading("What is due", "A minus sign marks a return.") + table.header()
    for item, texts in zip(statement.items, lines, strict=True):
        is_new = item.billed is None or item.is_correction
        rows += table.row(texts, (STRONG if is_new else LABEL, *[AMOUNT] * 5))
    rows += table.total(("Total", "", "", *totals), (STRONG, *[STRONG_AMOUNT] * 5))
    if statement.may_take_back:
        words = (
            f"A minimum premium may take back up to {show.dollars(statement.may_take_back)} of "
            "this return, once every report is in."
        )
        rows += layout.text(words, STRONG, gap=4)
    if form.final_premium is not None:
        words = f"Every report is in. The final premium is {show.dollars(form.final_premium)}."
        rows += layout.text(words, BODY, gap=4)
    elif unreported := [each.name for each in form.adjustments if each.is_awaiting]:
        rows += layout.text(f"Not yet reported: {', '.join(unreported)}.", SMALL, gap=3)
    yield from together(rows)

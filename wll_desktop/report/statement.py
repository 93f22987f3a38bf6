"""The premium adjustment statement of a reporting-form quote."""

from collections.abc import Iterator
from decimal import Decimal

from ..engine.plumbing.notices import HouseRule, Status
from ..model import show
from ..policy.history import History
from ..policy.settlement import ReportingSheet
from ..policy.term import period_name
from .pdf.layout import AMOUNT, BODY, STRONG_FIGURE, Layout, Table
from .pdf.pages import Letterhead, paginate
from .pdf.parts import account, arithmetic, house_rules, margins_of, summary
from .pdf.rows import Row

_TITLE = "Premium adjustment statement"


def render_statement(
    layout: Layout, sheet: History, form: ReportingSheet, letterhead: Letterhead
) -> bytes:
    status = sheet.standing.words or "The quote is not signed."
    if sheet.status is Status.INDICATION:
        status = "An indication: items are owed on the worksheet."
    facts = [
        *account(sheet),
        ("Rate", f"{_money(form.rate)} per $100 of gross receipts"),
        ("Deposit", _money(form.deposit)),
        ("Worksheet", status),
    ]
    rules = (HouseRule.DEPOSIT, HouseRule.MINIMUM_EARNED)
    rows = [
        *summary(layout, _TITLE, facts, _balance(form)),
        *_adjustments(layout, sheet, form),
        *layout.heading(form.section.title),
        *arithmetic(layout, (*form.section.lines, *form.balance), "Reporting"),
        *house_rules(layout, filter(rules.__contains__, sheet.house_rules)),
    ]
    is_signed = sheet.standing.is_signed
    margins = margins_of(_TITLE, sheet, letterhead, sheet.fingerprint, is_signed=is_signed)
    return paginate(layout, margins, rows)


def _money(amount: Decimal | None) -> str:
    return "—" if amount is None else show.dollars(amount)


def _balance(form: ReportingSheet) -> tuple[str, str, str]:
    if not form.balance or (due := form.balance[0].result) is None:
        return "Amount due", "—", "No adjustment period has all its reports yet."
    settled = sum(each.due is not None for each in form.adjustments)
    caption = "Return premium" if due < 0 else "Additional premium" if due else "Nothing due"
    scope = f"The net of {settled} of {show.count(len(form.adjustments), 'adjustment')}"
    scope += " and the minimum earned charge" if form.minimum_charge else ""
    return caption, show.dollars(due.copy_abs()), f"{scope}, before any payments."


def _adjustments(layout: Layout, sheet: History, form: ReportingSheet) -> Iterator[Row]:
    terms = sheet.quote.reporting
    assert terms is not None and terms.adjustment_period is not None  # noqa: PT018
    rows = [
        (
            period_name(terms.adjustment_period, each.period),
            _money(each.earned),
            _money(each.share),
            each.outcome,
        )
        for each in form.adjustments
    ]
    if form.minimum_charge:
        rows.append(("Minimum earned charge", "", "", f"{_money(form.minimum_charge)} due"))
    yield from layout.heading("Adjustments")
    titles = ("Period", "Earned premium", "Deposit share", "Due or returned")
    table = Table(layout, titles, (0, 100, 100, 170), figures=3)
    yield from table.header()
    for row in rows:
        yield from table.row(row, (BODY, AMOUNT, AMOUNT, STRONG_FIGURE))

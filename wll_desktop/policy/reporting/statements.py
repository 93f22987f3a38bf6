"""Adjustment statements. Each asks for what has come due, less what earlier ones billed."""

from datetime import date
from decimal import Decimal, localcontext
from itertools import product
from typing import NamedTuple

from ...model import show
from ...model.exact import EXACT, ZERO, known, total
from ...model.parse import known_day
from ...model.quote import Period, Quote
from ...model.transaction import BilledItem, Statement
from ..signoff.seals import statement_fault
from ..term import dates
from ..term.dates import MOST_MONTHS
from . import final_premium
from .settlement import Adjustment, Settlement

# Issued statements know their items by these keys, which can never change. Labels can.
_PERIOD_KEYS: dict[Period, str] = {"monthly": "Month", "quarterly": "Quarter", "annual": "Year"}
_MINIMUM_KEY, _FINAL_KEY = "Minimum earned charge", "Final adjustment"


def _period_key(period: Period, number: int) -> str:
    return "The year" if (period, number) == ("annual", 1) else f"{_PERIOD_KEYS[period]} {number}"


def _label(key: str) -> str:
    periods = product(_PERIOD_KEYS, range(1, MOST_MONTHS + 1))
    labels = {_period_key(*each): dates.period_name(*each) for each in periods}
    labels |= {
        _MINIMUM_KEY: final_premium.MINIMUM_CHARGE,
        _FINAL_KEY: final_premium.FINAL_ADJUSTMENT,
    }
    return labels.get(key, key)


class StatementItem(NamedTuple):
    key: str
    earned: Decimal | None
    share: Decimal | None  # of the deposit
    amount: Decimal  # all that has come due for it
    billed: Decimal | None  # by earlier statements; None if it is new
    due: Decimal
    receipts: Decimal | None  # None for a minimum, and in a statement from release 0.2.0
    receipts_billed: Decimal | None  # the receipts that the last statement was worked from
    is_estimated: bool

    @property
    def name(self) -> str:
        return _label(self.key) + (" (company's estimate)" if self.is_estimated else "")

    @property
    def is_correction(self) -> bool:
        return self.billed is not None and bool(self.due)


class StatementFigures(NamedTuple):
    number: int  # from 1
    date: date | None
    is_issued: bool
    items: list[StatementItem]
    to_date: Decimal  # all that has come due, on this and earlier statements
    billed: Decimal  # by the earlier statements
    due: Decimal  # negative for a return
    may_take_back: Decimal  # how much of a return a minimum could charge again


def _last_items(statements: tuple[Statement, ...]) -> dict[str, BilledItem]:
    return {each.item: each for each in statements[-1].items} if statements else {}


def figures_of(
    record: Statement, earlier: tuple[Statement, ...], *, is_issued: bool
) -> StatementFigures:
    before, blank = _last_items(earlier), BilledItem.blank()
    # An item that was billed and is no longer due, as when a report is cleared, is taken back.
    now = dict.fromkeys(before, blank) | {each.item: each for each in record.items}
    items = []
    with localcontext(EXACT):
        for key, each in now.items():
            old = before.get(key, blank)
            amount, billed = known(each.amount) or ZERO, known(old.amount)
            items.append(
                StatementItem(
                    key=key,
                    earned=known(each.earned),
                    share=known(each.share),
                    amount=amount,
                    billed=billed,
                    due=amount - (billed or ZERO),
                    receipts=known(each.receipts),
                    receipts_billed=known(old.receipts),
                    is_estimated=each.estimated,
                )
            )
        to_date, due = sum((e.amount for e in items), ZERO), sum((e.due for e in items), ZERO)
        day = known_day(record.date)
        back = known(record.may_take_back) or ZERO
        return StatementFigures(
            len(earlier) + 1, day, is_issued, items, to_date, to_date - due, due, back
        )


def issued_statements(quote: Quote) -> list[StatementFigures]:
    records = quote.statements
    return [figures_of(each, records[:n], is_issued=True) for n, each in enumerate(records)]


def billing_fault(quote: Quote) -> str:
    """Why the statements can't be trusted to say what has been billed, or a blank if they can."""
    if (fault := statement_fault(quote)) or all(each.seal for each in quote.statements):
        return fault
    # Release 0.2.0 sealed nothing, but each of its statements must follow from the one before.
    for record, figures in zip(quote.statements, issued_statements(quote), strict=True):
        if isinstance(record.due, Decimal) and record.due != figures.due:
            return (
                f"Statement {figures.number} was edited or moved, or follows a gap. It asked for "
                f"{show.dollars(record.due)}, but in its place would ask for "
                f"{show.dollars(figures.due)}."
            )
    return ""


def key_of(quote: Quote, adjustment: Adjustment) -> str:
    period = (quote.reporting and quote.reporting.adjustment_period) or "annual"
    return _period_key(period, adjustment.period)


def next_statement(quote: Quote, settlement: Settlement, day: date) -> Statement | None:
    """The statement to issue next, or None if nothing has come due or changed since the last."""
    last, items = _last_items(quote.statements), []
    for each in settlement.adjustments:
        key = key_of(quote, each)
        if each.due is not None:
            with localcontext(EXACT):
                receipts = total([report.receipts or ZERO for report in each.reports])
            items.append(
                BilledItem.model_construct(
                    item=key,
                    earned=each.earned,
                    share=each.share,
                    amount=each.due,
                    receipts=receipts,
                    estimated=any(e.is_estimated for e in each.reports),
                )
            )
        elif key in last and any(e.is_reported or e.outdated is not None for e in each.reports):
            items.append(last[key])  # What was billed stands until the rest of its reports come.

    closing = {_MINIMUM_KEY: settlement.minimum_charge, _FINAL_KEY: settlement.final_adjustment}
    is_waiting = any(report.outdated is not None for report in settlement.reports)
    for key, amount in closing.items():
        if amount:
            items.append(BilledItem.model_construct(item=key, amount=amount))
        elif is_waiting and key in last:
            items.append(last[key])

    def as_billed(item: BilledItem) -> tuple[object, ...]:
        return item.item, item.earned, item.share, item.amount

    if list(map(as_billed, items)) == list(map(as_billed, last.values())):
        return None
    record = Statement.model_construct(date=day, items=tuple(items))
    due = figures_of(record, quote.statements, is_issued=False).due
    back = min(due.copy_abs(), settlement.minimums_at_most) if due < 0 else ZERO
    return record.model_copy(update={"due": due, "may_take_back": back or None})


def unbilled(quote: Quote, settlement: Settlement) -> StatementFigures:
    """What has been billed for each item, and what a statement would ask for now."""
    record = next_statement(quote, settlement, date.min)
    same = Statement.model_construct(items=tuple(_last_items(quote.statements).values()))
    return figures_of(record or same, quote.statements, is_issued=False)

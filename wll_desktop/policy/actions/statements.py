"""Adjustment statements. Each asks for what has come due, less what earlier ones billed."""

from datetime import date
from decimal import Decimal, localcontext
from itertools import product
from typing import NamedTuple

from ...engine.worksheet.notices import Level
from ...model.errors import WllError
from ...model.exact import EXACT, MOST_DIGITS, ZERO
from ...model.limits import MOST_SIGN_OFFS
from ...model.quote import Period, Quote
from ...model.transaction import BilledItem, Statement
from ..rated_policy import RatedPolicy
from ..reporting import settlement
from ..term import dates
from ..term.dates import MOST_MONTHS
from ..term.ledger import RatedTransaction

# Issued statements know their items by these keys, which can never change. Labels can.
_PERIOD_KEYS: dict[Period, str] = {"monthly": "Month", "quarterly": "Quarter", "annual": "Year"}
_MINIMUM_KEY, _FINAL_KEY = "Minimum earned charge", "Final adjustment"


def _period_key(period: Period, number: int) -> str:
    return "The year" if (period, number) == ("annual", 1) else f"{_PERIOD_KEYS[period]} {number}"


def _label(key: str) -> str:
    periods = product(_PERIOD_KEYS, range(1, MOST_MONTHS + 1))
    labels = {_period_key(*each): dates.period_name(*each) for each in periods}
    labels |= {_MINIMUM_KEY: settlement.MINIMUM_CHARGE, _FINAL_KEY: settlement.FINAL_ADJUSTMENT}
    return labels.get(key, key)


class Item(NamedTuple):
    name: str  # its label
    earned: Decimal | None
    share: Decimal | None  # of the deposit
    amount: Decimal  # all that has come due for it
    billed: Decimal | None  # by earlier statements; None if it is new
    due: Decimal

    @property
    def is_correction(self) -> bool:
        return self.billed is not None and bool(self.due)


class StatementFigures(NamedTuple):
    number: int  # from 1
    date: date | None
    is_issued: bool
    items: list[Item]
    to_date: Decimal  # all that has come due, on this and earlier statements
    billed: Decimal  # by the earlier statements
    due: Decimal  # negative for a return
    may_take_back: Decimal  # how much of a return a minimum could charge again


def _figure(entry: object) -> Decimal | None:
    return entry if isinstance(entry, Decimal) else None


def _figures(
    record: Statement, earlier: tuple[Statement, ...], *, is_issued: bool
) -> StatementFigures:
    before = {each.item: _figure(each.amount) for each in (earlier[-1].items if earlier else ())}
    # An item that was billed and is no longer due, as when a report is cleared, is taken back.
    now = dict.fromkeys(before, BilledItem.blank()) | {each.item: each for each in record.items}
    items = []
    with localcontext(EXACT):
        for key, each in now.items():
            amount, billed = _figure(each.amount) or ZERO, before.get(key)
            figures = (_figure(each.earned), _figure(each.share), amount, billed)
            items.append(Item(_label(key), *figures, amount - (billed or ZERO)))
        to_date, due = (
            sum(column, ZERO) for column in ([i.amount for i in items], [i.due for i in items])
        )
        day, back = (
            record.date if isinstance(record.date, date) else None,
            _figure(record.may_take_back),
        )
        return StatementFigures(
            len(earlier) + 1, day, is_issued, items, to_date, to_date - due, due, back or ZERO
        )


def issued_statements(quote: Quote) -> list[StatementFigures]:
    records = quote.statements
    return [_figures(each, records[:number], is_issued=True) for number, each in enumerate(records)]


def _next_record(rated: RatedPolicy, day: date) -> Statement | None:
    """The next statement, or None if nothing has come due or changed since the last one."""
    if (form := rated.reporting) is None:
        raise WllError("Only a quote on a reporting form has an adjustment statement.")
    rated.refuse_for([Level.ERROR], "There can be no statement until the quote is complete")
    if any(e.earned and e.earned.adjusted() >= MOST_DIGITS - 2 for e in form.adjustments):
        raise WllError("The premium earned is too large to record. Check the reports.")
    period = (rated.quote.reporting and rated.quote.reporting.adjustment_period) or "annual"
    items = [
        BilledItem(
            item=_period_key(period, each.period),
            earned=each.earned,
            share=each.share,
            amount=each.due,
        )
        for each in form.adjustments
        if each.due is not None
    ]
    closing = {_MINIMUM_KEY: form.minimum_charge, _FINAL_KEY: form.final_adjustment}
    items += [BilledItem(item=key, amount=amount) for key, amount in closing.items() if amount]
    earlier = rated.quote.statements
    if tuple(items) == (earlier[-1].items if earlier else ()):
        return None
    record = Statement(date=day, items=tuple(items))
    due = _figures(record, earlier, is_issued=False).due
    back = min(due.copy_abs(), form.minimums_at_most) if due < 0 else ZERO
    return record.model_copy(update={"due": due, "may_take_back": back or None})


def statement_of(rated: RatedPolicy, day: date) -> StatementFigures:
    """The statement that would be issued on `day`, or the last again if there is nothing new."""
    earlier = rated.quote.statements
    if (record := _next_record(rated, day)) is None and earlier:
        return _figures(earlier[-1], earlier[:-1], is_issued=True)
    return _figures(record or Statement(date=day), earlier, is_issued=False)


def obstacle_to_issuing(rated: RatedPolicy) -> str:
    # A draft can be discarded, but what was billed for it could not be.
    if rated.quote.sign_off and rated.drafts:
        draft = rated.drafts[0]
        return (
            f"{draft.title} isn't signed."
            if isinstance(draft, RatedTransaction)
            else "The quote's sign-off is void."
        )
    if holds := rated.at_level(Level.HOLD):
        return f"The premium is only an indication. {rated.located(holds[0])}"
    return ""


def with_statement(rated: RatedPolicy, day: date) -> Quote | None:
    """The quote with that statement recorded, or None if there is none to issue."""
    record, earlier = _next_record(rated, day), rated.quote.statements
    if record is None or obstacle_to_issuing(rated):
        return None
    if len(earlier) == MOST_SIGN_OFFS:
        raise WllError(f"A quote can record no more than {MOST_SIGN_OFFS:,} statements.")
    return rated.quote.model_copy(update={"statements": (*earlier, record)})

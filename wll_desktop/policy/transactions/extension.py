"""An extension: a later expiration date, charged at the annual premium on the last day."""

from dataclasses import replace
from datetime import date

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.notices import HouseRule
from ...model.exact import ZERO
from ...model.transaction import Transaction
from ..term.dates import Span, checked_expiration
from ..term.ledger import Ledger
from ..term.pro_rata import (
    DayRun,
    by_days,
    premium_label,
    pro_rata_base,
    pro_rata_name,
    storage_as_estimated,
)
from .kind import Effect, TransactionKind, is_in_force


def _check(builder: WorksheetBuilder, entry: Transaction, ledger: Ledger) -> date | None:
    if not is_in_force(builder, ledger):
        return None
    if entry.expires is None:
        builder.blank(("expires",), "Enter the new expiration date.")
    is_usable = checked_expiration(builder, entry.expires, ("expires",), *ledger.span)
    return ledger.expiration if is_usable else None


def _price(builder: WorksheetBuilder, entry: Transaction, on: date, ledger: Ledger) -> Effect:
    assert isinstance(entry.expires, date)
    added, last, year = Span(on, entry.expires), ledger.timeline.on(on).worksheet, ledger.term.year
    runs = (DayRun(added, ZERO, pro_rata_base(last)),)
    exact, formula = by_days(runs, year)
    premium = last.book.round_premium(exact)
    source = ("The {} on the last day, for the days added (house rule)", pro_rata_name(last))
    builder.premium("", premium_label(premium), premium, formula, source)
    storage = storage_as_estimated(last) * added.days / year
    return Effect(premium, replace(ledger, expiration=entry.expires), runs, storage)


EXTENSION = TransactionKind(
    key="extend",
    name="Extension",
    command="Extend the Term",
    fields=("expires",),
    check=_check,
    price=_price,
    house_rule=HouseRule.EXTENSION,
    since=3,
)

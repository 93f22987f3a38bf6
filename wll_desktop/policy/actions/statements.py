"""Issuing an adjustment statement."""

from datetime import date
from decimal import Decimal

from ...engine.worksheet.notices import Level
from ...model import show
from ...model.errors import WllError
from ...model.exact import MOST_DIGITS
from ...model.issued import Document
from ...model.limits import MOST_SIGN_OFFS
from ...model.quote import Quote
from ...model.transaction import Statement
from ..rated_policy import RatedPolicy
from ..reporting.statements import (
    StatementFigures,
    billing_fault,
    figures_of,
    key_of,
    next_statement,
)
from ..signoff.seals import with_sealed_statement
from ..status import Action, refusal, require


def _next_record(rated: RatedPolicy, day: date) -> Statement | None:
    if rated.reporting is None:
        raise WllError("Only a quote on a reporting form has an adjustment statement.")
    rated.refuse_for([Level.ERROR], "There can be no statement until the quote is complete")
    if billing_fault(rated.quote):  # Its figures would be wrong, even on a draft.
        require(rated, Action.BILL)
    record = next_statement(rated.quote, rated.reporting, day)
    figures = (n for e in (record.items if record else ()) for n in (e.earned, e.receipts))
    if any(isinstance(n, Decimal) and n.adjusted() >= MOST_DIGITS - 2 for n in figures):
        raise WllError("The premium earned is too large to record. Check the reports.")
    return record


def statement_of(rated: RatedPolicy, day: date) -> StatementFigures:
    """The statement that would be issued on `day`, or the last again if there is nothing new."""
    earlier = rated.quote.statements
    if (record := _next_record(rated, day)) is None and earlier:
        return figures_of(earlier[-1], earlier[:-1], is_issued=True)
    return figures_of(record or Statement(date=day), earlier, is_issued=False)


def obstacle_to_issuing(rated: RatedPolicy) -> str:
    if words := refusal(rated, Action.BILL):
        return words
    holds = rated.at_level(Level.HOLD)
    return f"The premium is only an indication. {rated.located(holds[0])}" if holds else ""


def cautions_on_issuing(rated: RatedPolicy, day: date) -> list[str]:
    """A caution for each report that a statement on `day` would bill before its period ends."""
    statement = statement_of(rated, day)
    new = {item.key for item in statement.items if item.due or item.billed is None}
    if statement.is_issued or rated.reporting is None:
        return []
    return [
        f"{each.name} is reported, but doesn't end until {show.day(each.span.last_day)}."
        for adjustment in rated.reporting.adjustments
        for each in adjustment.reports
        if key_of(rated.quote, adjustment) in new and each.dates and day < each.span.end
    ]


def with_statement(rated: RatedPolicy, day: date, document: Document | None = None) -> Quote | None:
    """The quote with that statement and its text recorded, or None if there is none to issue."""
    record, earlier = _next_record(rated, day), rated.quote.statements
    if record is None or obstacle_to_issuing(rated):
        return None
    if len(earlier) == MOST_SIGN_OFFS:
        raise WllError(f"A quote can record no more than {MOST_SIGN_OFFS:,} statements.")
    signed = len(rated.signed_transactions)
    record = record.model_copy(update={"document": document, "transactions": signed})
    return with_sealed_statement(rated.quote, record)

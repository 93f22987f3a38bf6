"""What declares a kind of transaction."""

from collections.abc import Callable, Collection, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import Phrase
from ...engine.worksheet.notices import HouseRule, Judgment, Notice
from ...model import show
from ...model.exact import ZERO
from ...model.parse import Unread
from ...model.transaction import Transaction
from ..term.ledger import Ledger
from ..term.pro_rata import DayRun, pro_rata_name
from ..term.timeline import Amendment


class Effect(NamedTuple):
    """What a transaction does. RatedTransaction says more of the fields that it shares."""

    premium: Decimal  # negative for a return
    ledger: Ledger  # with its timeline and dates as the transaction leaves them
    runs: tuple[DayRun, ...] = ()
    storage_estimate: Decimal = ZERO
    billed: Decimal | None = None  # if the insured is charged other than its premium
    amendment: Amendment | None = None
    reverses: int | None = None
    approvals: tuple[Judgment, ...] = ()  # the approvals that it adds
    day_notices: Sequence[Notice] = ()  # the notices that it adds to its own day's worksheet
    unusable: Collection[str] = ()  # the keys of its `set` that found nothing to apply to


class TransactionKind(NamedTuple):
    """Both functions are given the ledger as it was before the transaction."""

    key: str  # its `kind` in files
    name: str
    command: str  # the title of the dialog that enters one
    fields: tuple[str, ...]  # the keys of the fields that it uses, besides its reason
    # Checks it, and gives the day that it takes effect, or None if it can't be applied.
    check: Callable[[WorksheetBuilder, Transaction, Ledger], date | None]
    # Adds the lines that lead to its premium.
    price: Callable[[WorksheetBuilder, Transaction, date, Ledger], Effect]
    house_rule: HouseRule
    since: int  # the first format version that has it


def is_in_force(builder: WorksheetBuilder, ledger: Ledger) -> bool:
    """Whether the policy has a term that a transaction can alter. If not, this says why."""
    if ledger.cancelled_on is not None:
        message = "The policy is cancelled from {}. Only a reinstatement can follow that."
        builder.error(("kind",), message, show.day(ledger.cancelled_on))
    elif not ledger.term.is_dated:
        builder.error(("on",), "The quote has no effective date, so it has no term to alter.")
    return ledger.cancelled_on is None and ledger.term.is_dated


def date_in_term(builder: WorksheetBuilder, entry: Transaction, ledger: Ledger) -> date | None:
    """The date that was entered, if the policy is in force on it."""
    on, span = entry.on, ledger.span
    if not is_in_force(builder, ledger):
        return None
    if on is None:
        builder.blank(("on",), "Enter the date on which it takes effect.")
    elif isinstance(on, Unread):
        builder.unread(on, ("on",), "date")
    elif not span.start <= on < span.end:
        message = "{} is outside the term, whose days are {}."
        builder.error(("on",), message, show.day(on), span.words)
    else:
        return on
    return None


def days_source(runs: Sequence[DayRun], ledger: Ledger) -> Phrase:
    """How a premium was worked from its runs of days."""
    what = pro_rata_name(ledger.worksheet)
    over = f", added over {len(runs)} runs of days" if len(runs) > 1 else ""
    return ("The change in {} × days{}, ÷ the days in the year (house rule)", what, over)

"""What is entered once a quote is signed: its transactions, outcome and statements."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import AfterValidator

from .fields import field
from .issued import Document
from .limits import MOST_ROWS, MOST_SIGN_OFFS, at_most
from .parse import Unread
from .parts import AnyCase, Count, Day, Dollars, Factor, Part, Text, check_text
from .sign_off import SignOff, SignOffRecord

_DEEPEST = 12


def _storable(value: Any, depth: int = 0) -> Any:
    if depth > _DEEPEST:
        raise ValueError("is nested too deeply.")
    if isinstance(value, dict):
        for item in (*value, *value.values()):
            _storable(item, depth + 1)
    elif isinstance(value, list | tuple):
        for item in value:
            _storable(item, depth + 1)
    elif isinstance(value, float):
        raise ValueError(f"holds {value}, a float, which is inexact. Pass a string or a Decimal.")
    elif not isinstance(value, str | int | Decimal | date | Part | Unread | None):
        raise ValueError(f"holds a {type(value).__name__}, which a file can't.")
    elif isinstance(value, str):
        check_text(value)
    return value


_REQUESTERS = {"insured": "The insured", "company": "The company"}


class LaterReferral(Part):
    """The approval of a referred figure that a transaction brings about but can't set itself.

    That is one on the days of a later-dated endorsement, or on any day after a reversal.
    """

    of: Text = field("of", "Referred figure", "")  # "limit", "premium" or "credit"
    approved_figure: Factor = field("approved_figure", "Figure approved")
    approved_by: Text = field("approved_by", "Approved by", "")
    reference: Text = field("reference", "Reference", "")


class Transaction(Part):
    """An endorsement, cancellation or other transaction, as it was entered."""

    # The kinds are declared in policy/transactions. "change" is an endorsement.
    kind: Annotated[str, AnyCase] = field("kind", "Kind", "change")
    on: Day = field("on", "Effective date")
    reason: Text = field("reason", "Reason", "")
    asked_by: Annotated[Literal["insured", "company"] | None, AnyCase] = field(
        "asked_by", "Requested by", choices=_REQUESTERS
    )
    # Each new value by its place, unchecked: a mistake is an error, and the file still opens.
    set: Annotated[dict[str, Any], AfterValidator(_storable)] = field("set", "Changed entries", {})
    of: Count = field("of", "Endorsement to reverse", since=3)  # among all transactions, from 1
    expires: Day = field("expires", "New expiration date", since=3)
    referrals: Annotated[tuple[LaterReferral, ...], at_most(MOST_SIGN_OFFS)] = field(
        "referrals", "Referral", (), since=3
    )
    # Signing a cancellation records this, to tell it from one that release 0.2.0 signed.
    rules: Count = field("rules", "Version of the cancellation rules", since=3)
    sign_off: SignOff | None = field("sign_off", "Sign-off")
    review: SignOff | None = field("review", "Review", is_signed=False)
    void_sign_offs: Annotated[tuple[SignOffRecord, ...], at_most(MOST_SIGN_OFFS)] = field(
        "void_sign_offs", "Void sign-off", ()
    )


class Outcome(Part):
    """Whether the quote was bound, lost or declined."""

    result: Annotated[Literal["bound", "lost", "declined"] | None, AnyCase] = field(
        "result", "Outcome"
    )
    on: Day = field("on", "Date")
    reason: Text = field("reason", "Reason", "")
    policy_number: Text = field("policy_number", "Policy number", "")
    version: Count = field("version", "Signed version that was bound", since=3)
    conditions_met: Text = field("conditions_met", "Conditions met", "", since=3)  # one a line
    seal: Text = field("seal", "Seal", "", since=3)  # Only Bind seals an outcome.


class BilledItem(Part):
    """One item of a statement, with all that had come due for it by then."""

    item: Text = field("item", "Item", "")  # a key, which stays as it is whatever its label is
    earned: Dollars = field("earned", "Earned premium")
    share: Dollars = field("share", "Deposit share")
    amount: Dollars = field("amount", "Adjustment")
    receipts: Dollars = field("receipts", "Reported receipts", since=3)
    estimated: bool = field("estimated", "Includes the company's estimate", False, since=3)


class Statement(Part):
    """An adjustment statement, as it was issued."""

    date: Day = field("date", "Date issued")
    items: Annotated[tuple[BilledItem, ...], at_most(MOST_ROWS)] = field("items", "Item", ())
    due: Dollars = field("due", "Due now")  # negative for a return
    may_take_back: Dollars = field("may_take_back", "Return that a minimum may take back")
    # How many transactions were signed by then. Dates can't order what happens within one day.
    transactions: Count = field("transactions", "Transactions before it", since=3)
    document: Document | None = field("document", "Document", since=3)  # Release 0.2.0 kept none.
    seal: Text = field("seal", "Seal", "", since=3)  # blank in a statement from release 0.2.0


class Register(Part):
    """The last seal of each kind of record, so that none can be removed unseen."""

    outcome: Text = field("outcome", "Seal of the binding", "")
    statement: Text = field("statement", "Seal of the last statement", "")
    letter: Text = field("letter", "Seal of the last letter", "")
    # The fingerprint of the last sign-off that was in the file when a record was last sealed.
    sign_off: Text = field("sign_off", "Last sign-off", "")
    seal: Text = field("seal", "Seal", "")  # of the register itself

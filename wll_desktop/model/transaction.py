"""What is entered once a quote is signed: changes to it, its outcome, and statements issued."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import AfterValidator

from .limits import MOST_ROWS, MOST_SIGN_OFFS, at_most
from .parse import Unread
from .parts import AnyCase, Day, Dollars, Part, Text
from .sign_off import Signer, SignOff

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
    elif isinstance(value, str) and value.encode(errors="replace").decode() != value:
        raise ValueError("holds half of a character, so the text is damaged. Retype it.")
    return value


class Transaction(Part):
    kind: Annotated[Literal["change", "cancel", "reinstate"], AnyCase] = "change"
    on: Day = None
    reason: Text = ""
    asked_by: Annotated[Literal["insured", "company"] | None, AnyCase] = None
    # As in the file, unchecked: a mistake here is an error on the change, and the file still opens.
    set: Annotated[dict[str, Any], AfterValidator(_storable)] = {}  # noqa: RUF012
    sign_off: SignOff | None = None
    review: SignOff | None = None
    void_sign_offs: Annotated[tuple[Signer, ...], at_most(MOST_SIGN_OFFS)] = ()


class Outcome(Part):
    result: Annotated[Literal["bound", "lost", "declined"] | None, AnyCase] = None
    on: Day = None
    reason: Text = ""
    policy_number: Text = ""


class Billed(Part):
    """One item of a statement, and all that had come due for it by then."""

    item: Text = ""
    earned: Dollars = None
    share: Dollars = None  # of the deposit
    amount: Dollars = None


class Statement(Part):
    date: Day = None
    items: Annotated[tuple[Billed, ...], at_most(MOST_ROWS)] = ()
    due: Dollars = None
    may_take_back: Dollars = None  # the part of a return that a minimum could charge again

"""Next year's draft, and how its premium compares with the expiring one."""

from datetime import date
from decimal import Decimal
from typing import TypeVar

from pydantic import BaseModel

from ..engine.plumbing.lines import Section
from ..engine.plumbing.notices import Level
from ..engine.plumbing.pad import Pad
from ..engine.worksheet import Worksheet
from ..model.exact import known, percent_of
from ..model.parts import Entry
from ..model.quote import Quote
from .fingerprint import without_reports
from .term import MONTHS_IN_TERM, months_after

Item = TypeVar("Item")


def renewed(sheet: Worksheet) -> Quote:
    """The quote a year on. It has no rate book, so it takes the edition then in force."""
    sheet.refuse_for([Level.ERROR], "The quote can't be renewed until it has a premium")
    policy = sheet.quote.policy
    start = policy.effective
    changes = {
        "number": "",
        "effective": months_after(start, MONTHS_IN_TERM) if isinstance(start, date) else None,
        "expiring_number": policy.number,
        "expiring_premium": sheet.total_premium,
    }
    fresh = {"sign_off": None, "earlier_sign_offs": (), "rate_book": None}
    quote = without_reports(sheet.quote).model_copy(update=fresh)
    return _unapproved(quote).model_copy(update={"policy": policy.model_copy(update=changes)})


def _unapproved(part: Item) -> Item:
    """An approval was for one term. Its reason stays, as it describes the risk."""
    if isinstance(part, tuple):
        return tuple(map(_unapproved, part))  # type: ignore[return-value]
    if not isinstance(part, BaseModel):
        return part
    blanks = {"approved_by": "", "reference": "", "approved_figure": None}
    return part.model_copy(update={key: blanks.get(key, _unapproved(item)) for key, item in part})


def expiring_premium(pad: Pad, entry: Entry) -> Decimal | None:
    if entry is None:
        return None
    return known(pad.figure(entry, ("policy", "expiring_premium"), "expiring premium"))


def change_from(expiring: Decimal, total: Decimal | None) -> Section:
    pad = Pad()
    pad.line("", "Expiring premium", expiring, ("{}", expiring), ("As entered",), is_premium=True)
    if total is None:
        pad.pending("", "Change", is_premium=True)
    else:
        change = pad.line(
            "", "Change", total - expiring, ("{} − {}", total, expiring), is_premium=True
        )
        if expiring:
            formula = ("{} ÷ {} × 100", change, expiring)
            pad.line("", "Change in percent", percent_of(change, expiring), formula)
    return pad.section("renewal", "Change from the expiring policy")

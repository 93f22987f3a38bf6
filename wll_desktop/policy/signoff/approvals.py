"""Giving approvals, pinning each to the figure that it was for, and clearing them."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import BaseModel

from ...engine.worksheet.annual import Worksheet
from ...model.errors import WllError
from ...model.exact import ZERO, known
from ...model.paths import Place, replaced, value_at
from ...model.quote import Quote

Item = TypeVar("Item")

PINS = ("approved_figure", "approved_premium")
_BLANKS = {"approved_by": "", "reference": ""} | dict.fromkeys(PINS)


def approved(sheet: Worksheet, at: Place, by: str, reference: str) -> Any:
    """The approval at `at`, given now for the figure and the premium as they stand."""
    judgment, premium = next(each for each in sheet.approvals() if each[0].at == at)
    if premium is None or judgment.figure.is_nan():
        raise WllError("An approval records the premium, so there must be one first.")
    if not by.strip():
        raise WllError("Enter who approved it.")
    if not reference.strip():
        raise WllError("Enter the reference: where the approval can be found.")
    given = {"approved_by": by.strip(), "reference": reference.strip()}
    pins = dict(zip(PINS, (judgment.figure, premium), strict=True))
    return value_at(sheet.quote, at).model_copy(update=given | pins)


def unpinned_approvals(sheet: Worksheet) -> dict[Place, Decimal | None]:
    """For each approval that records no figure or premium, the one that it covers now."""
    return {
        (*each.at, key): value
        for each, premium in sheet.approvals()
        if each.approver
        for key, value in zip(PINS, (known(each.figure) or ZERO, premium), strict=True)
        if getattr(each.approval, key) is None
    }


def pin_approvals(quote: Quote, pins: Mapping[Place, Decimal | None]) -> Quote:
    for place, figure in pins.items():
        quote = replaced(quote, place, figure)
    return quote


def pinned_for_edit(sheet: Worksheet, place: Place) -> Quote:
    """The quote, with each approval near `place` pinned to its figure before an edit there."""
    if place[:1] not in (("terms",), ("locations",), ("adulterated_food",)):
        return sheet.quote
    owner = place[: 2 if place[0] == "locations" else 1]
    ends = unpinned_approvals(sheet).items()
    return pin_approvals(
        sheet.quote, {at: n for at, n in ends if at[: len(owner)] == owner and at[-1] == PINS[0]}
    )


def unapproved(part: Item) -> Item:
    """A copy without its approvals, which are for one location and one term. Reasons are kept."""
    if isinstance(part, tuple):
        return tuple(map(unapproved, part))  # type: ignore[return-value]
    if not isinstance(part, BaseModel):
        return part
    return part.model_copy(update={key: _BLANKS.get(key, unapproved(item)) for key, item in part})


def same_person(one: str, other: str) -> bool:
    """Whether two names match, ignoring case, punctuation, word order and any job title."""
    return bool(_readings(one) & _readings(other))


def _readings(name: str) -> set[frozenset[str]]:
    whole, head = (
        frozenset(re.findall(r"\w+", text.casefold())) for text in (name, re.split("[,(]", name)[0])
    )
    # One word before a comma is more likely a surname than a whole name.
    return {whole, head if len(head) > 1 else whole} - {frozenset()}

"""Giving approvals, pinning each to the figure that it was for, and clearing them."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import BaseModel

from ...engine.checks.irpm import irpm_lines
from ...engine.checks.referrals import referred_figures
from ...engine.checks.terms import policy_modifiers
from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.notices import Judgment, Level
from ...model.errors import WllError
from ...model.exact import ZERO, known, or_missing
from ...model.paths import Place, replaced, value_at
from ...model.quote import Quote, Referrals

Item = TypeVar("Item")

_HONORIFICS = frozenset(("mr", "mrs", "ms", "miss", "dr"))
PINS = ("approved_figure", "approved_premium", "approved_lines")
_BLANKS = dict.fromkeys(PINS) | {"approved_by": "", "reference": "", "approved_lines": ""}


def approver_and_reference(by: str, reference: str) -> dict[str, str]:
    """The two entries that every approval needs, by their keys."""
    if not by.strip():
        raise WllError("Enter who approved it.")
    if not reference.strip():
        raise WllError("Enter the reference: where the approval can be found.")
    return {"approved_by": by.strip(), "reference": reference.strip()}


def to_approve(sheet: Worksheet, at: Place) -> tuple[Judgment, Decimal]:
    """What the approval at `at` would cover, and the premium that it would record."""
    judgment, premium = next(each for each in sheet.approvals() if each[0].at == at)
    if premium is None or judgment.figure.is_nan():
        lead = "An approval records the premium, so there must be one first"
        sheet.refuse_for([Level.ERROR], lead)
        raise WllError(f"{lead}.")
    return judgment, premium


def approved(sheet: Worksheet, at: Place, by: str, reference: str) -> Any:
    """The approval at `at`, given now for the figure and the premium as they are."""
    judgment, premium = to_approve(sheet, at)
    given = approver_and_reference(by, reference)
    pins = {"approved_figure": judgment.figure, "approved_premium": premium}
    lines = {"approved_lines": judgment.lines} if judgment.lines else {}
    return value_at(sheet.quote, at).model_copy(update=given | pins | lines)


def unpinned_approvals(sheet: Worksheet, *, with_premium: bool = True) -> dict[Place, object]:
    """What each approval covers now, wherever it doesn't record that itself.

    That includes an approval that nothing needs at present, which must not cover a later figure.
    """
    covered: dict[Place, object] = {(*at, "approved_figure"): n for at, n in _figures_beside(sheet)}
    for each, premium in sheet.approvals():
        covered[(*each.at, "approved_figure")] = known(each.figure) or ZERO
        if with_premium and premium is not None:
            covered[(*each.at, "approved_premium")] = premium
    if lines := irpm_lines(sheet.quote.terms):
        covered["terms", "irpm_approval", "approved_lines"] = lines
    return {
        at: pin
        for at, pin in covered.items()
        if value_at(sheet.quote, at[:-1]).approved_by.strip()
        and value_at(sheet.quote, at) in (None, "")
    }


def _figures_beside(sheet: Worksheet) -> Iterator[tuple[Place, Decimal]]:
    """The place of each approval that a figure may come to need, and the figure in use there."""
    yield ("terms", "irpm_approval"), sheet.quote.terms.irpm_total
    modifiers = policy_modifiers(sheet.quote.terms, sheet.book).modifiers
    yield ("terms", "loss_cost_approval"), known(modifiers.loss_cost) or ZERO
    yield ("terms", "multiplier_approval"), known(modifiers.multiplier) or ZERO
    if sheet.quote.referrals != Referrals.blank():
        figures = referred_figures(sheet.quote, sheet.locations, or_missing(sheet.total_premium))
        yield from ((("referrals", key), known(n) or ZERO) for key, n in figures.items())
    for base in (each.figures.base for each in sheet.locations):
        storage, handling = base.location.storage, base.location.handling
        if storage.load_approval.approved_by:
            yield (*base.at, "storage", "load_approval"), known(base.loads.load) or ZERO
        if handling and handling.load_approval.approved_by and base.services:
            yield (*base.at, "handling", "load_approval"), known(base.services.load) or ZERO


def pin_approvals(quote: Quote, pins: Mapping[Place, object]) -> Quote:
    for place, pin in pins.items():
        quote = replaced(quote, place, pin)
    return quote


def unapproved(part: Item) -> Item:
    """A copy without its approvals, which are for one location and one term. Reasons are kept."""
    if isinstance(part, tuple):
        return tuple(map(unapproved, part))  # type: ignore[return-value]
    if not isinstance(part, BaseModel):
        return part
    return part.model_copy(update={key: _BLANKS.get(key, unapproved(item)) for key, item in part})


def same_person(one: str, other: str) -> bool:
    """Whether two names match, ignoring case, punctuation, word order and a title set apart."""
    return bool(_readings(one) & _readings(other))


def _readings(name: str) -> set[frozenset[str]]:
    texts = (name, re.split(r"[,(]| [-–—] ", name)[0])
    whole, head = (frozenset(re.findall(r"\w+", text.casefold())) - _HONORIFICS for text in texts)
    # One word before a comma is more likely a surname than a whole name.
    return {whole, head if len(head) > 1 else whole} - {frozenset()}

"""A location's storage: Steps 1.A to 4.A."""

from typing import Any

from ....model import show
from ....model.exact import trimmed
from ....model.fields import specs
from ....model.paths import Place, value_at
from ....model.quote import Liability, Location, Storage
from ....model.rate_book import RateBook
from ...kit.editors import FigureEditor
from ...kit.messages import ask
from ..field import Field
from ..form import Form
from ..groups import Group, Rows
from ..node import Node, never
from .approval import approval

_FIRE_RATE = (
    "The 100% coinsurance business personal property rate. 6.A's multiplier comes on top of it."
)
_ANSWERS = {"&Different Goods": "sum", "The &Same Goods": "least"}
_QUESTION = (
    "Is the new row for different goods, or is it another cap on the same goods?\n\n"
    "Different goods, such as furniture by the pound and records by the box: the rows add up.\n\n"
    "The same goods, as when the receipt says “whichever is less”: only the lowest row counts."
)


def _is_monthly(row: Liability) -> bool:
    return row.basis == "monthly_charge"


def _is_per_unit(row: Liability) -> bool:
    return not _is_monthly(row)


class _Basis(Field):
    """Changing the basis sets the other basis's figures aside, and changing back restores them."""

    def commit(self, value: object) -> None:
        at, aside = self.place[:-1], self.workspace.set_aside
        old: Liability = value_at(self.workspace.quote, at)
        changes: dict[str, object] = {"basis": value}
        new = old.model_copy(update=changes)
        if new.unused_keys != old.unused_keys:
            for key in new.unused_keys:
                aside[(*at, key)] = getattr(old, key)
                changes[key] = specs(Liability)[key].default
            for key in old.unused_keys:
                if getattr(old, key) in (None, ""):
                    changes[key] = aside.get((*at, key), getattr(old, key))
        self.workspace.edit(at, old.model_copy(update=changes), self.title, shown_at=self.place)


class _Quantity(Field):
    def present(self, value: Any, owner: Any) -> bool:
        assert isinstance(self.editor, FigureEditor)
        self.editor.set_signs("", {"pound": "lb", "box": "boxes"}.get(owner.basis, "cu ft"))
        return super().present(value, owner)


class _SelectedFactor(Field):
    """The selected factor. It is greyed when unused, as hiding it would move the form."""

    def present(self, value: Any, owner: Any) -> bool:
        in_use = super().present(value, owner)
        self.editor.setEnabled(in_use or owner.factor is None)
        return in_use


class _LoadOverride(Field):
    """The load override, whose help gives the rate book's load for this location's EFLE."""

    def present(self, value: Any, owner: Any) -> bool:
        band = self.workspace.shown.locations[int(self.place[1])].figures.base.loads.band
        listed = show.figure(band.load) if band else "load for the EFLE"
        self.help = f"Blank takes the rate book's {listed}"
        return super().present(value, owner)


class _GoodsValue(Field):
    """The goods' value, whose help sets it beside the EFLE and the limit."""

    def present(self, value: Any, owner: Any) -> bool:
        base = self.workspace.shown.locations[int(self.place[1])].figures.base
        figures = (base.risk.efle, base.risk.limit, base.value_above_limit)
        self.help = "Optional. What is at stake if the limitation fails in court"
        if not any(each.is_nan() for each in figures):
            words = "The EFLE is {} and the limit {}. If the limitation fails, {} is uninsured."
            self.help = words.format(*(show.dollars(trimmed(each)) for each in figures))
        return super().present(value, owner)


class _LiabilityRows(Rows):
    """The liability rows. Adding a second asks whether the rows add up or are alternatives."""

    def __init__(self) -> None:
        super().__init__(Storage, "liability", _liability_row, least=1)

    def add(self, place: Place, value: object, index: int) -> None:
        if index != 1:
            super().add(place, value, index)
        elif answer := ask(self, _QUESTION, *_ANSWERS, default=False):
            combine = next(
                how for words, how in _ANSWERS.items() if words.replace("&", "") == answer
            )
            storage = value_at(self.workspace.quote, place[:-1])
            changes = {"liability": value, "combine": combine}
            super().add(place[:-1], storage.model_copy(update=changes), index)


def _about_factor(book: RateBook) -> str:
    return (
        "The multiple of the monthly charge to which the warehouse receipt limits liability. "
        f"If it states none, blank takes {show.figure(book.limitation_factor.default)}."
    )


def _about_selecting(book: RateBook) -> str:
    lowest = show.figure(book.limitation_factor.lowest_judged)
    return f"If the receipt states no factor, you may select as low as {lowest}, with a reason."


def _liability_row() -> list[Node]:
    def default(book: RateBook) -> str:
        return f"From the receipt. Blank takes {show.figure(book.limitation_factor.default)}"

    unstated = "Only if the receipt states none"
    return [
        _Basis(Liability, "basis", "ba", more="How the warehouse receipt limits liability."),
        Field(
            Liability, "monthly_receipts", "M", "Storage charges in an average month", _is_monthly
        ),
        Field(Liability, "factor", "or", default, _is_monthly, more=_about_factor),
        _SelectedFactor(
            Liability, "judged_factor", "", unstated, _is_monthly, more=_about_selecting
        ),
        Field(Liability, "reason", when=never, more="The goods' value for their size and weight."),
        _Quantity(Liability, "quantity", "", "The average amount in storage", _is_per_unit),
        Field(Liability, "amount", "", "For each pound, box or cubic foot", _is_per_unit),
    ]


def gross_receipts(help: str = "Needed for cold storage or reporting") -> Field:
    more = "All of this location's revenue. Cold storage and the reporting form are rated on it."
    return Field(Location, "annual_gross_receipts", "g", help, more=more)


def storage_form() -> Form:
    combining = "Different goods add up. For the same goods, the lowest counts."
    leakage = "From 0 to 100. It adds a charge for sprinkler leakage."
    overriding = "An override needs a reason, and may need an approval."
    return Form(
        Field(Location, "name", "na"),
        Field(Location, "address", "A"),
        Field(Location, "state", "", "Blank is the policy's state"),
        gross_receipts(),
        Group(
            Field(Storage, "limit", "L", more="For any one occurrence at this location."),
            _LiabilityRows(),
            Field(Storage, "combine", "", combining, lambda storage: len(storage.liability) > 1),
            _GoodsValue(Storage, "goods_value"),
            key="storage",
            title="Limit and exposure (1.A and 3.A)",
        ),
        Group(
            Field(Storage, "group_1_rate", "I", "Fire", more=_FIRE_RATE),
            Field(Storage, "group_2_rate", "u", "Extended coverage", more=_FIRE_RATE),
            Field(Storage, "sprinklered_percent", "k", "Blank is 0", more=leakage),
            key="storage",
            title="Fire load (2.A)",
        ),
        Group(
            Field(Storage, "target_commodities", "T", more="Goods that thieves would want."),
            Field(Storage, "theft_protection", more="Alarms, guards, fences and the like."),
            _LoadOverride(Storage, "load", more=overriding),
            approval("load_approval"),
            key="storage",
            title="Special perils (4.A)",
        ),
    )

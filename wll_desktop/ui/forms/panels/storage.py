"""A location's storage: Steps 1.A to 4.A."""

from typing import Any

from ....model import show
from ....model.parse import Unit
from ....model.paths import value_at
from ....model.quote import UNITS, Liability, Location, Storage
from ...kit.editors import ChoiceEditor, FigureEditor
from ..field import Field, choice, figure, text
from ..form import Form
from ..groups import Group, Rows
from ..node import Node, never
from .approval import approval

_BASES = {"monthly_charge": "Monthly charge"} | {
    basis: f"Per {unit}" for basis, (unit, _) in UNITS.items()
}
_FIRE_RATE = "100% coinsurance business personal property rate"


def _is_monthly(row: Liability) -> bool:
    return row.basis == "monthly_charge"


def _is_per_unit(row: Liability) -> bool:
    return not _is_monthly(row)


class _Basis(Field):
    """Changing the basis sets the other basis's figures aside, and changing back restores them."""

    def __init__(self) -> None:
        help = "How the warehouse receipt limits the operator's liability."
        super().__init__("basis", "Liability &basis", help, ChoiceEditor(_BASES))

    def commit(self, value: object) -> None:
        at, aside = self.place[:-1], self.document.set_aside
        old: Liability = value_at(self.document.quote, at)
        changes: dict[str, object] = {"basis": value}
        new = old.model_copy(update=changes)
        if new.unused_keys != old.unused_keys:
            for key in new.unused_keys:
                aside[(*at, key)] = getattr(old, key)
                changes[key] = Liability.model_fields[key].default
            for key in old.unused_keys:
                if getattr(old, key) in (None, ""):
                    changes[key] = aside.get((*at, key), getattr(old, key))
        self.document.edit(at, old.model_copy(update=changes), self.title, shown_at=self.place)


class _Quantity(Field):
    def __init__(self) -> None:
        self._figure = FigureEditor(Unit.QUANTITY)
        help = "The average amount in storage under this limitation."
        super().__init__("quantity", "Quantity", help, self._figure, _is_per_unit)

    def present(self, value: Any, owner: Any) -> bool:
        self._figure.set_signs("", {"pound": "lb", "box": "boxes"}.get(owner.basis, "cu ft"))
        return super().present(value, owner)


def _liability_row() -> list[Node]:
    return [
        _Basis(),
        figure(
            Liability,
            "monthly_receipts",
            "&Monthly receipts",
            "Storage charges in an average month.",
            _is_monthly,
        ),
        figure(
            Liability,
            "factor",
            "Factor in the recei&pt",
            lambda book: (
                "The limitation factor. Blank if none is stated: "
                f"{show.figure(book.limitation_factor.default)} applies."
            ),
            _is_monthly,
        ),
        figure(
            Liability,
            "judged_factor",
            "&Judged factor",
            lambda book: (
                "With none stated, you may go as low as "
                f"{show.figure(book.limitation_factor.lowest_judged)}, with a reason."
            ),
            lambda row: _is_monthly(row) and row.factor is None,
        ),
        text("reason", "Reason", "The goods' value for their size, weight and volume.", never),
        _Quantity(),
        figure(
            Liability,
            "amount",
            "Liability per unit",
            "Dollars for each pound, box or cubic foot.",
            _is_per_unit,
        ),
    ]


def gross_receipts() -> Field:
    help = "All revenue here. Cold storage and reporting need it."
    return figure(Location, "annual_gross_receipts", "Annual &gross receipts", help)


def storage_form() -> Form:
    return Form(
        text("name", "Location &name", "How the worksheet refers to this warehouse."),
        text("address", "&Address", "Where it stands."),
        gross_receipts(),
        Group(
            figure(Storage, "limit", "&Limit of insurance", "For any one occurrence here."),
            Rows("liability", "liability row", Liability, _liability_row, least=1),
            choice(
                "combine",
                "The rows cover",
                "Different goods add up; otherwise the least applies.",
                {"sum": "Different goods", "least": "The same goods"},
                lambda storage: len(storage.liability) > 1,
            ),
            key="storage",
            title="Limit and exposure (1.A and 3.A)",
        ),
        Group(
            figure(
                Storage,
                "group_1_rate",
                "Group &I rate (fire)",
                f"The {_FIRE_RATE}. 6.A's multiplier comes on top.",
            ),
            figure(
                Storage,
                "group_2_rate",
                "Gro&up II rate (extended)",
                f"The {_FIRE_RATE}. 6.A's multiplier comes on top.",
            ),
            figure(
                Storage,
                "sprinklered_percent",
                "Sprin&klered share",
                "0 to 100; blank is 0. It adds a charge for leakage.",
            ),
            key="storage",
            title="Fire load (2.A)",
        ),
        Group(
            text("target_commodities", "&Target commodities", "Goods that thieves would want."),
            text("theft_protection", "Theft protection", "Alarms, guards, fences and the like."),
            figure(
                Storage, "load", "Your own load", "Blank takes the rate book's load for the EFLE."
            ),
            approval("load_approval", "load"),
            key="storage",
            title="Special perils (4.A)",
        ),
    )

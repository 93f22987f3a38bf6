"""A location's storage: Steps 1.A to 4.A."""

from typing import Any

from ....model import show
from ....model.parse import Unit
from ....model.paths import Place, value_at
from ....model.quote import UNITS, Liability, Location, Storage
from ....model.rate_book import RateBook
from ...kit.editors import ChoiceEditor, FigureEditor
from ...kit.messages import ask
from ..field import Field, choice, figure, text
from ..form import Form
from ..groups import Group, Rows
from ..node import Node, never
from .approval import approval

_BASES = {"monthly_charge": "Monthly charge"} | {
    basis: f"Per {unit}" for basis, (unit, _) in UNITS.items()
}
_FIRE_RATE = (
    "The 100% coinsurance business personal property rate. 6.A's multiplier comes on top of it."
)
_COMBINE = {"sum": "Cover different goods", "least": "Cap the same goods"}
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

    def __init__(self) -> None:
        more = "How the warehouse receipt limits the operator's liability."
        super().__init__("basis", "Liability &basis", "", ChoiceEditor(_BASES), more=more)

    def commit(self, value: object) -> None:
        at, aside = self.place[:-1], self.workspace.set_aside
        old: Liability = value_at(self.workspace.quote, at)
        changes: dict[str, object] = {"basis": value}
        new = old.model_copy(update=changes)
        if new.unused_keys != old.unused_keys:
            for key in new.unused_keys:
                aside[(*at, key)] = getattr(old, key)
                changes[key] = Liability.model_fields[key].default
            for key in old.unused_keys:
                if getattr(old, key) in (None, ""):
                    changes[key] = aside.get((*at, key), getattr(old, key))
        self.workspace.edit(at, old.model_copy(update=changes), self.title, shown_at=self.place)


class _Quantity(Field):
    def __init__(self) -> None:
        self._figure = FigureEditor(Unit.QUANTITY)
        more = "The average amount in storage under this limitation."
        super().__init__("quantity", "Quantity", "On average", self._figure, _is_per_unit, more)

    def present(self, value: Any, owner: Any) -> bool:
        self._figure.set_signs("", {"pound": "lb", "box": "boxes"}.get(owner.basis, "cu ft"))
        return super().present(value, owner)


class _JudgedFactor(Field):
    """Greyed while the receipt states a factor. Hiding it would move the form at a keystroke."""

    def __init__(self) -> None:
        def more(book: RateBook) -> str:
            lowest = show.figure(book.limitation_factor.lowest_judged)
            return f"If the receipt states no factor, you may go as low as {lowest}, with a reason."

        help, editor = "Only if the receipt states none", FigureEditor(Unit.MULTIPLE)
        super().__init__("judged_factor", "&Judged factor", help, editor, _is_monthly, more)

    def present(self, value: Any, owner: Any) -> bool:
        in_use = super().present(value, owner)
        self.editor.setEnabled(in_use or owner.factor is None)
        return in_use


class _LiabilityRows(Rows):
    """A second row can raise the exposure or lower it, so the user is asked which."""

    def __init__(self) -> None:
        super().__init__("liability", "liability row", Liability, _liability_row, least=1)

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


def _liability_row() -> list[Node]:
    return [
        _Basis(),
        figure(
            Liability,
            "monthly_receipts",
            "&Monthly receipts",
            "Storage charges in an average month",
            _is_monthly,
        ),
        figure(
            Liability,
            "factor",
            "Factor in the recei&pt",
            lambda book: f"Blank takes {show.figure(book.limitation_factor.default)}",
            _is_monthly,
            more=lambda book: (
                "The multiple of the monthly charge to which the receipt limits liability. "
                f"If it states none, blank takes {show.figure(book.limitation_factor.default)}."
            ),
        ),
        _JudgedFactor(),
        text("reason", "Reason", when=never, more="The goods' value for their size and weight."),
        _Quantity(),
        figure(
            Liability,
            "amount",
            "Liability per unit",
            when=_is_per_unit,
            more="Dollars for each pound, box or cubic foot.",
        ),
    ]


def gross_receipts() -> Field:
    help = "Needed for cold storage or reporting"
    more = "All of this location's revenue. Cold storage and the reporting form are rated on it."
    return figure(Location, "annual_gross_receipts", "Annual &gross receipts", help, more=more)


def storage_form() -> Form:
    return Form(
        text("name", "Location &name"),
        text("address", "&Address"),
        gross_receipts(),
        Group(
            figure(Storage, "limit", "&Limit of insurance", more="For any one occurrence here."),
            _LiabilityRows(),
            choice(
                "combine",
                "These rows",
                "Different goods add up. For the same goods, the lowest counts.",
                _COMBINE,
                lambda storage: len(storage.liability) > 1,
            ),
            key="storage",
            title="Limit and exposure (1.A and 3.A)",
        ),
        Group(
            figure(Storage, "group_1_rate", "Group &I rate (fire)", more=_FIRE_RATE),
            figure(Storage, "group_2_rate", "Gro&up II rate (extended)", more=_FIRE_RATE),
            figure(
                Storage,
                "sprinklered_percent",
                "Sprin&klered share",
                "Blank is 0",
                more="From 0 to 100. It adds a charge for sprinkler leakage.",
            ),
            key="storage",
            title="Fire load (2.A)",
        ),
        Group(
            text(
                "target_commodities", "&Target commodities", more="Goods that thieves would want."
            ),
            text(
                "theft_protection", "Theft protection", more="Alarms, guards, fences and the like."
            ),
            figure(
                Storage,
                "load",
                "Your own load",
                "Blank takes the rate book's",
                more="Another load needs a reason, and may need an approval.",
            ),
            approval("load_approval"),
            key="storage",
            title="Special perils (4.A)",
        ),
    )

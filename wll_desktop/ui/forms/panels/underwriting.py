"""The parts of the forms for other coverages, referrals and loss history."""

from typing import Any

from ....model import show
from ....model.fields import specs
from ....model.parse import Unit
from ....model.quote import Referrals
from ....policy.rated_policy import RatedPolicy
from ...kit.text import FittedLabel
from ..grid_nodes import ListGrid
from ..grids.lists import ListSource, ResultColumn
from ..grids.source import GridColumn
from ..groups import Group
from ..node import Node, never
from .approval import referral


def _price(rated: RatedPolicy, index: int) -> str:
    coverage = next(each for each in rated.coverages if each.at == ("coverages", index))
    if coverage.premium is None:
        return "—" if coverage.is_unpriced else "No charge"
    return show.amount(coverage.premium)


def other_coverages() -> Node:
    widths = {"name": 0, "limit": 7, "premium": 7, "percent": 4.5, "declined": 4.8}
    price = ResultColumn(GridColumn("Price", 5.5, Unit.DOLLARS, False), _price)
    advice = (
        "Give the company's flat annual premium, or a percent of the locations' premium, or "
        "neither. Type Y under Declined to show a price and leave it out of the total."
    )
    source = ListSource("coverages", "Other coverages", widths, price)
    return Group(ListGrid(source, advice), title=source.name)


def referrals() -> Node:
    """The approval of each figure above a referral threshold. It appears once one is needed."""
    rows = (Group(referral(never, spec.label), key=key) for key, spec in specs(Referrals).items())
    return Group(*rows, key="referrals", title="Referrals to the company", when=never)


def _loss_ratio(rated: RatedPolicy, index: int) -> str:
    return (rated.losses.terms[index].figures.ratio if rated.losses else "") or "Missing"


class _Losses(ListGrid):
    """The loss history, with the ratio for all years beneath it."""

    def __init__(self) -> None:
        widths = {"start": 0, "premium": 6, "claims": 4, "incurred": 6.5, "valued_on": 7}
        ratio = ResultColumn(GridColumn("Loss ratio", 7, Unit.PERCENT, False), _loss_ratio)
        advice = (
            "Type or paste a row for each earlier term, with dates as month/day/year. "
            "Enter 0 under Incurred for a year with no losses. Brokers' documents never show this."
        )
        super().__init__(ListSource("losses", "Loss history", widths, ratio), advice)
        self._all_years = FittedLabel(strong=True)
        self.beneath.addWidget(self._all_years)

    def present(self, value: Any, owner: Any) -> bool:
        history = self.workspace.shown.losses
        self._all_years.setText(history.words if history else "")
        return super().present(value, owner)


def loss_history() -> Node:
    return Group(_Losses(), title="Loss history")

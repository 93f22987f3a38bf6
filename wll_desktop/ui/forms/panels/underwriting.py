"""The parts of the forms for other coverages, referrals, loss history and renewal."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtWidgets import QCheckBox, QWidget

from ....model import show
from ....model.fields import specs
from ....model.parse import Unit
from ....model.paths import Place
from ....model.quote import Referrals
from ....policy.rated_policy import RatedPolicy
from ...kit import theme
from ...kit.boxes import row
from ...kit.text import FittedLabel
from ..grid_nodes import ListGrid
from ..grids.lists import ListSource, ResultColumn
from ..grids.source import GridColumn
from ..groups import Group
from ..node import Node, NoticeLine, never
from .approval import referral


def _price(rated: RatedPolicy, index: int) -> str:
    coverage = next(each for each in rated.coverages if each.at == ("coverages", index))
    if coverage.premium is None:
        return "—" if coverage.is_unpriced else "No charge"
    return show.amount(coverage.premium)


def other_coverages() -> Node:
    widths = {"name": 0, "limit": 5.6, "premium": 4.6, "percent": 4, "declined": 4.4}
    price = ResultColumn(GridColumn("Price", 5.2, Unit.DOLLARS, False), _price)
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


class IrpmConfirmation(Node):
    """A box that confirms last year's IRPM. It appears on a renewal that has carried one over."""

    def __init__(self) -> None:
        super().__init__("irpm_confirmed", never)
        self._box, self._notices = QCheckBox("Last year's IRPM still applies"), NoticeLine()
        self._box.setAccessibleName(self._box.text())
        self._box.clicked.connect(self._confirm)
        row(self, self._box, self._notices, spacing=theme.GAP, grow=self._notices)

    def present(self, value: Any, owner: Any) -> bool:
        notices = self.workspace.notices_at(self.place)
        self._box.setChecked(value is True)
        self._box.setEnabled(self.workspace.can_edit(self.place))
        self._notices.show_notices(notices)
        return bool(value or notices)

    def _confirm(self, is_on: bool) -> None:
        self.workspace.edit(self.place, is_on or None, "Confirm IRPM")

    def stops(self) -> Iterator[tuple[Place, QWidget]]:
        yield self.place, self._box


def _loss_ratio(rated: RatedPolicy, index: int) -> str:
    return (rated.losses.terms[index].figures.ratio if rated.losses else "") or "Missing"


class _Losses(ListGrid):
    """The loss history, with the ratio for all years beneath it."""

    def __init__(self) -> None:
        widths = {"start": 0, "premium": 4.8, "claims": 3.6, "incurred": 5, "valued_on": 5.8}
        ratio = ResultColumn(GridColumn("Loss ratio", 4.6, Unit.PERCENT, False), _loss_ratio)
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

"""Every location's main entries and its premium, a row to each."""

import re
from decimal import Decimal
from typing import Any

from ....model import show
from ....model.limits import MOST_LOCATIONS
from ....model.memo import is_same
from ....model.parse import Unit
from ....model.paths import Place, replaced, specs_along, value_at
from ....model.quote import (
    NEW_LOCATION,
    OPTIONAL_SECTIONS,
    UNITS,
    Location,
)
from ...workspace.workspace import Workspace
from .source import Block, CellValues, GridCell, GridColumn, GridSource

_ROW: Place = ("storage", "liability", 0)
_WIDTHS: dict[Place, float] = {  # in ems
    ("name",): 0,
    ("address",): 10,
    ("state",): 3.2,
    ("storage", "limit"): 5.2,
    (*_ROW, "monthly_receipts"): 4.3,
    (*_ROW, "factor"): 4.3,
    ("storage", "group_1_rate"): 3.5,
    ("storage", "group_2_rate"): 3.7,
    ("storage", "sprinklered_percent"): 4.8,
    ("annual_gross_receipts",): 5.3,
    ("handling", "receipts"): 4.3,
    ("cold_storage", "receipts"): 5.2,
}
_ENTRIES = {at: GridColumn.of(specs_along(Location, at)[-1], ems) for at, ems in _WIDTHS.items()}
_WHERE = (("address",), ("state",))
_PREMIUM = GridColumn("Premium", 4.5, Unit.DOLLARS, False)
_WORKED_OUT = "The premium is worked out from the entries."


class Locations(GridSource):
    name = "Locations"

    def __init__(self) -> None:
        self._order: list[int] = []  # of the rows, when only the view is sorted
        self._held = 0
        self.show_addresses(False)

    def show_addresses(self, is_shown: bool) -> None:
        self._places = [at for at in _ENTRIES if is_shown or at not in _WHERE]
        self.columns = (*(_ENTRIES[at] for at in self._places), _PREMIUM)
        self.premium_column = len(self._places)

    def bind(self, workspace: Workspace, typing_in: int | None) -> None:
        self.workspace, held = workspace, len(workspace.quote.locations)
        if self._order and held != self._held:
            self._order = [*self._order, *range(self._held, held)] if held > self._held else []
        self._held = held
        self.count = held + (workspace.can_edit(("locations",)) and held < MOST_LOCATIONS)

    def index(self, row: int) -> int:
        return self._order[row] if row < len(self._order) else row

    def number(self, row: int) -> str:
        return "+" if self.is_spare(row) else str(self.index(row) + 1)

    def is_spare(self, row: int) -> bool:
        return row >= self._held

    def moved_by(self, row: int) -> range:
        return range(row, row + 1)

    def cells(self, row: int) -> list[GridCell]:
        index = self.index(row)
        if self.is_spare(row):
            spare = [
                GridCell("", _ENTRIES[at].name, ("locations", index, *at)) for at in self._places
            ]
            first = spare[0]._replace(stand_in="Add a location…")
            return [first, *spare[1:], GridCell(name="Premium", refusal=_WORKED_OUT)]
        location = self.workspace.quote.locations[index]
        sheet = self.workspace.shown.locations[index]
        cells = [self._cell(location, index, at) for at in self._places]
        cells[0] = cells[0]._replace(stand_in=sheet.title)
        shown = {cell.place for cell in cells}
        elsewhere = [notice for notice in sheet.notices if notice.place not in shown]
        premium = "" if sheet.premium is None else show.amount(sheet.premium)
        return [*cells, GridCell(premium, "Premium", (), "—", elsewhere, None, _WORKED_OUT)]

    def _cell(self, location: Location, index: int, at: Place) -> GridCell:
        column, rows = _ENTRIES[at], location.storage.liability
        cell = self.entry(_value(location, at), column.unit, column.name, ("locations", index, *at))
        if at[:3] != _ROW or not rows:
            return cell
        if not _is_simple(location):
            how = f"{len(rows)} rows" if len(rows) > 1 else f"By {UNITS[rows[0].basis][0]}"
            refusal = "Edit this location's liability rows on its form: press Ctrl+Enter."
            return GridCell("", column.name, (), "" if at[-1] == "factor" else how, refusal=refusal)
        if at[-1] == "factor":
            used = rows[0].judged_factor or self.workspace.shown.book.limitation_factor.default
            return cell._replace(stand_in=show.figure(used) if isinstance(used, Decimal) else "")
        return cell

    def find(self, place: Place) -> tuple[int, int] | None:
        match place:
            case ("locations", int(index), *at) if tuple(at) in self._places:
                row = self._order.index(index) if index in self._order else index
                row, column = min(row, self.count - 1), self._places.index(tuple(at))
                return (row, column) if row >= 0 and self.cells(row)[column].place else None
        return None

    def shaped(self, block: Block, row: int, column: int) -> Block:
        while len(block) > 1 and self.is_spare(row + len(block) - 1) and not any(block[-1]):
            block = block[:-1]  # Blank rows at the end add no locations.
        self.check_room(
            block, (MOST_LOCATIONS if self.count > self._held else self.count) - row, column
        )
        return block

    def holding(self, entries: CellValues) -> list[tuple[Place, object]]:
        locations, changed = self.workspace.quote.locations, dict[int, Location]()
        for (row, column), value in entries.items():
            index = self.index(row)
            if index not in changed:
                changed[index] = locations[index] if index < len(locations) else NEW_LOCATION
            changed[index] = _with(changed[index], self._places[column], value)
        first, *others = changed
        if not others and first < len(locations):
            return [(("locations", first), changed[first])]
        # Two edits, so that an endorsement can't take an edited location for a new one.
        edited = tuple(changed.get(index, each) for index, each in enumerate(locations))
        added = [
            each for n, each in changed.items() if n >= len(locations) and each != NEW_LOCATION
        ]
        lists = [edited] * (min(changed) < len(locations)) + [(*edited, *added)] * bool(added)
        return [(("locations",), each) for each in lists]

    def sort(self, column: int, *, descending: bool) -> None:
        """Reorder the quote's locations; or only the view, where their order must stay."""
        workspace = self.workspace
        locations = workspace.quote.locations
        if column == self.premium_column:
            values: list[Any] = [each.premium for each in workspace.shown.locations]
        elif column:
            entries = (_value(each, self._places[column]) for each in locations)
            values = [_natural(e) if e and isinstance(e, str) else e for e in entries]
        else:
            values = [_natural(each.title) for each in workspace.shown.locations]
        known = [index for index, value in enumerate(values) if isinstance(value, Decimal | list)]
        order = sorted(known, key=values.__getitem__, reverse=descending)
        order += sorted(set(range(len(locations))).difference(known))
        if not (workspace.can_edit(("locations",)) and workspace.can_reorder):
            self._order = order
            return
        self._order = []
        if order != sorted(order):
            workspace.set_aside.clear()  # What was set aside is keyed by the old order.
            workspace.options_for = None
            title = f"Sort by {self.columns[column].name.lower()}"
            workspace.edit(("locations",), tuple(locations[index] for index in order), title)

    def unsort(self) -> None:
        self._order = []


def _natural(name: str) -> list[str]:
    """A sort key that reads digits as numbers, so that Dock 10 comes after Dock 9."""
    return [
        part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", name.casefold())
    ]


def _is_simple(location: Location) -> bool:
    rows = location.storage.liability
    return len(rows) == 1 and rows[0].basis == "monthly_charge"


def _value(location: Location, at: Place) -> object:
    is_absent = not _is_simple(location) if at[:3] == _ROW else value_at(location, at[:1]) is None
    return None if is_absent else value_at(location, at)


def _with(location: Location, at: Place, value: object) -> Location:
    """Receipts switch their section on. Clearing them switches off one that holds nothing else."""
    if is_same(_value(location, at), value):
        return location
    blank = OPTIONAL_SECTIONS.get(str(at[0]))
    if blank is not None and value_at(location, at[:1]) is None:
        location = replaced(location, at[:1], blank)
    if at[:3] == _ROW and not location.storage.liability:
        location = replaced(location, at[:2], NEW_LOCATION.storage.liability)
    changed: Location = replaced(location, at, value)
    if blank is not None and value_at(changed, at[:1]) == blank:
        changed = replaced(changed, at[:1], None)
    return changed

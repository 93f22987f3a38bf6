"""The grid for any short list in a quote, such as its coverages, built from the list's fields."""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from ....model.fields import specs
from ....model.limits import MOST_ROWS
from ....model.parse import Unit
from ....model.parts import Part
from ....model.paths import Place, replaced, value_at
from ....model.quote import Quote
from ....policy.rated_policy import RatedPolicy
from ...workspace.workspace import Workspace
from .source import Block, CellValues, GridCell, GridColumn, GridSource


class ResultColumn(NamedTuple):
    """The last column, which is calculated."""

    column: GridColumn
    text_for: Callable[[RatedPolicy, int], str]  # given the row's index


class ListSource(GridSource):
    """A row for each item of the list at `key`, and a spare row that adds one."""

    def __init__(
        self, key: str, name: str, widths: Mapping[str, float], result: ResultColumn
    ) -> None:
        """`widths` has each column's width in ems, by the key of its field."""
        self.spec, self.name, self._result = specs(Quote)[key], name, result
        assert self.spec.part is not None
        self._blank = self.spec.part.model_construct()
        self._fields = [specs(self.spec.part)[each] for each in widths]
        entered = (GridColumn.of(field, widths[field.key]) for field in self._fields)
        self.columns = (*entered, result.column)
        self._rows: tuple[Part, ...] = ()

    def bind(self, workspace: Workspace, typing_in: int | None) -> None:
        self.workspace, at = workspace, (self.spec.key,)
        self._rows = value_at(workspace.quote, at)
        self.count = len(self._rows) + (workspace.can_edit(at) and len(self._rows) < MOST_ROWS)

    def number(self, row: int) -> str:
        return "+" if self.is_spare(row) else str(row + 1)

    def is_spare(self, row: int) -> bool:
        return row >= len(self._rows)

    def cells(self, row: int) -> list[GridCell]:
        is_spare, name = self.is_spare(row), self._result.column.name
        item = self._blank if is_spare else self._rows[row]
        cells = [
            self.entry(value_at(item, (e.key,)), e.unit, e.label, (self.spec.key, row, e.key))
            for e in self._fields
        ]
        if is_spare:
            cells[0] = cells[0]._replace(stand_in=f"Add a {self.spec.noun}…")
        result = "" if is_spare else self._result.text_for(self.workspace.shown, row)
        refusal = f"The {name.lower()} is worked out from the entries."
        return [*cells, GridCell(result, name, refusal=refusal)]

    def find(self, place: Place) -> tuple[int, int] | None:
        keys = [field.key for field in self._fields]
        match place:
            case (_, int(row), str(key)) if key in keys:
                return row, keys.index(key)
        return None

    def shaped(self, block: Block, row: int, column: int) -> Block:
        """Blank rows are left out at the end, and so are headings that came with the figures."""
        while len(block) > 1 and not any(block[-1]):
            block = block[:-1]
        if len(block) > 1 and self._is_heading(block[0], column):
            block = block[1:]
        has_spare = self.count > len(self._rows)
        self.check_room(block, (MOST_ROWS if has_spare else self.count) - row, column)
        return block

    def _is_heading(self, texts: list[str], column: int) -> bool:
        """True of a row that has words, and no digit, over each of two or more figures."""
        pairs = zip(texts, self.columns[column:], strict=False)
        over = [text for text, each in pairs if each.unit not in (None, Unit.YES_NO)]
        return len(over) > 1 and all(text and not any(map(str.isdigit, text)) for text in over)

    def holding(self, entries: CellValues) -> list[tuple[Place, object]]:
        touched = {row for row, _ in entries}
        rows = [*self._rows, *[self._blank] * (max(touched) + 1 - len(self._rows))]
        for (row, column), value in entries.items():
            rows[row] = replaced(rows[row], (self._fields[column].key,), value)
        # An emptied row goes, unless that would pull the next row under the cell being typed in.
        may_go = touched if len(entries) > 1 else touched & {len(rows) - 1}
        kept = (each for n, each in enumerate(rows) if n not in may_go or each != self._blank)
        return [((self.spec.key,), tuple(kept))]

    def remove(self, rows: Collection[int]) -> None:
        kept = tuple(each for index, each in enumerate(self._rows) if index not in rows)
        shown_at = (self.spec.key, min(rows), self._fields[0].key)
        self.workspace.edit((self.spec.key,), kept, f"Remove {self.spec.noun}", shown_at=shown_at)

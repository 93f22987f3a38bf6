"""What a grid shows, and how text that is put into its cells becomes one edit of the quote."""

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple

from ....engine.worksheet.notices import Notice
from ....files.clipboard import copied_cells
from ....model import show
from ....model.errors import WllError
from ....model.fields import FieldSpec
from ....model.parse import Unit, read_typed
from ....model.paths import Place
from ...kit.editors import entry_text
from ...workspace.workspace import Workspace

Block = list[list[str]]
CellValues = dict[tuple[int, int], object]  # values, by row and column


class GridColumn(NamedTuple):
    name: str
    ems: float  # its width; zero takes what is left
    unit: Unit | None = None  # None for text
    is_entered: bool = True

    @classmethod
    def of(cls, spec: FieldSpec, ems: float) -> "GridColumn":
        return cls(spec.label, ems, spec.unit)

    @property
    def title(self) -> str:
        """The name as a heading. Over a narrow column, its last word has a line of its own."""
        return "\n".join(self.name.rsplit(" ", 1)) if 0 < self.ems < 7 else self.name


class GridCell(NamedTuple):
    text: str = ""
    name: str = ""  # for a screen reader, and for a message
    place: Place = ()
    stand_in: str = ""  # shown faintly while it is blank
    notices: Sequence[Notice] = ()
    was: str | None = None
    refusal: str = ""  # why it can't be typed in


class GridSource:
    name: str
    columns: tuple[GridColumn, ...]
    workspace: Workspace
    count = 0

    def bind(self, workspace: Workspace, typing_in: int | None) -> None:
        """Take in the quote as it now is. The row being typed in must keep its place."""
        raise NotImplementedError

    def cells(self, row: int) -> list[GridCell]:
        raise NotImplementedError

    def number(self, row: int) -> str:
        return ""

    def is_spare(self, row: int) -> bool:
        """True of a last row that makes a new entry when it is typed in."""
        return False

    def find(self, place: Place) -> tuple[int, int] | None:
        """The row and column that show `place`."""
        raise NotImplementedError

    def moved_by(self, row: int) -> range:
        """The rows that typing in `row` can alter."""
        return range(self.count)

    def column_for(self, block: Block, column: int) -> int:
        """Where a block that is pasted at `column` is to begin."""
        return column

    def shaped(self, block: Block, row: int, column: int) -> Block:
        """`block` as it is to be pasted there. A WllError says why it can't be."""
        raise NotImplementedError

    def holding(self, entries: CellValues) -> list[tuple[Place, object]]:
        """The parts of the quote to replace, and each of them with `entries` in it."""
        raise NotImplementedError

    def entry(self, value: object, unit: Unit | None, name: str, place: Place) -> GridCell:
        workspace = self.workspace
        return GridCell(
            text=entry_text(value, unit) if unit else str(value or ""),
            name=name,
            place=place,
            notices=workspace.notices_at(place),
            was=workspace.was(place),
            refusal="" if workspace.can_edit(place) else "The quote is read-only.",
        )

    def put(self, texts: dict[tuple[int, int], str], title: str) -> None:
        """Read each text as its field would, and enter all of them or none."""
        entries: CellValues = {}
        rows: dict[int, list[GridCell]] = {}
        shown_at: Place = ()
        for (row, column), text in texts.items():
            if not self.columns[column].is_entered:
                continue
            if row not in rows:
                rows[row] = self.cells(min(row, self.count - 1))
            cell, unit = rows[row][column], self.columns[column].unit
            if not cell.refusal:
                entries[row, column] = read_typed(text, unit) if unit else text
                shown_at = shown_at or cell.place
            elif text.strip() != cell.text:
                raise WllError(f"Nothing was changed. Row {row + 1}, {cell.name}: {cell.refusal}")
        for place, part in self.holding(entries) if entries else ():
            self.workspace.type(place, part, title, shown_at=shown_at)

    def check_room(self, block: Block, rows: int, column: int) -> None:
        columns = len(self.columns) - column
        for size, room, noun in ((len(block), rows, "row"), (len(block[0]), columns, "column")):
            if size > room:
                raise WllError(
                    f"Nothing was pasted. The clipboard has {show.count(size, noun)}, "
                    f"and from this cell there is room for {room:,}."
                )


def block_in(text: str) -> Block:
    """The cells of text that a spreadsheet copied, as a rectangle. Line breaks in a cell stay."""
    rows = copied_cells(text)
    width = max(map(len, rows))
    return [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def text_of(block: Block) -> str:
    """For the clipboard. A spreadsheet would take a name that starts with = for a formula."""
    out = io.StringIO()
    csv.writer(out, "excel-tab", lineterminator="\n").writerows(
        [[_inert(cell) for cell in row] for row in block]
    )
    return out.getvalue()


def _inert(cell: str) -> str:
    plain = cell.replace("−", "-")
    if plain[1:].replace(",", "").replace(".", "").isdecimal() and plain[0] in "+-":
        return plain
    return f" {cell}" if cell.startswith(("=", "+", "-", "@")) else cell

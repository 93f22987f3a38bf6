"""The questions that an import asks, and the choices that answer them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..model import show
from .sheet.cells import CellRef

NO_ROW = -1


@dataclass(frozen=True)
class Choices:
    """The user's answers. A column is keyed by its heading's cell: a sheet may have two tables."""

    sheet: str | None = None
    heading_row: int | None = None  # None to find it, or NO_ROW
    mark: str | None = None  # the decimal mark; a blank infers it from the figures
    columns: Mapping[CellRef, str] = field(default_factory=dict)  # a key of COLUMNS, or ""
    ways: frozenset[tuple[CellRef, str]] = frozenset()  # a column, and a key of WAYS
    rows: Mapping[int, bool] = field(default_factory=dict)  # whether each row is a location
    cells: Mapping[CellRef, str] = field(default_factory=dict)  # typed in a cell's place
    removed: Mapping[int, bool] = field(default_factory=dict)  # by index in the quote
    liability: str = ""  # "keep" or "replace", where the quote has other rows than the schedule
    noted: str = ""  # "use" or "ignore", for figures that are stated only in a note
    # Each column's ways from an earlier import, keyed by a digest of the doubt that each answered.
    recalled: Mapping[CellRef, Mapping[str, str]] = field(default_factory=dict)

    def __or__(self, later: "Choices") -> "Choices":
        if later.sheet is not None:
            return later  # The earlier choices were about another sheet.
        return Choices(
            self.sheet,
            self.heading_row if later.heading_row is None else later.heading_row,
            self.mark if later.mark is None else later.mark,
            {**self.columns, **later.columns},
            self.ways | later.ways,
            {**self.rows, **later.rows},
            {**self.cells, **later.cells},
            {**self.removed, **later.removed},
            later.liability or self.liability,
            later.noted or self.noted,
            {**self.recalled, **later.recalled},
        )


def listed(names: Iterable[str], most: int, joint: str = ", ") -> str:
    """The first few names and then how many are left, to go inside a sentence."""
    return joint.join(show.first_few(list(names), most)).rstrip(".")


class Answer(NamedTuple):
    label: str
    choices: Choices


class Question(NamedTuple):
    """Something that the user must settle. Nothing is imported while a question is open."""

    words: str
    refs: tuple[CellRef, ...] = ()  # the cells that the question is about
    answers: tuple[Answer, ...] = ()
    takes_typing: bool = False  # A figure typed for the first cell is also an answer.


class Note(NamedTuple):
    """Something that the import did or left out, which needs no answer."""

    words: str
    refs: tuple[CellRef, ...] = ()

"""What the user has settled, and what is still to be asked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .sheet.cells import Spot

NO_ROW = -1


@dataclass(frozen=True)
class Choices:
    """A column is named by its heading's cell, because a sheet may hold several tables."""

    sheet: str | None = None
    heading_row: int | None = None  # None to find it, or NO_ROW
    mark: str | None = None  # for decimals; a blank works it out
    columns: Mapping[Spot, str] = field(default_factory=dict)  # what each holds, or a blank
    ways: frozenset[tuple[Spot, str]] = frozenset()  # how to read a column's doubtful cells
    rows: Mapping[int, bool] = field(default_factory=dict)  # whether each is a location
    cells: Mapping[Spot, str] = field(default_factory=dict)  # typed in a cell's place
    removed: Mapping[int, bool] = field(default_factory=dict)  # of the quote's missing locations
    liability: str = ""  # "keep" or "replace", where the quote has other rows than the schedule

    def __or__(self, later: "Choices") -> "Choices":
        if later.sheet is not None:
            return later  # The rest were about another sheet.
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
        )


class Answer(NamedTuple):
    label: str
    choices: Choices


class Question(NamedTuple):
    """Any one stops the import."""

    words: str
    spots: tuple[Spot, ...] = ()  # the cells that it is about
    answers: tuple[Answer, ...] = ()
    takes_typing: bool = False  # A figure typed for its first cell answers it too.


class Note(NamedTuple):
    words: str
    spots: tuple[Spot, ...] = ()

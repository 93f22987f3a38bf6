"""The one kind of cell that every reader gives, and a sheet of them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Flag, auto
from functools import lru_cache
from itertools import islice, pairwise
from typing import NamedTuple

from ...model import show
from .colours import NO_COLOURS, Colours
from .number_formats import shown


class Mark(Flag):
    """What is known about a cell besides its contents: its font, and whether it is merged."""

    BOLD = auto()
    ITALIC = auto()
    STRUCK = auto()
    RAISED = auto()
    UNCALCULATED = auto()  # a formula whose saved result can't be trusted
    FROM_ABOVE = auto()  # covered by a merged cell, whose contents it repeats
    FROM_LEFT = auto()


PLAIN = Mark(0)
_NUMBER = re.compile(r"[-+]?([0-9]{1,99}(\.[0-9]*)?|\.[0-9]+)([eE][-+]?0*[0-9]{1,2})?").fullmatch
Run = tuple[str, Mark]  # a stretch of a cell's text that is all in one font
_new = tuple.__new__  # A named tuple's own constructor is twice as slow, over a million cells.


def font_marks(
    *, bold: object = False, italic: object = False, struck: object = False, raised: object = False
) -> Mark:
    given = {Mark.BOLD: bold, Mark.ITALIC: italic, Mark.STRUCK: struck, Mark.RAISED: raised}
    return Mark(sum(mark.value for mark, is_on in given.items() if is_on))


class SheetCell(NamedTuple):
    words: str = ""  # the text shown, if the file stores text
    stored: str = ""  # its number, if it has one
    code: str = ""  # its number format
    marks: Mark = PLAIN
    runs: tuple[Run, ...] = ()  # its words in pieces, if they are not all marked alike
    formula: str = ""  # just "=" if the file format doesn't give the formula's text
    colours: Colours = NO_COLOURS

    def __bool__(self) -> bool:
        return bool(self.words or self.stored or self.formula)

    def holding(self, words: str) -> "SheetCell":
        """A cell of text in this cell's style."""
        return _new(SheetCell, (words, "", "", self.marks, (), "", self.colours))

    def storing(self, number: str, formula: str = "") -> "SheetCell":
        """A cell with a number, in this cell's style."""
        return _new(SheetCell, ("", number, self.code, self.marks, (), formula, self.colours))

    @property
    def value(self) -> Decimal | None:
        """The stored number to Excel's 15 digits, which drops binary noise."""
        if not _NUMBER(self.stored):
            return None
        return Decimal(f"{float(self.stored):.15g}")

    @property
    def text(self) -> str:
        """The text shown. Numbers are formatted on demand, as most columns are never read."""
        value = None if self.words else self.value
        return (self.words or self.stored) if value is None else shown(value, self.code)

    @property
    def clean_text(self) -> str:
        """The text on one line, without raised footnote numbers or struck-out corrections."""
        kept = (
            text
            for text, marks in self.runs
            if Mark.STRUCK not in marks and (Mark.RAISED not in marks or text.strip().isalpha())
        )
        return " ".join(("".join(kept) if self.runs else self.text).split())

    @property
    def pieces(self) -> tuple[Run, ...]:
        return self.runs or ((self.text, self.marks),)


BLANK = SheetCell()


def rich_cell(runs: Iterable[Run], colours: Colours = NO_COLOURS) -> SheetCell:
    """A cell of text whose parts may be in different fonts."""
    pieces = tuple(run for run in runs if run[0])
    words = "".join(text for text, _ in pieces).strip()
    if len(pieces) > 1 and re.fullmatch(r"[\W\d]+[kKmM]{0,2}", words):
        pieces = tuple(_unfused(pieces))
        words = "".join(text for text, _ in pieces).strip()
    kinds = {marks for text, marks in pieces if text.strip()}
    if len(kinds) == 1:
        return SheetCell(words, marks=kinds.pop(), colours=colours)
    return SheetCell(words, runs=pieces, colours=colours)


def _unfused(pieces: tuple[Run, ...]) -> Iterator[Run]:
    """Stop digits in different fonts from reading as one figure.

    One or two digits at the end count as a footnote mark. Any others start a new line.
    """
    yield pieces[0]
    for n, ((before, theirs), (text, marks)) in enumerate(pairwise(pieces), 2):
        is_apart = (theirs | marks) & (Mark.STRUCK | Mark.RAISED)
        if is_apart or not (before[-1].isdecimal() and text[0].isdecimal()):
            yield text, marks
        elif re.fullmatch(r"[1-9][0-9]?\s*", text + "".join(rest for rest, _ in pieces[n : n + 3])):
            yield text, marks | Mark.RAISED
        else:
            yield f"\n{text}", marks


def letter(column: int) -> str:
    first, last = divmod(column, 26)
    return (letter(first - 1) if first else "") + chr(65 + last)


@lru_cache(maxsize=1024)
def column_of(letters: str) -> int:
    return (column_of(letters[:-1]) + 1) * 26 + ord(letters[-1].upper()) - 65 if letters else -1


class CellRef(NamedTuple):
    """A cell's position on a sheet. Rows and columns count from 0."""

    row: int
    column: int

    @classmethod
    def named(cls, name: str) -> "CellRef":
        letters = name.rstrip("0123456789")
        return cls(int(name[len(letters) :]) - 1, column_of(letters))

    def __str__(self) -> str:
        return f"{letter(self.column)}{self.row + 1}"


class Area(NamedTuple):
    """A rectangle of cells."""

    top: int
    left: int
    height: int
    width: int

    @classmethod
    def spanning(cls, top: int, bottom: int, left: int, right: int) -> "Area":
        return cls(top, left, bottom - top + 1, right - left + 1)

    @classmethod
    def named(cls, reference: str) -> "Area":
        """The area for a reference such as B2, $B$2:$D$9, B:D or 2:9."""
        first, _, last = reference.replace("$", "").partition(":")
        if first.isalpha():
            first, last = f"{first}1", f"{last}{2**20}"
        elif first.isdecimal():
            first, last = f"A{first}", f"XFD{last}"
        (top, left), (bottom, right) = CellRef.named(first), CellRef.named(last or first)
        return cls.spanning(top, bottom, left, right)


@dataclass(eq=False)
class Sheet:
    name: str
    is_hidden: bool = False
    rows: list[list[SheetCell]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    restyled_rows: set[int] = field(default_factory=set)  # under a rule that can't be worked out
    merges: list[tuple[CellRef, CellRef]] = field(default_factory=list)  # first and last cells
    separator: str = ""  # between the cells of a text file
    comments: dict[CellRef, str] = field(default_factory=dict)
    text_boxes: list[str] = field(default_factory=list)
    swatches: dict[CellRef, Colours] = field(default_factory=dict)  # of empty cells, as in a legend
    notes: list[str] = field(default_factory=list)  # for the user, about how the sheet was read
    refusal: str = ""  # why the sheet is too large to import; only its first rows are kept
    caveat: str = ""  # what this kind of file can't show
    # A sheet that was rearranged says where each row and column came from.
    row_names: dict[int, str] = field(default_factory=dict)
    column_names: dict[int, str] = field(default_factory=dict)
    made_from: list["Sheet"] = field(default_factory=list)
    is_bare: bool = False  # The format has no sheets, so `name` is the file's name.

    @property
    def description(self) -> str:
        size = ", which is too large to read" * bool(self.refusal)
        return f"{'hidden ' * self.is_hidden}sheet {show.quoted(self.name)}{size}"

    def row_name(self, row: int) -> str:
        return self.row_names.get(row, f"row {row + 1}")

    def column_name(self, column: int) -> str:
        return self.column_names.get(column, f"column {letter(column)}")

    @property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def at(self, row: int, column: int) -> SheetCell:
        cells = self.rows[row] if 0 <= row < len(self.rows) else []
        return cells[column] if column < len(cells) else BLANK

    def texts(self, row: int, most: int | None = None) -> list[str]:
        """The texts of a row's first `most` filled cells. A merged cell counts once."""
        cells = (cell for cell in self.rows[row] if cell and Mark.FROM_LEFT not in cell.marks)
        return [text for cell in islice(cells, most) if (text := cell.text)]

"""Sheets with input cells, and the formulas that check each entry and notice a change to it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ....model.exact import MOST_DIGITS
from .formulas import Formula, as_text, first_of, is_blank, literal
from .sheet import COLUMNS, OutputCell, Sheet, WorkbookFile
from .styles import Style

# The columns of a row's workings: what is wrong with its entries, what was changed, and any other.
PROBLEM, CHANGE, SPARE = range(3)
Fault = tuple[str, object]  # a condition, and the message for it


class Bounds(NamedTuple):
    above_zero: bool = False
    most: int | None = None
    signed: bool = False  # whether the figure may be negative


def figure_faults(
    cell: Formula, noun: str, bounds: Bounds, *, optional: bool, more: Sequence[Fault] = ()
) -> str:
    """A formula that gives what is wrong with the entry, or no text."""
    faults: list[Fault] = [
        (f"ISERROR({cell})", literal(f"The {noun} must be a number.")),
        (is_blank(cell), literal("" if optional else f"Enter the {noun}.")),
        (f"NOT(ISNUMBER({cell}))", literal(f"The {noun} must be a number.")),
    ]
    if bounds.above_zero:
        faults.append((f"{cell}<=0", literal(f"The {noun} must be above zero.")))
    elif not bounds.signed:
        faults.append((f"{cell}<0", literal(f"The {noun} can't be negative.")))
    if bounds.most is None:
        faults.append((f"{cell}>=1E+{MOST_DIGITS}", literal(f"The {noun} must be smaller.")))
    else:
        faults.append(
            (f"{cell}>{bounds.most}", literal(f"The {noun} can't be more than {bounds.most}."))
        )
    return first_of(*faults, *more)


def choice_faults(cell: Formula, noun: str, choices: Sequence[str]) -> str:
    """A formula that gives a message if the entry is not one of `choices`, or else no text."""
    listed = ",".join(f"{cell}={literal(choice)}" for choice in choices)
    message = literal(f"The {noun} must be one of: {', '.join(choices)}.")
    return f'IF(IFERROR(OR({listed}),FALSE),"",{message})'


def change_note(cell: Formula) -> str:
    """A formula that says what the entry was when exported, if it is no longer that."""
    was = cell.saved
    if isinstance(was, Decimal | int):
        exported, text = f'{was:.15G}&""', as_text(cell).saved
    else:
        exported, text = literal(was or "").formula, was or "blank"
    return f'IF(IFERROR({cell}&""={exported},FALSE),"",{literal(f"Changed here from {text}")})'


class EntrySheet(Sheet):
    """A sheet with input cells. The top row of its workings sums up the checks beneath."""

    def __init__(self, workbook: WorkbookFile, name: str, widths: Sequence[int]) -> None:
        super().__init__(workbook, name, widths)
        self.title(workbook.headline, across=2)
        self.alarm("C1", 'problem<>""')
        self._problems, self._changes = (COLUMNS[len(widths) + each] for each in (PROBLEM, CHANGE))
        self.first_problem = self.external(Formula(f"{self._problems}1"))
        self.change_count = self.external(Formula(f"{self._changes}1"))

    def sum_up(self, marked: str, *titles: str) -> None:
        """Call this after the last row. `titles` head the spare columns of the workings.

        In a row with a problem, the columns `marked`, such as "BCD", turn red.
        """
        first = len(self.widths)
        for column, title in enumerate(("Problem", "Change", *titles), first):
            self.write(2, column, OutputCell(title, Style.COLUMN))
            self.tab.set_column_pixels(column, column, 220 if column < first + SPARE else 110)
        problems, changes = (f"{c}3:{c}{self.row}" for c in (self._problems, self._changes))
        at = f'MATCH("?*",{problems},0)'
        found = f'"{self.name}, row "&({at}+2)&": "&INDEX({problems},{at})'
        broken = literal(f"{self.name}: a formula in the workings is broken.")
        problem = f'IFERROR(IF(SUMPRODUCT(LEN({problems}))=0,"",{found}),{broken})'
        count = f"SUMPRODUCT(--(LEN({changes})>0))"
        self.write(1, first + PROBLEM, OutputCell(Formula(problem), Style.WORKING))
        self.write(1, first + CHANGE, OutputCell(Formula(count, 0), Style.WORKING))
        self.alarm(f"{marked[0]}3:{marked[-1]}{self.row}", f'${self._problems}3<>""')

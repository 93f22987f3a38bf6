"""Formulas that check an input cell's bounds, and that report when its value was changed."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ....model.exact import MOST_DIGITS
from .formulas import Formula, Look, as_text, first_of, is_blank, plain
from .page import COLUMNS, OutputCell, Page, Style

PROBLEM, CHANGE, SPARE = range(3)  # the columns of the workings
Fault = tuple[str, object]  # a condition, and the message for it


class Bounds(NamedTuple):
    above_zero: bool = False
    most: int | None = None
    signed: bool = False


POSITIVE = Bounds(above_zero=True)


def figure_faults(
    cell: Formula, noun: str, bounds: Bounds, *, optional: bool, more: Sequence[Fault] = ()
) -> str:
    """A formula that gives what is wrong with the entry, or no text."""
    faults: list[Fault] = [
        (f"ISERROR({cell})", plain(f"The {noun} must be a number.")),
        (is_blank(cell), plain("" if optional else f"Enter the {noun}.")),
        (f"NOT(ISNUMBER({cell}))", plain(f"The {noun} must be a number.")),
    ]
    if bounds.above_zero:
        faults.append((f"{cell}<=0", plain(f"The {noun} must be above zero.")))
    elif not bounds.signed:
        faults.append((f"{cell}<0", plain(f"The {noun} can't be negative.")))
    if bounds.most is None:
        faults.append((f"{cell}>=1E+{MOST_DIGITS}", plain(f"The {noun} must be smaller.")))
    else:
        faults.append(
            (f"{cell}>{bounds.most}", plain(f"The {noun} can't be more than {bounds.most}."))
        )
    return first_of(*faults, *more, otherwise='""')


def choice_faults(cell: Formula, noun: str, choices: Sequence[str]) -> str:
    listed = ",".join(f"{cell}={plain(choice)}" for choice in choices)
    message = plain(f"The {noun} must be one of: {', '.join(choices)}.")
    return f'IF(IFERROR(OR({listed}),FALSE),"",{message})'


def change_note(cell: Formula) -> str:
    """A formula that says what the entry was when exported, if it is no longer that."""
    was = cell.saved
    if isinstance(was, Decimal | int):
        literal, text = f'{was:.15G}&""', as_text(cell).saved
    else:
        literal, text = plain(was or "").formula, was or "blank"
    return f'IF(IFERROR({cell}&""={literal},FALSE),"",{plain(f"Changed here from {text}")})'


def tally(page: Page, *more: str) -> None:
    """Title the workings, and gather the page's first problem and its changes in their top row."""
    first = len(page.widths)
    for column, title in enumerate(("Problem", "Change", *more), first):
        page.write(2, column, OutputCell(title, Style.COLUMN))
        page.tab.set_column_pixels(column, column, 220 if column < first + SPARE else 110)
    problems, changes = (f"{each}3:{each}{page.row}" for each in COLUMNS[first : first + SPARE])
    at = f'MATCH("?*",{problems},0)'
    found = f'"{page.name}, row "&({at}+2)&": "&INDEX({problems},{at})'
    broken = plain(f"{page.name}: a formula in the workings is broken.")
    problem = f'IFERROR(IF(SUMPRODUCT(LEN({problems}))=0,"",{found}),{broken})'
    count = f"SUMPRODUCT(--(LEN({changes})>0))"
    page.write(1, first + PROBLEM, OutputCell(Formula(problem), Style.WORKING))
    page.write(1, first + CHANGE, OutputCell(Formula(count, 0, Look.NUMBER), Style.WORKING))
    page.has_entries = True


def tallied(page: Page, place: int) -> Formula:
    return page.external(Formula(f"{COLUMNS[len(page.widths) + place]}1"))

"""Finding locations whose headings run down the side: a column for each, or a form for each."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..figures.qualifiers import period_in
from ..sheet.cells import CellRef, Mark, Sheet, SheetCell
from ..sheet.workbook import ROWS_KEPT
from .columns import FIGURES, PLACES
from .headings import HEADINGS_WITHIN, is_headings, is_number
from .vocabulary import heading_count, is_a_measure, key_for, likely_keys

_LABELS_WITHIN, _LONGEST_LABEL = 4, 100  # columns from the left; characters
_TITLE_WITHIN, _SECTION_WITHIN = 2, 8  # rows above
_AN_ANSWER = re.compile("(?i)[0-9]|sprinklered|dock|cold|freez")  # though it has a label's words


class Form(NamedTuple):
    """One location's answers, each under its label."""

    sheet: Sheet
    source: str  # for a message, as in "column C"
    title: CellRef | None  # the cell over its answers, which may name the location
    answers: dict[str, CellRef]

    @property
    def keys(self) -> set[str]:
        """The keys of the known labels that have an answer."""
        return {key_for(label) for label, ref in self.answers.items() if self.sheet.at(*ref)} - {""}


def has_headings(sheet: Sheet, least: int = 2) -> bool:
    """Whether a sheet has a row across it with that many known headings."""
    rows = (row for row in range(min(len(sheet.rows), HEADINGS_WITHIN)) if is_headings(sheet, row))
    return any(heading_count(sheet.texts(row)) >= least for row in rows)


def forms_on(sheet: Sheet) -> Iterator[Form]:
    column = _label_column(sheet)
    if column is None:
        return
    for rows in _blocks(sheet, column):
        answered = {row: _answered(sheet, row, column) for row in rows}
        known = [row for row in rows if key_for(sheet.at(row, column).words)]
        is_paired = any(_is_a_label(sheet.at(row, n)) for row in rows for n in answered[row][1::2])
        if known and (is_paired or all(len(answered[row]) < 2 for row in known)):
            yield _single_form(sheet, column, answered)
        elif known:
            yield from _forms_across(sheet, column, answered, known)


def _label_column(sheet: Sheet) -> int | None:
    """The column in which headings run down the side, if the sheet has none across the top."""
    if has_headings(sheet, 3):
        return None

    def keys_in(n: int) -> set[str]:
        labels = (row[n].words for row in sheet.rows[:ROWS_KEPT] if any(row[n + 1 :]))
        return {key_for(label) for label in labels if len(label) < _LONGEST_LABEL} - {""}

    column = max(range(_LABELS_WITHIN), key=lambda n: len(keys_in(n)))
    keys = keys_in(column)
    least_figures = 3 if has_headings(sheet) else 1
    return column if len(keys) > 1 and len(keys & FIGURES.keys()) >= least_figures else None


def _blocks(sheet: Sheet, column: int) -> list[list[int]]:
    """The labelled rows, split where the labels start again for the next location or few."""
    blocks, seen = [list[int]()], list[str]()
    for row in range(len(sheet.rows)):
        label = sheet.at(row, column).clean_text
        if label and _answered(sheet, row, column):
            if label in seen[:_LONGEST_LABEL] and (key_for(label) in PLACES or label == seen[0]):
                blocks.append([])
                seen.clear()
            blocks[-1].append(row)
            seen.append(label)
    return blocks


def _answered(sheet: Sheet, row: int, column: int) -> list[int]:
    """The filled columns to the right of a label. A merged cell counts once."""
    cells = enumerate(sheet.rows[row][column + 1 :], column + 1)
    return [n for n, cell in cells if cell and Mark.FROM_LEFT not in cell.marks]


def _is_a_label(cell: SheetCell) -> bool:
    words = cell.words[:_LONGEST_LABEL]
    is_known = key_for(words) not in ("", "name") or bool(likely_keys(words))
    return words.endswith(":") or (is_known and not _AN_ANSWER.search(words))


def _above(row: int, most: int) -> range:
    return range(row - 1, max(row - 1 - most, -1), -1)


def _single_form(sheet: Sheet, column: int, answered: dict[int, list[int]]) -> Form:
    """A form whose labels and answers alternate along each row."""
    start, answers = min(answered), dict[str, CellRef]()
    for row, filled in answered.items():
        cells = [column, *filled]
        for label, answer in zip(cells[::2], cells[1::2], strict=False):
            answers.setdefault(_label(sheet, row, label), CellRef(row, answer))
    titles = (row for row in _above(start, _TITLE_WITHIN) if sheet.at(row, column))
    title = next((CellRef(row, column) for row in titles if len(sheet.texts(row, 2)) == 1), None)
    return Form(sheet, f"the form at row {start + 1}", title, answers)


def _forms_across(
    sheet: Sheet, column: int, answered: dict[int, list[int]], known: list[int]
) -> Iterator[Form]:
    """A form for each column that has answers. The row over them may name the locations."""
    columns = sorted({n for row in known for n in answered[row]})
    first = min(row for row, filled in answered.items() if row in known or len(filled) > 1)
    tops = (row for row in (*_above(first, _TITLE_WITHIN), first) if row not in known)
    top = next((row for row in tops if len(_answered(sheet, row, column)) > 1), None)
    if top is not None and top in answered and any(is_number(sheet.at(top, n)) for n in columns):
        top = None  # A labelled row of figures is an entry, and not the locations' names.
    answers: dict[int, dict[str, CellRef]] = {n: {} for n in columns}
    for row in (row for row in answered if row >= first and row != top):
        label = _label(sheet, row, column)
        for n, cell in enumerate(sheet.rows[row]):
            if cell and n in answers:
                answers[n].setdefault(label, CellRef(row, n))
    for n in columns:
        title = None if top is None else CellRef(top, n)
        yield Form(sheet, sheet.column_name(n), title, answers[n])


def _label(sheet: Sheet, row: int, column: int) -> str:
    """A label, after its section's title if that makes receipts an area or gives their period."""
    own = sheet.at(row, column).clean_text.rstrip(": ")
    if key_for(f"{own} receipts") in ("monthly_receipts", "handling", "cold_storage"):
        lines = (sheet.texts(above, 2) for above in _above(row, _SECTION_WITHIN))
        for title in next((texts for texts in lines if len(texts) < 2), []):
            if is_a_measure(title) or (period_in(title) and not period_in(own)):
                return f"{title} {own}"
    return own

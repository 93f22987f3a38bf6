"""Rearranging a schedule whose locations run across the columns, or have a form or sheet each.

The result is one more sheet, with a row for each location. The original sheets stay as they are.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...model import show
from ..figures.qualifiers import period_in
from ..sheet.cells import BLANK, CellRef, Mark, Sheet, SheetCell
from ..sheet.workbook import MOST_COLUMNS, ROWS_KEPT
from .columns import FIGURES, PLACES
from .headings import HEADINGS_WITHIN, find_tables, is_headings, is_number
from .vocabulary import is_a_measure, key_for, likely_keys, likeness

_LABELS_WITHIN, _LONGEST_LABEL = 4, 100  # columns from the left; characters
_TURNED = {Mark.FROM_ABOVE: Mark.FROM_LEFT, Mark.FROM_LEFT: Mark.FROM_ABOVE}


@dataclass
class _Record:
    """One location's answers, each under its label."""

    sheet: Sheet
    source: str  # for a message, as in "column C"
    title: CellRef | None  # the cell over its answers, which may name it
    answers: dict[str, CellRef] = field(default_factory=dict)

    @property
    def keys(self) -> set[str]:
        return {key_for(label) for label, ref in self.answers.items() if self.sheet.at(*ref)} - {""}


def with_tables(sheets: list[Sheet]) -> list[Sheet]:
    """The sheets, after any that are made from them."""
    visible = [sheet for sheet in sheets if not (sheet.is_hidden or sheet.refusal)]
    records = [record for sheet in visible for record in _records(sheet)]
    fullest = max((record.keys for record in records), key=len, default=set())
    records = [
        each
        for each in records
        if len(each.keys & fullest) * 2 > len(fullest)
        or (each.keys >= {*PLACES} and not each.keys.isdisjoint(FIGURES))
    ]
    tables = [sheet for sheet in visible if all(each.sheet is not sheet for each in records)]
    # A lone form beside a table is the account's cover sheet.
    if records and (records[1:] or not any(map(_has_headings, tables))):
        return [_table_of(records), *sheets]
    return [*_stacked(tables), *sheets]


def _has_headings(sheet: Sheet, least: int = 2) -> bool:
    rows = (row for row in range(min(len(sheet.rows), HEADINGS_WITHIN)) if is_headings(sheet, row))
    return any(likeness(sheet.texts(row)) >= least for row in rows)


def _label_column(sheet: Sheet) -> int | None:
    """The column in which headings run down the side, if the sheet has none across the top."""
    if _has_headings(sheet, 3):
        return None
    top = range(min(len(sheet.rows), ROWS_KEPT))
    labelled = (
        {
            key_for(sheet.at(row, n).words)
            for row in top
            if len(sheet.at(row, n).words) < _LONGEST_LABEL and any(sheet.rows[row][n + 1 :])
        }
        - {""}
        for n in range(_LABELS_WITHIN)
    )
    keys, column = max(
        ((keys, n) for n, keys in enumerate(labelled)), key=lambda each: len(each[0])
    )
    figures = len(keys & FIGURES.keys())
    if _has_headings(sheet):
        return column if figures > 2 else None
    return column if figures and len(keys) > 1 else None


def _records(sheet: Sheet) -> Iterator[_Record]:
    column = _label_column(sheet)
    if column is None:
        return
    blocks, seen = [list[int]()], set[str]()
    labelled = [
        row
        for row in range(len(sheet.rows))
        if _answers(sheet, row, column) and sheet.at(row, column)
    ]
    for row in labelled:  # The labels start again for the next location, or the next few.
        label = sheet.at(row, column).clean_text
        if (
            label in seen
            and key_for(label)
            and (key_for(label) in PLACES or label == sheet.at(blocks[-1][0], column).clean_text)
        ):
            blocks.append([])
            seen.clear()
        blocks[-1].append(row)
        seen.add(label)
    for block in blocks:
        yield from _in_block(sheet, block, column)


def _answers(sheet: Sheet, row: int, column: int) -> list[int]:
    """The filled columns to the right of a label, without those that the label is merged over."""
    cells, label = sheet.rows[row], sheet.at(row, column)
    return [
        n
        for n in range(column + 1, len(cells))
        if cells[n] and not (Mark.FROM_LEFT in cells[n].marks and cells[n][:2] == label[:2])
    ]


def _in_block(sheet: Sheet, rows: list[int], column: int) -> Iterator[_Record]:
    known = [row for row in rows if key_for(sheet.at(row, column).words)]
    own = {
        row: [
            n for n in _answers(sheet, row, column) if Mark.FROM_LEFT not in sheet.at(row, n).marks
        ]
        for row in rows
    }
    is_paired = any(_is_a_label(sheet.at(row, n)) for row in rows for n in own[row][1::2])
    columns = sorted({n for row in known for n in own[row]})
    if not known:
        return
    if is_paired or all(len(own[row]) < 2 for row in known):
        lines = (
            row
            for row in range(known[0] - 1, max(known[0] - 3, -1), -1)
            if len(sheet.texts(row, 2)) == 1
        )
        title = next((CellRef(row, column) for row in lines if sheet.at(row, column)), None)
        record = _Record(sheet, f"the form at row {rows[0] + 1}", title)
        for row in rows:
            cells = [column, *own[row]]
            for label, answer in zip(cells[::2], cells[1::2], strict=False):
                record.answers.setdefault(_label(sheet, row, label), CellRef(row, answer))
        yield record
        return
    top = next(
        (
            row
            for row in range(known[0] - 1, max(known[0] - 3, -1), -1)
            if len(_answers(sheet, row, column)) > 1
        ),
        None,
    )
    is_a_title = top is not None and (
        top not in rows or not any(is_number(sheet.at(top, n)) for n in columns)
    )
    for n in columns:
        answers = {
            _label(sheet, row, column): CellRef(row, n)
            for row in rows
            if row > (top if is_a_title and top is not None else -1)
        }
        yield _Record(
            sheet,
            sheet.column_name(n),
            CellRef(top, n) if is_a_title and top is not None else None,
            answers,
        )


def _is_a_label(cell: SheetCell) -> bool:
    words = cell.words
    is_known = key_for(words) not in ("", "name") or bool(likely_keys(words))
    return len(words) < _LONGEST_LABEL and (
        words.endswith(":")
        or (is_known and not re.search("[0-9]|(?i:sprinklered|dock|cold|freez)", words))
    )


def _label(sheet: Sheet, row: int, column: int) -> str:
    """A label, after the heading of its section if that makes it an area or gives it a period."""
    own = sheet.at(row, column).clean_text.rstrip(": ")
    for above in range(row - 1, max(row - 8, -1), -1):
        texts = sheet.texts(above, 2)
        if len(texts) == 1 and len(texts[0]) < 40 and above:
            is_telling = is_a_measure(texts[0]) or (
                period_in(texts[0], "") and not period_in(own, "")
            )
            is_receipts = (
                key_for(own) in ("handling", "cold_storage")
                or key_for(f"{own} receipts") == "monthly_receipts"
            )
            return f"{texts[0]} {own}" if is_telling and is_receipts else own
        if not texts:
            break
    return own


def _table_of(records: list[_Record]) -> Sheet:
    sources = list(dict.fromkeys(record.sheet for record in records))
    first, is_many = sources[0], len(sources) > 1
    table = _made_from(
        sources, "Locations from every sheet" if is_many else f"{first.name}, turned"
    )
    labels = list(dict.fromkeys(label for record in records for label in record.answers))[
        : MOST_COLUMNS - 2
    ]
    titles = [record.sheet.at(*record.title) if record.title else BLANK for record in records]
    is_titled = len({title.text for title in titles}) == len(records) > 1 or not is_many
    has_names = "name" in map(key_for, labels)
    extra = ["Title" if has_names else "Location", *["Sheet"] * is_many]
    table.rows.append([SheetCell(text) for text in (*extra, *labels)])
    for record, title in zip(records, titles, strict=True):
        sheet, row = record.sheet, len(table.rows)
        name = title if is_titled and records[1:] else SheetCell(sheet.name if is_many else "")
        refs = [record.title, *[None] * is_many, *map(record.answers.get, labels)]
        table.rows.append([_turned(sheet.at(*ref)) if ref else BLANK for ref in refs])
        table.rows[row][: len(extra)] = [name, SheetCell(sheet.name)][: len(extra)]
        is_alone = sum(each.sheet is sheet for each in records) == 1 if is_many else False
        on_sheet = f"sheet {show.quoted(sheet.name)}"
        table.row_names[row] = on_sheet if is_alone else record.source + f" of {on_sheet}" * is_many
        for n, ref in enumerate(refs):
            if ref:
                _carry_over(sheet, ref, table, CellRef(row, n), is_answer=n > 0)
    used = {
        (record.sheet, ref.row)
        for record in records
        for ref in (*record.answers.values(), record.title)
        if ref and (ref != record.title or is_titled)
    }
    for sheet in sources:  # What is left is titles and notes.
        for row in (row for row in range(len(sheet.rows)) if (sheet, row) not in used):
            if text := " ".join(sheet.texts(row, 12)):
                table.row_names[len(table.rows) + 1] = (
                    f"row {row + 1}" + f" of sheet {show.quoted(sheet.name)}" * is_many
                )
                cell = next(filter(None, sheet.rows[row]))
                table.rows += [[], [SheetCell(text, marks=Mark.BOLD, colours=cell.colours)]]
    table.column_names = {0: "the titles", 1: "the sheets' names"} | table.column_names
    return table


def _turned(cell: SheetCell) -> SheetCell:
    for mark, other in _TURNED.items():
        if mark in cell.marks:
            return cell._replace(marks=cell.marks & ~mark | other)
    return cell


def _carry_over(sheet: Sheet, ref: CellRef, table: Sheet, to: CellRef, *, is_answer: bool) -> None:
    """Give a cell's new place what the old one had besides its contents."""
    if ref in sheet.comments:
        table.comments[to] = sheet.comments[ref]
    if ref.column in sheet.hidden_columns:
        table.hidden_rows.add(to.row)
    if is_answer:
        table.column_names.setdefault(to.column, f"row {ref.row + 1}")
        if ref.row in sheet.hidden_rows:
            table.hidden_columns.add(to.column)
        if ref.row in sheet.restyled_rows:
            table.restyled_rows.add(to.row)


def _made_from(sources: list[Sheet], name: str) -> Sheet:
    first = sources[0]
    note = (
        "The schedule was rearranged to give each location a row. "
        "Options such as --cell count its rows and columns that way."
    )
    table = Sheet(
        name,
        made_from=sources,
        caveat=first.caveat,
        notes=[*first.notes, note],
        is_bare=first.is_bare,
    )
    table.separator = first.separator and "\t"
    table.text_boxes = [text for sheet in sources for text in sheet.text_boxes]
    return table


def _stacked(sheets: list[Sheet]) -> Iterator[Sheet]:
    """One table from the sheets that have the same headings, such as a sheet for each state."""
    tables = [find_tables(sheet, None)[0] for sheet in sheets] if len(sheets) > 1 else []
    tables = [each for each in tables if each.body and not set(PLACES).isdisjoint(each.known_keys)]
    headings = [
        tuple(each.headings[: max(n for n, text in enumerate(each.headings) if text) + 1])
        for each in tables
    ]
    usual = max(headings, key=headings.count, default=())
    tables = [each for each, own in zip(tables, headings, strict=True) if own == usual]
    if len(tables) < 2:
        return
    stack, width = (
        _made_from([each.sheet for each in tables], "Locations from every sheet"),
        max(each.sheet.width for each in tables),
    )
    parts = [(each.sheet, range(each.heading_rows.start)) for each in tables]
    parts += [(tables[0].sheet, tables[0].heading_rows)]
    parts += [(each.sheet, range(each.body.start, len(each.sheet.rows))) for each in tables]
    for at, (sheet, rows) in enumerate(parts):
        stack.hidden_columns |= sheet.hidden_columns
        shift = len(stack.rows) - rows.start
        stack.comments |= {
            CellRef(r.row + shift, r.column): text
            for r, text in sheet.comments.items()
            if r.row in rows
        }
        stack.hidden_rows |= {row + shift for row in sheet.hidden_rows if row in rows}
        stack.restyled_rows |= {row + shift for row in sheet.restyled_rows if row in rows}
        for row in rows:
            stack.row_names[row + shift] = f"row {row + 1} of sheet {show.quoted(sheet.name)}"
            cells = sheet.rows[row]
            if at >= len(tables) and len(sheet.texts(row, 2)) > 1:
                name = "Sheet" if at == len(tables) else sheet.name
                cells = [*cells, *[BLANK] * (width - len(cells)), SheetCell(name)]
            stack.rows.append(cells)
    yield stack

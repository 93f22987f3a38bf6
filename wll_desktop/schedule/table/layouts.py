"""Rearranging a schedule whose locations run across the columns, or have a form or sheet each.

The result is one more sheet, with a row for each location. The original sheets stay as they are.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from ...model import show
from ...model.limits import MOST_LOCATIONS
from ..sheet.cells import BLANK, CellRef, Mark, Sheet, SheetCell
from ..sheet.workbook import MOST_CELLS, MOST_ROWS
from .columns import FIGURES, PLACES
from .forms import Form, forms_on, has_headings
from .headings import SheetTable, find_tables
from .vocabulary import key_for

_EVERY_SHEET = "Locations from every sheet"
_REARRANGED = (
    "The schedule was rearranged to give each location a row. "
    "Messages name the rows and columns of the original."
)
_MOST_LABELS = 300
_TURNED = {Mark.FROM_ABOVE: Mark.FROM_LEFT, Mark.FROM_LEFT: Mark.FROM_ABOVE}


def with_rearranged(sheets: list[Sheet]) -> list[Sheet]:
    """The sheets, with a rearranged sheet before them if their layout needs one."""
    visible = [sheet for sheet in sheets if not (sheet.is_hidden or sheet.refusal)]
    found = (form for sheet in visible for form in forms_on(sheet))
    forms = list(islice(found, 2 * MOST_LOCATIONS))
    fullest = max((form.keys for form in forms), key=len, default=set())
    forms = [form for form in forms if _is_a_location(form.keys, fullest)]
    tables = [sheet for sheet in visible if all(form.sheet is not sheet for form in forms)]
    # A lone form beside a table is the account's cover sheet.
    if forms and (forms[1:] or not any(map(has_headings, tables))):
        return [_table_of(forms), *sheets]
    return [*_stacked(tables), *sheets]


def _is_a_location(keys: set[str], fullest: set[str]) -> bool:
    """Whether a form is filled in like the fullest one. A cover sheet has other entries."""
    return len(keys & fullest) * 2 > len(fullest) or not keys.isdisjoint(fullest & FIGURES.keys())


def _made_from(sources: list[Sheet], name: str) -> Sheet:
    first = sources[0]
    made = Sheet(name, made_from=sources, caveat=first.caveat, is_bare=first.is_bare)
    made.notes, made.separator = [*first.notes, _REARRANGED], first.separator and "\t"
    made.text_boxes = [text for sheet in sources for text in sheet.text_boxes]
    return made


def _of(sheet: Sheet) -> str:
    return f" of sheet {show.quoted(sheet.name)}"


def _table_of(forms: list[Form]) -> Sheet:
    """A row for each form, after a column of their titles and one of their sheets' names."""
    counts = Counter(form.sheet for form in forms)
    is_many = len(counts) > 1
    table = _made_from(list(counts), _EVERY_SHEET if is_many else f"{forms[0].sheet.name}, turned")
    labels = list({label: None for form in forms for label in form.answers})
    if len(labels) > _MOST_LABELS:
        labels = sorted(labels, key=lambda label: not key_for(label))[:_MOST_LABELS]
    titles = [form.sheet.at(*form.title) if form.title else BLANK for form in forms]
    is_titled = len({title.text for title in titles}) == len(forms) > 1
    pairs = zip(forms, titles, strict=True)
    if is_many and all(form.sheet.name in title.text for form, title in pairs):
        is_titled = is_titled and len(counts) < len(forms)  # The sheet's name is the shorter.
    first = "Title" if "name" in map(key_for, labels) else "Location"
    used: dict[Sheet, set[int]] = {sheet: set() for sheet in counts}
    for form in forms:
        refs = (*form.answers.values(), form.title if is_titled else None)
        used[form.sheet].update(ref.row for ref in refs if ref)
    for sheet, rows in used.items():  # Rows above a sheet's last answer go above the headings.
        _add_notes(table, sheet, sorted(set(range(max(rows))) - rows))
    table.rows += [[], [SheetCell(text) for text in (first, "Sheet" * is_many, *labels)]]
    table.column_names = {0: "the titles", 1: "the sheets' names"}
    for row, form in enumerate(forms, len(table.rows)):
        sheet, name = form.sheet, SheetCell(form.sheet.name * is_many)
        table.rows.append([name if first == "Location" else BLANK, name, *[BLANK] * len(labels)])
        is_alone = is_many and counts[sheet] == 1
        table.row_names[row] = sheet.description if is_alone else form.source + _of(sheet) * is_many
        refs = (form.title if is_titled else None, None, *map(form.answers.get, labels))
        for n, ref in enumerate(refs):
            if ref:
                _carry_over(sheet, ref, table, CellRef(row, n))
    table.rows.append([])
    for sheet, rows in used.items():
        _add_notes(table, sheet, range(max(rows) + 1, len(sheet.rows)))
    return table


def _add_notes(table: Sheet, sheet: Sheet, rows: Iterable[int]) -> None:
    """Add rows that hold no answers, each as one cell of text."""
    for row in rows:
        if text := " ".join(sheet.texts(row, 12)):
            which = _of(sheet) if len(table.made_from) > 1 else ""
            table.row_names[len(table.rows)] = f"row {row + 1}{which}"
            colours = next(filter(None, sheet.rows[row])).colours
            table.rows.append([SheetCell(text, marks=Mark.BOLD, colours=colours)])


def _carry_over(sheet: Sheet, ref: CellRef, table: Sheet, to: CellRef) -> None:
    """Copy a cell to its new place, with its comment and whether it was hidden."""
    cell = sheet.at(*ref)
    for mark in (mark for mark in _TURNED if mark in sheet.at(*ref).marks):
        cell = cell._replace(marks=cell.marks & ~mark | _TURNED[mark])
    table.rows[to.row][to.column] = cell
    table.column_names.setdefault(to.column, f"row {ref.row + 1}")
    if ref in sheet.comments:
        table.comments[to] = sheet.comments[ref]
    if ref.column in sheet.hidden_columns:
        table.hidden_rows.add(to.row)
    if ref.row in sheet.hidden_rows:
        table.hidden_columns.add(to.column)
    if ref.row in sheet.restyled_rows:
        table.restyled_rows.add(to.row)


def _stacked(sheets: list[Sheet]) -> Iterator[Sheet]:
    """One table from the sheets that have the same headings, such as a sheet for each state."""
    tables = [find_tables(sheet, None)[0] for sheet in sheets] if len(sheets) > 1 else []
    tables = [each for each in tables if each.body and not set(PLACES).isdisjoint(each.known_keys)]
    usual = max(map(_headings, tables), key=[*map(_headings, tables)].count, default="")
    tables = [each for each in tables if _headings(each) == usual]
    height = sum(len(each.sheet.rows) for each in tables)
    width = max((each.sheet.width for each in tables), default=0)
    if len(tables) > 1 and height <= MOST_ROWS and height * width <= MOST_CELLS:
        stack = _made_from([each.sheet for each in tables], _EVERY_SHEET)
        for each in tables:
            _append(stack, each.sheet, range(each.heading_rows.start), "", width)
        _append(stack, tables[0].sheet, tables[0].heading_rows, "Sheet", width)
        for each in tables:
            body = range(each.body.start, len(each.sheet.rows))
            _append(stack, each.sheet, body, each.sheet.name, width)
        stack.column_names[width] = "the sheets' names"
        yield stack


def _headings(table: SheetTable) -> str:
    return "\t".join(table.headings).rstrip()


def _append(stack: Sheet, sheet: Sheet, rows: range, name: str, width: int) -> None:
    """Add a sheet's rows to a stack. Those with several cells get `name` in a last column."""
    shift = len(stack.rows) - rows.start
    stack.hidden_columns |= sheet.hidden_columns
    stack.hidden_rows |= {row + shift for row in sheet.hidden_rows if row in rows}
    stack.restyled_rows |= {row + shift for row in sheet.restyled_rows if row in rows}
    for (row, column), text in sheet.comments.items():
        if row in rows:
            stack.comments[CellRef(row + shift, column)] = text
    for row in rows:
        cells, stack.row_names[row + shift] = sheet.rows[row], f"row {row + 1}{_of(sheet)}"
        if name and len(sheet.texts(row, 2)) > 1:
            cells = [*cells, *[BLANK] * (width - len(cells)), SheetCell(name)]
        stack.rows.append(cells)

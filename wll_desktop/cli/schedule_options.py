"""Turning the options of wll import into choices, and each answer back into options."""

import argparse
import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from ..model.errors import WllError
from ..model.limits import MOST_LOCATIONS
from ..schedule.figures.unclear import WAYS
from ..schedule.questions import Choices, Question
from ..schedule.reading import Reading
from ..schedule.sheet.cells import CellRef, Sheet, column_of, letter
from ..schedule.table.columns import COLUMNS
from ..schedule.table.headings import SheetTable, find_tables
from ..schedule.table.sheet_choice import choose_sheet
from ..schedule.table.vocabulary import key_for

_column = attrgetter("column")
_MARKS = {"point": ".", "comma": ","}


def choices_from(sheets: list[Sheet], arguments: argparse.Namespace) -> Choices:
    sheet = choose_sheet(sheets, arguments.sheet)[0]
    heading_row = None if arguments.headings is None else arguments.headings - 1
    if heading_row is not None and not -1 <= heading_row < len(sheet.rows):
        raise WllError(f"--headings {arguments.headings}: the schedule has no such row.")
    tables = find_tables(sheet, heading_row) if arguments.column or arguments.read else []
    columns, ways = {}, set()
    for ref, ours, option in _targets(tables, "--column", arguments.column):
        if ours and not key_for(ours):
            raise WllError(f"{option}: the template has no column of that name.")
        columns[ref] = key_for(ours)
    for ref, way, option in _targets(tables, "--read", arguments.read):
        if way not in WAYS:
            raise WllError(f"{option}: the way is one of {', '.join(WAYS)}.")
        ways.add((ref, way))
    missing = range(MOST_LOCATIONS if arguments.missing else 0)
    return Choices(
        arguments.sheet,
        heading_row,
        _MARKS.get(arguments.decimal),
        columns,
        frozenset(ways),
        rows=dict.fromkeys(arguments.skip_row, False) | dict.fromkeys(arguments.keep_row, True),
        cells=dict(pair for setting in arguments.cell for pair in _cells(sheet, setting)),
        removed=dict.fromkeys(missing, arguments.missing == "remove"),
        liability=arguments.liability or "",
        noted=arguments.notes or "",
    )


def _targets(
    tables: list[SheetTable], flag: str, settings: list[str]
) -> Iterator[tuple[CellRef, str, str]]:
    """The columns that COLUMN=VALUE options name, by heading, letter or heading's cell."""
    for setting in settings:
        theirs, _, value = (" ".join(part.split()) for part in setting.rpartition("="))
        by_heading, by_place = list[CellRef](), list[CellRef]()
        for table in tables:
            for n, levels in enumerate(table.levels):
                if theirs.upper() in (_name(table.ref(n), tables[0]), str(table.ref(n))):
                    by_place.append(table.ref(n))
                headings = map(str.casefold, (table.headings[n], *levels[-1:]))
                is_first = all(ref.row != table.ref(n).row for ref in by_heading)
                if theirs and theirs.casefold() in headings and is_first:
                    by_heading.append(table.ref(n))
        if not by_heading and not by_place:
            raise WllError(f"{flag} {setting}: the schedule has no such column.")
        yield from ((ref, value, f"{flag} {setting}") for ref in by_heading or by_place)


def _name(heading: CellRef, first: SheetTable) -> str:
    """How an option names a column: by its letter, or by its heading's cell in a later table."""
    return letter(heading.column) if heading == first.ref(heading.column) else str(heading)


def _cells(sheet: Sheet, setting: str) -> Iterator[tuple[CellRef, str]]:
    """The cells and figure of one --cell option, which may name several, as in C3,D2:D9."""
    names, equals, figure = setting.partition("=")
    for name in names.upper().replace(" ", "").split(","):
        match = re.fullmatch(r"([A-Z]{1,3})([1-9][0-9]{0,4})(?::\1([0-9]{1,5}))?", name)
        rows = range(int(match[2]) - 1, int(match[3] or match[2])) if match else range(0)
        column = column_of(match[1]) if match else 0
        if not (equals and rows and rows[-1] < len(sheet.rows) and column < sheet.width):
            raise WllError(f"--cell {setting}: give one of the schedule's cells, as in C3=750000.")
        yield from ((CellRef(row, column), figure.strip()) for row in rows)


def with_options(question: Question, reading: Reading) -> str:
    """A question as terminal text, with the options that give each answer."""
    first = reading.matchings[0].table
    lines = [question.words]
    for label, choices in question.answers:
        options = (
            f"{flag} {value}" if re.fullmatch(r"[\w=.,:-]+", value) else f'{flag} "{value}"'
            for flag, value in _options(choices, first)
        )
        lines.append(f"{label} with {' '.join(options)}")
    if question.takes_typing:
        lines.append(f"Give its figure with --cell {question.refs[0]}=FIGURE")
    if not any(reading.matchings[0].keys):
        lines.append("`wll import --template` lists the headings; --column matches others.")
    return "\n    - ".join(lines)


def _options(choices: Choices, first: SheetTable) -> Iterator[tuple[str, str]]:
    if choices.sheet is not None:
        yield "--sheet", choices.sheet
    yield from (("--decimal", name) for name, mark in _MARKS.items() if mark == choices.mark)
    for ref, key in choices.columns.items():
        yield "--column", f"{_name(ref, first)}={key and COLUMNS[key].title}"
    yield from (("--read", f"{_name(ref, first)}={way}") for ref, way in sorted(choices.ways))
    for figure in set(choices.cells.values()):  # An answer gives all its cells the same.
        columns = groupby(sorted(choices.cells, key=_column), _column)
        spans = (_spans((s.row for s in refs), letter(n), ":") for n, refs in columns)
        yield "--cell", f"{','.join(spans)}={figure}"
    for is_kept in set(choices.rows.values()):
        yield "--keep-row" if is_kept else "--skip-row", _spans(choices.rows, "", "-")
    for is_removed in set(choices.removed.values()):
        yield "--missing", "remove" if is_removed else "keep"
    if choices.liability:
        yield "--liability", choices.liability
    if choices.noted:
        yield "--notes", choices.noted


def _spans(rows: Iterable[int], column: str, joint: str) -> str:
    """Row numbers written as ranges, such as 4,7-9 or C4,C7:C9."""
    runs = groupby(enumerate(rows), lambda pair: pair[1] - pair[0])
    named = ([f"{column}{row + 1}" for _, row in run] for _, run in runs)
    return ",".join(joint.join(dict.fromkeys((run[0], run[-1]))) for run in named)

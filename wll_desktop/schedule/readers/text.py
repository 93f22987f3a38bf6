"""CSV and other separated text, from a file or the clipboard."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ...files.clipboard import copied_cells
from ...model.errors import WllError
from ..sheet.cells import BLANK, SheetCell
from ..sheet.workbook import LARGEST_REST, LARGEST_ROW, MOST_COLUMNS, Workbook
from ..table.vocabulary import heading_count

_NAMES_SEPARATOR = re.compile(r'(?i)"?sep ?=(\\t|[^"\n])"?(?:\1|[,; ])*(?=\n)')
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # how exports stop Excel from dropping a leading zero


def read(text: str, name: str, workbook: Workbook, *, is_pasted: bool = False) -> None:
    workbook.check_size(len(text), LARGEST_REST, "is larger than")
    workbook.count(text.count("\n"))
    longest = max(map(len, io.StringIO(text)), default=0)
    workbook.check_size(longest, LARGEST_ROW, "has a row larger than")
    text = text.rstrip("\x1a\0")  # the end marks of old programs

    workbook.start_bare(name, "Plain text can't show what was hidden, merged or struck out.")
    if named := _NAMES_SEPARATOR.match(text):
        separator, text = named[1].replace("\\t", "\t"), text[named.end() :]
    else:
        separator = max("\t;,|", key=lambda each: _merit(text[:100_000], each, name))
    workbook.sheet.separator = separator
    if is_pasted and separator == "\t":
        workbook.count(text.count("\t"))
        rows: Iterable[list[str]] = copied_cells(text)
    else:
        rows = _split(text, separator, name, strict=True)
    lines = text.count("\n") + 1
    for number, row in enumerate(rows):
        workbook.progress(number / lines)
        workbook.count(len(row))
        for column, words in enumerate(row):
            if words := words.strip():
                kept = words[0] == "=" and _KEPT_AS_TEXT.fullmatch(words)
                workbook.put(number, column, SheetCell(kept[1] if kept else words))
        if number == len(workbook.sheet.rows) - 1:  # Its empty cells show how many it had.
            cells = workbook.sheet.rows[number]
            cells += [BLANK] * (min(len(row), MOST_COLUMNS) - len(cells))


def _merit(text: str, separator: str, name: str) -> tuple[int, int]:
    """How well a separator suits a text: by the headings that it gives, then the rows it splits."""
    rows = list(islice(_split(text, separator, name, strict=False), 50))
    rows.append([row[0] for row in rows if len(row) > 1])  # Headings may run down the side.
    best = max(map(heading_count, rows), default=0)
    return best if best > 1 else 0, sum(len(row) > 1 for row in rows)


def _split(text: str, separator: str, name: str, *, strict: bool) -> Iterator[list[str]]:
    # A space after a closing quotation mark is untidy, but leaves no doubt.
    tidy = text if separator == " " else re.sub(f'" +(?=[{re.escape(separator)}\n]|$)', '"', text)
    reader = csv.reader(
        io.StringIO(tidy, newline=""),
        delimiter=separator,
        skipinitialspace=separator != " ",
        strict=strict,
    )
    begun = 1
    try:
        for row in reader:
            begun = reader.line_num + 1
            yield row
    except csv.Error as error:
        raise WllError(f"{name}, line {begun}: check its quotation marks ({error}).") from None

"""A CSV file, a workbook or pasted text, as rows of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from ..files.disk import as_text, read_bytes
from ..model.errors import WllError
from ..model.exact import EXACT
from .columns import key_for

LARGEST_SCHEDULE = 5_000_000
_LARGEST_UNPACKED = 25_000_000
_MOST_ROWS, _MOST_COLUMNS = 10_000, 200
HEADER_WITHIN = 50


class Cell(NamedTuple):
    text: str
    is_exact: bool = False  # a workbook's number, whose point is a point in any country


class Sheet(NamedTuple):
    name: str
    rows: list[list[Cell]]
    separator: str = ""  # blank for a workbook

    def headings_in(self, row: int) -> int:
        return len({key_for(cell.text) for cell in self.rows[row]} - {""})

    @property
    def header_row(self) -> int | None:
        """The row with the most known headings, if any has two."""
        best = max(range(min(len(self.rows), HEADER_WITHIN)), key=self.headings_in, default=None)
        return best if best is not None and self.headings_in(best) > 1 else None


def read_sheets(path: Path) -> list[Sheet]:
    content = read_bytes(path, LARGEST_SCHEDULE)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise WllError(f"{path} is an old .xls or has a password. Save it as a plain .xlsx or CSV.")
    if content.startswith(b"%PDF-"):
        raise WllError(f"{path} is a PDF. Ask for the schedule as .xlsx or CSV.")
    if not content.startswith(b"PK\x03\x04"):
        return [text_sheet(as_text(content, path), path.name)]
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and the like, which we skip
            sheets = [sheet for sheet in _workbook_sheets(content, path) if sheet.rows]
    except WllError:
        raise
    except Exception:  # A damaged workbook fails in any number of ways.
        raise WllError(f"{path} is damaged, or is not an .xlsx workbook.") from None
    if not sheets:
        raise WllError(f"{path} is empty.")
    return sheets


def text_sheet(text: str, name: str) -> Sheet:
    if len(text) > LARGEST_SCHEDULE:
        raise WllError(f"{name} is larger than the limit of {LARGEST_SCHEDULE // 10**6} MB.")
    text = text.rstrip("\x1a\0")  # the end marks of old programs
    if not text.strip():
        raise WllError(f"{name} is empty.")

    def merit(separator: str) -> tuple[int, int]:
        start = Sheet(name, list(_split(text[:100_000], separator, name, strict=False)))
        row = start.header_row
        return 0 if row is None else start.headings_in(row), len(start.rows[0]) > 1

    separator = max("\t;,|", key=merit)
    return Sheet(name, _bounded(_split(text, separator, name, strict=True), name), separator)


def _split(text: str, separator: str, name: str, *, strict: bool) -> Iterator[list[Cell]]:
    # A space after a closing quotation mark is untidy, but leaves no doubt.
    tidy = re.sub(f'" +(?=[{separator}\n]|$)', '"', text)
    reader = csv.reader(
        io.StringIO(tidy, newline=""), delimiter=separator, skipinitialspace=True, strict=strict
    )
    begun = 1
    try:
        for row in reader:
            begun = reader.line_num + 1
            yield [Cell(cell.strip()) for cell in row[: _MOST_COLUMNS + 1]]
    except csv.Error as error:
        raise WllError(f"{name}, line {begun}: check its quotation marks ({error}).") from None


def _bounded(rows: Iterator[list[Cell]], name: str) -> list[list[Cell]]:
    kept: list[list[Cell]] = []
    for number, row in enumerate(rows):
        if any(cell.text for cell in row):
            if number >= _MOST_ROWS or any(cell.text for cell in row[_MOST_COLUMNS:]):
                raise WllError(f"{name} is over {_MOST_ROWS:,} rows or {_MOST_COLUMNS} columns.")
            kept += [[]] * (number - len(kept))
            kept.append(row)
    return kept


def _workbook_sheets(content: bytes, path: Path) -> Iterator[Sheet]:
    # The zip reader stops at each part's stated size, so a false statement gains nothing.
    unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
    if unpacked > _LARGEST_UNPACKED:
        raise WllError(f"{path} unpacks to more than the limit of {_LARGEST_UNPACKED // 10**6} MB.")
    from openpyxl import load_workbook  # slow to load

    # Once for values and once for formulas, to catch a formula that was never calculated.
    books = [
        load_workbook(io.BytesIO(content), read_only=True, data_only=on) for on in (True, False)
    ]
    pages: Any
    for pages in zip(*(book.worksheets for book in books), strict=True):
        if pages[0].sheet_state == "visible":
            yield Sheet(pages[0].title, _bounded(_workbook_rows(*pages), str(path)))


def _workbook_rows(values: Any, formulas: Any) -> Iterator[list[Cell]]:
    for page in (values, formulas):
        page.reset_dimensions()  # Some programs state them wrongly, which would drop rows.
    for number, pair in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True)):
        if number > 2**20:  # past Excel's last row
            raise ValueError
        yield [
            _cell(*cells) for cells in zip(*(row[: _MOST_COLUMNS + 1] for row in pair), strict=True)
        ]


def _cell(cell: Any, source: Any) -> Cell:
    value = cell.value
    if value is None:
        is_uncalculated = source.data_type == "f" and cell.data_type not in ("s", "str")
        return Cell("(a formula with no saved result)" if is_uncalculated else "")
    if isinstance(value, bool):
        return Cell("Yes" if value else "No")
    if not isinstance(value, int | float):
        return Cell(str(value).strip())
    number = Decimal(f"{value:.15g}")  # Excel's own precision, which drops binary noise
    style = re.sub(r'"[^"]*"|\\.|_.', "", cell.number_format or "")
    if "%" in style:
        return Cell(f"{number.scaleb(2, EXACT):f}%", is_exact=True)
    if re.fullmatch("0{2,}", style):  # a ZIP code or the like
        return Cell(f"{number:f}".zfill(len(style)), is_exact=True)
    foreign = "".join(re.findall("[€£¥]", re.sub("_.", "", cell.number_format or ""))[:1])
    return Cell(f"{foreign}{number:f}", is_exact=True)

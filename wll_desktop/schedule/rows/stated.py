"""What a workbook's titles, notes and cover sheets say of its figures' scale or currency."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...model.show import quoted
from ..figures.qualifiers import Qualifier, qualifier_in
from ..sheet.cells import Sheet
from ..table.columns import FIGURES
from ..table.headings import HEADINGS_WITHIN, is_number
from ..table.matching import Matching
from .row import Row

_ABOUT_FIGURES = re.compile(r"(?i)\b(amounts?|values?|figures?|limits?|receipts|currency)\b")
_ABOUT_ALL = re.compile(r"(?i)\b(all|amounts|figures|limits)\b")
_LOW_LIMIT = 25_000


def stated(
    matchings: list[Matching], rows: list[Row], notes: list[int], others: list[Sheet]
) -> list[Qualifier]:
    """`rows` are the locations, and `notes` the rows that hold none."""
    sheet = matchings[0].table.sheet
    said = [*_in_notes(sheet, rows, notes), *_in_headings(matchings), *_on_covers(others)]
    if not sheet.is_bare:
        said.append(("the sheet's name", sheet.name))
    found = [
        each for place, text in said if (each := qualifier_in(text, f"{place}, {quoted(text)}"))
    ]
    # A title may give a scale in words that we don't know. The limits then give it away.
    limits = [row.amounts["limit"] for row in rows if "limit" in row.amounts]
    is_low = len(limits) > 1 and max(limits) < _LOW_LIMIT
    if is_low and any(n < rows[0].number or len(sheet.texts(n, 2)) == 1 for n in notes):
        found.append(Qualifier(("thousands", "millions"), False, "how low the limits all are"))
    return found


def _in_notes(sheet: Sheet, rows: list[Row], notes: list[int]) -> Iterator[tuple[str, str]]:
    for number in notes:
        texts = sheet.texts(number)
        for text in (*texts, *map(" ".join, pairwise(texts))):  # A label may have its own cell.
            yield f"row {number + 1}", text
    for row in rows:
        for text in filter(_ABOUT_ALL.search, row.remarks):
            yield f"row {row.number + 1}", text


def _in_headings(matchings: list[Matching]) -> Iterator[tuple[str, str]]:
    """A note may stand among the headings or over them, on a column that has no figures."""
    for matching in matchings:
        table = matching.table
        for column in (n for n, key in enumerate(matching.keys) if key not in FIGURES):
            for text in filter(qualifier_in, table.levels[column]):
                if _ABOUT_ALL.match(text) or not any(map(is_number, table.cells(column))):
                    yield "the headings", text


def _on_covers(others: list[Sheet]) -> Iterator[tuple[str, str]]:
    for other in others:
        for row in range(min(len(other.rows), HEADINGS_WITHIN)):
            texts = other.texts(row, 3)
            if len(texts) < 3 and _ABOUT_FIGURES.search(text := " ".join(texts)):
                yield f"the sheet {quoted(other.name)}", text

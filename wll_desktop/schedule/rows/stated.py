"""What a workbook's titles, notes and cover sheets say of its figures' scale or currency."""

import re
from collections.abc import Iterable, Iterator

from ...model.show import quoted
from ..figures.qualifiers import Qualifier, qualifier_in
from ..sheet.cells import Sheet
from ..table.headings import HEADINGS_WITHIN, is_number
from ..table.matching import Matching

_ABOUT_FIGURES = re.compile(r"(?i)\b(amounts?|values?|figures?|limits?|receipts|currency)\b")


def stated(matchings: list[Matching], notes: Iterable[int], others: list[Sheet]) -> list[Qualifier]:
    """`notes` are the rows that hold no location."""
    found = (
        qualifier_in(text, f"{place}, {quoted(text)}")
        for place, text in _said(matchings, notes, others)
    )
    return list(filter(None, found))


def _said(
    matchings: list[Matching], notes: Iterable[int], others: list[Sheet]
) -> Iterator[tuple[str, str]]:
    sheet = matchings[0].table.sheet
    for row in notes:
        texts = sheet.texts(row)
        for text in (*texts, " ".join(texts[:3])):  # "Amounts in" may have a cell to itself.
            yield f"row {row + 1}", text
    for matching in matchings:
        table = matching.table
        for column in matching.columns(""):  # A note may stand among the headings, or over them.
            for text in filter(qualifier_in, table.levels[column]):
                if not any(map(is_number, table.cells(column))):
                    yield "the headings", text
    if not sheet.caveat:  # A bare file's sheet has only the file's name.
        yield "the sheet's name", sheet.name
    for other in others:
        for row in range(min(len(other.rows), HEADINGS_WITHIN)):
            texts = other.texts(row, 3)
            if len(texts) < 3 and _ABOUT_FIGURES.search(text := " ".join(texts)):
                yield f"the sheet {quoted(other.name)}", text

"""Rows that are coloured, or in italics, unlike the others, and the legends that explain them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..rows.row import TableRow
from ..sheet.cells import Mark, Sheet
from ..sheet.colours import COLOUR_WORDS, NO_COLOURS, Colours, colour_name, is_pale
from .remarks import Remark

_ANY_COLOUR = re.compile(r"(?i)\b(highlight|shad(ed|ing)|colou?r)")
_NAMED_COLOUR = re.compile(rf"(?i)\b({'|'.join(COLOUR_WORDS)})\b")
_LIKE_A_KEY = re.compile(r"(?i)[=:–-]|\b(rows?|text|font|lines?|cells?|in|are|means?)\b")
_MOST_COLOURS, _MOST_LEGENDS = 20, 500
_FONTS = {Mark.ITALIC: "italic", Mark.BOLD: "bold"}


class StyledRows(NamedTuple):
    """Rows that share a look which the other rows lack."""

    rows: list[int]
    look: str  # for a message, as in "coloured red"
    legend: Remark | None
    is_striking: bool  # The look is on whole rows, and is not a pattern of stripes or groups.


def speaks_of_colour(text: str) -> bool:
    return bool(_ANY_COLOUR.search(text) or _NAMED_COLOUR.search(text))


def styled_rows(sheet: Sheet, rows: list[TableRow], remarks: list[Remark]) -> Iterator[StyledRows]:
    groups, on_whole_rows = _by_colours(sheet, rows)
    remarks = remarks[:_MOST_LEGENDS]
    if len(groups) > _MOST_COLOURS:
        groups = {}  # A scale of colours sets no row apart.
    for colours, numbers in groups.items():
        names = _names(colours)
        is_few = len(numbers) * 2 <= len(rows) or not is_pale(colours.fill) or bool(colours.text)
        is_by_group = len(groups) > 1 and sum(map(len, groups.values())) * 2 > len(rows)
        is_pattern = is_by_group and is_pale(colours.fill) and not colours.text and names != {"red"}
        is_striking = is_few and not is_pattern and not _are_stripes(colours, rows, groups)
        legend = _legend(sheet, colours, remarks, takes_any=is_striking or len(groups) == 1)
        look = f"coloured {' and '.join(sorted(names))}"
        if whole := [number for number in numbers if legend or number in on_whole_rows]:
            yield StyledRows(whole, look, legend, is_striking)
    for mark, word in _FONTS.items():
        if legend := next((each for each in remarks if word in each.text.casefold()), None):
            numbers = [r.number for r in rows if any(mark in c.marks for c in r.cells.values())]
            if 0 < len(numbers) < len(rows):
                yield StyledRows(numbers, f"in {word} type", legend, True)


def _names(colours: Colours) -> set[str]:
    return {colour_name(code) for code in colours if code}


def _by_colours(sheet: Sheet, rows: list[TableRow]) -> tuple[dict[Colours, list[int]], set[int]]:
    """The rows with each colour that is unusual in its column, and those coloured as a whole."""
    columns = sorted({0, *(n for row in rows for n in row.cells)})
    unusual: defaultdict[int, dict[int, Colours]] = defaultdict(dict)
    for n in columns:
        cells = {row.number: cell.colours for row in rows if (cell := sheet.at(row.number, n))}
        counts = Counter(cells.values())
        if len(counts) > 1:
            usual = NO_COLOURS if NO_COLOURS in counts else counts.most_common(1)[0][0]
            for number in (number for number, colours in cells.items() if colours != usual):
                unusual[number][n] = cells[number]
    groups, on_whole_rows = defaultdict(list), set()
    for row in (row for row in rows if row.number in unusual):
        found = unusual[row.number]
        groups[Counter(found.values()).most_common(1)[0][0]].append(row.number)
        is_on_place = any(sheet.at(row.number, n) not in row.figures.values() for n in found)
        if is_on_place or len(found) * 2 > len(row.cells):
            on_whole_rows.add(row.number)
    return groups, on_whole_rows


def _are_stripes(colours: Colours, rows: list[TableRow], groups: dict[Colours, list[int]]) -> bool:
    """Whether a pale fill is on every other row. A warm colour needs two rows to be a stripe."""
    numbers = set(groups[colours])
    if colours.text or not is_pale(colours.fill):
        return False
    if len(numbers) < {"red": 3, "orange": 2, "yellow": 2}.get(colour_name(colours.fill), 1):
        return False
    others = {number for each in groups.values() for number in each} - numbers
    listed = [row.number for row in rows]
    halves = (listed[::2], listed[1::2], *([n for n in listed if n % 2 == odd] for odd in (0, 1)))
    return any(numbers == set(half) - others for half in halves)


def _legend(
    sheet: Sheet, colours: Colours, remarks: list[Remark], *, takes_any: bool
) -> Remark | None:
    """The remark that names a colour, or has a patch of it.

    With `takes_any`, a remark that only speaks of highlighting or shading will do.
    """
    for remark in remarks:
        for clause in re.split(r"[;,.|/] +", remark.text):
            named = {COLOUR_WORDS[word.lower()] for word in _NAMED_COLOUR.findall(clause)}
            if named & _names(colours) and _LIKE_A_KEY.search(clause):
                names_several = len(_NAMED_COLOUR.findall(remark.text)) > 1
                return remark._replace(text=clause) if names_several else remark
    patches = {ref.row for ref, patch in sheet.swatches.items() if patch.fill == colours.fill}
    for remark in remarks:
        if remark.row:  # The first row is a title, whatever its colour. So is a merged row.
            cells = [cell for cell in sheet.rows[remark.row] if cell]
            has_patch = remark.row in patches or any(cell.colours == colours for cell in cells)
            if has_patch and not any(Mark.FROM_LEFT in cell.marks for cell in cells):
                return remark
    unnamed = (each for each in remarks if not _NAMED_COLOUR.search(each.text))
    return next((each for each in unnamed if takes_any and _ANY_COLOUR.search(each.text)), None)

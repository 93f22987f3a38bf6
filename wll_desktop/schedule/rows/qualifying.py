"""What titles, notes and cover sheets say about the figures' scale, currency or period."""

import re
from collections.abc import Iterator
from itertools import pairwise
from statistics import median_low

from ...model.show import quoted
from ..figures.grammar import written_figure
from ..figures.qualifiers import Qualifier, period_in, qualifier_in
from ..sheet.cells import Sheet, SheetCell
from ..table.columns import FIGURES
from ..table.headings import HEADINGS_WITHIN, is_number
from ..table.matching import Matching
from ..table.vocabulary import plain
from .row import TableRow

_ABOUT_FIGURES = re.compile(r"(?i)\b(amounts?|values?|figures?|limits?|receipts|currency)\b")
_ABOUT_ALL = re.compile(r"(?i)\b(all|amounts|figures|limits)\b")
_ABOUT_RECEIPTS = re.compile(
    r"(?i)\b(receipts|revenues?|billings?|storage (charges|income|fees))\b"
    r"|\b(amounts|figures) (shown )?(are|per)\b"
)
_KINDS = {
    "monthly_receipts": "(?<!cold )(?<!refrigerated )storage",
    "annual_gross_receipts": "gross",
    "handling": "handling",
    "cold_storage": "cold|refrig",
}
_CLAUSE_END = re.compile(r";|\. (?=[A-Z])|(?<=ly|al|th|ar)(?:,| and| but) ")
_LABELS_A_SUM = re.compile(r"\$ ?[1-9]|[0-9],[0-9]{3}|[0-9]{5}|:$")
LEAST_LIMIT, _LEAST_MEDIAN = 25_000, 5_000  # dollars of limit that are believed without a scale


def stated_qualifiers(
    matchings: list[Matching], rows: list[TableRow], notes: list[int], others: list[Sheet]
) -> list[Qualifier]:
    """Every qualifier that applies to the table. `notes` are the rows that aren't locations."""
    sheet = matchings[0].table.sheet
    start = rows[0].number if rows else 0
    below = dict.fromkeys(_in_notes(sheet, [n for n in notes if n > start]))
    said = [
        *_in_notes(sheet, [n for n in notes if n < start]),
        *_in_remarks(sheet, rows),
        *below,
        *_in_headings(matchings),
        *_on_covers(others),
    ]
    said += (("a text box", text) for text in sheet.text_boxes)
    if not sheet.is_bare:
        said.append(("the sheet's name", sheet.name))
    # Answers are remembered by text, and the same words may mean less below a table than above it.
    found = [
        each._replace(text=f"below {each.text}") if (place, text) in below else each
        for place, text in said
        for each in note_qualifiers(text, f"{place}, {quoted(text)}")
    ]
    is_titled = rows and any(n < rows[0].number or len(sheet.texts(n, 2)) == 1 for n in notes)
    headings = (each.table.headings[n] for each in matchings for n in each.columns("limit"))
    if not any(map(qualifier_in, headings)):
        found += _by_magnitude(rows, has_words=bool(is_titled or others))
    return found


def note_qualifiers(text: str, source: str) -> Iterator[Qualifier]:
    """The scale or currency that a note states, and the period of each kind of receipts in it."""
    if found := qualifier_in(text, source):
        yield found
    for clause in _CLAUSE_END.split(text[:1000]) if _ABOUT_RECEIPTS.search(text) else ():
        keys = tuple(key for key, form in _KINDS.items() if re.search(form, clause, re.I))
        is_about = (keys or _ABOUT_RECEIPTS.search(clause)) and not _LABELS_A_SUM.search(clause)
        if is_about and (found := period_in(clause, source)):
            yield found._replace(keys=keys or ("monthly_receipts",))


def _by_magnitude(rows: list[TableRow], *, has_words: bool) -> Iterator[Qualifier]:
    """Suspect a scale when the limits are very low, since it may be stated in unknown words."""
    rows = [row for row in rows if "limit" in row.amounts]
    if len(rows) < 2 or min(row.amounts["limit"] for row in rows) >= LEAST_LIMIT:
        return
    rows = [row for row in rows if not is_scaled_by_format(row.figures["limit"])]
    limits = [row.amounts["limit"] for row in rows]
    if not limits or (max(limits) >= LEAST_LIMIT and median_low(limits) >= _LEAST_MEDIAN):
        return
    low = Qualifier(("thousands", "millions"), False, "how low the limits are")
    outearned = sum(row.amounts["limit"] < row.amounts.get("monthly_receipts", 0) for row in rows)
    if outearned > len(limits) / 2:  # The receipts, then, are not in the same scale.
        yield low._replace(keys=("limit",))
    elif has_words:
        yield low


def is_scaled_by_format(cell: SheetCell) -> bool:
    """Whether the cell's format adds zeros or an ending, which is asked about separately."""
    shown, value = written_figure(cell.text), cell.value
    if not value:
        return False
    return shown is None or shown.power_showing(value, ".") is None


def _in_notes(sheet: Sheet, notes: list[int]) -> Iterator[tuple[str, str]]:
    for number in notes:
        texts = sheet.texts(number)
        for text in (*texts, *map(" ".join, pairwise(texts))):  # A label may have its own cell.
            if qualifier_in(text) or not any(map(_LABELS_A_SUM.search, texts[1:])):
                yield sheet.row_name(number), text


def _in_remarks(sheet: Sheet, rows: list[TableRow]) -> Iterator[tuple[str, str]]:
    for row in rows:
        for text in filter(_ABOUT_ALL.search, row.remarks):
            yield sheet.row_name(row.number), text


def _in_headings(matchings: list[Matching]) -> Iterator[tuple[str, str]]:
    """A note may stand among the headings or over them, on a column that has no figures."""
    for matching in matchings:
        table = matching.table
        for column in (n for n, key in enumerate(matching.keys) if key not in FIGURES):
            for text in filter(qualifier_in, table.levels[column]):
                if _ABOUT_ALL.match(text) or not any(map(is_number, table.cells(column))):
                    yield "the headings", text


def _is_only_a_scale(texts: list[str]) -> bool:
    """Whether a row says only "($000)" or "Units, Thousands". One word may be a list's item."""
    text = " ".join(texts)
    found = None if text.isalpha() else qualifier_in(text)
    return bool(found and found.scales) and plain(text) in ("", "unit", "units", "scale")


def _on_covers(others: list[Sheet]) -> Iterator[tuple[str, str]]:
    for other in (each for each in others if not each.is_hidden):
        for row in range(min(len(other.rows), HEADINGS_WITHIN)):
            texts = other.texts(row, 3)
            text = " ".join(texts)
            if len(texts) < 3 and (_ABOUT_FIGURES.search(text) or _is_only_a_scale(texts)):
                yield f"the sheet {quoted(other.name)}", text

"""Telling locations from totals, notes, sample rows and sites that were sold or closed."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..figures.qualifiers import qualifier_in
from ..sheet.cells import Mark, SheetCell, letter
from ..table.headings import is_number
from ..table.matching import Matching
from ..table.vocabulary import is_another_cover, key_for
from .remark_wording import GONE, says_leaving
from .row import TableRow
from .row_wording import (
    GROUP_TOTAL,
    LIKE_A_SUMMARY,
    PROPER_NAME,
    PROSE,
    SAMPLE,
    SITE,
    SUMMARY,
    is_group,
)
from .sums import Sums, extremes


class Verdict(NamedTuple):
    """What becomes of a row. The verdict on a location has no reason, and is false."""

    reason: str = ""  # why the row may not be a location; it follows "Row 4" in a message
    is_doubt: bool = False  # The user is asked, where otherwise the row is just left out.
    column: int | None = None  # a column of unknown flags, which is ignored if the rows are kept

    def __bool__(self) -> bool:
        return bool(self.reason)

    @property
    def is_left_out(self) -> bool:
        return bool(self) and not self.is_doubt


def doubt(reason: str) -> Verdict:
    return Verdict(reason, is_doubt=True)


LOCATION, _NOTE, _TOTAL = Verdict(), Verdict("is a note"), Verdict("is a total")
SKIPPED = Verdict("you left out")
_COUNTINGS = [str(n + 1) for n in range(40)], [letter(n) for n in range(40)]
_NEVER_NAMES = ("limit", "monthly_receipts", "group_1_rate", "group_2_rate", "sprinklered_percent")
_SUMMARY = doubt("may be a summary of other rows")
_WORDY = doubt("has words where its figures belong")
_RESTYLED = doubt("has a conditional format that may set it apart, which only Excel can show")
_ONLY_A_KIND_OF_SITE = re.compile(r"(?i)\W*(owned|buildings?|bldg|propert\w+)?\W*")
_FORMER = re.compile(r"(?i)\b(former|previous|prior|past|old) (loc|sites|wareh|fac|prem)")


def under_title(title: str) -> Verdict:
    """The doubt, if any, that a title casts on the rows below it."""
    if is_another_cover(title) and not _ONLY_A_KIND_OF_SITE.fullmatch(title):
        return doubt("is under the title of another coverage")
    is_gone = len(title.split()) < 9 and (_FORMER.search(title) or says_leaving(title))
    return doubt("is under a title for sites that may not be insured") if is_gone else LOCATION


class RowClassifier:
    """Decides which of a table's rows are locations, by comparing each with the others."""

    def __init__(self, matching: Matching, rows: list[TableRow]) -> None:
        table, self._keys = matching.table, matching.keys
        self._sheet, self._rows = table.sheet, rows
        self._headings = [table.sheet.texts(row) for row in table.heading_rows]
        rated = [row for row in rows if row.figures and not _says_total(row.label)]
        self._is_rated, self._addresses = bool(rated), Counter(row.address for row in rows)
        usual = max(len(rated or rows) / 3, 1)  # Summaries may well outnumber locations.
        self._last_rated = (rated or rows)[-1].number if rows else 0
        self._usually_placed = sum(bool(row.address) for row in rated or rows) >= usual
        self._usually_has_rates = sum(row.has_rates for row in rated) >= usual
        self._samples_are_rare = sum(map(_says_sample, rows)) <= len(rows) / 2
        placed = [row for row in rows if row.has_street]
        self._usually_has_streets = len(placed) >= usual
        self._usually_has_dollars = sum(bool(row.amounts) for row in rows) > len(placed or rows) / 2
        earning = (row for row in rows if "monthly_receipts" in row.amounts)
        self._earning = {row.address or row.name for row in earning} - {""}
        self._extremes = extremes([row.amounts for row in placed])

    def verdicts(self, section: Verdict, decided: Mapping[int, bool]) -> Iterator[Verdict]:
        """A verdict for each row.

        `section` is any doubt about the whole table, and `decided` the rows that the user has kept
        or left out.
        """
        kinds = [(row, self._by_own_cells(row)) for row in self._rows]
        sums = Sums({row.number: row.amounts for row, kind in kinds if not kind})
        for row, kind in kinds:
            verdict = kind or self._by_state(row) or section or self._as_summary(row, sums)
            if kind == _NOTE:
                section = under_title(row.label)
            elif kind == _WORDY and self._follows_a_gap(row) and not decided.get(row.number):
                verdict = section = doubt("seems to be in another table")
            if verdict:
                sums.break_at(row.number)
            if row.number in decided and (decided[row.number] or not verdict.is_left_out):
                verdict = LOCATION if decided[row.number] else SKIPPED
            yield verdict

    def _by_own_cells(self, row: TableRow) -> Verdict:
        """The verdict that follows from the row's own cells, without comparing its figures."""
        texts = [] if row.amounts and row.has_street else self._sheet.texts(row.number, 40)
        if texts and any(texts == each[:40] for each in self._headings):
            return Verdict("repeats the headings")
        if row.cells and all(Mark.FROM_ABOVE in cell.marks for cell in row.cells.values()):
            return Verdict("is merged with the row above")
        if any(map(_says_total, (row.name, row.label))) or SUMMARY.fullmatch(row.address):
            is_a_place = row.has_street or (row.name and not _says_total(row.name))
            return _SUMMARY if is_a_place else _TOTAL
        if len(texts) == 1 and not is_number(SheetCell(texts[0])):
            return self._lone_cell(row, texts[0])
        labels = [text.strip("()[].").upper() for text in texts]
        if len(texts) > 3 and any(labels == each[: len(texts)] for each in _COUNTINGS):
            return Verdict("numbers the columns")
        return self._wordy(row, texts) or self._spare(row, texts)

    def _wordy(self, row: TableRow, texts: list[str]) -> Verdict:
        """Among rows of figures, one of words may be a note, a form's help or other headings."""
        are_words = all(re.fullmatch(r"\D{4,}", cell.words) for cell in row.figures.values())
        if row.has_street or not (self._is_rated and row.cells and are_words):
            return LOCATION
        if PROSE.search(row.label) or (not row.figures and any(map(qualifier_in, texts))):
            return _NOTE
        return _WORDY if len(row.figures) > 1 else LOCATION

    def _spare(self, row: TableRow, texts: list[str]) -> Verdict:
        """Leave out a template's spare row, which may be numbered or have formulas that give 0."""
        has_more = not self._is_rated and len(texts) > 1
        is_named = bool(row.name) and (has_more or not row.name.isdecimal())
        has_figures = any(cell.text.strip("0.$%- ") for cell in row.figures.values())
        if is_named or row.address or has_figures:
            return LOCATION
        return Verdict("has no name, address or figure")

    def _follows_a_gap(self, row: TableRow) -> bool:
        return row.number > 0 and len(self._sheet.texts(row.number - 1, 2)) < 2

    def _lone_cell(self, row: TableRow, text: str) -> Verdict:
        """One cell of words is a note, unless it may be a location that has no figures yet."""
        cells = self._sheet.rows[row.number]
        is_title = any(cell.marks & (Mark.BOLD | Mark.FROM_LEFT) for cell in cells)
        is_apart = row.number > 0 and not any(self._sheet.rows[row.number - 1])
        is_apart = is_apart or (row.number > self._last_rated + 1 and self._follows_a_gap(row))
        is_prose = PROSE.search(text) or qualifier_in(text) or is_group(text) or "=" in text
        is_long = len(text.split()) > (1 if GONE.search(text) else 4)
        is_footnote = row.number > self._last_rated and is_long
        is_note = is_title or is_prose or is_footnote or (is_apart and not row.has_street)
        if is_note or not row.cells:
            return _NOTE
        if row.has_street and not self._is_rated:
            return LOCATION
        return doubt("has only one cell") if self._is_rated or self._usually_placed else LOCATION

    def _by_state(self, row: TableRow) -> Verdict:
        """Doubt a row that is hidden, struck out, marked as gone, or made up as a sample."""
        struck = {self._keys[n] for n, cell in row.cells.items() if Mark.STRUCK in cell.marks}
        if row.number in self._sheet.hidden_rows:
            return doubt("is hidden")
        if struck & {"name", "address"} or (len(struck) > 1 and struck == set(row.figures)):
            return doubt("is struck out")
        if row.number in self._sheet.restyled_rows:
            return _RESTYLED
        if any(map(GONE.search, {row.name, row.label, row.address})):
            return doubt("is marked as sold, closed or excluded")
        if self._is_for_another_cover(row):
            return doubt("may be for another coverage at a location that has its own row")
        is_only_words = not (row.amounts or row.has_street)
        if is_only_words and key_for(row.name or row.address) in _NEVER_NAMES:
            return doubt("has a heading where a location belongs")
        # A template puts its sample first, or gives it no true street.
        is_ordinary = row != self._rows[0] and row.has_street and not row.address.startswith("123")
        is_sample = self._samples_are_rare and _says_sample(row, is_ordinary)
        if is_sample or SAMPLE.fullmatch(row.name):
            return doubt("looks like a template's sample")
        return LOCATION

    def _is_for_another_cover(self, row: TableRow) -> bool:
        """Whether a row has only a limit, for a place whose receipts are in another row."""
        has_liability = "monthly_receipts" in row.figures or "quantity" in row.figures
        is_limit_alone = "limit" in row.amounts and not has_liability
        return is_limit_alone and (row.address or row.name) in self._earning

    def _as_summary(self, row: TableRow, sums: Sums) -> Verdict:
        """Doubt a row that adds up or averages others, or lacks the street or rates they have."""
        label, (count, side) = row.name or row.label, sums.run_for(row.number)
        is_summary = bool(LIKE_A_SUMMARY.search(label))
        is_suggestive = is_summary or is_group(label) or not label
        if row.has_street:
            is_parent = count > 1 and (is_suggestive or self._addresses[row.address] > count)
            return doubt(f"adds up the rows {side}") if is_parent and row.name else LOCATION
        is_bare = not row.address and not row.has_rates
        lacks_address = self._usually_placed and not row.address
        lacks_rates = self._usually_has_rates and not row.has_rates
        is_lacking = lacks_address or lacks_rates
        if is_bare and count > 1 and side == "above" and (not label or "total" in label.casefold()):
            return _TOTAL
        if (count and is_lacking) or (count > 1 and (len(row.amounts) > 1 or is_suggestive)):
            return doubt(f"adds up the rows {side}")
        if sums.is_mean(row.number):
            return doubt("is the average of the other rows")
        is_extreme = any(row.amounts.items() <= each.items() for each in self._extremes)
        if is_extreme and len(row.amounts) > (not lacks_address):
            return doubt("has the highest or lowest figures of the other rows")
        lacks_dollars = self._usually_has_dollars and not (row.address and row.figures)
        is_footer = self._usually_has_streets and not row.figures and PROSE.search(label)
        if (lacks_dollars or is_footer) and not row.amounts and not SITE.search(label):
            return doubt("may not be a location, as it has no street or amount")
        is_bare = is_bare and (is_summary or not SITE.search(label))
        if (is_bare and (is_lacking or is_summary)) or (is_lacking and is_suggestive):
            return _SUMMARY
        return LOCATION


def _says_total(label: str) -> bool:
    return bool(SUMMARY.fullmatch(label) or GROUP_TOTAL.search(label))


def _says_sample(row: TableRow, is_ordinary: bool = False) -> bool:
    """In a row that `is_ordinary` otherwise, a name such as Sample Road doesn't count."""
    texts = [row.name, row.label, *row.remarks]
    texts = [PROPER_NAME.sub("", text) for text in texts] if is_ordinary else texts
    return any(map(SAMPLE.search, texts)) or "anytown" in row.address.casefold()

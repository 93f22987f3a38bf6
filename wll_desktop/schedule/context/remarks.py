"""Collecting what a workbook says in passing, and finding the locations that each remark names."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ...model import show
from ..figures.phrases import FOOTNOTE_MARK
from ..rows.address import comparable
from ..rows.remark_wording import GONE
from ..rows.row import TableRow
from ..rows.row_wording import SITE
from ..sheet.cells import Sheet
from ..table.headings import SheetTable
from ..table.sheet_choice import is_about_others

_MOST_ROWS, _MOST_WORDS, _LONGEST = 200, 6, 1_000  # of another sheet; in a name; in a remark
_ORDINALS = ("last", "first", "second", "third", "fourth", "fifth", "sixth")
_TITLES_A_LIST = re.compile(r"(?i)(locations|sites|warehouses|deletions|:)|^\w+$")
_OWN_NUMBER = re.compile(r"(?i)(?:loc\w*|site|whse|wh)?\W*([0-9]{1,4})")
_NUMBERED = re.compile(
    r"(?i)(?:\b(?P<kind>loc\w*|sites?|warehouses?|whse|items?|premises|rows?|lines?)"
    r"\.? ?(?:#|no\.? ?)?|#)"
    r"(?P<numbers>[0-9]{1,4}(?:(?:,|,? and|,? &) #?[0-9]{1,4})*)\b"
)


class Remark(NamedTuple):
    """Words that are in no matched column: a title, note, comment or text box."""

    text: str
    source: str  # where it is, for a message, as in "the note in row 7"
    row: int | None = None  # None if it is not in a row of the schedule's own sheet

    @property
    def cited(self) -> str:
        return f"{self.source}, “{show.shortened(self.text, 120)}”"


def remarks_around(sheet: Sheet, note_rows: list[int], others: list[Sheet]) -> list[Remark]:
    """The rows that aren't locations, the text boxes, and the lines of prose on other sheets."""
    found, title = list[Remark](), ""
    for row in note_rows:
        texts = sheet.texts(row, 12)
        title = title if found and found[-1].row == row - 1 else ""
        text = " ".join(texts)[:_LONGEST]
        found.append(Remark(text + title, f"the note in {sheet.row_name(row)}", row))
        is_short = len(texts) == 1 and len(text.split()) < 5
        if is_short and GONE.search(text) and _TITLES_A_LIST.search(text):
            title = f" ({text})"  # It goes with each line of the list below it.
    found += (Remark(text, "a text box") for text in sheet.text_boxes)
    for other in others:
        is_a_list = is_about_others(other) and not re.search("(?i)cover|broker", other.name)
        if not (other.is_hidden or other.refusal or is_a_list):
            found += _on_another_sheet(other)
    return found


def _on_another_sheet(sheet: Sheet) -> Iterator[Remark]:
    source, is_of_gone = f"the sheet {show.quoted(sheet.name)}", GONE.search(sheet.name)
    yield from (Remark(text, source) for text in sheet.text_boxes)
    for row in range(min(len(sheet.rows), _MOST_ROWS)):
        texts = sheet.texts(row, 6)
        if texts and is_of_gone:  # On a sheet named Sold, every row speaks of a sale.
            yield Remark(" ".join([*texts, f"({sheet.name})"])[:_LONGEST], source)
        elif 0 < len(texts) < 6:
            yield Remark(" ".join(texts)[:_LONGEST], source)


class Mentions:
    """Finds the locations that a text names: by name, street, number or footnote mark."""

    def __init__(self, table: SheetTable, rows: list[TableRow]) -> None:
        self._table, self._rows = table, rows
        self._naming = [n for n, key in enumerate(table.known_keys) if key == "name"]

    def _names(self, row: TableRow) -> list[str]:
        cells = (self._table.sheet.at(row.number, n) for n in self._naming)
        return [row.name, *(cell.clean_text for cell in cells)]

    @cached_property
    def _by_phrase(self) -> dict[str, set[int]]:
        found = defaultdict(set)
        for row in self._rows:
            street = comparable(row.address.partition(",")[0])
            for phrase in (*map(comparable, self._names(row)), street, street.partition(" ")[2]):
                if len(phrase) > 2 and not phrase.isdecimal():
                    found[" ".join(phrase.split()[:_MOST_WORDS])].add(row.number)
        return found

    @cached_property
    def _by_word(self) -> dict[str, set[int]]:
        found = defaultdict(set)
        for row in self._rows:
            for word in comparable(f"{row.name} {row.address}").split():
                is_common = SITE.fullmatch(word) or word in ("site", "location", "storage")
                if len(word) > 3 and not is_common:
                    found[word].add(row.number)
        return found

    @cached_property
    def _by_mark(self) -> dict[str, set[int]]:
        found = defaultdict(set)
        for row in self._rows:
            for cell in row.cells.values():
                if match := re.search(rf"({FOOTNOTE_MARK})$|^({FOOTNOTE_MARK})", cell.words):
                    found[match[0]].add(row.number)
                elif cell.runs and cell.words.startswith(cell.clean_text):  # a raised digit
                    found[cell.words.removeprefix(cell.clean_text).strip()].add(row.number)
        return found

    def named(self, text: str) -> tuple[set[int], str]:
        """The rows that a text names in full, and what else the text says."""
        words, rows = comparable(text).split(), self._numbered(text)
        if mark := re.match(rf"{FOOTNOTE_MARK}|[0-9](?=\W)", text):
            rows |= self._by_mark.get(mark[0], set())
        destinations = set[int]()  # as in "moved to North dock"
        for size in range(_MOST_WORDS, 0, -1):
            for at in range(len(words) - size + 1):
                if found := self._by_phrase.get(" ".join(words[at : at + size])):
                    is_after = {"to", "into", "by", "with"}.intersection(words[max(at - 2, 0) : at])
                    (destinations if is_after else rows).update(found)
                    words[at : at + size] = ["|"] * size
        return rows or destinations, " ".join(word for word in words if word != "|")

    def hinted(self, text: str) -> set[int]:
        """The rows that share with a text a word that no other row has, such as a town."""
        found = (self._by_word.get(word, set()) for word in comparable(text).split())
        return {row for rows in found if len(rows) == 1 for row in rows}

    def _numbered(self, text: str) -> set[int]:
        """The rows that a text names as in "location 3", "rows 4 and 5" or "the last site"."""
        places = re.findall(rf"(?i)\b({'|'.join(_ORDINALS)}) (?:loc|site|wareh|one|row|line)", text)
        ordinals = [_ORDINALS.index(word.lower()) - 1 for word in places]
        rows = {self._rows[n].number for n in ordinals if n < len(self._rows)}
        for match in _NUMBERED.finditer(text):
            numbers = set(map(int, re.findall("[0-9]+", match["numbers"])))
            if (match["kind"] or "").lower().startswith("row"):
                rows |= {row.number for row in self._rows if row.number + 1 in numbers}
            else:
                rows |= {row for row, number in self._numbers.items() if number in numbers}
        return rows

    @cached_property
    def _numbers(self) -> dict[int, int]:
        """Each row's location number, or else its place in the list."""
        found = {}
        for place, row in enumerate(self._rows, 1):
            own = map(_OWN_NUMBER.fullmatch, self._names(row))
            found[row.number] = next((int(match[1]) for match in own if match), place)
        return found

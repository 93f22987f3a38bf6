"""Matching each of a table's columns to an entry of a location."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property

from ...model.parse import Unit
from ...model.quote import Basis
from ..figures.phrases import is_sprinkler_kind, multiple_in
from ..figures.qualifiers import period_in, qualifier_in
from ..figures.reader import RECEIPTS
from ..questions import Choices
from ..sheet.cells import CellRef
from .columns import COLUMNS, FIGURES
from .contents import could_hold, has_measures, is_flag, key_by_contents, mostly, typical
from .headings import SheetTable, is_number, is_street
from .vocabulary import heading_rank, is_a_value, is_another_cover, is_our_cover, likely_keys, plain

_BASES: dict[Basis, str] = {
    "pound": r"\b(pounds?|lbs?)\b",
    "box": r"\b(box(es)?|cases?|cartons?)\b",
    "cubic_foot": r"\b(cubic|cu|cf)\b",
    "monthly_charge": r"\bmonth(ly)?\b",
}
AMOUNT_HEADINGS = ("amount", "value")  # These hold each row's limit, if each row is a coverage.
# The keys that only one column may have, unless the user adds columns up.
SINGLE_KEYS = [key for key in COLUMNS if key not in ("address", "qualifier")]
_NAMES_A_PLACE = re.compile(
    r"(location|site|facility|dba) name|name of (the )?(loc|site|fac|ware)"
    r"|^(location|site|facility|warehouse|dc|depot|branch|plant|terminal|distribution cent\w+)"
    r"( (name|id|code|#))?$"
)
_AN_ADDRESS_PART = re.compile(
    r"(city|state|zip|postal|municipality|apt|suite)( (?!tax|rate|limit|fee)\w+)?$"
)


def basis_in(text: str) -> Basis | None:
    words = text.casefold().replace("_", " ")
    return next((basis for basis, form in _BASES.items() if re.search(form, words)), None)


def _is_a_months_multiple(text: str) -> bool:
    return bool(multiple_in(text) and re.search("(?i)month", text))


def _is_only_a_qualifier(text: str) -> bool:
    return len(text) < 12 or set(plain(text).split()) <= {"all", "amounts", "values", "are", "in"}


class Matching:
    """What each of a table's columns holds, by the user's choices, headings and contents."""

    def __init__(self, table: SheetTable, chosen: Mapping[CellRef, str]) -> None:
        self.table, columns = table, range(len(table.headings))
        self.chosen = {n: chosen[table.ref(n)] for n in columns if table.ref(n) in chosen}
        # Each column's key in COLUMNS, or a blank if it is not used.
        self.keys = [self.chosen[n] if n in self.chosen else self._suggested(n) for n in columns]
        self.sprinkler_flag: int | None = None  # a column of Yes and No beside the share
        self.outranked: set[int] = set()  # columns that lost their key to a better one
        self._drop_counts()
        self._find_places()
        for key in SINGLE_KEYS:
            if len(rivals := self.columns(key)) > 1:
                for column in set(rivals) - set(self._best(key, rivals)):
                    self.keys[column] = ""
                    self.outranked.add(column)

    def columns(self, key: str) -> list[int]:
        return [column for column, each in enumerate(self.keys) if each == key]

    def choosing(self, column: int, key: str, over: Iterable[int] = ()) -> Choices:
        """The choice that gives a column that key, and leaves out the columns `over`."""
        keys = dict.fromkeys(over, "") | {column: key}
        return Choices(columns={self.table.ref(n): each for n, each in keys.items()})

    def sample(self, column: int) -> list[str]:
        return [cell.text for cell in self.table.cells(column, 3)]

    def _suggested(self, column: int) -> str:
        """The key for a column that the user hasn't matched, from its heading and its cells."""
        table, key, heading = self.table, self.table.known_keys[column], self.table.headings[column]
        if key == "name" and plain(heading).endswith(("building", "property")):
            holds_sums = any(is_number(each) and len(each.text) > 4 for each in table.cells(column))
            return "" if holds_sums else key
        if key == "address" and table.state(column):
            others = (n for n, each in enumerate(table.known_keys) if each == key)
            return key if all(map(table.state, others)) else ""
        if key in ("limit", "factor", "basis") and (said := key_by_contents(table, column)):
            return said  # "Limit of liability" may be the receipt's, as in 100x.
        may_be_factor = not key and "factor" in likely_keys(heading)
        if may_be_factor and mostly(table, column, _is_a_months_multiple):
            return "factor"
        if key in FIGURES and self._contradicts(column, key):
            return ""
        return "qualifier" if key in ("", "basis", "quantity") and self._qualifies(column) else key

    def _contradicts(self, column: int, key: str) -> bool:
        """Whether a column's cells are not the kind of thing that its heading seemed to name."""
        table, heading = self.table, self.table.headings[column]
        if FIGURES[key] is Unit.PERCENT:  # A number for a type of system is a code.
            has_percents = any("%" in text for text in (heading, *self.sample(column)))
            return "type" in plain(heading) and not has_percents and bool(typical(table, column))
        if key in RECEIPTS and has_measures(table, column):
            return True
        if typical(table, column) is None:
            return mostly(table, column, is_flag)
        is_reworded = heading != COLUMNS[key].title
        return key == "factor" and is_reworded and not could_hold(table, column, key)

    def _qualifies(self, column: int) -> bool:
        """Whether a column's cells state a currency or scale. A lone M may be any code."""
        least = 1 if re.match("$|unit|denom|multipl", plain(self.table.headings[column])) else 2
        return any(
            text.casefold() in ("usd", "us$", "$", "us dollars")
            or (len(text) >= least and qualifier_in(text) and _is_only_a_qualifier(text))
            for text in self.sample(column)
            if re.fullmatch("[^1-9]{1,40}", text)
        )

    def _drop_counts(self) -> None:
        """Unmatch a Units column that names no unit of liability, as it may count buildings."""
        named = [*self.columns("basis"), *self.columns("quantity")]
        words = [text for n in named for text in (self.table.headings[n], *self.sample(n))]
        if "amount" not in self.keys and not any(map(basis_in, words)):
            for column in set(named) - set(self.chosen):
                self.keys[column] = ""

    def _has_streets(self, column: int) -> bool:
        return any(map(is_street, self.sample(column)))

    def _find_places(self) -> None:
        """Find the names and streets in columns with unusual headings, if none is known."""
        for n in sorted(set(self.columns("")) - set(self.chosen)):
            heading = plain(self.table.headings[n])
            if self.table.state(n) or is_a_value(heading):
                continue
            if re.search("addr|street|location|where", heading) and self._has_streets(n):
                if not any(map(self._has_streets, self.columns("address"))):
                    self.keys[n] = "address"
            elif "name" not in self.keys and _NAMES_A_PLACE.search(heading):
                self.keys[n] = "name"
        for n in self.columns(""):  # such as "State abbr." beside the city
            is_beside = "address" in self.keys[max(n - 1, 0) : n + 2] and n not in self.chosen
            is_a_part = is_beside and _AN_ADDRESS_PART.match(plain(self.table.headings[n]))
            if is_a_part and not self.table.state(n):
                self.keys[n] = "address"
        for n in self.columns("address")[:1]:
            if n and self._numbers_the_street(n - 1) and not self._has_streets(n):
                self.keys[n - 1] = "address"
        is_rated = not FIGURES.keys().isdisjoint(self.keys)
        if is_rated and "name" not in self.keys and not self.keys[0] and 0 not in self.chosen:
            is_worded = self.sample(0) and typical(self.table, 0) is None
            if is_worded and not self.table.headings[0]:  # Labels down the side need no heading.
                self.keys[0] = "name"

    def _numbers_the_street(self, column: int) -> bool:
        """Whether a column headed only "No." has house numbers, and doesn't just count the rows."""
        is_open = column not in self.chosen and plain(self.table.headings[column]) == "#"
        return is_open and self.sample(column)[:2] not in (["1"], ["1", "2"])

    def _best(self, key: str, rivals: list[int]) -> list[int]:
        """The best of the columns that match one key. If several remain, the user is asked."""
        table = self.table
        if chosen := [column for column in rivals if column in self.chosen]:
            return chosen
        rivals = [column for column in rivals if self.sample(column)] or rivals[:1]
        if key == "name":
            return [min(rivals, key=self._rank_as_name)]
        if key == "quantity":
            rivals = [n for n in rivals if plain(table.headings[n]) != "units"] or rivals
        if key in RECEIPTS:  # The same receipts may be given for a month and for a year.
            periods = {n: period_in(table.headings[n]) for n in rivals}
            ours = "twelvefold" if key == "monthly_receipts" else "twelfth"
            fitting = [n for n, found in periods.items() if found and found.period == ours]
            is_clear = key == "monthly_receipts" or all(periods.values())
            if fitting and is_clear and not any(map(table.state, fitting)):
                rivals = fitting
        if key == "sprinklered_percent":
            rivals = [n for n in rivals if not mostly(table, n, is_sprinkler_kind, 0)] or rivals
            shares = [n for n in rivals if any(map(is_number, table.cells(n)))]
            if 0 < len(shares) < len(rivals):
                self.sprinkler_flag, rivals = min(set(rivals) - set(shares)), shares
        # Columns with the same words and figures are no rivals.
        contents = {tuple(table.sheet.at(row, n)[:2] for row in table.body) for n in rivals}
        return rivals if len(contents) > 1 else [min(rivals, key=table.state)]

    def _rank_as_name(self, column: int) -> tuple[object, ...]:
        """A sort key for name columns: words before numbers, and Location before Building."""
        table, heading = self.table, self.table.levels[column][-1]
        is_numbered = all(map(is_number, table.cells(column)))
        is_of_covers = mostly(table, column, is_another_cover, 0.3)
        return table.state(column), is_of_covers, is_numbered, heading_rank(heading), len(heading)

    @cached_property
    def cover_column(self) -> int | None:
        """The column that names each row's coverage, such as Building or Stock."""
        table = self.table
        has_amounts = any(plain(heading) in AMOUNT_HEADINGS for heading in table.headings)
        if not (has_amounts or "limit" in (*table.known_keys, *self.keys)):
            return None
        for n in self.columns(""):
            is_named = re.search("cover|subject|interest|line", plain(table.headings[n]))
            cells = table.cells(n, None if is_named else 12)
            texts = {cell.words for cell in cells if 0 < len(cell.words) < 60}
            has_ours = any(map(is_our_cover, texts)) and len(texts) > 1
            if sum(map(is_another_cover, texts)) + has_ours > (not is_named):
                return n
        return None

    @cached_property
    def other_covers(self) -> set[int]:
        """The rows for other coverages, in a table where some rows are for warehouse legal."""
        table, n = self.table, self.cover_column
        rows = (row for row in table.body if len(table.sheet.texts(row, 3)) > 2)
        said = {} if n is None else {row: table.sheet.at(row, n).text for row in rows}
        is_storage = re.compile("(?i)warehous|storage").match
        ours = {text for text in set(said.values()) if is_our_cover(text) or is_storage(text)}
        if not ours and list(said.values()).count("") * 2 < len(said):  # A blank may mean ours.
            return set()
        return {row for row, text in said.items() if text and text not in ours}

"""Matching each of a table's columns to an entry of a location."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from ...model import show
from ...model.parse import Unit
from ...model.quote import Basis
from ..figures.qualifiers import qualifier_in
from ..figures.reader import SPRINKLERS
from ..questions import Answer, Choices, Note, Question
from ..sheet.cells import CellRef
from .columns import COLUMNS, is_a_value, is_another_cover, likely_keys, plain, preference
from .headings import SheetTable, is_number, is_street

_BASES: dict[Basis, str] = {
    "pound": r"\b(pounds?|lbs?)\b",
    "box": r"\b(box(es)?|cases?|cartons?)\b",
    "cubic_foot": r"\b(cubic|cu|cf)\b",
    "monthly_charge": r"\bmonth(ly)?\b",
}
_SINGLE = [key for key in COLUMNS if key not in ("address", "qualifier")]
_NAMES_A_PLACE = re.compile(r"(location|site|facility|dba) name|name of (the )?(loc|site|fac|ware)")
_TITLES_VALUES = re.compile(
    r"(?i)(?!.*(legal|wll|bailee)).*\b(buildings?|contents|bpp|stock|inventory|property)"
    r" (values?|valuations?|limits)\b"
)
_MOST_NAMED = 8


def basis_in(text: str) -> Basis | None:
    words = text.casefold().replace("_", " ")
    return next((basis for basis, form in _BASES.items() if re.search(form, words)), None)


def _is_only_a_qualifier(text: str) -> bool:
    return len(text) < 12 or set(plain(text).split()) <= {"all", "amounts", "values", "are", "in"}


class Matching:
    """What each of a table's columns holds, by the user's choices, headings and contents."""

    def __init__(self, table: SheetTable, chosen: Mapping[CellRef, str]) -> None:
        self.table, columns = table, range(len(table.headings))
        self._chosen = {n: chosen[table.ref(n)] for n in columns if table.ref(n) in chosen}
        self.keys = [self._chosen[n] if n in self._chosen else self._suggested(n) for n in columns]
        self.sprinkler_flag: int | None = None  # a column of Yes and No beside the share
        self._drop_counts()
        self._find_places()
        for key in _SINGLE:
            if len(rivals := self.columns(key)) > 1:
                for column in set(rivals) - set(self._best(key, rivals)):
                    self.keys[column] = ""

    def columns(self, key: str) -> list[int]:
        return [column for column, each in enumerate(self.keys) if each == key]

    def choosing(self, column: int, key: str, over: Iterable[int] = ()) -> Choices:
        """The choice that gives a column that key, and leaves out the columns `over`."""
        keys = dict.fromkeys(over, "") | {column: key}
        return Choices(columns={self.table.ref(n): each for n, each in keys.items()})

    def _sample(self, column: int) -> list[str]:
        return [cell.text for cell in self.table.cells(column, 3)]

    def _suggested(self, column: int) -> str:
        table, key = self.table, self.table.known_keys[column]
        if key == "name" and plain(table.headings[column]).endswith(("building", "property")):
            holds_sums = any(is_number(each) and len(each.text) > 4 for each in table.cells(column))
            return "" if holds_sums else key
        if key == "address" and table.state(column):
            others = (n for n, each in enumerate(table.known_keys) if each == key)
            return key if all(map(table.state, others)) else ""
        return "qualifier" if key in ("", "basis", "quantity") and self._qualifies(column) else key

    def _qualifies(self, column: int) -> bool:
        """Whether a column's cells state a currency or scale. A lone M may be any code."""
        least = 1 if re.match("$|unit|denom|multipl", plain(self.table.headings[column])) else 2
        return any(
            text.casefold() in ("usd", "us$", "$", "us dollars")
            or (len(text) >= least and qualifier_in(text) and _is_only_a_qualifier(text))
            for text in self._sample(column)
            if re.fullmatch("[^1-9]{1,40}", text)
        )

    def _drop_counts(self) -> None:
        """Unmatch a Units column that names no unit of liability, as it may count buildings."""
        named = [*self.columns("basis"), *self.columns("quantity")]
        words = [text for n in named for text in (self.table.headings[n], *self._sample(n))]
        if "amount" not in self.keys and not any(map(basis_in, words)):
            for column in set(named) - set(self._chosen):
                self.keys[column] = ""

    def _has_streets(self, column: int) -> bool:
        return any(map(is_street, self._sample(column)))

    def _find_places(self) -> None:
        """Find the names and streets in columns with unusual headings, if none is known."""
        for n in sorted(set(self.columns("")) - set(self._chosen)):
            heading = plain(self.table.headings[n])
            if self.table.state(n) or is_a_value(heading):
                continue
            if re.search("addr|street|location", heading) and self._has_streets(n):
                if not any(map(self._has_streets, self.columns("address"))):
                    self.keys[n] = "address"
            elif _NAMES_A_PLACE.search(heading) and "name" not in self.keys:
                self.keys[n] = "name"

    def _best(self, key: str, rivals: list[int]) -> list[int]:
        """The best of the columns that match one key. If several remain, the user is asked."""
        table = self.table
        if chosen := [column for column in rivals if column in self._chosen]:
            return chosen
        rivals = [column for column in rivals if self._sample(column)] or rivals[:1]
        if key == "name":
            return [min(rivals, key=self._rank_as_name)]
        if key == "quantity":
            rivals = [n for n in rivals if plain(table.headings[n]) != "units"] or rivals
        if key == "sprinklered_percent":
            shares = [n for n in rivals if any(map(is_number, table.cells(n)))]
            if 0 < len(shares) < len(rivals):
                self.sprinkler_flag, rivals = min(set(rivals) - set(shares)), shares
        contents = {tuple(table.sheet.at(row, n) for row in table.body) for n in rivals}
        return rivals if len(contents) > 1 else [min(rivals, key=table.state)]

    def _rank_as_name(self, column: int) -> tuple[object, ...]:
        """A sort key for name columns: words before numbers, and Location before Building."""
        table, heading = self.table, self.table.levels[column][-1]
        is_numbered = all(map(is_number, table.cells(column)))
        return table.state(column), is_numbered, preference(heading), len(heading)

    def _likely(self, column: int) -> list[str]:
        """The keys that an unmatched column of figures may have."""
        table, heading = self.table, self.table.headings[column]
        if column in self._chosen or table.known_keys[column] or not likely_keys(heading):
            return []
        # A column that is hidden or empty doesn't stand in the way of one that the broker saw.
        taken = {k for n, k in enumerate(self.keys) if k and not table.state(n) and self._sample(n)}
        keys = [k for k in likely_keys(heading, taken) if k != "quantity" or "amount" in self.keys]
        flags = SPRINKLERS if "sprinklered_percent" in keys else ()
        # A number under 100 is a count, as of freezer doors, and not dollars.
        least = 3 if all(COLUMNS[key].unit is Unit.DOLLARS for key in keys) else 1
        for cell in table.cells(column):
            if cell.text.casefold() in flags or (is_number(cell) and len(cell.text) >= least):
                return keys
        return []

    @cached_property
    def cover_column(self) -> int | None:
        """The column that names each row's coverage, such as Building or Stock."""
        table = self.table
        for n in self.columns("") if "limit" in table.known_keys else ():
            is_named = re.search("cover|subject|interest", plain(table.headings[n]))
            cells = table.cells(n, None if is_named else 6)
            covers = set(filter(is_another_cover, {plain(c.words) for c in cells if c.words}))
            if len(covers) > (not is_named):
                return n
        return None

    @cached_property
    def other_covers(self) -> set[int]:
        """The rows for other coverages, in a table where some rows are for warehouse legal."""
        table, n = self.table, self.cover_column
        said = {} if n is None else {row: plain(table.sheet.at(row, n).text) for row in table.body}
        has_ours = any(re.search("legal|wll|bailee", text) for text in said.values())
        return {row for row, text in said.items() if has_ours and is_another_cover(text)}

    def sign_of_values(self) -> str:
        """The title or column which shows that the limits are for buildings or stock, if any."""
        table, sheet = self.table, self.table.sheet
        if self.cover_column is not None:
            return "" if self.other_covers else table.name(self.cover_column)
        above = range(table.heading_rows.start)[-6:]
        titles = [texts[0] for row in above if len(texts := sheet.texts(row, 2)) == 1]
        titles += [] if sheet.is_bare else [sheet.name]
        return next((f"the title {show.quoted(t)}" for t in titles if _TITLES_VALUES.match(t)), "")

    def side_by_side(self) -> Question | None:
        """Ask about a second table to the right, which shows as the same headings repeated."""
        table = self.table
        known = [n for n, key in enumerate(table.known_keys) if key and n not in self._chosen]
        known = [n for n in known if self._sample(n) and not table.state(n)]
        firsts = {table.headings[n]: n for n in reversed(known)}
        again = [n for n in known if firsts[table.headings[n]] != n]
        if len(again) < 2 or table.known_keys[again[0]] not in ("name", "address"):
            return None
        left, right = ([n for n in known if (n < again[0]) == side] for side in (True, False))
        words = (
            f"Another table seems to start at {table.name(again[0])}. "
            "To import both, move it below the first."
        )
        answers = (
            Answer(f"Leave out the table on the {side}", self.choosing(gone[0], "", gone))
            for side, gone in (("right", right), ("left", left))
        )
        return Question(words, (table.ref(again[0]),), tuple(answers))

    def questions(self) -> Iterator[Question]:
        if beside := self.side_by_side():
            yield beside
            return
        for n in self.columns("limit"):
            if n not in self._chosen and self._sample(n) and (sign := self.sign_of_values()):
                asked = self._whether(
                    n, f"may be for buildings or stock, according to {sign}", ["limit"]
                )
                yield asked._replace(answers=asked.answers[::-1])
        for key in _SINGLE:
            if len(rivals := self.columns(key)) > 1:
                yield self._which_of(rivals, key)
        for n, key in enumerate(self.keys):
            state, is_alone = self.table.state(n), key in _SINGLE and self.keys.count(key) == 1
            if state and is_alone and n not in self._chosen and self._sample(n):
                yield self._whether(n, f"is {state}, and may be out of date", [key])
            elif not key and (keys := self._likely(n)):
                titles = " or ".join(COLUMNS[each].label for each in keys)
                yield self._whether(n, f"is not matched, but may be {titles}", keys)

    def _which_of(self, rivals: list[int], key: str) -> Question:
        table, both = self.table, " and ".join(map(self._described, rivals))
        likeliest = sorted(rivals, key=table.state)
        answers = (Answer(f"Use {table.name(n)}", self.choosing(n, key, rivals)) for n in likeliest)
        words = f"Both {both} are matched to {COLUMNS[key].label}. Keep one."
        return Question(words, tuple(map(table.ref, rivals)), tuple(answers))

    def _described(self, column: int) -> str:
        state = self.table.state(column)
        return f"the {state} {self.table.name(column)}" if state else self.table.name(column)

    def _whether(self, column: int, words: str, keys: list[str]) -> Question:
        answers = [Answer(f"Use it as {COLUMNS[k].label}", self.choosing(column, k)) for k in keys]
        answers.append(Answer("Leave it out", self.choosing(column, "")))
        name = self.table.name(column).replace("column", "Column", 1)
        return Question(f"{name} {words}.", (self.table.ref(column),), tuple(answers))

    def notes(self) -> Iterator[Note]:
        table = self.table
        unused = (n for n in self.columns("") if table.headings[n] or self._sample(n))
        ignored = [n for n in unused if n != self.sprinkler_flag and not self._likely(n)]
        for column in ignored[:_MOST_NAMED]:
            yield Note(f"Ignored {self._described(column)}.", (table.ref(column),))
        if rest := ignored[_MOST_NAMED:]:
            yield Note(f"Ignored {show.count(len(rest), 'more column')}.", (table.ref(rest[0]),))

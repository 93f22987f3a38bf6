"""Which of our columns each of a table's columns is."""

import re
from collections.abc import Iterable, Iterator, Mapping

from ...model import show
from ...model.parse import Unit
from ...model.quote import Basis
from ..figures.qualifiers import qualifier_in
from ..figures.reader import SPRINKLERS
from ..questions import Answer, Choices, Note, Question
from ..sheet.cells import Spot
from .columns import COLUMNS, is_a_value, likely_keys, plain, preference
from .headings import Table, is_number, is_street

_BASES: dict[Basis, str] = {
    "pound": r"\b(pounds?|lbs?)\b",
    "box": r"\b(box(es)?|cases?|cartons?)\b",
    "cubic_foot": r"\b(cubic|cu|cf)\b",
    "monthly_charge": r"\bmonth(ly)?\b",
}
_SINGLE = [key for key in COLUMNS if key not in ("address", "qualifier")]
_MOST_NAMED = 8


def basis_in(text: str) -> Basis | None:
    words = text.casefold().replace("_", " ")
    return next((basis for basis, form in _BASES.items() if re.search(form, words)), None)


class Matching:
    """The user's choices come first, then the headings and what stands under them."""

    def __init__(self, table: Table, chosen: Mapping[Spot, str]) -> None:
        self.table, columns = table, range(len(table.headings))
        self._chosen = {n: chosen[table.spot(n)] for n in columns if table.spot(n) in chosen}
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
        return Choices(columns={self.table.spot(n): each for n, each in keys.items()})

    def _sample(self, column: int) -> list[str]:
        return [cell.text for cell in self.table.cells(column, 3)]

    def _suggested(self, column: int) -> str:
        table, key = self.table, self.table.known_keys[column]
        if key == "name" and re.search("(building|property)$", plain(table.headings[column])):
            is_a_value = any(is_number(each) and len(each.text) > 4 for each in table.cells(column))
            return "" if is_a_value else key
        if key == "address" and table.state(column):
            others = (n for n, each in enumerate(table.known_keys) if each == key)
            return "" if any(not table.state(n) for n in others) else key
        if key in ("", "basis", "quantity") and self._qualifies(column):
            return "qualifier"  # Whatever its heading, a column of USD and EUR gives the currency.
        return key

    def _qualifies(self, column: int) -> bool:
        """A lone K or M may be any code, unless the heading is blank or says Units."""
        least = 1 if re.match("$|unit|denom|multipl", plain(self.table.headings[column])) else 2
        texts = (text for text in self._sample(column) if least <= len(text) < 12)
        return any(
            text in ("USD", "US$") or qualifier_in(text)
            for text in texts
            if not re.search("[1-9]", text)
        )

    def _drop_counts(self) -> None:
        """Units may count buildings. They are a quantity only if something says of what."""
        named = [*self.columns("basis"), *self.columns("quantity")]
        words = [text for n in named for text in (self.table.headings[n], *self._sample(n))]
        if "amount" not in self.keys and not any(map(basis_in, words)):
            for column in set(named) - set(self._chosen):
                self.keys[column] = ""

    def _find_places(self) -> None:
        """A name or street that has no usual heading is taken from the next best."""
        has_street = any(
            map(is_street, (t for n in self.columns("address") for t in self._sample(n)))
        )
        for n, heading in enumerate(map(plain, self.table.headings)):
            if self.keys[n] or n in self._chosen or self.table.state(n) or is_a_value(heading):
                continue
            if (
                not has_street
                and re.search("addr|street|location", heading)
                and any(map(is_street, self._sample(n)))
            ):
                self.keys[n], has_street = "address", True
            elif "name" not in self.keys and re.search(
                r"(loc|site|facilit|warehouse).* name", heading
            ):
                self.keys[n] = "name"

    def _best(self, key: str, rivals: list[int]) -> list[int]:
        """Of the columns that claim one key. More than one is a question."""
        table = self.table
        if chosen := [column for column in rivals if column in self._chosen]:
            return chosen
        rivals = [column for column in rivals if self._sample(column)] or rivals[:1]
        if key == "name":
            return [min(rivals, key=self._demerit_as_name)]
        if key == "quantity":
            rivals = [n for n in rivals if plain(table.headings[n]) != "units"] or rivals
        if key == "sprinklered_percent":
            shares = [n for n in rivals if any(map(is_number, table.cells(n)))]
            if 0 < len(shares) < len(rivals):
                self.sprinkler_flag, rivals = min(set(rivals) - set(shares)), shares
        contents = {tuple(table.sheet.at(row, n) for row in table.body) for n in rivals}
        return rivals if len(contents) > 1 else [min(rivals, key=table.state)]

    def _demerit_as_name(self, column: int) -> tuple[object, ...]:
        """Words beat numbers, and Location beats Description or Building."""
        table, heading = self.table, self.table.levels[column][-1]
        is_numbered = all(map(is_number, table.cells(column)))
        return table.state(column), is_numbered, preference(heading), len(heading)

    def _likely(self, column: int) -> list[str]:
        """What an unmatched column may well be, if it has figures."""
        table = self.table
        if (
            column in self._chosen
            or table.known_keys[column]
            or not likely_keys(table.headings[column])
        ):
            return []
        # A column that is hidden or empty doesn't stand in the way of one that the broker saw.
        taken = {k for n, k in enumerate(self.keys) if k and not table.state(n) and self._sample(n)}
        keys = likely_keys(
            table.headings[column], taken | ({"quantity"} if "amount" not in self.keys else set())
        )
        has_flags = "sprinklered_percent" in keys and any(
            text.casefold() in SPRINKLERS for text in self._sample(column)
        )
        # A few freezer doors or handlers are no sum of dollars.
        least = 3 if all(COLUMNS[key].unit is Unit.DOLLARS for key in keys) else 1
        has_figures = any(
            is_number(each) and len(each.text) >= least for each in table.cells(column)
        )
        return keys if has_flags or has_figures else []

    def questions(self) -> Iterator[Question]:
        table = self.table
        for key in _SINGLE:
            if len(rivals := self.columns(key)) > 1:
                both = " and ".join(self._described(n) for n in rivals)
                yield Question(
                    f"Both {both} are matched to {COLUMNS[key].title}. Keep one.",
                    tuple(map(table.spot, rivals)),
                    tuple(
                        Answer(f"Use {table.name(n)}", self.choosing(n, key, rivals))
                        for n in sorted(rivals, key=table.state)
                    ),
                )
            elif (
                rivals
                and rivals[0] not in self._chosen
                and table.state(n := rivals[0])
                and self._sample(n)
            ):
                yield self._question(n, f"is {table.state(n)}, and may be out of date", [key])
        for n in self.columns(""):
            if keys := self._likely(n):
                titles = " or ".join(COLUMNS[key].title for key in keys)
                yield self._question(n, f"is not matched, but may be {titles}", keys)

    def _described(self, column: int) -> str:
        state = self.table.state(column)
        return f"the {state} {self.table.name(column)}" if state else self.table.name(column)

    def _question(self, column: int, words: str, keys: list[str]) -> Question:
        answers = [Answer(f"Use it as {COLUMNS[k].title}", self.choosing(column, k)) for k in keys]
        answers.append(Answer("Leave it out", self.choosing(column, "")))
        name = self.table.name(column)
        return Question(f"C{name[1:]} {words}.", (self.table.spot(column),), tuple(answers))

    def notes(self) -> Iterator[Note]:
        table = self.table
        unused = (n for n in self.columns("") if table.headings[n] or self._sample(n))
        ignored = [n for n in unused if n != self.sprinkler_flag and not self._likely(n)]
        for column in ignored[:_MOST_NAMED]:
            yield Note(f"Ignored {self._described(column)}.", (table.spot(column),))
        if rest := ignored[_MOST_NAMED:]:
            yield Note(f"Ignored {show.count(len(rest), 'more column')}.", (table.spot(rest[0]),))

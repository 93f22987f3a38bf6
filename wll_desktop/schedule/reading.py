"""A schedule's locations, with the questions that stand in the way and all that was left out."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain

from ..model import show
from ..model.limits import MOST_LOCATIONS
from .figures.grammar import Habits
from .figures.qualifiers import Qualifier
from .questions import Answer, Choices, Note, Question
from .rows.entries import Entries, Entry
from .rows.row import Row, rows_of
from .rows.stated import stated
from .rows.verdicts import LOCATION, SKIPPED, Judge, Verdict, doubt, under_title
from .sheet.cells import Sheet, Spot
from .table.choosing import choose_sheet
from .table.columns import FIGURES
from .table.headings import find_tables, is_number
from .table.matching import Matching

_NO_LIMIT = "No column gives a limit. A value of buildings or stock is never taken for one unasked."


class Reading:
    """The sheet, then its tables and their columns, then its rows, and then their cells."""

    def __init__(self, sheets: list[Sheet], choices: Choices) -> None:
        self._choices = choices
        self.sheet, which_sheet = choose_sheet(sheets, choices.sheet)
        others = [each for each in sheets if each is not self.sheet]
        tables = find_tables(self.sheet, choices.heading_row)
        self.matchings = [Matching(table, choices.columns) for table in tables]
        self.entries: list[Entry] = []
        self.questions: list[Question] = []
        self.notes = [
            Note(
                f"Ignored the {'hidden ' if each.is_hidden else ''}sheet {show.quoted(each.name)}."
            )
            for each in others
        ]
        self.verdicts = dict(self._judge_titles())  # for each row that has anything but headings
        self.taken: dict[Spot, str] = {}  # the figure from each cell
        self.ways_used: set[tuple[Spot, str]] = set()

        self._habits = self._find_habits()
        self._seen: dict[object, Matching] = {}
        kept = [self._locations_in(matching) for matching in self.matchings]
        locations, notes = list(chain(*kept)), list(filter(self._may_qualify, self.verdicts))
        qualifiers = stated(self.matchings, locations, notes, others)
        self._account_for_rows()
        for matching, rows in zip(self.matchings, kept, strict=True):
            self._read_table(matching, rows, qualifiers)
        if obstacle := which_sheet or self._obstacle(len(locations)):
            self.questions = [obstacle]

    def matching_at(self, row: int) -> Matching:
        return next((each for each in self.matchings if row < each.table.end), self.matchings[-1])

    def verdict(self, row: int) -> Verdict:
        return self.verdicts.get(row, LOCATION)

    def _find_habits(self) -> Habits:
        texts = (
            cell.words
            for each in self.matchings
            for column, key in enumerate(each.keys)
            if key in FIGURES
            for cell in each.table.cells(column)
        )
        habits = Habits.of(texts, self.sheet.separator)
        habits = habits._replace(mark=self._choices.mark or habits.mark)
        if habits.mark == ",":
            self.notes.append(Note("Commas were read as decimal marks."))
        return habits

    def _judge_titles(self) -> Iterator[tuple[int, Verdict]]:
        first = self.matchings[0]
        columns = [column for column, key in enumerate(first.keys) if key in FIGURES]
        for row in range(first.table.heading_rows.start):
            if words := " ".join(self.sheet.texts(row)):
                has_figures = sum(is_number(self.sheet.at(row, n)) for n in columns) > 1
                is_doubt = has_figures and not re.search("(?i)total|sum", words)
                yield (
                    row,
                    Verdict("is above the headings", is_doubt and row not in self._choices.rows),
                )

    def _locations_in(self, matching: Matching) -> list[Row]:
        decided, is_first = self._choices.rows, matching is self.matchings[0]
        above = [row for row in self.verdicts if is_first and decided.get(row)]
        rows = list(rows_of(matching, (*above, *matching.table.body), self._habits.mark))
        verdicts = Judge(matching.table, rows).verdicts(self._doubt_about(matching), decided)
        for row, verdict in zip(rows, verdicts, strict=True):
            if not verdict and row.number in matching.other_covers and row.number not in decided:
                self.verdicts[row.number] = doubt("is for another cover than ours")
                continue
            is_repeat = not verdict and self._repeats(row, matching) and row.number not in decided
            self.verdicts[row.number] = (
                doubt("repeats an earlier location") if is_repeat else verdict
            )
        return [row for row in rows if not self.verdicts[row.number]]

    def _doubt_about(self, matching: Matching) -> Verdict:
        """All the rows of a later table."""
        first, start = self.matchings[0], matching.table.heading_rows.start
        if matching is first:
            return LOCATION
        if "limit" not in matching.keys and not set(first.keys) <= {"", *matching.keys}:
            return doubt("is in another table, which lacks some columns")
        above = (self.sheet.texts(row, 2) for row in range(max(start - 2, 0), start))
        return under_title(" ".join(texts[0] for texts in above if len(texts) == 1))

    def _repeats(self, row: Row, matching: Matching) -> bool:
        """Buildings may share a name and address, but not their figures too, or two tables."""
        place = (row.name.casefold(), row.address.casefold())
        is_by_cover = matching.cover_column is not None and not matching.other_covers
        whole = (place,) if is_by_cover else (place, *row.amounts.items())
        is_elsewhere = self._seen.get(place, matching) is not matching
        is_repeat = is_elsewhere or ((row.amounts or is_by_cover) and whole in self._seen)
        self._seen |= {place: self._seen.get(place, matching), whole: matching}
        return bool(is_repeat) and any(place)

    def _may_qualify(self, row: int) -> bool:
        """Whether a row may speak of the figures. To skip a note is to say that it doesn't."""
        if self.verdicts[row].is_doubt or self.verdicts[row] is SKIPPED:
            return not any(map(is_number, self.sheet.rows[row]))
        return bool(self.verdicts[row]) and row not in self._choices.rows

    def _account_for_rows(self) -> None:
        doubts: defaultdict[str, list[int]] = defaultdict(list)
        for row, verdict in self.verdicts.items():
            if verdict.is_doubt:
                doubts[verdict.reason].append(row)
            elif verdict:
                words = f"Ignored row {row + 1}, which {verdict.reason}: {self._quoted(row)}"
                self.notes.append(Note(words, (Spot(row, 0),)))
        for reason, (first, *others) in doubts.items():
            words = f"Row {first + 1} {reason}: {self._quoted(first)}."
            if others:
                listed = ", ".join(show.first_few([row + 1 for row in others], 6)).rstrip(".")
                words += f" The same goes for row{'s' if others[1:] else ''} {listed}."
            self._ask_of_rows(words, [first, *others], may_keep=True)

    def _quoted(self, row: int) -> str:
        return show.quoted(", ".join(self.sheet.texts(row, 12)))

    def _ask_of_rows(self, words: str, rows: list[int], *, may_keep: bool) -> None:
        it = "these rows" if rows[1:] else "the row"
        answers = [Answer(f"Leave {it} out", Choices(rows=dict.fromkeys(rows, False)))]
        if may_keep:
            answers.append(Answer(f"Keep {it}", Choices(rows=dict.fromkeys(rows, True))))
        self.questions.append(Question(words, tuple(Spot(row, 0) for row in rows), tuple(answers)))

    def _read_table(self, matching: Matching, rows: list[Row], qualifiers: list[Qualifier]) -> None:
        if not rows:
            return
        self.questions += matching.questions()
        self._check_widths(matching, rows)
        entries = Entries(matching, self._choices, self._habits, qualifiers)
        self.entries += map(entries.read, rows[:MOST_LOCATIONS])
        self.questions += entries.questions()
        self.notes += [Note(_NO_LIMIT)] if "limit" not in matching.keys else []
        self.notes += (*matching.notes(), *entries.notes)
        self.taken |= entries.taken
        self.ways_used |= entries.ways_used()

    def _check_widths(self, matching: Matching, rows: list[Row]) -> None:
        """A separator inside an unquoted cell moves every later figure into the wrong column."""
        sheet, headings = self.sheet, matching.table.heading_rows
        if not headings or sheet.separator in ("", "\t"):
            return
        width = max(len(sheet.rows[row]) for row in headings)
        widths = Counter(len(sheet.rows[row.number]) for row in rows)
        usual = max(widths, key=lambda each: (widths[each], -each))
        for row in rows:
            cells, name = sheet.rows[row.number], f"Row {row.number + 1}"
            is_split = any(re.fullmatch("0[0-9]{2}", cell.text) for cell in row.figures.values())
            if len(cells) > width and (is_split or any(cells[width:]) or len(cells) > usual):
                words = (
                    f"{name} has {len(cells)} cells under {width} headings. "
                    f"Put quotation marks round any cell with “{sheet.separator}” in it."
                )
                self._ask_of_rows(words, [row.number], may_keep=False)
            elif any(matching.keys[len(cells) :]):
                words = f"{name} stops early. The rest is read as blank."
                self.notes.append(Note(words, (Spot(row.number, 0),)))

    def _obstacle(self, count: int) -> Question | None:
        """What makes every other question beside the point."""
        if not any(self.matchings[0].keys):
            return Question("There is no row of known headings, such as Location and Limit.")
        doubted = sum(verdict.reason.startswith("repeats an") for verdict in self.verdicts.values())
        if count + doubted > MOST_LOCATIONS:
            return Question(f"There are more than {MOST_LOCATIONS:,} locations.")
        if not count and not self.questions:
            return Question("There are no locations below the headings.")
        return None

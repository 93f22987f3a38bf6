"""Reading a schedule: its locations, the open questions, and notes of what was left out."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain

from ..model import show
from ..model.limits import MOST_LOCATIONS
from .context.noted_figures import NotedFigure, noted_figures, whether_to_use
from .context.remarks import Remark, remarks_around
from .context.set_apart import SetApart, untraced
from .figures.grammar import NumberConventions
from .figures.qualifiers import Qualifier
from .questions import Answer, Choices, Note, Question, capitalised
from .rows.cell_questions import cell_questions
from .rows.classifying import LOCATION, SKIPPED, RowClassifier, Verdict, doubt, under_title
from .rows.locations import ImportedLocation, LocationReader
from .rows.qualifying import stated
from .rows.row import TableRow, rows_of
from .sheet.cells import CellRef, Sheet
from .table.choosing import choose_sheet
from .table.column_questions import ColumnQuestions
from .table.columns import FIGURES
from .table.headings import find_tables, is_number
from .table.matching import Matching

_NO_LIMIT = "No column gives a limit. Values of buildings or stock are not used as limits."


class Reading:
    """A schedule as read with the user's choices: its sheet, tables, columns, rows and cells."""

    def __init__(self, sheets: list[Sheet], choices: Choices) -> None:
        self._choices = choices
        self.sheet, which_sheet = choose_sheet(sheets, choices.sheet)
        read = (self.sheet, *self.sheet.made_from)
        others = [each for each in sheets if each not in read and not each.made_from]
        tables = find_tables(self.sheet, choices.heading_row)
        self.matchings = [Matching(table, choices.columns) for table in tables]
        self.locations: list[ImportedLocation] = []
        self.questions: list[Question] = []
        self.notes = [
            *map(Note, self.sheet.notes),
            *(Note(f"Ignored the {each.description}.") for each in others),
        ]
        self.unused: list[str] = []  # the names of the columns that nothing is taken from
        self.noted_in: dict[str, str] = {}  # where a note gave an entry, by the entry's key
        self.verdicts = dict(self._judge_titles())  # for each filled row except the headings
        self.taken: dict[CellRef, str] = {}  # the figure from each cell
        self.ways_used: dict[tuple[CellRef, str], str] = {}  # as LocationReader gives them

        self._conventions = self._find_conventions()
        self._seen: dict[object, Matching] = {}
        kept = [self._locations_in(matching) for matching in self.matchings]
        remarks = remarks_around(self.sheet, self._note_rows(), others)
        apart = [
            SetApart(matching, rows, remarks)
            for matching, rows in zip(self.matchings, kept, strict=True)
        ]
        self._account_for_remarks(apart, remarks)
        kept = [[row for row in rows if not self.verdicts[row.number]] for rows in kept]
        all_rows, notes = list(chain(*kept)), list(filter(self._may_qualify, self.verdicts))
        qualifiers = stated(self.matchings, all_rows, notes, others)
        self._account_for_rows()
        noted: list[dict[str, NotedFigure]] = []
        for matching, rows, each in zip(self.matchings, kept, apart, strict=True):
            self._read_table(matching, rows[:MOST_LOCATIONS], qualifiers)
            noted += noted_figures(self.sheet, rows[:MOST_LOCATIONS], remarks, each.mentions)
        self._take_noted(noted)
        if obstacle := which_sheet or self._obstacle(len(all_rows)):
            self.questions = [obstacle]

    def matching_at(self, row: int) -> Matching:
        return next((each for each in self.matchings if row < each.table.end), self.matchings[-1])

    def verdict(self, row: int) -> Verdict:
        return self.verdicts.get(row, LOCATION)

    def _find_conventions(self) -> NumberConventions:
        texts = (
            cell.words
            for each in self.matchings
            for column, key in enumerate(each.keys)
            if key in FIGURES
            for cell in each.table.cells(column)
        )
        conventions = NumberConventions.of(texts, self.sheet.separator)
        conventions = conventions._replace(mark=self._choices.mark or conventions.mark)
        if conventions.mark == ",":
            self.notes.append(Note("Commas were read as decimal marks."))
        return conventions

    def _judge_titles(self) -> Iterator[tuple[int, Verdict]]:
        first = self.matchings[0]
        columns = [column for column, key in enumerate(first.keys) if key in FIGURES]
        for row in range(first.table.heading_rows.start):
            if words := " ".join(self.sheet.texts(row)):
                has_figures = sum(is_number(self.sheet.at(row, n)) for n in columns) > 1
                is_open = has_figures and row not in self._choices.rows
                is_doubt = is_open and not re.search("(?i)total|sum", words)
                yield row, Verdict("is above the headings", is_doubt)

    def _locations_in(self, matching: Matching) -> list[TableRow]:
        """Judge a table's rows. Gives its locations, with any that the user has left out."""
        decided, is_first = self._choices.rows, matching is self.matchings[0]
        above = [row for row in self.verdicts if is_first and decided.get(row)]
        rows = list(
            rows_of(
                matching,
                (*above, *matching.table.body),
                self._conventions.mark,
                self._choices.cells,
            )
        )
        verdicts = RowClassifier(matching, rows).verdicts(self._doubt_about(matching), decided)
        for row, verdict in zip(rows, verdicts, strict=True):
            if (
                not verdict.is_left_out
                and row.number in matching.other_covers
                and row.number not in decided
            ):
                verdict = doubt("is for a coverage other than warehouse legal")
            elif not verdict and self._repeats(row, matching) and row.number not in decided:
                verdict = doubt("repeats an earlier location")
            self.verdicts[row.number] = verdict
        # Rows that the user left out still show what is usual, such as which colour is the odd one.
        skipped = {
            row.number for row in rows if row.amounts and row.number not in matching.other_covers
        }
        return [
            row
            for row in rows
            if not (verdict := self.verdicts[row.number])
            or (verdict == SKIPPED and row.number in skipped)
        ]

    def _note_rows(self) -> list[int]:
        """The rows that are not locations, and have no figures where the locations have them."""
        return [
            row
            for row, verdict in self.verdicts.items()
            if verdict
            and (
                row not in (matching := self.matching_at(row)).table.body
                or not any(
                    is_number(self.sheet.at(row, n))
                    for n, key in enumerate(matching.keys)
                    if key in FIGURES
                )
            )
        ]

    def _account_for_remarks(self, apart: list[SetApart], remarks: list[Remark]) -> None:
        decided = self._choices.rows
        has_doubts = any(
            verdict.is_doubt or verdict == SKIPPED for verdict in self.verdicts.values()
        )
        for each in apart:
            self.notes += each.notes
            self.verdicts |= {
                row: verdict for row, verdict in each.doubts.items() if row not in decided
            }
        if not has_doubts and not any(each.doubts for each in apart):
            open_remarks = (remark for remark in remarks if remark.row not in decided)
            asked = (
                untraced(remark, can_see_colour=not self.sheet.separator) for remark in open_remarks
            )
            self.questions += filter(None, asked)

    def _take_noted(self, noted: list[dict[str, NotedFigure]]) -> None:
        """Use each location's figures that only a note gives, once the user agrees."""
        stated = [figure for each in noted for figure in each.values()]
        if stated and not self._choices.noted:
            self.questions.append(whether_to_use(stated))
        elif self._choices.noted == "use":
            self.noted_in = {each.key: each.remark.source for each in stated}
            for location, each in zip(self.locations, noted, strict=True):
                location.figures.update({key: figure.number for key, figure in each.items()})

    def _doubt_about(self, matching: Matching) -> Verdict:
        """The doubt, if any, that applies to every row of a table below the first."""
        first, start = self.matchings[0], matching.table.heading_rows.start
        if matching is first:
            return LOCATION
        if "limit" not in matching.keys and not set(first.keys) <= {"", *matching.keys}:
            return doubt("is in another table, which lacks some columns")
        above = (self.sheet.texts(row, 2) for row in range(max(start - 2, 0), start))
        return under_title(" ".join(texts[0] for texts in above if len(texts) == 1))

    def _repeats(self, row: TableRow, matching: Matching) -> bool:
        """Whether a row repeats an earlier place, with the same figures or in another table."""
        place = (row.name.casefold(), row.address.casefold())
        is_by_cover = matching.cover_column is not None and not matching.other_covers
        whole = (place,) if is_by_cover else (place, *row.amounts.items())
        is_elsewhere = self._seen.get(place, matching) is not matching
        is_repeat = is_elsewhere or ((row.amounts or is_by_cover) and whole in self._seen)
        self._seen |= {place: self._seen.get(place, matching), whole: matching}
        return bool(is_repeat) and any(place)

    def _may_qualify(self, row: int) -> bool:
        """Whether a row may be a note about the figures. A note that the user skipped is not."""
        if self.verdicts[row].is_doubt or self.verdicts[row] == SKIPPED:
            return not any(map(is_number, self.sheet.rows[row]))
        return bool(self.verdicts[row]) and row not in self._choices.rows

    def _account_for_rows(self) -> None:
        doubts: defaultdict[Verdict, list[int]] = defaultdict(list)
        name = self.sheet.row_name
        for row, verdict in self.verdicts.items():
            if verdict.is_doubt:
                doubts[verdict].append(row)
            elif verdict:
                words = f"Ignored {name(row)}, which {verdict.reason}: {self._quoted(row)}"
                self.notes.append(Note(words, (CellRef(row, 0),)))
        for verdict, (first, *others) in doubts.items():
            words = f"{capitalised(name(first))} {verdict.reason}: {self._quoted(first)}."
            if others:
                words += (
                    f" The same goes for {', '.join(show.first_few(others, 6, name)).rstrip('.')}."
                )
            keeping = (
                Choices()
                if verdict.column is None
                else self.matching_at(first).choosing(verdict.column, "")
            )
            self._ask_of_rows(words, [first, *others], keeping)

    def _quoted(self, row: int) -> str:
        return show.quoted(", ".join(self.sheet.texts(row, 12)))

    def _ask_of_rows(self, words: str, rows: list[int], keeping: Choices | None) -> None:
        it = "these rows" if rows[1:] else "the row"
        answers = [Answer(f"Leave {it} out", Choices(rows=dict.fromkeys(rows, False)))]
        if keeping:
            answers.append(Answer(f"Keep {it}", keeping | Choices(rows=dict.fromkeys(rows, True))))
        self.questions.append(
            Question(words, tuple(CellRef(row, 0) for row in rows), tuple(answers))
        )

    def _read_table(
        self, matching: Matching, rows: list[TableRow], qualifiers: list[Qualifier]
    ) -> None:
        if not rows:
            return
        reader = LocationReader(matching, rows, self._choices, self._conventions, qualifiers)
        columns = ColumnQuestions(matching, self._choices, reader.complete)
        self.questions += columns.questions
        self._check_widths(matching, rows)
        self.locations += map(reader.read, rows)
        self.questions += cell_questions(matching.table, reader.unclear, columns.in_question)
        self.notes += [Note(_NO_LIMIT)] if "limit" not in matching.keys else []
        self.notes += (*columns.notes(), *reader.notes)
        self.unused += map(matching.table.name, columns.unused())
        self.taken |= reader.taken
        self.ways_used |= reader.ways_used()

    def _check_widths(self, matching: Matching, rows: list[TableRow]) -> None:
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
                self._ask_of_rows(words, [row.number], None)
            elif any(matching.keys[len(cells) :]):
                words = f"{name} has fewer cells than headings. The rest are read as blank."
                self.notes.append(Note(words, (CellRef(row.number, 0),)))

    def _obstacle(self, count: int) -> Question | None:
        """A problem with the whole schedule, which is reported instead of any other question."""
        if not any(self.matchings[0].keys):
            return Question("There is no row of known headings, such as Location and Limit.")
        doubted = sum(verdict.reason.startswith("repeats an") for verdict in self.verdicts.values())
        if count + doubted > MOST_LOCATIONS:
            return Question(f"There are more than {MOST_LOCATIONS:,} locations.")
        if not count and not self.questions:
            return Question("There are no locations below the headings.")
        return None

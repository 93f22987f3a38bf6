"""Reading a schedule: its locations, the open questions, and notes of what was left out."""

from itertools import chain

from ..model.limits import MOST_LOCATIONS
from .context.noted_figures import NotedFigure, whether_to_use
from .figures.grammar import NumberConventions
from .figures.qualifiers import Qualifier
from .questions import Choices, Note, Question
from .row_verdicts import REPEAT, RowVerdicts, matching_at
from .rows.cell_questions import cell_questions
from .rows.classifying import LOCATION, Verdict
from .rows.locations import ImportedLocation, LocationReader
from .rows.qualifying import stated_qualifiers
from .rows.row import TableRow
from .sheet.cells import CellRef, Sheet
from .table.column_questions import ColumnQuestions
from .table.columns import FIGURES
from .table.headings import find_tables
from .table.matching import Matching
from .table.sheet_choice import choose_sheet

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
        self.notes = [Note(words) for words in self.sheet.notes]
        self.notes += (Note(f"Ignored the {each.description}.") for each in others)
        self.unused: list[str] = []  # the names of the columns that nothing is taken from
        self.noted_in: dict[str, str] = {}  # the note that gave an entry, by the entry's key
        self.candidates: dict[str, str] = {}  # the column that is asked about, for a missing entry
        self.taken: dict[CellRef, str] = {}  # the figure from each cell
        self.ways_used: dict[tuple[CellRef, str], str] = {}  # as LocationReader gives them

        self._conventions = self._find_conventions()
        rows = RowVerdicts(self.matchings, others, choices, self._conventions.mark)
        self.verdicts, self.questions = rows.verdicts, rows.questions
        self.notes += rows.notes
        all_kept = list(chain(*rows.kept))
        qualifiers = stated_qualifiers(self.matchings, all_kept, rows.qualifying_rows(), others)
        read_rows: list[TableRow] = []
        for matching, kept in zip(self.matchings, rows.kept, strict=True):
            if kept := kept[:MOST_LOCATIONS]:
                self._read_table(matching, kept, qualifiers)
                read_rows += kept
        self._take_noted(rows.noted_figures(read_rows))
        if obstacle := which_sheet or self._obstacle(len(all_kept)):
            self.questions = [obstacle]

    def matching_at(self, row: int) -> Matching:
        return matching_at(self.matchings, row)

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

    def _read_table(
        self, matching: Matching, rows: list[TableRow], qualifiers: list[Qualifier]
    ) -> None:
        reader = LocationReader(matching, rows, self._choices, self._conventions, qualifiers)
        columns = ColumnQuestions(matching, self._choices, reader.complete)
        self.locations += map(reader.read, rows)
        self.questions += columns.questions
        self.questions += cell_questions(matching.table, reader.unclear, columns.in_question)
        self.notes += [Note(_NO_LIMIT)] if "limit" not in matching.keys else []
        self.notes += (*columns.notes(), *reader.notes)
        self.unused += map(matching.table.name, columns.unused())
        self.candidates |= {key: matching.table.name(n) for key, n in columns.candidates.items()}
        self.taken |= reader.taken
        self.ways_used |= reader.ways_used()

    def _take_noted(self, noted: list[dict[str, NotedFigure]]) -> None:
        """Use each location's figures that only a note gives, once the user agrees."""
        figures = [figure for each in noted for figure in each.values()]
        if figures and not self._choices.noted:
            self.questions.append(whether_to_use(figures))
        elif self._choices.noted == "use":
            self.noted_in = {each.key: each.remark.source for each in figures}
            for location, each in zip(self.locations, noted, strict=True):
                location.figures.update({key: figure.number for key, figure in each.items()})

    def _obstacle(self, count: int) -> Question | None:
        """A problem with the whole schedule, which is reported instead of any other question."""
        if not any(self.matchings[0].keys):
            return Question("There is no row of known headings, such as Location and Limit.")
        if count + list(self.verdicts.values()).count(REPEAT) > MOST_LOCATIONS:
            return Question(f"There are more than {MOST_LOCATIONS:,} locations.")
        if not count and not self.questions:
            return Question("There are no locations below the headings.")
        return None

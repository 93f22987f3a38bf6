"""Accounting for every row of a sheet: each is a location, is left out aloud, or is asked about."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from ..model import show
from .context.noted_figures import NotedFigure, noted_figures
from .context.remarks import remarks_around
from .context.set_apart import SetApart, ask_if_untraced
from .questions import Answer, Choices, Note, Question, listed
from .rows.classifying import LOCATION, SKIPPED, RowClassifier, Verdict, doubt, under_title
from .rows.row import TableRow, rows_of
from .sheet.cells import CellRef, Sheet
from .table.columns import FIGURES
from .table.headings import is_number
from .table.matching import Matching

REPEAT = doubt("repeats an earlier location")
_OTHER_COVER = doubt("is for a coverage other than warehouse legal")


def matching_at(matchings: list[Matching], row: int) -> Matching:
    return next((each for each in matchings if row < each.table.end), matchings[-1])


class RowVerdicts:
    """The verdict on each of a sheet's rows, with the questions and notes that follow from them."""

    def __init__(
        self, matchings: list[Matching], others: list[Sheet], choices: Choices, mark: str
    ) -> None:
        """`others` are the workbook's other sheets, and `mark` is the decimal mark."""
        self._matchings, self._sheet = matchings, matchings[0].table.sheet
        self._choices, self._decided, self._mark = choices, choices.rows, mark
        self._seen: dict[object, Matching] = {}
        self._sites: set[int] = set()  # the rows that are plainly for one site, even if left out
        self.questions: list[Question] = []
        self.notes: list[Note] = []
        self.verdicts = dict(self._judge_titles())  # for each filled row except the headings
        candidates = [self._judge_table(matching) for matching in matchings]
        self._remarks = remarks_around(self._sheet, self._note_rows(), others)
        self._set_apart = [
            SetApart(*each, self._remarks) for each in zip(matchings, candidates, strict=True)
        ]
        self._doubt_those_set_apart()
        # The rows that are locations, for each table.
        self.kept = [[row for row in rows if not self.verdicts[row.number]] for rows in candidates]
        self._ask_and_note()
        for matching, rows in zip(matchings, self.kept, strict=True):
            self._check_widths(matching, rows)

    def qualifying_rows(self) -> list[int]:
        """The rows that may be notes about the figures. A note that the user skipped is not."""
        return [row for row, verdict in self.verdicts.items() if self._may_qualify(row, verdict)]

    def _may_qualify(self, row: int, verdict: Verdict) -> bool:
        if verdict.is_doubt or verdict == SKIPPED:
            return not any(map(is_number, self._sheet.rows[row]))
        return bool(verdict) and row not in self._decided

    def noted_figures(self, rows: list[TableRow]) -> list[dict[str, NotedFigure]]:
        """For each of the locations `rows`, the figures that only a note or comment gives."""
        mentions = [each.mentions for each in self._set_apart]
        return list(noted_figures(self._sheet, rows, self._remarks, mentions, self._sites))

    def _figure_count(self, row: int) -> int:
        keys = matching_at(self._matchings, row).keys
        columns = (n for n, key in enumerate(keys) if key in FIGURES)
        return sum(is_number(self._sheet.at(row, n)) for n in columns)

    def _judge_titles(self) -> Iterator[tuple[int, Verdict]]:
        for row in range(self._matchings[0].table.heading_rows.start):
            if words := " ".join(self._sheet.texts(row)):
                is_open = self._figure_count(row) > 1 and row not in self._decided
                is_doubt = is_open and not re.search("(?i)total|sum", words)
                yield row, Verdict("is above the headings", is_doubt)

    def _judge_table(self, matching: Matching) -> list[TableRow]:
        """Judge a table's rows. Returns its locations, with any that the user has left out.

        The rows left out still show what is usual in the table, such as which colour is odd.
        """
        is_first = matching is self._matchings[0]
        above = [row for row in self.verdicts if is_first and self._decided.get(row)]
        numbers = (*above, *matching.table.body)
        rows = list(rows_of(matching, numbers, self._mark, self._choices.cells))
        classifier, candidates = RowClassifier(matching, rows), []
        verdicts = classifier.verdicts(self._doubt_about(matching), self._decided)
        for row, verdict in zip(rows, verdicts, strict=True):
            is_open = row.number not in self._decided
            is_ours = row.number not in matching.other_covers
            if is_open and not is_ours and not verdict.is_left_out:
                verdict = _OTHER_COVER
            elif not verdict and self._repeats(row, matching) and is_open:
                verdict = REPEAT
            self.verdicts[row.number] = verdict
            if not verdict or (row.has_street and row.amounts):
                self._sites.add(row.number)
            if not verdict or (verdict == SKIPPED and row.amounts and is_ours):
                candidates.append(row)
        return candidates

    def _doubt_about(self, matching: Matching) -> Verdict:
        """The doubt, if any, that applies to every row of a table below the first."""
        first, start = self._matchings[0], matching.table.heading_rows.start
        if matching is first:
            return LOCATION
        if "limit" not in matching.keys and not set(first.keys) <= {"", *matching.keys}:
            return doubt("is in another table, which lacks some columns")
        above = (self._sheet.texts(row, 2) for row in range(max(start - 2, 0), start))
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

    def _note_rows(self) -> list[int]:
        """The rows that are not locations, and have no figures where the locations have them."""
        start = self._matchings[0].table.heading_rows.start
        others = (row for row, verdict in self.verdicts.items() if verdict)
        return [row for row in others if row < start or not self._figure_count(row)]

    def _doubt_those_set_apart(self) -> None:
        is_traced = any(each.is_doubt or each == SKIPPED for each in self.verdicts.values())
        for each in self._set_apart:
            self.notes += each.notes
            self.verdicts |= {n: why for n, why in each.doubts.items() if n not in self._decided}
            is_traced = is_traced or bool(each.doubts)
        for remark in () if is_traced else self._remarks:
            question = ask_if_untraced(remark, can_see_colour=not self._sheet.separator)
            if question and remark.row not in self._decided:
                self.questions.append(question)

    def _ask_and_note(self) -> None:
        doubts: defaultdict[Verdict, list[int]] = defaultdict(list)
        name = self._sheet.row_name
        for row, verdict in self.verdicts.items():
            if verdict.is_doubt:
                doubts[verdict].append(row)
            elif verdict:
                words = f"Ignored {name(row)}, which {verdict.reason}: {self._quoted(row)}"
                self.notes.append(Note(words, (CellRef(row, 0),)))
        for verdict, (first, *others) in doubts.items():
            words = f"{show.capitalised(name(first))} {verdict.reason}: {self._quoted(first)}."
            if others:
                words += f" The same goes for {listed(map(name, others), 6)}."
            keeping = Choices()
            if verdict.column is not None:
                keeping = matching_at(self._matchings, first).choosing(verdict.column, "")
            self._ask(words, [first, *others], keeping)

    def _quoted(self, row: int) -> str:
        return show.quoted(", ".join(self._sheet.texts(row, 12)))

    def _ask(self, words: str, rows: list[int], keeping: Choices | None) -> None:
        """`keeping` is what else is chosen by keeping the rows, or None if they can't be kept."""
        it = "these rows" if rows[1:] else "the row"
        answers = [Answer(f"Leave {it} out", Choices(rows=dict.fromkeys(rows, False)))]
        if keeping is not None:
            answers.append(Answer(f"Keep {it}", keeping | Choices(rows=dict.fromkeys(rows, True))))
        refs = tuple(CellRef(row, 0) for row in rows)
        self.questions.append(Question(words, refs, tuple(answers)))

    def _check_widths(self, matching: Matching, rows: list[TableRow]) -> None:
        """A separator inside an unquoted cell moves every later figure into the wrong column."""
        sheet, headings = self._sheet, matching.table.heading_rows
        if not (headings and rows) or sheet.separator in ("", "\t"):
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
                self._ask(words, [row.number], None)
            elif any(matching.keys[len(cells) :]):
                words = f"{name} has fewer cells than headings. The rest are read as blank."
                self.notes.append(Note(words, (CellRef(row.number, 0),)))

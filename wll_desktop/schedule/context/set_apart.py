"""Finding the locations that a comment, note, legend, colour or flag sets apart from the rest."""

import re
from collections.abc import Iterator
from itertools import chain

from ...model import show
from ..figures.qualifiers import period_in, qualifier_in
from ..figures.reader import RECEIPTS
from ..questions import Answer, Choices, Note, Question
from ..rows.classifying import Verdict, doubt
from ..rows.remark_wording import is_a_feature, is_routine, says_leaving
from ..rows.row import TableRow, remark_columns
from ..sheet.cells import CellRef
from ..table.columns import FIGURES
from ..table.matching import Matching
from .colouring import speaks_of_colour, styled_rows
from .flags import flagged_rows
from .noted_figures import figures_in
from .remarks import Mentions, Remark

_OF_A_SITE = r"(?i)\b(loc\w*|site|warehouse|building|facility|premises|row|one)s?\b|sold"
_STANDING_ADVICE = r"(?i)\b(any|if|all|when|no (loc|site)\w*|none|list|future)\b"
_ANOTHER_FIGURE = r"(?<![0-9/])(?!20[0-9]{2}\b)[0-9]{3}|[0-9] ?[%kKmM]\b"
_HEADS_A_LEGEND = re.compile(r"(?i)(colou?r )?(legend|key)\W*")
_MOVES_ITS_OWN_ROW = re.compile(r"(?i)\W*(mov|rel|con)")  # as in "Moved to North dock"
_EARLIER_FIGURE = r"(?i)\b(from|was) \$?[0-9][\w,.%]*"


class SetApart:
    """The doubts about a table's rows. What is plainly routine, such as a new roof, raises none."""

    def __init__(self, matching: Matching, rows: list[TableRow], remarks: list[Remark]) -> None:
        self._matching, self._table, self._rows = matching, matching.table, rows
        self._sheet, self._numbers = matching.table.sheet, {row.number for row in rows}
        self.mentions = Mentions(matching.table, rows)
        self.notes: list[Note] = []
        self.doubts: dict[int, Verdict] = {}
        if rows:
            asides = dict(self._asides())
            remarks = [*remarks, *asides.values()]
            flagged = flagged_rows(matching, rows, asides.keys())
            found = (self._by_comment(), flagged, self._by_look(remarks), self._by_remark(remarks))
            for number, verdict in chain(*found):
                self.doubts.setdefault(number, verdict)

    def _asides(self) -> Iterator[tuple[CellRef, Remark]]:
        """What stands beside or on one row but is about others, as a legend in the margin is."""
        sheet, headings = self._sheet, self._table.headings
        for ref, text in sheet.comments.items():
            if ref.row not in self._numbers:
                yield ref, Remark(text, f"the comment on {ref}")
        legends = [n for n, text in enumerate(headings) if _HEADS_A_LEGEND.fullmatch(text)]
        for n in {*legends, *remark_columns(self._matching)}:
            for row in self._rows:
                ref, text = CellRef(row.number, n), sheet.at(row.number, n).words
                if text and (n in legends or (not headings[n] and self._is_aside(text, ref.row))):
                    yield ref, Remark(text, f"the note in {ref}", ref.row)

    def _is_aside(self, text: str, row: int) -> bool:
        """Whether words in a row's margin are a legend, or say that another location is leaving."""
        if speaks_of_colour(text):
            return True
        named = self.mentions.named(text)[0] if says_leaving(text) else set()
        return bool(named) and row not in named and not _MOVES_ITS_OWN_ROW.match(text)

    def _by_comment(self) -> Iterator[tuple[int, Verdict]]:
        for ref, text in self._sheet.comments.items():
            if ref.row not in self._numbers:
                continue
            column = min(ref.column, len(self._matching.keys) - 1)
            said = f"has the comment “{show.shortened(text, 120)}”"
            if self._matching.keys[column] in FIGURES:
                said += f" on {self._table.name(column)}"
            if says_leaving(text) or not self._is_harmless(text, column):
                yield ref.row, doubt(said)
            else:
                words = f"{show.capitalised(self._sheet.row_name(ref.row))} {said}."
                self.notes.append(Note(words, (ref,)))

    def _is_harmless(self, comment: str, column: int) -> bool:
        """Whether a comment is routine, or gives a figure, scale or period instead."""
        key = self._matching.keys[column]
        if figures_in(comment) or (not key and is_a_feature(self._table.headings[column])):
            return True
        if key not in FIGURES:
            return is_routine(comment)
        is_qualifier = qualifier_in(comment) or (key in RECEIPTS and period_in(comment))
        has_a_figure = re.search(_ANOTHER_FIGURE, re.sub(_EARLIER_FIGURE, "", comment))
        return bool(is_qualifier) or (is_routine(comment) and not has_a_figure)

    def _by_look(self, remarks: list[Remark]) -> Iterator[tuple[int, Verdict]]:
        for numbers, look, legend, is_striking in styled_rows(self._sheet, self._rows, remarks):
            if legend and is_routine(legend.text):
                words = f"Kept {show.count(len(numbers), 'row')} {look}. See {legend.cited}."
                self.notes.append(Note(words, tuple(CellRef(number, 0) for number in numbers)))
            elif is_striking or (legend and says_leaving(legend.text)):
                why = f" (see {legend.cited})" if legend else ", and no legend says why"
                yield from ((number, doubt(f"is {look}{why}")) for number in numbers)

    def _by_remark(self, remarks: list[Remark]) -> Iterator[tuple[int, Verdict]]:
        """Doubt the rows that a remark names, if it is below the table or speaks of leaving."""
        for remark in remarks:
            row, text = remark.row or 0, remark.text
            is_below = row > self._rows[-1].number and len(self._sheet.texts(row, 3)) < 3
            if not (is_below or says_leaving(text)):
                continue
            named, rest = self.mentions.named(text)
            if not named and says_leaving(text) and not speaks_of_colour(text):
                named = self.mentions.hinted(text)
            elif not (says_leaving(rest) or (is_below and rest)) or is_routine(rest):
                continue
            if says_leaving(text) or not figures_in(text):
                yield from ((number, doubt(f"is named in {remark.cited}")) for number in named)


def ask_if_untraced(remark: Remark, *, can_see_colour: bool) -> Question | None:
    """Ask about a note which says that a site has gone, where no row could be found for it."""
    text = remark.text
    if remark.row is None or not says_leaving(text) or re.search(_STANDING_ADVICE, text):
        return None
    # A legend whose colour can be seen, and is on no row, is about none of them.
    may_be_of_a_row = not can_see_colour if speaks_of_colour(text) else re.search(_OF_A_SITE, text)
    if not may_be_of_a_row:
        return None
    words = (
        f"{show.capitalised(remark.cited)}, may be about one of the locations. "
        "If it is, leave that row out too."
    )
    checked = Answer("I have checked", Choices(rows={remark.row: False}))
    return Question(words, (CellRef(remark.row, 0),), (checked,))

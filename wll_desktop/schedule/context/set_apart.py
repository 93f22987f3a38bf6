"""Finding the locations that a comment, note, legend, colour or flag sets apart from the rest."""

import re
from collections.abc import Iterator

from ...model import show
from ..figures.qualifiers import period_in, qualifier_in
from ..questions import Answer, Choices, Note, Question, capitalised
from ..rows.classifying import Verdict, doubt
from ..rows.row import TableRow
from ..rows.wording import remarks_gone
from ..sheet.cells import CellRef
from ..table.columns import FIGURES
from ..table.matching import Matching
from .colouring import speaks_of_colour, styled_rows
from .flags import flagged_rows
from .noted_figures import figures_in
from .remarks import Mentions, Remark
from .tone import is_a_feature, is_routine, says_leaving

_OF_A_SITE = re.compile(
    r"(?i)\b(loc\w*|site|warehouse|building|facility|premises|row|one)s?\b|sold"
)
_STANDING_ADVICE = re.compile(r"(?i)\b(any|if|all|when|no (loc|site)\w*|none)\b")


class SetApart:
    """A row is in doubt unless what sets it apart is plainly routine, as a new roof is."""

    def __init__(self, matching: Matching, rows: list[TableRow], remarks: list[Remark]) -> None:
        self._matching, self._sheet, self._rows = matching, matching.table.sheet, rows
        self.mentions = Mentions(matching.table, rows)
        self.notes: list[Note] = []
        self.doubts: dict[int, Verdict] = {}
        if rows:
            for found in (
                self._by_comment(),
                flagged_rows(matching, rows),
                self._by_look(remarks),
                self._by_remark(remarks),
            ):
                for number, verdict in found:
                    self.doubts.setdefault(number, verdict)

    def _by_comment(self) -> Iterator[tuple[int, Verdict]]:
        keys, table, numbers = (
            self._matching.keys,
            self._matching.table,
            {r.number for r in self._rows},
        )
        for ref, text in self._sheet.comments.items():
            if ref.row not in numbers:
                continue
            key, heading = (
                (keys[ref.column], table.headings[ref.column])
                if ref.column < len(keys)
                else ("", "")
            )
            is_of_a_figure = key in FIGURES and re.search(
                "[0-9]{3}|[0-9] ?[%kKmM]", re.sub("20[0-9]{2}", "", text)
            )
            is_of_a_feature = not key and ref.column and is_a_feature(heading)
            is_qualifier = key in FIGURES and (qualifier_in(text) or period_in(text, ""))
            is_harmless = (
                is_of_a_feature
                or is_qualifier
                or figures_in(text)
                or (is_routine(text) and not is_of_a_figure)
            )
            quoted = f"the comment “{show.shortened(text, 120)}”"
            if says_leaving(text) or not is_harmless:
                yield (
                    ref.row,
                    doubt(
                        f"has {quoted}"
                        + (f" on {table.name(ref.column)}" if key in FIGURES else "")
                    ),
                )
            else:
                self.notes.append(
                    Note(f"{capitalised(self._sheet.row_name(ref.row))} has {quoted}.", (ref,))
                )

    def _by_look(self, remarks: list[Remark]) -> Iterator[tuple[int, Verdict]]:
        for numbers, look, legend, is_striking in styled_rows(self._sheet, self._rows, remarks):
            if legend and is_routine(legend.text):
                words = f"Kept {show.count(len(numbers), 'row')} {look}. See {legend.cited}."
                self.notes.append(Note(words, tuple(CellRef(number, 0) for number in numbers)))
            elif is_striking or (legend and says_leaving(legend.text)):
                why = f" (see {legend.cited})" if legend else ", and no legend says why"
                yield from ((number, doubt(f"is {look}{why}")) for number in numbers)

    def _by_remark(self, remarks: list[Remark]) -> Iterator[tuple[int, Verdict]]:
        """Under the table, any remark on a location counts. Elsewhere it must speak of leaving."""
        for remark in remarks:
            is_below = remark.row is not None and remark.row > self._rows[-1].number
            is_below = is_below and len(self._sheet.texts(remark.row or 0, 3)) < 3
            is_leaving = says_leaving(remark.text)
            if not (is_below or is_leaving):
                continue
            named, rest = self.mentions.named(remark.text)
            if is_leaving and (not named or says_leaving(rest)):
                named = named or (
                    set() if speaks_of_colour(remark.text) else self.mentions.hinted(remark.text)
                )
            elif not rest or is_routine(rest) or figures_in(remark.text):
                continue
            yield from ((number, doubt(f"is named in {remark.cited}")) for number in named)


def untraced(remark: Remark, *, can_see_colour: bool) -> Question | None:
    """Ask about a note which says that a site has gone, where no row could be found for it."""
    text = remark.text
    if remark.row is None or not remarks_gone(text) or _STANDING_ADVICE.search(text):
        return None
    if can_see_colour if speaks_of_colour(text) else not _OF_A_SITE.search(text):
        return None
    words = (
        f"{capitalised(remark.cited)}, may be about one of the locations. "
        "If it is, leave that row out too."
    )
    return Question(
        words,
        (CellRef(remark.row, 0),),
        (Answer("I have checked", Choices(rows={remark.row: False})),),
    )

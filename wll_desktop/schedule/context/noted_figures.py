"""Entries that a schedule states in a sentence and not a column, such as the receipt's factor."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import NamedTuple

from ...model import show
from ...model.parse import parse_figure
from ..figures.results import in_words
from ..questions import Answer, Choices, Question
from ..rows.row import TableRow
from ..sheet.cells import CellRef, Sheet
from ..table.columns import COLUMNS, FIGURES
from .remarks import Mentions, Remark

_WHOLE, _RATE = r"(?P<n>[1-9][0-9]{0,3}|[1-9],[0-9]{3})", r"\$?(?P<n>[0-9]?\.[0-9]+)"
_IS = r"(?:\W+(?:is|of|for|at|all|locations))*\W*?"
_FOR_ALL = re.compile(r"(?i)\b(all|each|every) (loc|site|ware|build|fac)")
_TIMES = rf"\b{_WHOLE}\)? ?(x|×|times)"
# The sentences that give each entry. A sentence with no figure, the group n, means 100.
_SENTENCES = {
    "factor": (
        rf"{_TIMES}\W+((the|our|base|per|one|a)\W+)*(month|mo\b|stor|stg)",
        rf"\b(liab|limit|receipt)[^.;]{{0,60}}?{_TIMES}(?! ?[0-9a]| per)",
        rf"(limitation|liability|receipt) (factor|multipl\w+){_IS}{_WHOLE}\b",
        rf"^{_WHOLE} ?[x×]$",
    ),
    "group_1_rate": (rf"(group (i|1)|fire)( fire)? rate{_IS}{_RATE}",),
    "group_2_rate": (rf"(group (ii|2)|\bec|extended coverage)( ec)? rate{_IS}{_RATE}",),
    "limit": (
        r"limit\W+(is |of )?(?P<n>\$[0-9][0-9,]{5,}|\$[0-9.]+ ?mm?)"
        r" (per|(at |for )?each) (loc|site)",
    ),
    "sprinklered_percent": (
        r"(?<!not )\b(?P<n>[0-9]{1,2}|100) ?% sprinklered",
        r"(?<!not )\b(fully|(all|each|every)( \w+)?( are| is)?) sprinklered|^sprinklered\W*$",
    ),
}


class NotedFigure(NamedTuple):
    key: str
    number: Decimal
    remark: Remark


def figures_in(text: str) -> dict[str, Decimal]:
    """The figure that a text gives for each entry, by the entry's key."""
    found: dict[str, Decimal] = {}
    for key, sentences in _SENTENCES.items():
        for match in filter(None, (re.search(each, text, re.IGNORECASE) for each in sentences)):
            with contextlib.suppress(ValueError):
                if number := parse_figure(match.groupdict().get("n") or "100", FIGURES[key]):
                    found.setdefault(key, number)
    return found


def noted_figures(
    sheet: Sheet,
    rows: list[TableRow],
    remarks: list[Remark],
    mentions: list[Mentions],
    sites: Collection[int],
) -> Iterator[dict[str, NotedFigure]]:
    """For each of `rows`, what is stated for the entries that it leaves blank.

    A remark is about the location that it is on or names, or else about them all. `sites` are the
    rows that are for one site, even if left out, and `mentions` has one for each table.
    """
    general: dict[str, NotedFigure] = {}
    own: defaultdict[int | None, dict[str, NotedFigure]] = defaultdict(dict)
    for remark in (*remarks, *_on_rows(sheet, rows)):
        found = {key: NotedFigure(key, n, remark) for key, n in figures_in(remark.text).items()}
        if not found:
            continue
        named = {number for each in mentions for number in each.named(remark.text)[0]}
        if _FOR_ALL.search(remark.text) or not (named or remark.row in sites):
            general |= found
        else:
            for number in [remark.row] if remark.row in sites else named:
                own[number] |= found
    for row in rows:
        stated = general | own.get(row.number, {})
        yield {key: each for key, each in stated.items() if key not in row.figures}


def _on_rows(sheet: Sheet, rows: list[TableRow]) -> Iterator[Remark]:
    for ref, text in sheet.comments.items():
        yield Remark(text, f"the comment on {ref}", ref.row)
    for row in rows:
        for text in row.remarks:
            yield Remark(text, f"the remark in {sheet.row_name(row.number)}", row.number)


def whether_to_use(noted: list[NotedFigure]) -> Question:
    said = {
        f"{show.capitalised(remark.cited)}, gives {in_words(number, FIGURES[key])} "
        f"for {COLUMNS[key].label}.": None
        for key, number, remark in noted[:2000]
    }
    words = " ".join(list(said)[:4]) + " No column gives that entry for the locations concerned."
    rows = dict.fromkeys(each.remark.row for each in noted)
    refs = tuple(CellRef(row, 0) for row in rows if row is not None)
    answers = (
        Answer("Use what the notes say", Choices(noted="use")),
        Answer("Ignore the notes", Choices(noted="ignore")),
    )
    return Question(words, refs, answers)

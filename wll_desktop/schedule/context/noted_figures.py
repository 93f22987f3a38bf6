"""Entries that a schedule states in a sentence and not a column, such as the receipt's factor."""

import contextlib
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ...model.parse import parse_figure
from ..figures.results import in_words
from ..questions import Answer, Choices, Question, capitalised
from ..rows.row import TableRow
from ..sheet.cells import CellRef, Sheet
from ..table.columns import COLUMNS, FIGURES
from .remarks import Mentions, Remark

_WHOLE, _RATE = r"(?P<n>[1-9][0-9]{0,3}|[1-9],[0-9]{3})", r"\$?(?P<n>[0-9]?\.[0-9]+)"
_IS = r"(?:\W+(?:is|of|for|at|all|locations))*\W*?"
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
    sheet: Sheet, rows: list[TableRow], remarks: list[Remark], mentions: Mentions
) -> Iterator[dict[str, NotedFigure]]:
    """For each row, what is stated for the entries that it leaves blank. Its own remarks win."""
    general: dict[str, NotedFigure] = {}
    own: dict[int, dict[str, NotedFigure]] = {}
    comments = [
        Remark(text, f"the comment on {ref}", ref.row) for ref, text in sheet.comments.items()
    ]
    beside = [
        Remark(text, f"the remark in {sheet.row_name(row.number)}", row.number)
        for row in rows
        for text in row.remarks
    ]
    numbers = {row.number for row in rows}
    for remark in (*remarks, *comments, *beside):
        if found := {
            key: NotedFigure(key, n, remark) for key, n in figures_in(remark.text).items()
        }:
            is_for_all = re.search(r"(?i)\b(all|each|every) (loc|site|ware|build|fac)", remark.text)
            named = {remark.row or 0} if remark.row in numbers else mentions.named(remark.text)[0]
            if is_for_all or not named:
                general |= found
            for number in named:
                own.setdefault(number, {}).update({} if is_for_all else found)
    for row in rows:
        stated = general | own.get(row.number, {})
        yield {key: each for key, each in stated.items() if key not in row.figures}


def whether_to_use(noted: list[NotedFigure]) -> Question:
    said = {
        f"{capitalised(remark.cited)}, gives {in_words(number, FIGURES[key])} "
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

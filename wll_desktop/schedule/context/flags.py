"""Unused columns that set some rows apart: Yes and No, a status, or word that a site is gone."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from operator import attrgetter

from ...model import show
from ..figures.phrases import NO, YES
from ..rows.address import is_placeholder
from ..rows.classifying import Verdict, doubt
from ..rows.row import TableRow, remark_columns
from ..rows.wording import FEATURE, is_routine, remarks_gone, says_leaving
from ..sheet.cells import BLANK
from ..table.matching import Matching
from ..table.vocabulary import is_a_value, is_our_cover, plain

_INCLUDES = re.compile(
    r"\b(includ|insur|renew|active|quot|cover|in force|keep|retain|bind|schedul|operat|open|in use"
    r"|need|want|request|rated?\b|appl(y|ies)|occupied|continu|still|policy|program)"
)
_STATUS = re.compile(r"\b(status|action|change|disposition|instruction)")
_MOST_VALUES = 300  # different texts in a column, beyond which only a column of remarks is read
_SURVEY = 4  # This many columns of Yes and No describe the buildings.
_words = attrgetter("words")


def flagged_rows(matching: Matching, rows: list[TableRow]) -> Iterator[tuple[int, Verdict]]:
    table, remarking = matching.table, remark_columns(matching)
    columns = list(zip_longest(*(table.sheet.rows[row.number] for row in rows), fillvalue=BLANK))
    unknown_flags = []
    for n in matching.columns(""):
        if n >= len(columns) or n in (matching.sprinkler_flag, matching.cover_column):
            continue
        heading, cells = table.headings[n], columns[n]
        is_ending = says_leaving(heading) and "%" not in heading
        is_switch = _is_a_switch(heading)
        if not (is_ending or is_switch or n in remarking) and (
            FEATURE.search(heading) or is_a_value(heading)
        ):
            continue
        texts = (
            [cell.text for cell in cells] if is_ending or is_switch else list(map(_words, cells))
        )
        counts = Counter(texts)
        kinds = {text: _kind(text) for text in counts} if len(counts) < 9 else {"": "other"}
        is_flag = set(kinds.values()) <= {"yes", "no", ""}
        if is_ending:
            marked = {text for text in counts if _kind(text) not in ("no", "")}
            marked = marked if is_flag or marked != set(counts) else set()
        elif is_switch and not {"yes", "no"}.isdisjoint(kinds.values()):
            marked = {text for text, kind in kinds.items() if kind == "no"} or {""}
            marked |= {
                text for text, kind in kinds.items() if kind == "other" and not is_routine(text)
            }
        elif is_flag and n not in remarking[: len(remarking) * bool(heading)]:
            if n not in matching.chosen and not any(cell.stored for cell in cells):
                unknown_flags += [(n, texts, kinds)] * any(kinds.values())
            continue
        else:
            marked = _marked_in_words(heading, counts, is_remarks=n in remarking)
        yield from _doubts(matching, n, rows, texts, marked)
    for n, texts, kinds in unknown_flags if len(unknown_flags) < _SURVEY else ():
        said_yes = sum(kinds[text] == "yes" for text in texts)
        is_yes_rare = said_yes * 2 < len(texts)
        marked = {text for text, kind in kinds.items() if (kind == "yes") == is_yes_rare}
        if 0 < said_yes < len(texts):
            for number, verdict in _doubts(matching, n, rows, texts, marked):
                yield number, verdict._replace(column=n if table.headings[n] else None)


def _is_a_switch(heading: str) -> bool:
    """Whether a heading may ask if each location is to be insured."""
    is_of_cover = _INCLUDES.search(heading.casefold()) or re.fullmatch(r"(?i)current\W*", heading)
    return is_our_cover(heading) or bool(
        is_of_cover and not (is_a_value(heading) or FEATURE.search(heading))
    )


def _kind(text: str) -> str:
    word = re.split(r"[ ,(]", text.casefold(), maxsplit=1)[0] if len(text) < 60 else text
    if word in YES or text in ("1", "*"):
        return "yes"
    return "no" if word in NO or text == "0" else "" if is_placeholder(text) else "other"


def _marked_in_words(heading: str, counts: Counter[str], *, is_remarks: bool) -> set[str]:
    """The texts that say a site is going. In a status column, any unusual one may."""
    if not is_remarks and len(counts) > _MOST_VALUES:
        return set()
    marked = set(filter(says_leaving if is_remarks else remarks_gone, counts))
    marked |= {text for text in counts if is_remarks and text.casefold() in ("d", "del", "x")}
    if _STATUS.search(plain(heading)) and not FEATURE.search(heading):
        usual = counts.most_common(1)[0][0]
        marked |= {
            text
            for text in counts
            if text != usual and _kind(text) in ("other", "no") and not is_routine(text)
        }
    return marked if is_remarks or marked != set(counts) else set()


def _doubts(
    matching: Matching, column: int, rows: list[TableRow], texts: list[str], marked: set[str]
) -> Iterator[tuple[int, Verdict]]:
    """One verdict for all of a column's marked rows, so that they are asked about together."""
    if found := [
        (row, text) for row, text in zip(rows, texts, strict=True) if marked and text in marked
    ]:
        said = " or ".join(show.first_few([*dict.fromkeys(text for _, text in found)], 4, _quoted))
        verdict = doubt(f"has {said.rstrip('.')} in {matching.table.name(column)}")
        yield from ((row.number, verdict) for row, _ in found)


def _quoted(text: str) -> str:
    return show.quoted(text) if text else "a blank"

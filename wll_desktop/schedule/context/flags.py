"""Unused columns that set some rows apart: Yes and No, a status, or word that a site is gone."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import zip_longest
from operator import attrgetter

from ...model import show
from ..figures.phrases import NO, YES
from ..questions import listed
from ..rows.address import is_placeholder
from ..rows.classifying import Verdict, doubt
from ..rows.qualifying import note_qualifiers
from ..rows.remark_wording import (
    TENURE,
    is_a_feature,
    is_hedged,
    is_routine,
    says_gone,
    says_leaving,
)
from ..rows.row import TableRow, remark_columns
from ..sheet.cells import BLANK, CellRef
from ..table.matching import Matching
from ..table.vocabulary import is_a_value, is_our_cover, likely_keys
from .noted_figures import figures_in

_INCLUDES = re.compile(
    r"(?i)\b(includ|insur|renew|active|quot|cover|in force|keep|retain|bind|schedul|operat|open"
    r"|in use|need|want|request|rated?\b|appl(y|ies)|occupied|continu|still|policy|program)"
    r"|^current\W*$"
)
_STATUS = re.compile(r"(?i)status|\baction|\bchange|disposition|\badd\w* ?/|\ba/[cd]\b")
_MOST_VALUES = 300  # different texts in a column, beyond which only a column of remarks is read
_SURVEY = 4  # This many unknown columns of Yes and No are taken to describe the buildings.


def flagged_rows(
    matching: Matching, rows: list[TableRow], asides: Collection[CellRef]
) -> Iterator[tuple[int, Verdict]]:
    """Each row that an unused column sets apart, with the doubt about it.

    `asides` are cells that stand in a location's row, but are not about that location.
    """
    table, remarking = matching.table, remark_columns(matching)
    lines = (table.sheet.rows[row.number] for row in rows)
    aside_columns = {ref.column for ref in asides}
    unknown: list[list[tuple[int, Verdict]]] = []
    for n, cells in enumerate(zip_longest(*lines, fillvalue=BLANK)):
        if matching.keys[n] or n in (matching.sprinkler_flag, matching.cover_column):
            continue
        heading = table.headings[n]
        is_ending, is_switch = _is_an_ending(heading), _is_a_switch(heading)
        is_described = is_a_feature(heading) or (is_a_value(heading) and n not in remarking)
        texts = list(map(attrgetter("text" if is_ending or is_switch else "words"), cells))
        if n in aside_columns:
            texts = [t * ((r.number, n) not in asides) for r, t in zip(rows, texts, strict=True)]
        counts = Counter(texts)
        kinds = {text: _kind(text) for text in counts} if len(counts) < 9 else {"": "other"}
        is_flag = "other" not in kinds.values()
        if is_ending:
            marked = {text for text in counts if _kind(text) not in ("no", "")}
            marked = marked if is_flag or marked != set(counts) else set()
        elif is_switch and not {"yes", "no"}.isdisjoint(kinds.values()):
            odd = {text for text, kind in kinds.items() if kind == "other" and not is_routine(text)}
            marked = odd | {text for text, kind in kinds.items() if kind == "no"}
            marked = marked or {text for text, kind in kinds.items() if not kind}
        elif is_flag:
            is_known = is_described or n in matching.chosen or likely_keys(heading)
            if not is_known and (marked := _rarer(counts, kinds)):
                column = n if heading and n not in remarking else None
                unknown.append([*_doubts(matching, n, rows, texts, marked, column)])
            continue
        elif is_described and not TENURE.search(heading):  # "Closed" may be a claim or a valve.
            marked = set(filter(re.compile("(?i)sold|delete|vaca[nt]").match, counts))
        else:
            marked = _marked_in_words(heading, counts, is_remarks=n in remarking or is_switch)
        yield from _doubts(matching, n, rows, texts, marked)
    for found in unknown if len(unknown) < _SURVEY else ():
        yield from found


def _is_an_ending(heading: str) -> bool:
    """Whether any entry under a heading, such as Date sold, says that a location is going."""
    is_said = says_leaving(heading) or re.match(r"(?i)end(ed|s| date)|off (risk|cover)", heading)
    return bool(is_said) and not re.search(r"(?i)%|\badd|\bnew|keep|renew ?/", heading)


def _is_a_switch(heading: str) -> bool:
    """Whether a heading may ask if each location is to be insured."""
    is_of_another = is_a_feature(heading) or is_a_value(re.sub("(?i)building", "", heading))
    return is_our_cover(heading) or bool(_INCLUDES.search(heading) and not is_of_another)


def _kind(text: str) -> str:
    """Whether a text is a "yes", a "no", some "other" text, or a blank."""
    word = re.split(r" [-–(]|,", text[:60].casefold(), maxsplit=1)[0]
    if word in YES or text in ("1", "*"):
        return "yes"
    if word in NO or text == "0" or re.fullmatch(r"(?i)not \w+", text):
        return "no"
    return "" if is_placeholder(text) else "other"


def _rarer(counts: Counter[str], kinds: dict[str, str]) -> set[str]:
    """In a column of flags with no known meaning, the texts on the side with fewer rows."""
    said_yes = sum(count for text, count in counts.items() if kinds[text] == "yes")
    if not said_yes:
        return {text for text in counts if kinds[text] == "no"} if "" in counts else set()
    is_yes_rare = said_yes * 2 < counts.total()
    return {text for text in counts if (kinds[text] == "yes") == is_yes_rare}


def _marked_in_words(heading: str, counts: Counter[str], *, is_remarks: bool) -> set[str]:
    """The texts that say a site is going. A lone remark or an unusual status may say so too."""
    if not is_remarks and len(counts) > _MOST_VALUES:
        return set()
    worded = [text for text in counts if re.search("[A-Za-z]", text) and _kind(text) == "other"]
    if not (is_remarks or _STATUS.search(heading)):
        marked = {text for text in worded if says_gone(text) or re.match("(?i)vacant", text)}
        return marked if marked != set(counts) else set()
    marked = {text for text in worded if says_leaving(text) or text.casefold() in ("d", "del")}
    marked |= {"x", "X"}
    if _STATUS.search(heading) and not TENURE.search(heading):
        unusual = set(worded) - {counts.most_common(1)[0][0], *"ACENR"}  # as for Add or Renew
    elif counts[""] * 3 >= counts.total() * 2:
        unusual = set(worded)
    else:
        unusual = set(filter(is_hedged, worded))
    return marked | {text for text in unusual if not _is_explained(text)}


def _is_explained(remark: str) -> bool:
    """Whether a remark is routine, or gives a figure, scale or period, which is asked apart."""
    return is_routine(remark) or bool(figures_in(remark)) or any(note_qualifiers(remark, ""))


def _doubts(
    matching: Matching,
    column: int,
    rows: list[TableRow],
    texts: list[str],
    marked: set[str],
    ignorable: int | None = None,
) -> Iterator[tuple[int, Verdict]]:
    """One verdict for all of a column's marked rows, so that they are asked about together."""
    pairs = zip(rows, texts, strict=True) if marked else ()
    if found := [(row, text) for row, text in pairs if text in marked]:
        said = listed(map(_quoted, dict.fromkeys(text for _, text in found)), 4, " or ")
        verdict = doubt(f"has {said} in {matching.table.name(column)}")
        yield from ((row.number, verdict._replace(column=ignorable)) for row, _ in found)


def _quoted(text: str) -> str:
    return show.quoted(text) if text else "a blank"

"""Which of a workbook's sheets is the schedule."""

import re
from typing import NamedTuple

from ...model import show
from ...model.errors import WllError
from ..questions import Answer, Choices, Question
from ..sheet.cells import Sheet
from .columns import FIGURES, is_a_value
from .headings import find_tables, is_number, is_street
from .matching import Matching

_NOT_THE_SCHEDULE = re.compile(r"(?i)\b(instructions?|examples?|samples?|read ?me|help|lookups?)\b")
_OTHER_PARTIES = re.compile(
    r"(?i)^(?!.*(location|site|warehouse|premises)).*"
    r"(contact|mortgag|payee|lien|insured|holder|driver|vehicle|customer|loss|claim|cover|broker)"
)


class _SheetScore(NamedTuple):
    is_a_table: bool
    is_rated: bool  # The sheet has a column that rating uses.
    has_streets: bool
    is_valued: bool  # The sheet has values of buildings or stock.
    breadth: int


def choose_sheet(sheets: list[Sheet], name: str | None) -> tuple[Sheet, Question | None]:
    """The likeliest sheet, and a question if another has locations that would be lost."""
    visible = [sheet for sheet in sheets if not sheet.is_hidden]
    named = [sheet for sheet in visible if name is None or sheet.name.casefold() == name.casefold()]
    if not named:
        raise WllError(f"Choose one of the sheets with --sheet: {_names(visible)}.")
    if len(named) == 1:
        return named[0], None
    matchings = {sheet: Matching(find_tables(sheet, None)[0], {}) for sheet in named}
    merits = {sheet: _merit(matching) for sheet, matching in matchings.items()}
    best = max(named, key=merits.__getitem__)
    known = _places(matchings[best])

    def is_rival(sheet: Sheet) -> bool:
        merit = merits[sheet]
        is_new = not any(own <= each for own in _places(matchings[sheet]) for each in known)
        is_lesser = merits[best].is_valued and merit.has_streets < merits[best].has_streets
        is_alike = (merit.is_valued and not is_lesser) or merit == merits[best]
        if merit.is_a_table and (merit.is_rated or (is_alike and is_new)):
            return True
        is_others = _OTHER_PARTIES.search(sheet.name) or _NOT_THE_SCHEDULE.search(sheet.name)
        return not is_others and not _streets(matchings[sheet], matchings[best]) <= streets

    streets = _streets(matchings[best], matchings[best])
    rivals = [best, *(sheet for sheet in named if sheet is not best and is_rival(sheet))]
    headless = [sheet for sheet in rivals[1:] if not merits[sheet].is_a_table]
    answers = tuple(
        Answer(f"Read {_names([each])}", Choices(each.name))
        for each in rivals
        if each not in headless
    )
    words = f"There are locations on the sheets {_names(rivals)}. Import one at a time."
    words += f" To read {_names(headless)}, first copy the headings there." if headless else ""
    return best, Question(words, answers=answers) if len(rivals) > 1 else None


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(show.quoted(sheet.name) for sheet in sheets)


def _merit(matching: Matching) -> _SheetScore:
    table = matching.table
    keys = {key for n, key in enumerate(matching.keys) if key and table.cells(n, 1)}
    is_rated = len(keys) > 1 and not keys.isdisjoint(FIGURES)
    is_placed = not keys.isdisjoint(("name", "address"))
    streets = matching.columns("address")
    values = (n for n, heading in enumerate(table.headings) if is_a_value(heading))
    return _SheetScore(
        (is_placed or is_rated) and not _NOT_THE_SCHEDULE.search(table.sheet.name),
        is_rated,
        any(is_street(cell.text) for n in streets for cell in table.cells(n, 9)),
        any(is_number(cell) for n in values for cell in table.cells(n, 3)),
        len(keys),
    )


def _streets(matching: Matching, best: Matching) -> set[tuple[str, ...]]:
    """Each street's first two words. A sheet with no headings is read in `best`'s columns."""
    sheet, rows = matching.table.sheet, list(matching.table.body)
    columns = matching.columns("address")
    if not columns:
        least, columns = max(2, sum(map(bool, best.keys)) // 2), best.columns("address")
        rows = [
            row
            for row in range(len(sheet.rows))
            if len(texts := sheet.texts(row, least)) == least
            and not re.search("(?i):|address", texts[0])
        ]
    texts = [sheet.at(row, n).clean_text.casefold() for row in rows for n in columns]
    return {tuple(re.findall(r"\w+", text)[:2]) for text in texts if is_street(text)}


def _places(matching: Matching) -> list[set[str]]:
    """The set of a table's location names, and the set of its streets."""
    columns = (n for key in ("name", "address") for n in matching.columns(key)[:1])
    found = ({cell.clean_text.casefold() for cell in matching.table.cells(n)} for n in columns)
    return [{text for text in texts if "total" not in text} for texts in found]

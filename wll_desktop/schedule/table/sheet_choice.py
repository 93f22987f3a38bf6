"""Which of a workbook's sheets is the schedule."""

import re
from typing import NamedTuple

from ...model import show
from ...model.errors import WllError
from ..questions import Answer, Choices, Question
from ..sheet.cells import Sheet
from .columns import FIGURES, PLACES
from .headings import find_tables, is_number, is_street
from .matching import Matching
from .vocabulary import is_a_value

_NOT_THE_SCHEDULE = re.compile(r"(?i)\b(instructions?|examples?|samples?|read ?me|help|lookups?)\b")
_PERIOD = re.compile(
    r"(?i).*((19|20)[0-9]{2}|\bfy|\bq[1-4]\b|year|total|projected|actual)"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w{0,6}$"
)
_OTHER_PARTIES = re.compile(
    r"(?i)^(?!.*(location|site|warehouse|premises)).*"
    r"(contact|mortgag|payee|lien|insured|holder|driver|vehicle|customer|loss|claim|cover|broker)"
)


class _SheetScore(NamedTuple):
    """How like a schedule a sheet is. Scores compare field by field, so the first counts most."""

    is_a_table: bool
    is_rated: bool  # The sheet has a column that rating uses.
    is_placed: bool  # The sheet has names or addresses.
    is_whole: bool  # The sheet is within the limits on size.
    has_streets: bool
    is_valued: bool  # The sheet has values of buildings or stock.
    known_columns: int


def choose_sheet(sheets: list[Sheet], name: str | None) -> tuple[Sheet, Question | None]:
    """The likeliest sheet, and a question if another has locations that would be lost."""
    visible = [sheet for sheet in sheets if not sheet.is_hidden]
    named = [sheet for sheet in visible if name is None or sheet.name.casefold() == name.casefold()]
    if not named:
        raise WllError(f"Choose one of the sheets with --sheet: {_names(visible)}.")
    best, question = _among(named) if len(named) > 1 else (named[0], None)
    if best.refusal:
        raise WllError(best.refusal)
    return best, question


def is_about_others(sheet: Sheet) -> bool:
    """Whether a sheet's name says that it lists something else, such as claims or customers."""
    return bool(_OTHER_PARTIES.search(sheet.name))


def _among(sheets: list[Sheet]) -> tuple[Sheet, Question | None]:
    matchings = {sheet: Matching(find_tables(sheet, None)[0], {}) for sheet in sheets}
    offered = []  # rearranged sheets that the user may choose instead of their originals
    for made in [sheet for sheet in sheets if sheet.made_from]:
        originals = [matchings[each] for each in made.made_from]
        sizes = [len(places[0]) for places in map(_places, originals) if places]
        is_stack = len(originals) > 1 and matchings[made].keys[:3] == originals[0].keys[:3]
        is_distinct = sum(sizes) == len(next(iter(_places(matchings[made])), ()))
        # Sheets with several locations each may be different years or versions of one schedule.
        is_taken = not is_stack or (is_distinct and max(sizes, default=1) == 1)
        sheets = [each for each in sheets if each not in (made.made_from if is_taken else [made])]
        if is_distinct and not is_taken:
            offered.append(made)
    scores = {sheet: _score(matchings[sheet]) for sheet in sheets}
    best = max(sheets, key=scores.__getitem__)
    known, streets = _places(matchings[best]), _streets(matchings[best], matchings[best])

    def is_rival(sheet: Sheet) -> bool:
        """Whether a sheet may have locations that reading only the best sheet would lose."""
        score = scores[sheet]
        if sheet.refusal:
            return score.is_rated and "limit" in matchings[sheet].keys
        is_new = not any(own <= each for own in _places(matchings[sheet]) for each in known)
        is_lesser = scores[best].is_valued and score.has_streets < scores[best].has_streets
        is_alike = (score.is_valued and not is_lesser) or score == scores[best]
        is_rated = score.is_rated and _may_list_locations(matchings[sheet], matchings[best])
        if score.is_a_table and (is_rated or (is_alike and is_new)):
            return True
        is_others = is_about_others(sheet) or _NOT_THE_SCHEDULE.search(sheet.name)
        return not is_others and not _streets(matchings[sheet], matchings[best]) <= streets

    rivals = [best, *(sheet for sheet in sheets if sheet is not best and is_rival(sheet))]
    headless = [sheet for sheet in rivals[1:] if not scores[sheet].is_a_table]
    answers = [Answer("Read them all together", Choices(each.name)) for each in offered]
    readable = (sheet for sheet in rivals if sheet not in headless)
    answers += (Answer(f"Read {_names([each])}", Choices(each.name)) for each in readable)
    words = f"There are locations on the sheets {_names(rivals)}."
    words += "" if offered else " Import one at a time."
    words += f" To read {_names(headless)}, first copy the headings there." if headless else ""
    return best, Question(words, answers=tuple(answers)) if len(rivals) > 1 else None


def _may_list_locations(other: Matching, best: Matching) -> bool:
    """Whether another sheet's figures may be by location, and not by year or by customer."""
    if set(PLACES).isdisjoint(best.keys) or ("limit" in other.keys and "limit" not in best.keys):
        return True
    names = [text for n in other.columns("name") for text in other.sample(n)]
    is_placed = "address" in other.keys or not all(map(_PERIOD.match, names))
    return is_placed and ("limit" in other.keys or not is_about_others(other.table.sheet))


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(show.quoted(sheet.name) for sheet in sheets)


def _score(matching: Matching) -> _SheetScore:
    table = matching.table
    keys = {key for n, key in enumerate(matching.keys) if key and table.cells(n, 1)}
    is_rated = len(keys) > 1 and not keys.isdisjoint(FIGURES)
    is_placed = not keys.isdisjoint(PLACES)
    streets = matching.columns("address")
    values = (n for n, heading in enumerate(table.headings) if is_a_value(heading))
    return _SheetScore(
        (is_placed or is_rated) and not _NOT_THE_SCHEDULE.search(table.sheet.name),
        is_rated,
        is_placed,
        not table.sheet.refusal,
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
    columns = (n for key in PLACES for n in matching.columns(key)[:1])
    found = ({cell.clean_text.casefold() for cell in matching.table.cells(n)} for n in columns)
    return [{text for text in texts if "total" not in text} for texts in found]

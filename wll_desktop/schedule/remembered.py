"""Answers about columns, kept in the user's folder for when the same headings come again."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

from pydantic import BaseModel, TypeAdapter

from ..files.disk import make_folder, read_text, write_atomically
from ..files.settings import home
from ..model.errors import WllError
from ..model.quote import UNITS
from .figures.unclear import STANDING_WAYS, WAYS
from .questions import Answer, Choices, Note, Question
from .reading import Reading
from .rows.address import comparable
from .sheet.cells import Sheet
from .table.column_questions import side_by_side, sign_of_values
from .table.columns import COLUMNS, FIGURES
from .table.headings import SheetTable, find_tables
from .table.matching import Matching
from .table.sheet_choice import choose_sheet
from .table.vocabulary import is_a_value, likely_keys

_MOST_KEPT, _MOST_PLACES = 200, 50


class _StoredMatching(BaseModel):
    columns: dict[int, str] = {}  # the key of each column that the user matched, or a blank
    # Each column's ways, by a digest of the doubt that each answered. A blank one always applies.
    ways: dict[int, dict[str, str]] = {}
    places: set[str] = set()  # digests of some of its locations, to know the account again


_MEMORIES = TypeAdapter(dict[str, _StoredMatching])  # by a digest of the headings


def _file() -> Path:
    return home() / "matchings.json"


def _memories() -> dict[str, _StoredMatching]:
    try:
        return _MEMORIES.validate_json(read_text(_file()))
    except (WllError, ValueError):
        return {}  # Losing the file only means that its questions are asked again.


def _digest(texts: Iterable[str]) -> str:
    return hashlib.sha256(json.dumps([each.casefold() for each in texts]).encode()).hexdigest()[:16]


def _places(reading: Reading) -> list[str]:
    """A digest of each location that has an address, or a name that is more than a number."""
    named = (each for each in reading.locations if each.address or each.name.strip("0123456789"))
    return [_digest(map(comparable, (each.name, each.address))) for each in named]


def remember(reading: Reading, choices: Choices) -> list[str]:
    """Store the user's answers about columns. Returns a warning if they couldn't be stored."""
    memories = _memories()
    before = dict(memories)
    for matching in reading.matchings:
        table = matching.table
        chosen = {n for n in range(len(matching.keys)) if table.ref(n) in choices.columns}
        ways = _lasting_ways(reading, table, choices)
        if chosen or ways:
            headings = _digest(table.headings)
            old = memories.pop(headings, _StoredMatching())
            ways = {n: each for n, each in old.ways.items() if n not in chosen} | ways
            if (columns := _worth_keeping(matching, chosen | set(old.columns))) or ways:
                places = set(_places(reading)[:_MOST_PLACES])
                memories[headings] = _StoredMatching(columns=columns, ways=ways, places=places)
    try:
        if memories != before:
            make_folder(home())
            write_atomically(_file(), _MEMORIES.dump_json(dict([*memories.items()][-_MOST_KEPT:])))
    except WllError as error:
        return [f"The matching was not remembered. {error}"]
    return []


def _worth_keeping(matching: Matching, columns: set[int]) -> dict[int, str]:
    """The matches to store. Leaving out a known column is a choice about one file, so is not."""
    table, unaided = matching.table, Matching(matching.table, {}).keys
    return {
        n: key
        for n, key in enumerate(matching.keys)
        if n in columns
        and table.headings[n]
        and (key or unaided[n] in ("", *matching.keys))
        and (key == unaided[n] or unaided[n] != "qualifier")
    }


def _lasting_ways(
    reading: Reading, table: SheetTable, choices: Choices
) -> dict[int, dict[str, str]]:
    """The ways that answer something about the layout, and not about one file's cells."""
    found = {each: digest for each, digest in reading.ways_used.items() if digest}
    found |= {(ref, way): "" for ref, way in choices.ways if way in STANDING_WAYS}
    ways: dict[int, dict[str, str]] = {}
    for (ref, way), digest in found.items():
        if ref == table.ref(ref.column):
            ways.setdefault(ref.column, {})[digest] = way
    return ways


def read_as_before(sheets: list[Sheet], choices: Choices) -> Reading:
    """Read a schedule, using remembered matches for columns that the user hasn't just chosen."""
    memories = _memories()
    choices = _with_ways(sheets, choices, memories)
    reading = _with_columns(sheets, choices, memories)
    for ref, way in reading.ways_used:
        if (ref, way) not in choices.ways:
            name = reading.matching_at(ref.row).table.name(ref.column)
            reading.notes.insert(0, Note(f"Read {name} as you did before. {WAYS[way]}.", (ref,)))
    return reading


def _with_ways(
    sheets: list[Sheet], choices: Choices, memories: dict[str, _StoredMatching]
) -> Choices:
    """The choices, with the remembered ways of each column that the user hasn't just matched."""
    if not any(memory.ways for memory in memories.values()):
        return choices
    for table in find_tables(choose_sheet(sheets, choices.sheet)[0], choices.heading_row):
        stored = memories.get(_digest(table.headings), _StoredMatching()).ways
        recalled = {
            table.ref(n): ways for n, ways in stored.items() if table.ref(n) not in choices.columns
        }
        fixed = {(ref, ways[""]) for ref, ways in recalled.items() if ways.get("") in WAYS}
        answered = {ref for ref, way in choices.ways if way in UNITS}
        unanswered = frozenset((ref, way) for ref, way in fixed if ref not in answered)
        choices |= Choices(ways=unanswered, recalled=recalled)
    return choices


def _with_columns(
    sheets: list[Sheet], choices: Choices, memories: dict[str, _StoredMatching]
) -> Reading:
    """Read with the remembered matches, or ask first if they are risky and for another account."""
    reading = Reading(sheets, choices)
    for matching in reading.matchings:
        table = matching.table
        memory = memories.get(_digest(table.headings), _StoredMatching())
        columns = _still_open(table, memory, choices)
        # These questions come from a file's contents, so remembered headings can't answer them.
        has_limit = any(table.known_keys[n] == key == "limit" for n, key in columns.items())
        if not columns or (has_limit and sign_of_values(matching)) or side_by_side(matching):
            continue
        recalled = Choices(columns={table.ref(n): key for n, key in columns.items()})
        aided, refs = Reading(sheets, choices | recalled), tuple(recalled.columns)
        words = ", ".join(
            f"{table.name(n)} as {COLUMNS[key].label}" if key else f"{table.name(n)} left out"
            for n, key in columns.items()
        )
        row = table.heading_rows.start
        is_risky = any(_is_risky(aided.matching_at(row), column) for column in columns)
        if is_risky and memory.places.isdisjoint(_places(aided)):
            afresh = Choices(columns={s: reading.matching_at(row).keys[s.column] for s in refs})
            answers = (Answer("Do the same", recalled), Answer("Not this time", afresh))
            words = f"Another account's schedule with these headings was read with {words}."
            reading.questions.insert(0, Question(words, refs, answers))
        else:
            reading, choices = aided, choices | recalled
            reading.notes.insert(0, Note(f"Matched as you did before: {words}.", refs))
    return reading


def _still_open(table: SheetTable, memory: _StoredMatching, choices: Choices) -> dict[int, str]:
    """The remembered matches whose columns and keys the user hasn't just chosen otherwise."""
    chosen = {s.column: key for s, key in choices.columns.items() if s == table.ref(s.column)}
    usable = {"", "address", *(COLUMNS.keys() - chosen.values())}
    columns = {
        n: key
        for n, key in memory.columns.items()
        if n in range(len(table.headings)) and n not in chosen and key in usable
    }
    # If a remembered column is now hidden, the whole matching is asked about again.
    return {} if any(key and table.state(n) for n, key in columns.items()) else columns


def _is_risky(matching: Matching, column: int) -> bool:
    """Whether a match overrules a heading, takes a property value, or drops a likely column."""
    table, key = matching.table, matching.keys[column]
    heading, known = table.headings[column], table.known_keys[column]
    if key:
        is_overruled = known not in ("", key) and not FIGURES.keys().isdisjoint((known, key))
        return is_overruled or (key in FIGURES and is_a_value(heading))
    return bool(set(likely_keys(heading)) - set(matching.keys))

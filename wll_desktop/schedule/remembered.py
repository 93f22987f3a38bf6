"""Corrected matchings, kept in the user's folder for when the same headings come again."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

from pydantic import BaseModel, TypeAdapter

from ..files.disk import make_folder, read_text, write_atomically
from ..files.settings import home
from ..model.errors import WllError
from .merging import spelling
from .questions import Answer, Choices, Note, Question
from .reading import Reading
from .sheet.cells import Sheet
from .table.columns import COLUMNS, FIGURES, is_a_value
from .table.headings import Table
from .table.matching import Matching

_MOST_KEPT, _MOST_PLACES = 200, 50


class _Memory(BaseModel):
    columns: dict[int, str]
    places: set[str]  # digests of some of its locations, by which to know the same account again


def _file() -> Path:
    return home() / "matchings.json"


def _memories() -> dict[str, _Memory]:
    try:
        return TypeAdapter(dict[str, _Memory]).validate_json(read_text(_file()))
    except (WllError, ValueError):
        return {}  # With none, the questions are only asked again.


def _digest(texts: Iterable[str]) -> str:
    return hashlib.sha256(json.dumps([each.casefold() for each in texts]).encode()).hexdigest()[:16]


def _places(reading: Reading) -> list[str]:
    named = (each for each in reading.entries if each.address or not each.name.isdecimal())
    return [
        _digest(map(spelling, (each.name, each.address)))
        for each in named
        if each.name or each.address
    ]


def _is_bold(table: Table, column: int, key: str) -> bool:
    """It overrules a heading that we know, or takes a building's or stock's value."""
    known = table.known_keys[column]
    return key in FIGURES and (known not in ("", key) or is_a_value(table.headings[column]))


def remember(reading: Reading, choices: Choices) -> list[str]:
    """Keeps what the user matched, and gives any warning. Only headings' meanings are kept."""
    memories = _memories()
    before = dict(memories)
    for matching in reading.matchings:
        table = matching.table
        if not any(table.spot(n) in choices.columns for n in range(len(matching.keys))):
            continue
        unaided = Matching(table, {}).keys
        old = memories.pop(_digest(table.headings), _Memory(columns={}, places=set()))
        columns = {
            n: key
            for n, key in enumerate(matching.keys)
            if (table.spot(n) in choices.columns or n in old.columns)
            and table.headings[n]
            # Leaving out a column that we know says something of that file alone.
            and (key or not unaided[n] or unaided[n] in matching.keys)
            and "qualifier" not in (key, unaided[n])
        }
        if columns:
            places = set(_places(reading)[:_MOST_PLACES])
            memories[_digest(table.headings)] = _Memory(columns=columns, places=places)
    try:
        if memories != before:
            make_folder(home())
            kept = dict(list(memories.items())[-_MOST_KEPT:])
            write_atomically(_file(), TypeAdapter(dict[str, _Memory]).dump_json(kept))
    except WllError as error:
        return [f"The matching was not remembered. {error}"]
    return []


def read_as_before(sheets: list[Sheet], choices: Choices) -> Reading:
    """The reading, with any remembered matching under the user's own choices.

    A bold one is used unasked only for the account that it was made for.
    """
    reading, memories = Reading(sheets, choices), _memories()
    for table in [each.table for each in reading.matchings]:
        memory = memories.get(_digest(table.headings))
        chosen = {key for spot, key in choices.columns.items() if spot.row == table.spot(0).row}
        columns = {
            n: key
            for n, key in (memory.columns if memory else {}).items()
            if 0 <= n < len(table.headings)
            and table.spot(n) not in choices.columns
            and (not key or key in COLUMNS)
            and (key in ("", "address") or key not in chosen)
        }
        # A column that is hidden now must be asked about afresh, and so must its rivals.
        if not memory or not columns or any(key and table.state(n) for n, key in columns.items()):
            continue
        recalled = Choices(columns={table.spot(n): key for n, key in columns.items()})
        aided = Reading(sheets, choices | recalled)
        words = ", ".join(
            f"{table.name(n)} {f'as {COLUMNS[key].title}' if key else 'left out'}"
            for n, key in columns.items()
        )
        spots = tuple(recalled.columns)
        if any(_is_bold(table, *each) for each in columns.items()) and memory.places.isdisjoint(
            _places(aided)
        ):
            now = reading.matching_at(table.heading_rows.start).keys
            afresh = Choices(columns={spot: now[spot.column] for spot in spots})
            answers = (Answer("Do the same", recalled), Answer("Not this time", afresh))
            words = f"Another schedule with these headings was read with {words}."
            reading.questions.insert(0, Question(words, spots, answers))
        else:
            reading, choices = aided, choices | recalled
            reading.notes.insert(0, Note(f"Matched as you did before: {words}.", spots))
    return reading

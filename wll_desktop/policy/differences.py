"""The lines that change when a quote is rated on another book."""

from collections.abc import Iterator
from typing import NamedTuple

from ..engine.plumbing.lines import Line, Section
from .history import History


class Difference(NamedTuple):
    owner: str
    old: Line | None  # None for a line that only one of the two has
    new: Line | None


def _lines(sheet: History) -> dict[tuple[object, ...], tuple[str, Line]]:
    owned: list[tuple[int, str, Section]] = [
        (index, location.title, section)
        for index, location in enumerate(sheet.locations)
        for section in location.sections
    ]
    owned += [(-1, "Whole policy", section) for section in sheet.policy_sections]
    return {
        # An adjustment's label turns from "additional" to "return", yet it is the same line.
        (index, section.key, line.step, line.is_premium, _stem(line)): (owner, line)
        for index, owner, section in owned
        for line in section.lines
    }


def _stem(line: Line) -> str:
    return line.label.partition(":")[0]


def differences(old: History, new: History) -> Iterator[Difference]:
    before = _lines(old)
    for key, (owner, line) in _lines(new).items():
        _, earlier = before.pop(key, ("", None))
        if earlier is None or earlier.result != line.result:
            yield Difference(owner, earlier, line)
    for owner, line in before.values():
        yield Difference(owner, line, None)

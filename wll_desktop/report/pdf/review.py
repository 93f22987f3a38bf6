"""What a reviewer must not miss, in few enough rows for page one."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...engine.plumbing.lines import say
from ...engine.plumbing.notices import Judgment
from ...engine.worksheet import Worksheet
from ...model import show
from .layout import BODY, STRONG, Layout, Table
from .rows import Row, height_of

_MOST_NAMED = 3


class _Point(NamedTuple):
    location: int | None  # its index; None for the whole policy
    label: str
    kind: str  # the same for points that differ only in their figures
    words: str
    approver: str = ""
    reference: str = ""


def _approval(location: int | None, judgment: Judgment) -> _Point:
    _, approver, reference, *_ = (*judgment.grounds, "", "", "")
    label, subject = "Departure" if judgment.is_departure else "Referral", judgment.subject
    words = f"{subject}. {say(judgment.finding)}"
    return _Point(location, label, subject, words, approver.strip() or "nobody yet", reference)


def _points(sheet: Worksheet) -> list[_Point]:
    owners = [(None, sheet.judgments), *enumerate(each.judgments for each in sheet.locations)]
    return [
        _approval(location, judgment)
        for location, judgments in owners
        for judgment in judgments
        if len(judgment.grounds) > 1
    ]


def _grouped(points: Iterable[_Point], key: Callable[[_Point], Hashable]) -> list[list[_Point]]:
    groups: dict[Hashable, list[_Point]] = {}
    for point in points:
        groups.setdefault(key(point), []).append(point)
    return list(groups.values())


def _where(sheet: Worksheet, points: Sequence[_Point]) -> str:
    """Names for a few locations. For more, their numbers in the table of premiums."""
    indexes = sorted({point.location for point in points if point.location is not None})
    if len(indexes) <= _MOST_NAMED:
        names = [show.shortened(sheet.locations[index].title, 40) for index in indexes]
        return ", ".join(names) or "Whole policy"
    runs = [
        [index + 1 for _, index in run]
        for _, run in groupby(enumerate(indexes), lambda pair: pair[1] - pair[0])
    ]
    return "Locations " + ", ".join(f"{r[0]}–{r[-1]}" if r[1:] else f"{r[0]}" for r in runs)


def _in_full(sheet: Worksheet, points: Sequence[_Point]) -> Iterator[tuple[str, str, str]]:
    for alike in _grouped(points, lambda point: (point.location is None, point[1:])):
        first = alike[0]
        is_placed = first.location is not None and len(sheet.locations) > 1
        where = f"{_where(sheet, alike)}: " if is_placed else ""
        approval = ", reference ".join(filter(None, (first.approver, first.reference.strip())))
        yield first.label, where + first.words, approval


def _by_kind(sheet: Worksheet, points: Sequence[_Point]) -> Iterator[tuple[str, str]]:
    for kind in _grouped(points, lambda point: (point.label, point.kind)):
        places = "; ".join(
            f"{_where(sheet, each)}, approved by {show.shortened(each[0].approver, 60)}"
            for each in _grouped(kind, lambda point: point.approver)
        )
        yield kind[0].label, f"{kind[0].kind}. {places}."


def review(layout: Layout, sheet: Worksheet, room: float) -> list[Row]:
    """Each point in full if they all fit in `room`, and otherwise each kind of point."""
    if not (points := _points(sheet)):
        return []
    table = Table(layout, ("Review", "What to check", "Approved by"), (52, 0, 150))
    rows = table.header(gap=8)
    room -= height_of(rows)
    for texts in _in_full(sheet, points):
        rows += (added := table.row(texts, (STRONG, BODY, BODY)))
        if (room := room - height_of(added)) < 0:
            break
    else:
        return rows
    titles = ("Review", "Grouped to fit this page. Judgments and Notes give each in full.")
    table = Table(layout, titles, (52, 0))
    rows = table.header(gap=8)
    for kind in _by_kind(sheet, points):
        rows += table.row(kind, (STRONG, BODY))
    return rows

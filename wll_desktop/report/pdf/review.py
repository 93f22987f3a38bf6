"""What a reviewer must not miss, in few enough rows for page one."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from ...engine.plumbing.lines import say
from ...engine.plumbing.notices import Judgment, Notice
from ...engine.worksheet import Worksheet
from ...model import show
from .layout import BODY, STRONG, Layout, Table
from .rows import Row, height_of

_MOST_NAMED = 3
_LABEL_WIDTH = 52


class _Point(NamedTuple):
    location: int | None  # its index; None for the whole policy
    label: str
    kind: Hashable  # the same for points that differ only in their figures
    words: str
    approver: str = ""
    approval: str = ""


def _approval(judgment: Judgment) -> _Point:
    approver, record = judgment.approver or "nobody yet", judgment.approval
    terms = [approver]
    if record and record.reference.strip():
        terms.append(f"reference {record.reference.strip()}")
    if record and isinstance(record.approved_premium, Decimal):
        terms.append(f"on a premium of {show.dollars(record.approved_premium)}")
    label, subject = "Departure" if judgment.is_departure else "Referral", judgment.subject
    words = f"{subject}. {say(judgment.finding)}"
    return _Point(_location(judgment.at), label, subject, words, approver, ", ".join(terms))


def _caution(sheet: Worksheet, notice: Notice) -> _Point:
    location = _location(notice.place)
    kind = (notice.phrase[0], *(key for key in notice.place if isinstance(key, str)))
    words = sheet.located(notice) if location is None else notice.message
    return _Point(location, "Caution", kind, words)


def _location(place: Sequence[str | int]) -> int | None:
    match place:
        case ("locations", int(index), *_):
            return index
    return None


def _grouped(points: Iterable[_Point], key: Callable[[_Point], Hashable]) -> list[list[_Point]]:
    groups: dict[Hashable, list[_Point]] = {}
    for point in points:
        groups.setdefault(key(point), []).append(point)
    return list(groups.values())


class Review:
    """Each point in full if they all fit in `room`, and otherwise each kind of point."""

    def __init__(
        self,
        sheet: Worksheet,
        approvals: Iterable[Judgment],
        cautions: Iterable[Notice],
        numbers: Sequence[int] = (),
    ) -> None:
        """`numbers` are the locations' own, from 0, where some have been removed."""
        self._sheet, self._numbers = sheet, numbers or range(len(sheet.locations))
        self._points = [*map(_approval, approvals), *(_caution(sheet, each) for each in cautions)]
        self.is_grouped = False

    def rows(self, layout: Layout, room: float) -> list[Row]:
        if not self._points:
            return []
        count = 3 if self._points[0].approver else 2
        titles, widths = ("Review", "What to check", "Approved by"), (_LABEL_WIDTH, 0, 170)
        table = Table(layout, titles[:count], widths[:count])
        rows = table.header(gap=8)
        room -= height_of(rows)
        for texts in self._in_full():
            rows += (added := table.row(texts[:count], (STRONG, BODY, BODY)[:count]))
            if (room := room - height_of(added)) < 0:
                break
        else:
            return rows
        self.is_grouped = True
        title = "Grouped to fit this page. Later pages give each in full."
        table = Table(layout, ("Review", title), widths[:2])
        kinds = (row for texts in self._by_kind() for row in table.row(texts, (STRONG, BODY)))
        return [*table.header(gap=8), *kinds]

    def _in_full(self) -> Iterator[tuple[str, str, str]]:
        for alike in _grouped(self._points, lambda point: (point.location is None, point[1:])):
            first = alike[0]
            is_placed = first.location is not None and len(self._sheet.locations) > 1
            where = f"{self._where(alike)}: " if is_placed else ""
            yield first.label, where + first.words, first.approval

    def _by_kind(self) -> Iterator[tuple[str, str]]:
        for kind in _grouped(self._points, lambda point: (point.label, point.kind)):
            first, *others = kind
            if first.approver:
                places = "; ".join(
                    f"{self._where(each)}, approved by {show.shortened(each[0].approver, 60)}"
                    for each in _grouped(kind, lambda point: point.approver)
                )
                yield first.label, f"{first.kind}. {places}."
            elif first.location is None:
                more = f" There are {len(others):,} more like it." if others else ""
                yield first.label, first.words + more
            else:
                more = f" Likewise at: {self._where(others)}." if others else ""
                yield first.label, f"{self._where([first])}: {first.words}{more}"

    def _where(self, points: Sequence[_Point]) -> str:
        """Names for a few locations, and for more their numbers."""
        indexes = sorted({point.location for point in points if point.location is not None})
        if len(indexes) <= _MOST_NAMED:
            names = [show.shortened(self._sheet.locations[index].title, 40) for index in indexes]
            return ", ".join(names) or "Whole policy"
        numbers = enumerate(self._numbers[index] + 1 for index in indexes)
        runs = [[n for _, n in run] for _, run in groupby(numbers, lambda pair: pair[1] - pair[0])]
        return "Locations " + ", ".join(f"{r[0]}–{r[-1]}" if r[1:] else f"{r[0]}" for r in runs)

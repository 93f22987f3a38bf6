"""The deviations, referrals and cautions for a reviewer to check, condensed to fit page one."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from math import inf
from typing import NamedTuple

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.lines import say
from ...engine.worksheet.notices import Judgment, Notice
from ...model import show
from .layout import BODY, STRONG, Layout, PdfTable
from .rows import Row, height_of

_MOST_NAMED = 3
_LABEL_WIDTH = 52


class _Detail(NamedTuple):
    most_in_full: float  # the most points of one kind to list separately
    most_runs: float  # the most ranges of location numbers to list, such as 2–80


# The table takes the first of these at which it fits the page, or else the last.
_FULL, _GROUPED, _SHORTEST = _Detail(inf, inf), _Detail(12, inf), _Detail(1, 6)


class _Point(NamedTuple):
    """One thing for the reviewer to check."""

    location: int | None  # its index; None for the whole policy
    label: str  # Deviation, Referral or Caution
    kind: Hashable  # the same for points that differ only in their figures
    words: str
    approver: str = ""  # blank for a caution
    approval: str = ""  # the approver, with any reference and approved premium


def _approval(judgment: Judgment) -> _Point:
    approver, record = judgment.approver or "nobody yet", judgment.approval
    terms = [approver]
    if record and record.reference.strip():
        terms.append(f"reference {record.reference.strip()}")
    if record and isinstance(record.approved_premium, Decimal):
        terms.append(f"on a premium of {show.dollars(record.approved_premium)}")
    label, subject = "Deviation" if judgment.is_deviation else "Referral", judgment.subject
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
    """The review table. It lists every point if they all fit, and otherwise groups them by kind."""

    def __init__(
        self,
        sheet: Worksheet,
        approvals: Iterable[Judgment],
        cautions: Iterable[Notice],
        numbers: Sequence[int] = (),
    ) -> None:
        """`numbers` gives each location's original index, for when some have been removed."""
        self._sheet, self._numbers = sheet, numbers or range(len(sheet.locations))
        self._points = [*map(_approval, approvals), *(_caution(sheet, each) for each in cautions)]
        self.is_grouped = False  # whether `rows` had to condense the table

    def rows(self, layout: Layout, room: float) -> list[Row]:
        if not self._points:
            return []
        rows = self._table(layout, _FULL, room)
        self.is_grouped = not rows
        return rows or self._table(layout, _GROUPED, room) or self._table(layout, _SHORTEST, inf)

    def _table(self, layout: Layout, detail: _Detail, room: float) -> list[Row]:
        """The table at one level of detail, or no rows if it would be taller than `room`."""
        note = "" if detail == _FULL else " (grouped; later pages list each item)"
        third = "Approved by" if self._points[0].approver else ""
        table = PdfTable(layout, ("Review", f"What to check{note}", third), (_LABEL_WIDTH, 0, 170))
        wide = PdfTable(layout, ("Review", "What to check"), (_LABEL_WIDTH, 0))
        rows = table.header(gap=8)
        room -= height_of(rows)
        for label, words, approval in self._texts(detail):
            if approval:
                added = table.row((label, words, approval), (STRONG, BODY, BODY))
            else:
                added = wide.row((label, words), (STRONG, BODY))
            rows += added
            room -= height_of(added)
            if room < 0:
                return []
        return rows

    def _texts(self, detail: _Detail) -> Iterator[tuple[str, str, str]]:
        """Each row's label, words and approval. Points alike but for their location share a row."""
        for kind in _grouped(self._points, lambda point: (point.label, point.kind)):
            variants = _grouped(kind, lambda point: (point.location is None, point[1:]))
            if len(variants) > detail.most_in_full:
                yield kind[0].label, self._summed_up(kind, detail), ""
                continue
            for alike in variants:
                first = alike[0]
                is_placed = first.location is not None and len(self._sheet.locations) > 1
                where = f"{self._where(alike, detail)}: " if is_placed else ""
                yield first.label, where + first.words, first.approval

    def _summed_up(self, kind: Sequence[_Point], detail: _Detail) -> str:
        """The words of one row that stands for many points of one kind."""
        first, *others = kind
        if first.approver:
            places = "; ".join(
                f"{self._where(each, detail)}, approved by {show.shortened(each[0].approver, 60)}"
                for each in _grouped(kind, lambda point: point.approver)
            )
            return f"{first.kind}. {places}."
        if first.location is None:
            return f"{first.words} There are {len(others):,} more like it."
        where, elsewhere = self._where([first], detail), self._where(others, detail)
        return f"{where}: {first.words} The same applies at: {elsewhere}."

    def _where(self, points: Sequence[_Point], detail: _Detail) -> str:
        """The points' locations: by name if few, by number if more, or else only a count."""
        indexes = sorted({point.location for point in points if point.location is not None})
        if len(indexes) <= _MOST_NAMED:
            names = [show.shortened(self._sheet.locations[index].title, 40) for index in indexes]
            return ", ".join(names) or "Whole policy"
        numbers = enumerate(self._numbers[index] + 1 for index in indexes)
        runs = [[n for _, n in run] for _, run in groupby(numbers, lambda pair: pair[1] - pair[0])]
        if len(runs) > detail.most_runs:
            return show.count(len(indexes), "location")
        return "Locations " + ", ".join(f"{r[0]}–{r[-1]}" if r[1:] else f"{r[0]}" for r in runs)

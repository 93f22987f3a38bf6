"""The policy's course through its term: what it is on each day, given the changes so far."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from ...engine.rating import Rater
from ...engine.worksheet.annual import Worksheet
from ...model.paths import replaced, value_at
from ...model.quote import Location
from .dates import Span
from .edits import Edit, Stale, State

_START = attrgetter("start")


@dataclass(frozen=True)
class PolicyVersion:
    """The policy once a change has been applied. The first is the quote itself."""

    start: date
    state: State
    rater: Rater
    change: int = 0  # its number, from 1
    edits: Sequence[Edit] = ()
    adds: range = range(0)  # the numbers of the locations that it adds
    stale: Sequence[Edit] = ()  # those edits that found nothing to apply to
    rated: Worksheet | None = None  # if it has been already

    @cached_property
    def worksheet(self) -> Worksheet:
        return self.rated or self.rater.rate(*self.state)

    def then(self, start: date, change: int, edits: Sequence[Edit], adds: range) -> "PolicyVersion":
        state, stale = self.state, []
        for edit in edits:
            try:
                if edit.number in adds and edit.is_whole_location and edit.value is not None:
                    state = state.adding(int(edit.place[1]), edit.value)
                else:
                    state = state.setting(edit)
            except Stale:
                stale.append(edit)
        return PolicyVersion(start, state, self.rater, change, edits, adds, stale)

    def then_again(self, prior: "PolicyVersion", later: "PolicyVersion") -> "PolicyVersion":
        """Apply here the change that made `later` of `prior`.

        A part that it finds as it did before comes out as the same object, which is rated already.
        """
        mine, was, now = self.state, prior.state, later.state
        if not later.stale and mine.numbers == was.numbers == now.numbers:
            parts = {mine.live(e.place[: 1 if e.number is None else 2]) for e in later.edits}
            if all(value_at(mine.entries, at) is value_at(was.entries, at) for at in parts):
                entries = mine.entries
                for at in parts:
                    entries = replaced(entries, at, value_at(now.entries, at))
                return replace(later, state=State(entries, mine.numbers))
        return self.then(later.start, later.change, later.edits, later.adds)


class PolicyTimeline(NamedTuple):
    versions: tuple[PolicyVersion, ...]  # by date, and then in order of entry
    locations_ever: int

    def _count_by(self, day: date) -> int:
        return max(bisect_right(self.versions, day, key=_START), 1)

    def on(self, day: date) -> PolicyVersion:
        return self.versions[self._count_by(day) - 1]

    def after(self, day: date) -> tuple[PolicyVersion, ...]:
        return self.versions[self._count_by(day) :]

    def segments(self, span: Span) -> Iterator[tuple[Span, PolicyVersion]]:
        """Each run of days in `span` on which nothing changes."""
        versions = self.versions[self._count_by(span.start) - 1 : self._count_by(span.end)]
        ends = [*(stage.start for stage in versions[1:]), span.end]
        for stage, end in zip(versions, ends, strict=True):
            if (days := Span(stage.start, end).within(span)).days:
                yield days, stage

    def without(self, change: int, day: date) -> State:
        """The policy on `day`, had that change never been made."""
        stage, *rest = self.versions[: self._count_by(day)]
        for each in rest:
            if each.change != change:
                stage = stage.then(each.start, each.change, each.edits, each.adds)
        return stage.state

    def changed(self, day: date, change: int, edits: Sequence[Edit]) -> "PolicyTimeline":
        """With one more change, and every later-dated one applied again on top of it."""
        ever = self.locations_ever
        for edit in edits:
            ever += edit.place == ("locations", ever) and isinstance(edit.value, Location)
        versions = list(self.versions[: self._count_by(day)])
        versions.append(versions[-1].then(day, change, edits, range(self.locations_ever, ever)))
        for prior, later in pairwise(self.versions[self._count_by(day) - 1 :]):
            versions.append(versions[-1].then_again(prior, later))
        return PolicyTimeline(tuple(versions), ever)

"""The policy on each day of its term: the quote, with the endorsements in force that day."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from datetime import date
from operator import attrgetter
from typing import NamedTuple

from ...engine.rating import rate_year
from ...engine.worksheet.annual import Worksheet
from ...model.paths import Place
from ...model.quote import Coverage
from ...model.transaction import LaterReferral
from .coverage_rows import moved_row
from .dates import Span
from .edits import DayEntries, Edit, NothingToEdit
from .later_referrals import with_referrals


class Amendment(NamedTuple):
    """What one endorsement does to the policy's entries."""

    start: date
    number: int  # the endorsement's place among the transactions, from 1
    edits: tuple[Edit, ...]
    adds: range  # the numbers of the locations that it adds
    coverages: tuple[Coverage, ...]  # those that the policy had on its date when it was entered

    def applied_to(self, entries: DayEntries) -> tuple[DayEntries, tuple[Edit, ...]]:
        """The amended entries, and the edits that found nothing to apply to."""
        lapsed, coverages = [], entries.quote.coverages
        for edit in self.edits:
            try:
                if edit.number in self.adds and edit.is_whole_location and not edit.is_removal:
                    entries = entries.with_location(int(edit.place[1]), edit.value)
                else:
                    entries = entries.with_edit(self._followed(edit, coverages))
            except NothingToEdit:
                lapsed.append(edit)
        return entries, tuple(lapsed)

    def named_place(self, edit: Edit) -> Place:
        """An edit's place, with a coverage's name for its row, to compare with another's edits."""
        match edit.place:
            case ("coverages", int(index), *rest):
                row = self.coverages[index] if index < len(self.coverages) else edit.value
                return ("coverages", row.name if isinstance(row, Coverage) else index, *rest)
        return edit.place

    def _followed(self, edit: Edit, coverages: tuple[Coverage, ...]) -> Edit:
        """An edit of a coverage, moved to the row that the coverage has in `coverages`."""
        match edit.place:
            case ("coverages", int(index), *rest) if not self._sets_every_coverage:
                if (row := moved_row(index, self.coverages, coverages)) is None:
                    raise NothingToEdit
                return edit._replace(place=("coverages", row, *rest))
        return edit

    @property
    def _sets_every_coverage(self) -> bool:
        return any(edit.place == ("coverages",) for edit in self.edits)


class PolicyState(NamedTuple):
    """The policy from one endorsement until the next. The first state is the quote itself."""

    start: date
    entries: DayEntries
    worksheet: Worksheet  # a whole year, rated on those entries
    amendment: Amendment | None = None
    lapsed: tuple[Edit, ...] = ()  # the amendment's edits that found nothing to apply to


class Segment(NamedTuple):
    """A run of days, and the policy on those days without a transaction and with it."""

    span: Span
    before: PolicyState
    after: PolicyState


class PolicyTimeline(NamedTuple):
    states: tuple[PolicyState, ...]  # by date, and then in order of entry
    places: int  # that a flat premium may have; see `rate_year`
    referrals: tuple[LaterReferral, ...] = ()  # the approvals that transactions carry

    @property
    def amendments(self) -> list[Amendment]:
        return [state.amendment for state in self.states if state.amendment]

    def _count_by(self, day: date) -> int:
        return max(bisect_right(self.states, day, key=attrgetter("start")), 1)

    def on(self, day: date) -> PolicyState:
        return self.states[self._count_by(day) - 1]

    def after(self, day: date) -> tuple[PolicyState, ...]:
        return self.states[self._count_by(day) :]

    def runs(self, span: Span) -> Iterator[tuple[Span, PolicyState]]:
        """Each run of days in `span` on which the policy doesn't change."""
        states = self.states[self._count_by(span.start) - 1 : self._count_by(span.end)]
        ends = [*(state.start for state in states[1:]), span.end]
        for state, end in zip(states, ends, strict=True):
            if (days := Span(state.start, end).within(span)).days:
                yield days, state

    def amended(self, amendments: Iterable[Amendment]) -> "PolicyTimeline":
        """The same quote with these amendments, in place of those that it has now."""
        wanted = sorted(amendments, key=attrgetter("start", "number"))
        states = [self.states[0]]
        for amendment, state in zip(wanted, self.states[1:], strict=False):
            if state.amendment is None or state.amendment.number != amendment.number:
                break
            states.append(state)  # Up to the first difference, the two timelines are one.
        book = states[0].worksheet.book
        for amendment in wanted[len(states) - 1 :]:
            entries, lapsed = amendment.applied_to(states[-1].entries)
            worksheet = rate_year(entries.quote, book, entries.numbers, self.places)
            if approved := with_referrals(worksheet, self.referrals):
                entries = entries._replace(quote=approved)
                worksheet = rate_year(approved, book, entries.numbers, self.places)
            states.append(PolicyState(amendment.start, entries, worksheet, amendment, lapsed))
        return self._replace(states=tuple(states))


def segments(before: PolicyTimeline, after: PolicyTimeline, span: Span) -> list[Segment]:
    """Each run of days in `span` on which neither timeline changes."""
    return [
        Segment(days, old, new) for run, new in after.runs(span) for days, old in before.runs(run)
    ]

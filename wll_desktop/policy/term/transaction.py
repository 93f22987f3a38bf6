"""One change, cancellation or reinstatement, rated."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from ...engine.plumbing.lines import Section
from ...engine.plumbing.notices import HouseRule, Judgment, Level, Notice
from ...engine.plumbing.pad import Pad
from ...model import show
from ...model.change import Change
from ...model.exact import MISSING, known
from ...model.paths import dotted
from ...model.sign_off import SignOff
from ..seals.approvals import loose_ends
from ..seals.fingerprint import change_fingerprint
from ..seals.standing import Signable
from .checks import check_edits, notices_brought, usable_date
from .course import Course
from .dates import Span, Term
from .edits import Edit, read_edits, spelt_out
from .pro_rata import Stretch, cancellation_premium, change_premium

_NOUNS = {"change": "Change", "cancel": "Cancellation", "reinstate": "Reinstatement"}


@dataclass(frozen=True, eq=False, repr=False)
class Transaction(Signable):
    prior: Signable  # the transaction before it, or the quote
    number: int  # from 1, in order of entry
    change: Change
    on: date | None  # None if it has no usable date
    written: Decimal | None  # the written premium, with this
    cancelled_on: date | None  # once this is entered
    course_before: Course
    course: Course
    edits: Sequence[Edit]
    unusable: Collection[str]  # the keys of its `set` that can't be read or applied
    stretches: Sequence[Stretch]  # from its date to the expiry
    section: Section
    own_notices: Sequence[Notice]
    day_notices: Sequence[Notice]  # those that it brings to the worksheet of its own date
    house_rules: frozenset[HouseRule]

    @property
    def kind(self) -> str:
        return self.change.kind

    @property
    def noun(self) -> str:
        return _NOUNS[self.kind]

    @cached_property
    def title(self) -> str:
        return _title(self.change, self.number, self.on)

    @cached_property
    def approvals(self) -> list[Judgment]:
        """Those that it brings."""
        if self.kind != "change" or not self.stretches:
            return []
        _, before, after = self.stretches[0]
        old = {id(judgment.approval) for judgment, _ in before.approvals()}
        return [judgment for judgment, _ in after.approvals() if id(judgment.approval) not in old]

    def __repr__(self) -> str:
        return f"<{self.title}: {self.premium}>"

    def seal(self, record: SignOff | None) -> str:
        change = self.change.model_copy(update={"sign_off": record})
        return change_fingerprint(self.prior.fingerprint, change, self.edits, self.premium)

    def _cause(self, record: SignOff) -> str:
        if self.prior.sign_off and not self.prior.standing.is_signed:
            return "What came before it was changed."
        return super()._cause(record)


def _title(change: Change, number: int, on: date | None) -> str:
    name = f"Change {number}" + (
        "" if change.kind == "change" else f", a {_NOUNS[change.kind].lower()}"
    )
    return f"{name} ({show.day(on)})" if on else name


def transaction_of(
    change: Change, prior: Signable, opening: Course, term_premium: Decimal, term: Term
) -> Transaction:
    last = prior if isinstance(prior, Transaction) else None
    number, before = (last.number + 1, last.course) if last else (1, opening)
    cancelled_on = last.cancelled_on if last else None
    written = term_premium if last is None else MISSING if last.written is None else last.written
    pad, book = Pad(), before.stages[0].rater.book
    edits, problems = read_edits(change.set)
    on = usable_date(pad, change, problems, cancelled_on, term)
    course, day_notices, stretches, premium = before, [], [], MISSING
    unusable = set(problems)

    if on is not None and change.kind == "change":
        course = _applied(before, on, number, edits)
        check_edits(pad, before, course, on)
        unusable.update(dotted(edit.place) for edit in course.on(on).stale)
        for span, stage in course.stretches(Span(on, term.span.end)):
            stretches.append(Stretch(span, before.on(span.start).sheet, stage.sheet))
        is_sound = not any(notice.level is Level.ERROR for notice in pad.notices)
        premium = change_premium(pad, stretches, term, book) if is_sound else MISSING
        day_notices = notices_brought(pad, before, course, stretches)
    elif on is not None and change.kind == "cancel":
        left = before.stretches(Span(on, term.span.end))
        stretches = [Stretch(span, stage.sheet, stage.sheet) for span, stage in left]
        rule = book.cancellation if change.asked_by == "insured" else None
        premium, cancelled_on = cancellation_premium(pad, stretches, written, rule, term, book), on
    elif on is not None and last is not None:
        back = MISSING if last.premium is None else abs(last.premium)
        source = ("What the cancellation returned (house rule)",)
        premium = pad.line("", "Additional premium", back, ("{}", back), source, is_premium=True)
        cancelled_on = None

    section = pad.section("transaction", title := _title(change, number, on))
    if not section.entries:
        pad.pending("", "Premium", is_premium=True)
        section = pad.section("transaction", title)
    pad.house_rules.add(HouseRule.TERM if change.kind == "change" else HouseRule.CANCELLATION)

    def named(notices: Sequence[Notice]) -> list[Notice]:
        return [
            each._replace(
                place=("changes", number - 1, *each.place), phrase=("{}: {}", title, each.phrase)
            )
            for each in notices
        ]

    return Transaction(
        sign_off=change.sign_off,
        review=change.review,
        premium=known(premium),
        prior=prior,
        number=number,
        change=change,
        on=on,
        written=known(written + premium),
        cancelled_on=cancelled_on,
        course_before=before,
        course=course,
        edits=edits,
        unusable=unusable,
        stretches=stretches,
        section=section,
        own_notices=named(pad.notices),
        day_notices=named(day_notices),
        house_rules=frozenset(pad.house_rules),
    )


def _applied(before: Course, on: date, number: int, edits: Sequence[Edit]) -> Course:
    edits = spelt_out(edits, before.on(on).state)
    course = before.changed(on, number, edits)
    stage = course.on(on)
    # An approval that it brings must not pass to whatever a later change makes of the figure.
    ends = loose_ends(stage.sheet).items()
    ties = [Edit(stage.state.numbered(at), figure) for at, figure in ends if figure is not None]
    return before.changed(on, number, [*edits, *ties]) if ties else course

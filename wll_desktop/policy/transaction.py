"""One change, cancellation or reinstatement: its checks, its notices and its premium."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from ..engine.plumbing.lines import Section
from ..engine.plumbing.notices import HouseRule, Judgment, Level, Notice
from ..engine.plumbing.pad import Pad
from ..engine.worksheet import Worksheet
from ..model import show
from ..model.change import Change
from ..model.exact import MISSING, known
from ..model.parse import Unread
from ..model.paths import Place, dotted
from ..model.sign_off import SignOff
from .course import Course, Stage
from .edits import Edit, read_edits
from .fingerprint import change_fingerprint
from .pro_rata import Stretch, cancellation_premium, change_premium
from .standing import Signable
from .term import Span, Term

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

    @property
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
    on = _checked(pad, change, problems, cancelled_on, term)
    course, day_notices, stretches, premium = before, [], [], MISSING
    unusable = set(problems)

    if on is not None and change.kind == "change":
        course = before.changed(on, number, edits)
        _check_edits(pad, before, course, on)
        unusable.update(dotted(edit.place) for edit in course.on(on).stale)
        for span, stage in course.stretches(Span(on, term.span.end)):
            stretches.append(Stretch(span, before.on(span.start).sheet, stage.sheet))
        is_sound = not any(notice.level is Level.ERROR for notice in pad.notices)
        premium = change_premium(pad, stretches, term, book) if is_sound else MISSING
        day_notices = _brought(pad, before, course, stretches)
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


def _checked(
    pad: Pad, change: Change, problems: dict[str, str], cancelled_on: date | None, term: Term
) -> date | None:
    """The day from which it applies, or None if it can't be applied."""
    for key, cause in problems.items():
        pad.error(("set", key), "{} {}", show.quoted(key), cause)
    if not change.reason.strip():
        pad.hold(("reason",), "Give the reason.")
    if change.kind == "change" and not change.set:
        pad.hold(("set",), "Nothing is changed yet.")
    if change.kind == "cancel" and change.asked_by is None:
        pad.hold(("asked_by",), "Say whether the insured or the company asked for it.")

    on, (start, end) = change.on, term.span
    if change.kind != "change" and change.set:
        pad.error(("set",), "It can't set entries. Make a change for those.")
    elif change.kind == "reinstate":
        if cancelled_on is None:
            pad.error(("kind",), "The policy isn't cancelled, so it can't be reinstated.")
        elif on not in (None, cancelled_on):
            pad.note(("on",), "It leaves no gap in cover, so it runs from the cancellation's date.")
        return cancelled_on
    elif cancelled_on is not None:
        message = "The policy is cancelled from {}. Only a reinstatement can follow that."
        pad.error(("kind",), message, show.day(cancelled_on))
    elif not term.is_dated:
        pad.error(("on",), "The quote has no effective date, so it has no term to change.")
    elif on is None:
        pad.blank(("on",), "Enter its date.")
    elif isinstance(on, Unread):
        pad.unread(on, ("on",), "date")
    elif not start <= on < end:
        message = "{} is outside the term, whose days are {}."
        pad.error(("on",), message, show.day(on), term.span.words)
    else:
        return on
    return None


def _check_edits(pad: Pad, before: Course, course: Course, on: date) -> None:
    stage = course.on(on)
    for edit in stage.stale:
        pad.error(
            ("set", dotted(edit.place)), "{} {}", dotted(edit.place), _absence(edit, before, on)
        )
    for old, new in zip(before.after(on), course.after(on), strict=True):
        later = f"change {new.change}, from {show.day(new.start)}"
        if lapsed := [edit for edit in new.stale if edit not in old.stale]:
            pad.note(("set",), "It removes what {} edits, so {} lapses.", later, _names(lapsed))
        shared = [
            edit
            for edit in new.edits
            if edit not in new.stale and any(_overlap(edit.place, e.place) for e in stage.edits)
        ]
        if shared:
            pad.note(
                ("set",), "{} is set again by {}, which wins from then.", _names(shared), later
            )


def _absence(edit: Edit, before: Course, on: date) -> str:
    number = edit.number
    if number is None or number in before.on(on).state.numbers:
        return "refers to a row that isn't there on that day."
    if number >= before.locations_ever:
        return f"is no location. Give a new one whole, as locations.{before.locations_ever}."
    if added := [stage.start for stage in before.after(on) if number in stage.adds]:
        return f"refers to a location that isn't added until {show.day(added[0])}."
    return "refers to a location that has been removed by then."


def _overlap(one: Place, other: Place) -> bool:
    return one[: len(other)] == other[: len(one)]


def _names(edits: Sequence[Edit]) -> str:
    return ", ".join(show.first_few(edits, 3, lambda edit: dotted(edit.place))).removesuffix(".")


def _brought(pad: Pad, before: Course, course: Course, stretches: list[Stretch]) -> list[Notice]:
    """The notices that the change brings: those of its own date, and on the pad, any later."""
    first: list[Notice] = []
    examined: set[int] = set()  # Stretches share most of their notices, as the same objects.
    said: set[tuple[Place, str]] = set()
    for span, old, new in stretches:
        pad.house_rules.update(new.house_rules)
        was, now = before.on(span.start), course.on(span.start)
        olds, news = (dict(zip(map(id, s.notices), s.notices, strict=True)) for s in (old, new))
        if not (fresh := (olds.keys() ^ news.keys()) - examined):
            continue
        examined |= fresh
        for notices, sheet, stage in ((olds, old, was), (news, new, now)):
            for notice in map(notices.__getitem__, filter(fresh.__contains__, notices)):
                key = (stage.state.numbered(notice.place), notice.message)
                if key not in said and sheet is new:
                    found = first if span is stretches[0].span else pad.notices
                    found.append(_placed(notice, stage, new))
                said.add(key)
    return first


def _placed(notice: Notice, stage: Stage, sheet: Worksheet) -> Notice:
    place = ("set", *stage.state.numbered(notice.place))
    return notice._replace(place=place, phrase=("{}", sheet.located(notice)))

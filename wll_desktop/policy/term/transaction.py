"""One change, cancellation or reinstatement, rated."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import Section
from ...engine.worksheet.notices import HouseRule, Judgment, Level, Notice
from ...model import show
from ...model.exact import MISSING, known
from ...model.paths import dotted
from ...model.sign_off import SignOff
from ...model.transaction import Transaction
from ..signoff.approvals import unpinned_approvals
from ..signoff.fingerprint import transaction_fingerprint
from ..signoff.signable import Signable
from .checks import check_edits, notices_brought, usable_date
from .dates import Span, Term
from .edits import Edit, read_edits, spelt_out
from .pro_rata import Segment, cancellation_premium, change_premium
from .timeline import PolicyTimeline

_NOUNS = {"change": "Change", "cancel": "Cancellation", "reinstate": "Reinstatement"}


@dataclass(frozen=True, eq=False, repr=False)
class RatedTransaction(Signable):
    prior: Signable  # the transaction before it, or the quote
    number: int  # from 1, in order of entry
    change: Transaction
    on: date | None  # None if it has no usable date
    written: Decimal | None  # the written premium, with this
    cancelled_on: date | None  # once this is entered
    timeline_before: PolicyTimeline
    timeline: PolicyTimeline
    edits: Sequence[Edit]
    unusable: Collection[str]  # the keys of its `set` that can't be read or applied
    segments: Sequence[Segment]  # from its date to the expiry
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
        if self.kind != "change" or not self.segments:
            return []
        _, before, after = self.segments[0]
        old = {id(judgment.approval) for judgment, _ in before.approvals()}
        return [judgment for judgment, _ in after.approvals() if id(judgment.approval) not in old]

    def __repr__(self) -> str:
        return f"<{self.title}: {self.premium}>"

    def seal(self, record: SignOff | None) -> str:
        change = self.change.model_copy(update={"sign_off": record})
        return transaction_fingerprint(self.prior.fingerprint, change, self.edits, self.premium)

    def _cause(self, record: SignOff) -> str:
        if self.prior.sign_off and not self.prior.is_signed:
            return "What came before it was changed."
        return super()._cause(record)


def _title(change: Transaction, number: int, on: date | None) -> str:
    name = f"Change {number}" + (
        "" if change.kind == "change" else f", a {_NOUNS[change.kind].lower()}"
    )
    return f"{name} ({show.day(on)})" if on else name


def transaction_of(
    change: Transaction, prior: Signable, opening: PolicyTimeline, term_premium: Decimal, term: Term
) -> RatedTransaction:
    last = prior if isinstance(prior, RatedTransaction) else None
    number, before = (last.number + 1, last.timeline) if last else (1, opening)
    cancelled_on = last.cancelled_on if last else None
    written = term_premium if last is None else MISSING if last.written is None else last.written
    builder, book = WorksheetBuilder(), before.versions[0].rater.book
    edits, problems = read_edits(change.set)
    on = usable_date(builder, change, problems, cancelled_on, term)
    timeline, day_notices, segments, premium = before, [], [], MISSING
    unusable = set(problems)

    if on is not None and change.kind == "change":
        timeline = _applied(before, on, number, edits)
        check_edits(builder, before, timeline, on)
        unusable.update(dotted(edit.place) for edit in timeline.on(on).stale)
        for span, stage in timeline.segments(Span(on, term.span.end)):
            segments.append(Segment(span, before.on(span.start).worksheet, stage.worksheet))
        is_sound = not any(notice.level is Level.ERROR for notice in builder.notices)
        premium = change_premium(builder, segments, term, book) if is_sound else MISSING
        day_notices = notices_brought(builder, before, timeline, segments)
    elif on is not None and change.kind == "cancel":
        left = before.segments(Span(on, term.span.end))
        segments = [Segment(span, stage.worksheet, stage.worksheet) for span, stage in left]
        rule = book.cancellation if change.asked_by == "insured" else None
        premium, cancelled_on = (
            cancellation_premium(builder, segments, written, rule, term, book),
            on,
        )
    elif on is not None and last is not None:
        back = MISSING if last.premium is None else abs(last.premium)
        source = ("What the cancellation returned (house rule)",)
        premium = builder.line(
            "", "Additional premium", back, ("{}", back), source, is_premium=True
        )
        cancelled_on = None

    section = builder.section("transaction", title := _title(change, number, on))
    if not section.entries:
        builder.pending("", "Premium", is_premium=True)
        section = builder.section("transaction", title)
    builder.house_rules.add(HouseRule.TERM if change.kind == "change" else HouseRule.CANCELLATION)

    def named(notices: Sequence[Notice]) -> list[Notice]:
        return [
            each._replace(
                place=("changes", number - 1, *each.place), phrase=("{}: {}", title, each.phrase)
            )
            for each in notices
        ]

    return RatedTransaction(
        sign_off=change.sign_off,
        review=change.review,
        premium=known(premium),
        prior=prior,
        number=number,
        change=change,
        on=on,
        written=known(written + premium),
        cancelled_on=cancelled_on,
        timeline_before=before,
        timeline=timeline,
        edits=edits,
        unusable=unusable,
        segments=segments,
        section=section,
        own_notices=named(builder.notices),
        day_notices=named(day_notices),
        house_rules=frozenset(builder.house_rules),
    )


def _applied(
    before: PolicyTimeline, on: date, number: int, edits: Sequence[Edit]
) -> PolicyTimeline:
    edits = spelt_out(edits, before.on(on).state)
    timeline = before.changed(on, number, edits)
    stage = timeline.on(on)
    # An approval that it brings must not pass to whatever a later change makes of the figure.
    ends = unpinned_approvals(stage.worksheet).items()
    ties = [Edit(stage.state.numbered(at), figure) for at, figure in ends if figure is not None]
    return before.changed(on, number, [*edits, *ties]) if ties else timeline

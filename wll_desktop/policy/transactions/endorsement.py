"""An endorsement: other entries from a date, charged by the day."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import Phrase
from ...engine.worksheet.notices import HouseRule, Judgment
from ...model.paths import dotted
from ...model.quote import Location
from ...model.transaction import Transaction
from ..signoff.approvals import unpinned_approvals
from ..term.dates import Span
from ..term.edits import Edit, read_edits, with_implied
from ..term.ledger import Ledger
from ..term.pro_rata import by_days, premium_label, pro_rata_base
from ..term.timeline import Amendment, Segment, segments
from .kind import Effect, TransactionKind, date_in_term
from .overlaps import added_notices, check_edits_apply, check_later_endorsements


def _check(builder: WorksheetBuilder, entry: Transaction, ledger: Ledger) -> date | None:
    if not entry.set:
        builder.hold(("set",), "Nothing is changed yet. Edit the entries that are to differ.")
    return date_in_term(builder, entry, ledger)


def _price(builder: WorksheetBuilder, entry: Transaction, on: date, ledger: Ledger) -> Effect:
    amendment, before = _amendment(entry, on, ledger), ledger.timeline
    after = before.amended([*before.amendments, amendment])
    lapsed = after.on(on).lapsed
    check_edits_apply(builder, lapsed, on, ledger)
    check_later_endorsements(builder, before, after, amendment)
    runs = segments(before, after, Span(on, ledger.term.span.end))
    premium = builder.pending("Premium") if builder.has_error else _premium(builder, runs, ledger)
    return Effect(
        premium,
        replace(ledger, timeline=after),
        amendment,
        _added_approvals(runs[0]),
        added_notices(builder, runs),
        [dotted(edit.place) for edit in lapsed],
    )


def _amendment(entry: Transaction, on: date, ledger: Ledger) -> Amendment:
    timeline, ever = ledger.timeline, ledger.locations_ever
    edits = with_implied(read_edits(entry.set)[0], timeline.on(on).entries)
    for edit in edits:
        if edit.place == ("locations", ever) and isinstance(edit.value, Location):
            ever += 1
    number, adds = len(ledger.transactions) + 1, range(ledger.locations_ever, ever)
    amendment = Amendment(on, number, tuple(edits), adds)

    # An approval that it adds must not pass to whatever a later endorsement makes of the figure.
    so_far = [each for each in timeline.amendments if each.start <= on]
    state = timeline.amended([*so_far, amendment]).on(on)
    pins = unpinned_approvals(state.worksheet).items()
    edits += [Edit(state.entries.numbered(at), pin) for at, pin in pins if pin is not None]
    return amendment._replace(edits=tuple(edits))


def _premium(builder: WorksheetBuilder, runs: Sequence[Segment], ledger: Ledger) -> Decimal:
    parts: list[tuple[Decimal, Phrase, int]] = []
    for span, *states in runs:
        (old, old_words), (new, new_words) = (pro_rata_base(each.worksheet) for each in states)
        parts.append((new - old, ("({} − {})", new_words, old_words), span.days))
    (amount, formula), year = by_days(parts), ledger.term.year
    premium = ledger.worksheet.book.round_premium(amount / year) + 0  # Adding 0 mends a −0.
    what = "Annual premium less storage," if ledger.worksheet.reporting_rate else "Annual premium"
    source = ("{} with the endorsement and without it, by days (house rule)", what)
    return builder.premium("", premium_label(premium), premium, ("{} ÷ {}", formula, year), source)


def _added_approvals(run: Segment) -> tuple[Judgment, ...]:
    """The approvals that this endorsement adds or alters."""
    _, before, after = run
    old = {before.entries.numbered(e.at): e.approval for e, _ in before.worksheet.approvals()}
    return tuple(
        each
        for each, _ in after.worksheet.approvals()
        if old.get(after.entries.numbered(each.at)) != each.approval
    )


ENDORSEMENT = TransactionKind(
    "change", "Endorsement", "Endorse", ("on", "set"), _check, _price, HouseRule.TERM, since=2
)

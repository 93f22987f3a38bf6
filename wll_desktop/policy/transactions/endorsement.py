"""An endorsement: other entries from a date, charged by the day."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.notices import HouseRule, Judgment
from ...model.exact import MISSING
from ...model.paths import dotted
from ...model.quote import Location
from ...model.transaction import Transaction
from ..cold_storage_change import cold_storage_notes
from ..signoff.approvals import unpinned_approvals
from ..term.dates import Span
from ..term.edits import Edit, read_edits, with_implied
from ..term.ledger import Ledger
from ..term.pro_rata import (
    DayRun,
    by_days,
    joined,
    premium_label,
    pro_rata_base,
    storage_as_estimated,
    unsigned_zero,
)
from ..term.timeline import Amendment, PolicyTimeline, Segment, segments
from .kind import Effect, TransactionKind, date_in_term, days_source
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
    effect = repriced(builder, on, ledger, after)
    return effect._replace(amendment=amendment, unusable=[dotted(edit.place) for edit in lapsed])


def repriced(builder: WorksheetBuilder, on: date, ledger: Ledger, after: PolicyTimeline) -> Effect:
    """The effect of the policy becoming `after` from a date: the difference, by days."""
    parts = segments(ledger.timeline, after, Span(on, ledger.expiration))
    book, year = ledger.worksheet.book, ledger.term.year

    def runs_of(annual: Callable[[Worksheet], Decimal]) -> tuple[DayRun, ...]:
        return joined(
            DayRun(s, annual(old.worksheet), annual(new.worksheet)) for s, old, new in parts
        )

    runs = runs_of(pro_rata_base)
    exact, formula = by_days(runs, year)
    premium = MISSING if builder.has_error else unsigned_zero(book.round_premium(exact))
    builder.premium("", premium_label(premium), premium, formula, days_source(runs, ledger))
    for note in cold_storage_notes(parts[0].before.worksheet, parts[0].after.worksheet):
        builder.note(("set",), "{}", parts[0].after.worksheet.located(note))
    return Effect(
        premium,
        replace(ledger, timeline=after),
        runs,
        storage_estimate=by_days(runs_of(storage_as_estimated), year)[0],
        approvals=_added_approvals(parts),
        day_notices=added_notices(builder, parts),
    )


def _amendment(entry: Transaction, on: date, ledger: Ledger) -> Amendment:
    timeline, ever = ledger.timeline, ledger.locations_ever
    edits = with_implied(read_edits(entry.set)[0], timeline.on(on).entries)
    for edit in edits:
        if edit.place == ("locations", ever) and isinstance(edit.value, Location):
            ever += 1
    number, adds = len(ledger.transactions) + 1, range(ledger.locations_ever, ever)
    amendment = Amendment(on, number, tuple(edits), adds, timeline.on(on).entries.quote.coverages)

    # An approval that it adds must not pass to whatever a later endorsement makes of the figure.
    so_far = [each for each in timeline.amendments if each.start <= on]
    state = timeline.amended([*so_far, amendment]).on(on)
    pins = unpinned_approvals(state.worksheet).items()
    edits += [Edit(state.entries.numbered(at), pin) for at, pin in pins]
    return amendment._replace(edits=tuple(edits))


def _added_approvals(runs: Sequence[Segment]) -> tuple[Judgment, ...]:
    """The approvals that a transaction adds or alters on its date, and its later referrals."""
    added = {}
    for index, (_, before, after) in enumerate(runs):
        if index and not after.worksheet.book.referral:
            break
        old = {before.entries.numbered(e.at): e.approval for e, _ in before.worksheet.approvals()}
        for each, _ in after.worksheet.approvals():
            is_new = old.get(after.entries.numbered(each.at)) != each.approval
            if is_new and (not index or each.at[0] == "referrals"):
                added[each.at, each.finding] = each
    return tuple(added.values())


ENDORSEMENT = TransactionKind(
    "change", "Endorsement", "Endorse", ("on", "set"), _check, _price, HouseRule.TERM, since=2
)

"""Renewing a policy, with what its term taught: the receipts reported, and a year of losses."""

from datetime import timedelta
from decimal import Decimal, localcontext
from typing import NamedTuple

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.notices import Level
from ...model import show
from ...model.errors import WllError
from ...model.exact import EXACT, ZERO, to_cent, trimmed
from ...model.limits import MOST_ROWS
from ...model.parts import recast
from ...model.paths import Place, replaced, value_at
from ...model.quote import OPTIONAL_SECTIONS, Entries, Location, LossYear, Quote
from ..rated_policy import RatedPolicy
from ..signoff.approvals import unapproved
from ..status import Action, require
from ..term.dates import MONTHS


class YearOfReceipts(NamedTuple):
    """A year's gross receipts at all locations, as the policy estimated them and as reported."""

    estimated: Decimal
    reported: Decimal  # the reports' total, scaled to a whole year
    periods: int  # how many reports that comes from
    left_out: int  # how many other reports were estimated, or for a period that was cut short

    @property
    def words(self) -> str:
        words = (
            f"The policy estimated gross receipts of {show.dollars(self.estimated)} a year. "
            f"The insured reported {show.dollars(self.reported)} a year, "
            f"based on {show.count(self.periods, 'report')}."
        )
        if self.left_out:
            words += " Estimated reports, and periods that were cut short, don't count."
        return words


def year_of_receipts(rated: RatedPolicy) -> YearOfReceipts | None:
    """None without a report that counts. One that was cut short or estimated doesn't."""
    form, basis = rated.quote.reporting, _last_day(rated).reporting_rate
    reports = rated.reporting.reports if rated.reporting else ()
    counted = [
        each.receipts
        for each in reports
        if each.receipts is not None and not (each.is_estimated or each.is_cut_short)
    ]
    if not (counted and basis and form and form.period):
        return None
    with localcontext(EXACT):
        reported = to_cent(sum(counted, ZERO) * (12 // MONTHS[form.period]) / len(counted))
    left_out = sum(each.receipts is not None for each in reports) - len(counted)
    return YearOfReceipts(basis.gross_receipts, _tidy(reported), len(counted), left_out)


def gap_in_cover(rated: RatedPolicy) -> str:
    """A sentence on the gap between a cancellation and the renewal, or a blank if there is none."""
    cancelled, expires = rated.policy.cancelled_on, rated.policy.expires
    if cancelled is None or expires is None:
        return ""
    return (
        f"The expiring policy was cancelled effective {show.day(cancelled)}, "
        f"and the renewal starts on {show.day(expires)}."
    )


def renewed(rated: RatedPolicy, *, as_reported: bool = False) -> Quote:
    """A draft for the next term. It has no rate book, so it takes the edition then in force.

    With `as_reported`, every location's receipts are scaled to what was reported.
    """
    rated.refuse_for([Level.ERROR], "The quote can't be renewed until it has a premium")
    require(rated, Action.RENEW)
    last, receipts = _last_day(rated), year_of_receipts(rated)
    entries = recast(last.quote, Entries)
    number = rated.quote.outcome and rated.quote.outcome.policy_number.strip()
    changes = {
        "number": "",
        "effective": rated.policy.expires,
        "expires": None,
        "expiring_number": number or entries.policy.number,
        "expiring_premium": last.total_premium,
        "expiring_receipts": receipts and receipts.reported,
    }
    quote = recast(
        unapproved(entries),
        Quote,
        policy=entries.policy.model_copy(update=changes),
        terms=unapproved(entries.terms).model_copy(update={"irpm_confirmed": None}),
        expiring=entries.model_copy(update={"rate_book": rated.book}),
        losses=_with_expiring_term(rated),
    )
    if not as_reported:
        return quote
    if receipts is None or not receipts.reported:
        raise WllError(
            "The policy has no reported receipts to renew on. "
            "Estimated reports, and periods that were cut short, don't count."
        )
    scaled = tuple(_scaled(each, receipts) for each in quote.locations)
    return quote.model_copy(update={"locations": scaled})


def _last_day(rated: RatedPolicy) -> Worksheet:
    """The policy on its last day in force, and so without cover that never began."""
    return rated.policy.timeline.on(rated.policy.in_force.end - timedelta(1)).worksheet


def _with_expiring_term(rated: RatedPolicy) -> tuple[LossYear, ...]:
    """The loss history, and a row for the expiring term whose losses are still to be entered."""
    ledger, losses = rated.policy, rated.quote.losses
    start = ledger.term.span.start
    if not (ledger.term.is_dated and ledger.in_force.days) or start in (e.start for e in losses):
        return losses
    final = rated.reporting.final_premium if rated.reporting else None
    premium = ledger.written_premium if final is None else final
    row = LossYear.model_construct(start=start, premium=premium and _tidy(premium))
    return (*losses, row)[-MOST_ROWS:]


def _scaled(location: Location, receipts: YearOfReceipts) -> Location:
    rows = range(len(location.storage.liability))
    places: list[Place] = [("storage", "liability", row, "monthly_receipts") for row in rows]
    places += [(key, "receipts") for key in OPTIONAL_SECTIONS if value_at(location, (key,))]
    for place in (("annual_gross_receipts",), *places):
        if isinstance(amount := value_at(location, place), Decimal):
            exact = EXACT.divide(EXACT.multiply(amount, receipts.reported), receipts.estimated)
            location = replaced(location, place, _tidy(exact))
    return location


def _tidy(amount: Decimal) -> Decimal:
    """An amount to the cent, as someone would type it: without the cents if there are none."""
    cents = to_cent(amount)
    return trimmed(cents) if cents == int(cents) else cents

"""What a renewal has carried over from last year, for the underwriter to look at again."""

from decimal import Decimal

from ..engine.worksheet.annual import Worksheet
from ..engine.worksheet.builder import WorksheetBuilder
from ..model import show
from ..model.exact import total
from ..model.parse import Unread
from ..model.quote import Entries, Quote
from .cold_storage_change import cold_storage_notes
from .earlier_releases import is_earlier_renewal
from .renewal_change import expiring_worksheet

_FAR = Decimal("0.10")  # of the gross receipts; this only prompts a caution


def check_renewal(
    builder: WorksheetBuilder, quote: Quote, worksheet: Worksheet, *, is_signed: bool
) -> None:
    _check_receipts(builder, quote)
    if isinstance(answer := quote.terms.irpm_confirmed, Unread):
        builder.unread(answer, ("terms", "irpm_confirmed"), "IRPM confirmation")
    expiring = quote.expiring
    if expiring is None or (is_signed and is_earlier_renewal(quote)):
        return
    if last_year := expiring_worksheet(expiring):
        builder.notices += cold_storage_notes(last_year, worksheet)
    _check_irpm(builder, quote, expiring)
    deposit = quote.reporting.deposit if quote.reporting else None
    if (
        isinstance(deposit, Decimal)
        and expiring.reporting
        and deposit == expiring.reporting.deposit
    ):
        message = (
            "The deposit of {} is the one entered last year. Check it, "
            "or clear it to take this year's storage premium."
        )
        builder.note(("reporting", "deposit"), message, show.dollars(deposit))


def _check_receipts(builder: WorksheetBuilder, quote: Quote) -> None:
    reported = builder.optional(quote.policy, "expiring_receipts", ("policy",), "reported receipts")
    entered = [each.annual_gross_receipts for each in quote.locations]
    gross = total([each for each in entered if isinstance(each, Decimal)])
    if reported is None or (reported + gross).is_nan():
        return
    if abs(reported - gross) > gross * _FAR:
        message = (
            "Last year's reports come to {} a year, but this renewal is rated on gross receipts "
            "of {}. Check the locations' receipts."
        )
        place = ("policy", "expiring_receipts")
        builder.caution(place, message, show.dollars(reported), show.dollars(gross))


def _check_irpm(builder: WorksheetBuilder, quote: Quote, expiring: Entries) -> None:
    terms = quote.terms
    lines = [
        f"{show.shortened(line.characteristic, 40) or 'unnamed'} {show.percent_change(percent)}"
        for line in terms.irpm
        if isinstance(percent := line.percent, Decimal) and percent
    ]
    if lines and terms.irpm == expiring.terms.irpm and not terms.irpm_confirmed:
        message = (
            "The IRPM of {} is carried over from last year ({}). "
            "Confirm that it still applies, or edit it."
        )
        net, listed = show.percent_change(terms.irpm_total), "; ".join(show.first_few(lines, 4))
        builder.caution(("terms", "irpm_confirmed"), message, net, listed.removesuffix("."))

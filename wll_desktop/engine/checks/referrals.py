"""Figures above the rate book's referral thresholds, which hold the quote until approved."""

from collections.abc import Sequence
from decimal import Decimal

from ...model import show
from ...model.paths import value_at
from ...model.quote import Approval, Entries
from ...model.rate_book import ReferralThresholds
from ..worksheet.annual import LocationWorksheet
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.notices import Judgment


def check_referrals(
    builder: WorksheetBuilder,
    quote: Entries,
    thresholds: ReferralThresholds,
    locations: Sequence[LocationWorksheet],
    annual: Decimal,
) -> None:
    limits = (each.figures.base.risk.limit for each in locations)
    highest = max((limit for limit in limits if not limit.is_nan()), default=None)
    credit = -quote.terms.irpm_total
    for key, subject, figure, threshold, words in (
        ("limit", "Highest limit", highest, thresholds.limit_over, show.dollars),
        ("premium", "Annual premium", annual, thresholds.premium_over, show.dollars),
        ("credit", "Net IRPM credit", credit, thresholds.credit_over_percent, _percent),
    ):
        if threshold is None or figure is None or figure.is_nan() or figure <= threshold:
            continue
        at = ("referrals", key)
        approval: Approval = value_at(quote, at)
        finding = ("{} is above the referral threshold of {}.", words(figure), words(threshold))
        grounds = (approval.reason, approval.approved_by, approval.reference)
        builder.judgments.append(Judgment(subject, finding, grounds, False, approval, at, figure))
        approved = approval.approved_figure
        if not (approval.approved_by.strip() and approval.reference.strip()):
            builder.hold((*at, "approved_by"), "{}: {} Have it approved.", subject, finding)
        elif approved not in (None, figure):
            was = words(approved) if isinstance(approved, Decimal) else "another figure"
            message = "{}: the referral was approved for {}. Have {} approved."
            builder.hold((*at, "reference"), message, subject, was, words(figure))


def _percent(figure: Decimal) -> str:
    return f"{show.figure(figure)}%"

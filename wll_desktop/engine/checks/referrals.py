"""Figures above the rate book's referral thresholds, which hold the quote until approved."""

from collections.abc import Sequence
from decimal import Decimal

from ...model import show
from ...model.exact import EXACT, MISSING
from ...model.paths import value_at
from ...model.quote import Approval, Entries
from ...model.rate_book import ReferralThresholds
from ..worksheet.annual import LocationWorksheet
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.notices import Judgment


def referred_figures(
    quote: Entries, locations: Sequence[LocationWorksheet], annual: Decimal
) -> dict[str, Decimal]:
    """The figures that thresholds apply to, by the key of each one's approval."""
    limits = (each.figures.base.risk.limit for each in locations)
    highest = max((limit for limit in limits if not limit.is_nan()), default=MISSING)
    return {"limit": highest, "premium": annual, "credit": EXACT.minus(quote.terms.irpm_total)}


def check_referrals(
    builder: WorksheetBuilder,
    quote: Entries,
    thresholds: ReferralThresholds,
    locations: Sequence[LocationWorksheet],
    annual: Decimal,
) -> None:
    figures = referred_figures(quote, locations, annual)
    for key, subject, threshold, words in (
        ("limit", "Highest limit", thresholds.limit_over, show.dollars),
        ("premium", "Annual premium", thresholds.premium_over, show.dollars),
        ("credit", "Net IRPM credit", thresholds.credit_over_percent, _percent),
    ):
        figure = figures[key]
        if threshold is None or figure.is_nan() or figure <= threshold:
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

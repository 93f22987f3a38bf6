"""Results that are possible but unlikely. None of these thresholds plays any part in a premium."""

from collections.abc import Iterable
from decimal import Decimal

from ...model.exact import HUNDRED, to_cent, to_places, trimmed
from ...model.paths import Place
from ..plumbing.figures import Rated
from ..plumbing.notices import Judgment
from ..plumbing.pad import Pad

_ROUNDING_SHARE = Decimal("0.05")
_APPROVAL_SHARE = Decimal("0.25")


def check_location(pad: Pad, rated: Rated) -> None:
    site, terms, storage, _, cold, premium = rated
    limit, place = site.risk.limit, (*site.at, "storage", "limit")
    if terms.deductible and not (limit + terms.deductible).is_nan() and terms.deductible >= limit:
        message = (
            "The ${} deductible is at or above the ${} limit, so little or nothing is covered."
        )
        pad.caution(place, message, terms.deductible, limit)
    if not storage.premium:
        pad.caution(place, "The storage premium comes to $0. Check the limit, receipts and rates.")
    if cold is not None:
        place, gross = (*site.at, "annual_gross_receipts"), site.gross_receipts
        if not check_rate(
            pad, place, "warehouse rate", cold.warehouse_rate, storage.premium, gross
        ):
            exact = storage.premium * HUNDRED * site.book.cold_storage.factor / gross
            _check_rounding(pad, place, "cold storage rate", cold.rate, exact, site.cold_receipts)
    if site.approvals:
        check_approvals(pad, site.approvals, premium)


def check_rate(
    pad: Pad, place: Place, noun: str, rate: Decimal, premium: Decimal, gross: Decimal
) -> bool:
    """Step 1.C, or the reporting rate. True if it drew a caution."""
    return _check_rounding(pad, place, noun, rate, premium * HUNDRED / gross, gross)


def _check_rounding(
    pad: Pad, place: Place, noun: str, rate: Decimal, exact: Decimal, receipts: Decimal | None
) -> bool:
    if (
        receipts is None
        or (rate + receipts).is_nan()
        or abs(rate - exact) <= exact * _ROUNDING_SHARE
    ):
        return False
    pad.caution(
        place,
        "The {} of {} rounds to {}, so receipts of ${} earn ${} and not ${}. Check the annual "
        "gross receipts, or use an edition with more places.",
        noun,
        trimmed(to_places(exact, max(4, 3 - exact.adjusted()))),
        rate or "zero",
        receipts,
        to_cent(rate * receipts / HUNDRED),
        to_cent(exact * receipts / HUNDRED),
    )
    return True


def check_approvals(pad: Pad, judgments: Iterable[Judgment], premium: Decimal) -> None:
    for judgment in judgments:
        then = judgment.approval and judgment.approval.approved_premium
        if (
            isinstance(then, Decimal)
            and not premium.is_nan()
            and abs(premium - then) > then * _APPROVAL_SHARE
        ):
            message = "{} was approved on a premium of ${}, which is now ${}. Ask if that stands."
            pad.caution((*judgment.at, "reference"), message, judgment.subject, then, premium)

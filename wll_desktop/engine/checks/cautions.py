"""Results that are possible but unlikely. None of these thresholds plays any part in a premium."""

from collections.abc import Iterable
from decimal import Decimal

from ...model.exact import HUNDRED, to_cent, to_places, trimmed
from ...model.paths import Place
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.figures import LocationFigures
from ..worksheet.notices import Judgment

_ROUNDING_SHARE = Decimal("0.05")
_APPROVAL_SHARE = Decimal("0.25")


def check_location(builder: WorksheetBuilder, figures: LocationFigures) -> None:
    base, terms, storage, _, cold, premium = figures
    limit, place = base.risk.limit, (*base.at, "storage", "limit")
    if terms.deductible and not (limit + terms.deductible).is_nan() and terms.deductible >= limit:
        message = (
            "The ${} deductible is at or above the ${} limit, so little or nothing is covered."
        )
        builder.caution(place, message, terms.deductible, limit)
    if not storage.premium:
        builder.caution(
            place, "The storage premium comes to $0. Check the limit, receipts and rates."
        )
    if cold is not None:
        place, gross = (*base.at, "annual_gross_receipts"), base.gross_receipts
        if not check_rate(
            builder, place, "warehouse rate", cold.warehouse_rate, storage.premium, gross
        ):
            exact = storage.premium * HUNDRED * base.book.cold_storage.factor / gross
            _check_rounding(
                builder, place, "cold storage rate", cold.rate, exact, base.cold_receipts
            )
    if base.approvals:
        check_approvals(builder, base.approvals, premium)


def check_rate(
    builder: WorksheetBuilder,
    place: Place,
    noun: str,
    rate: Decimal,
    premium: Decimal,
    gross: Decimal,
) -> bool:
    """Caution if rounding distorts 1.C or the reporting rate, and return whether it did."""
    return _check_rounding(builder, place, noun, rate, premium * HUNDRED / gross, gross)


def _check_rounding(
    builder: WorksheetBuilder,
    place: Place,
    noun: str,
    rate: Decimal,
    exact: Decimal,
    receipts: Decimal | None,
) -> bool:
    if (
        receipts is None
        or (rate + receipts).is_nan()
        or abs(rate - exact) <= exact * _ROUNDING_SHARE
    ):
        return False
    builder.caution(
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


def check_approvals(
    builder: WorksheetBuilder, judgments: Iterable[Judgment], premium: Decimal
) -> None:
    """Caution where the premium has moved far from the one that the approver saw."""
    for judgment in judgments:
        then = judgment.approval and judgment.approval.approved_premium
        if (
            isinstance(then, Decimal)
            and not premium.is_nan()
            and abs(premium - then) > then * _APPROVAL_SHARE
        ):
            message = (
                "{} was approved on a premium of ${}, which is now ${}. "
                "Ask whether the approval still holds."
            )
            builder.caution((*judgment.at, "reference"), message, judgment.subject, then, premium)

"""The entries of Step 1.A."""

from decimal import Decimal

from ...model.exact import MISSING
from ...model.parse import Unread
from ...model.paths import Place
from ...model.quote import UNITS, Liability, Storage
from ...model.rate_book import LimitationFactor
from .. import storage as steps
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.figures import Exposure
from ..worksheet.notices import Judgment


def checked_exposure(
    builder: WorksheetBuilder, storage: Storage, at: Place, book: LimitationFactor
) -> Exposure:
    at, entered = (*at, "liability"), storage.liability
    if not entered:
        builder.blank(at, "Add a liability row, from the terms of the warehouse receipt.")
    liability = [_row(builder, row, (*at, index), book) for index, row in enumerate(entered)]
    rows, efle = steps.exposure(liability, same_goods=storage.combine == "least")
    if not efle:
        index = rows.index(efle)
        place = (*at, index, _zero_key(entered[index]))
        builder.error(place, "The exposure (EFLE) comes to zero. Enter a larger figure here.")
    return Exposure(liability, rows, efle)


def _zero_key(row: Liability) -> str:
    if row.basis == "monthly_charge":
        return "factor" if row.factor == 0 else "monthly_receipts"
    return "amount" if row.amount == 0 else "quantity"


def _row(
    builder: WorksheetBuilder, row: Liability, at: Place, book: LimitationFactor
) -> tuple[Decimal, Decimal]:
    for key in row.unused_keys:
        if (stray := getattr(row, key)) not in (None, ""):
            noun = key.replace("_", " ")
            if isinstance(stray, Unread):
                builder.unread(stray, (*at, key), noun)
            else:
                message = "This basis doesn't use the {}. Clear it, or change the basis."
                builder.note((*at, key), message, noun)

    if row.basis == "monthly_charge":
        noun = "average monthly storage receipts"
        receipts = builder.figure(row.monthly_receipts, (*at, "monthly_receipts"), noun)
        return receipts, _limitation_factor(builder, row, at, book)
    unit, units = UNITS[row.basis]
    quantity = builder.figure(row.quantity, (*at, "quantity"), f"number of {units}")
    return quantity, builder.figure(row.amount, (*at, "amount"), f"liability per {unit}")


def _limitation_factor(
    builder: WorksheetBuilder, row: Liability, at: Place, book: LimitationFactor
) -> Decimal:
    judged_at = (*at, "judged_factor")
    if row.factor is not None:
        stated = builder.figure(row.factor, (*at, "factor"), "limitation factor")
        if row.judged_factor is None:
            return stated
        builder.error(judged_at, "A factor stated in the receipt can't be judged. Clear one.")
        return MISSING
    if row.judged_factor is None:
        return book.default

    judged = builder.figure(row.judged_factor, judged_at, "judged factor")
    if judged.is_nan():
        return judged
    if not book.lowest_judged <= judged <= book.default:
        message = "A judged factor must be from {} to {}. Only the receipt can state another."
        builder.error(judged_at, message, book.lowest_judged, book.default)
        return MISSING
    if judged < book.default:
        finding = ("Row {}: judged at {} in place of {}.", int(at[-1]) + 1, judged, book.default)
        builder.judgments.append(Judgment("Limitation factor", finding, (row.reason,)))
        if not row.reason.strip():
            builder.hold((*at, "reason"), "Give the reason for a factor below {}.", book.default)
    return judged

"""The entries of Step 1.A."""

from decimal import Decimal

from ...model.exact import MISSING
from ...model.fields import specs
from ...model.parse import Unread
from ...model.paths import Place, value_at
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
        if (stray := value_at(row, (key,))) not in (None, ""):
            noun = specs(Liability)[key].noun
            if isinstance(stray, Unread):
                builder.unread(stray, (*at, key), noun)
            else:
                message = "This basis doesn't use the {}. Clear it, or change the basis."
                builder.note((*at, key), message, noun)

    if row.basis == "monthly_charge":
        receipts = builder.figure(row, "monthly_receipts", at)
        return receipts, _limitation_factor(builder, row, at, book)
    unit, units = UNITS[row.basis]
    quantity = builder.figure(row, "quantity", at, f"number of {units}")
    return quantity, builder.figure(row, "amount", at, f"liability per {unit}")


def _limitation_factor(
    builder: WorksheetBuilder, row: Liability, at: Place, book: LimitationFactor
) -> Decimal:
    if row.factor is not None:
        stated = builder.figure(row, "factor", at)
        if row.judged_factor is None:
            return stated
        message = "You can't select a factor when the warehouse receipt states one. Clear either."
        builder.error((*at, "judged_factor"), message)
        return MISSING
    if row.judged_factor is None:
        return book.default

    selected = builder.figure(row, "judged_factor", at)
    if selected.is_nan():
        return selected
    if not book.lowest_judged <= selected <= book.default:
        message = "A selected factor must be from {} to {}. Only the receipt can state another."
        builder.error((*at, "judged_factor"), message, book.lowest_judged, book.default)
        return MISSING
    if selected < book.default:
        finding = ("Row {}: {} selected in place of {}.", int(at[-1]) + 1, selected, book.default)
        builder.judgments.append(Judgment("Limitation factor", finding, (row.reason,)))
        if not row.reason.strip():
            builder.hold((*at, "reason"), "Give the reason for a factor below {}.", book.default)
    return selected

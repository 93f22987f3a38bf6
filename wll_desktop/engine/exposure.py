"""Step 1.A: the estimated fire liability exposure (EFLE)."""

from decimal import Decimal

from ..model.exact import to_cent
from ..model.parse import Unread
from ..model.paths import Place
from ..model.quote import Liability, Storage
from ..model.rate_book import LimitationFactor
from .pad import Pad, all_known
from .worksheet import Judgment, Phrase

_EFLE = "Fire liability exposure (EFLE)"
UNITS = {
    "pound": ("pound", "pounds"),
    "box": ("box", "boxes"),
    "cubic_foot": ("cubic foot", "cubic feet"),
}


def efle(pad: Pad, storage: Storage, at: Place, book: LimitationFactor) -> Decimal | None:
    at = (*at, "liability")
    rows = storage.liability
    if not rows:
        pad.blank(at, "Add a liability row, from the terms of the warehouse receipt.")
        return pad.pending("1.A", _EFLE)

    amounts = [
        _row(pad, row, (*at, index), f"Liability row {index + 1}" if rows[1:] else _EFLE, book)
        for index, row in enumerate(rows)
    ]
    if len(rows) == 1:
        exposure = amounts[0]
    elif storage.combine == "sum":
        exposure = pad.total("1.A", _EFLE, amounts, ("The rows cover different goods",))
    elif known := all_known(amounts):
        formula: Phrase = ("least of " + "; ".join(["{}"] * len(known)), *known)
        exposure = pad.line("1.A", _EFLE, min(known), formula, ("The rows cap the same goods",))
    else:
        exposure = pad.pending("1.A", _EFLE)

    if exposure is not None and not exposure:
        index = amounts.index(exposure)
        place = (*at, index, _zero_key(rows[index]))
        pad.error(place, "The exposure (EFLE) comes to zero. Enter a larger figure here.")
        return None
    return exposure


def _zero_key(row: Liability) -> str:
    if row.basis == "monthly_charge":
        return "factor" if row.factor == 0 else "monthly_receipts"
    return "amount" if row.amount == 0 else "quantity"


def _row(pad: Pad, row: Liability, at: Place, label: str, book: LimitationFactor) -> Decimal | None:
    for key in row.unused_keys:
        if (stray := getattr(row, key)) not in (None, ""):
            noun = key.replace("_", " ")
            if isinstance(stray, Unread):
                pad.unread(stray, (*at, key), noun)
            else:
                pad.note(
                    (*at, key),
                    "This basis doesn't use the {}. Clear it, or change the basis.",
                    noun,
                )

    origin: Phrase
    if row.basis == "monthly_charge":
        noun = "average monthly storage receipts"
        size = pad.figure(row.monthly_receipts, (*at, "monthly_receipts"), noun)
        times, origin = _limitation_factor(pad, row, at, book)
    else:
        unit, units = UNITS[row.basis]
        size = pad.figure(row.quantity, (*at, "quantity"), f"number of {units}")
        times = pad.figure(row.amount, (*at, "amount"), f"liability per {unit}")
        origin = ("{} × liability per {}, as entered", units.capitalize(), unit)
    if size is None or times is None:
        return pad.pending("1.A", label)
    return pad.line("1.A", label, to_cent(size * times), ("{} × {}", size, times), origin)


def _limitation_factor(
    pad: Pad, row: Liability, at: Place, book: LimitationFactor
) -> tuple[Decimal | None, Phrase]:
    judged_at = (*at, "judged_factor")
    if row.factor is not None:
        stated = pad.figure(row.factor, (*at, "factor"), "limitation factor")
        if row.judged_factor is not None:
            pad.error(judged_at, "A factor stated in the receipt can't be judged. Clear one.")
            stated = None
        return stated, ("Monthly receipts × the receipt's factor",)
    if row.judged_factor is None:
        return book.default, ("Monthly receipts × default; {}", book.source)

    judged = pad.figure(row.judged_factor, judged_at, "judged factor")
    if judged is not None and not book.lowest_judged <= judged <= book.default:
        message = "A judged factor must be from {} to {}. Only the receipt can state another."
        pad.error(judged_at, message, book.lowest_judged, book.default)
        judged = None
    if judged is not None and judged < book.default:
        finding = ("Row {}: judged at {} in place of {}.", int(at[-1]) + 1, judged, book.default)
        pad.judgments.append(Judgment("Limitation factor", finding, (row.reason,)))
        if not row.reason.strip():
            pad.hold((*at, "reason"), "Give the reason for a factor below {}.", book.default)
    return judged, ("Monthly receipts × judged factor; {}", book.source)

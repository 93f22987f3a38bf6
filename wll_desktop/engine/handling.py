"""Steps 1.B to 5.B: one location's handling, processing and storage services."""

from decimal import Decimal

from ..model.exact import HUNDRED, to_cent
from ..model.paths import Place
from ..model.quote import Handling
from ..model.rate_book import HandlingLoad
from .departures import chosen_load, risk_feature
from .pad import Pad
from .terms import Modifiers, modified


def handling_load(pad: Pad, handling: Handling, at: Place, book: HandlingLoad) -> Decimal | None:
    # Step 1.B
    label = "Handling receipts"
    receipts = pad.figure(handling.receipts, (*at, "receipts"), "annual handling receipts")
    if receipts is None:
        pad.pending("1.B", label)
    else:
        receipts = pad.line("1.B", label, to_cent(receipts), ("{}", receipts), ("As entered",))

    # Step 2.B
    label = "Handling load"
    risk_feature(pad, "Pilferage", handling.pilferage)
    risk_feature(pad, "Fragility", handling.fragility)
    risk_feature(pad, "Hazardous assembly or mixing", handling.hazardous_work)
    chosen = chosen_load(pad, label, handling, at, book, ("{}", book.source))
    if receipts is None or chosen is None:
        return pad.pending("2.B", label)
    load, origin = chosen
    formula = ("{} ÷ 100 × {}", receipts, load)
    return pad.line("2.B", label, to_cent(receipts / HUNDRED * load), formula, origin)


def handling_premium(pad: Pad, load: Decimal | None, modifiers: Modifiers) -> Decimal | None:
    """Steps 3.B to 5.B."""
    return modified(pad, load, modifiers, ("3.B", "4.B", "5.B"), "Handling premium")

"""Explains a cold storage premium that fell because the location's gross receipts rose."""

from collections.abc import Iterator

from ..engine.worksheet.annual import Worksheet
from ..engine.worksheet.notices import Level, Notice
from ..model import show
from ..model.exact import known

_WHY = (
    "The cold storage premium falls from {} to {} because the gross receipts are higher. Step 1.C "
    "divides the storage premium by them, so more receipts make a lower rate."
)


def cold_storage_notes(before: Worksheet, after: Worksheet) -> Iterator[Notice]:
    """A note for each location of `after` where that happened. Locations are paired by title."""
    earlier = {each.title: each.figures for each in before.locations if each.figures.cold}
    for location in after.locations if earlier else ():
        old, new = earlier.get(location.title), location.figures
        if old is None or old.cold is None or new.cold is None:
            continue
        was, now = known(old.cold.premium), known(new.cold.premium)
        if was is None or now is None:
            continue
        is_diluted = new.base.gross_receipts > old.base.gross_receipts
        if is_diluted and new.cold.rate < old.cold.rate and now < was:
            phrase = (_WHY, show.dollars(was), show.dollars(now))
            yield Notice(Level.NOTE, (*new.base.at, "annual_gross_receipts"), phrase)

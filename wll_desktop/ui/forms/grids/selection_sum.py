"""The sum of a grid's selected cells, which the status bar shows as Excel's does."""

from collections.abc import Iterable
from decimal import Decimal, localcontext

from ....model import show
from ....model.exact import EXACT, total
from ....model.parse import Unit, Unread, read_kept


def sum_words(cells: Iterable[tuple[str, Unit]]) -> str:
    """The sum of the figures in `cells`, or nothing if they hold no figures."""
    values = [(read_kept(text, unit), unit) for text, unit in cells if text != "—"]
    figures = [value for value, _ in values if isinstance(value, Decimal)]
    units = {unit for value, unit in values if isinstance(value, Decimal)}
    if len(units) != 1:
        return "No sum: the figures are in different units" if units else ""
    with localcontext(EXACT):
        amount = (show.dollars if Unit.DOLLARS in units else show.figure)(total(figures))
    unread = sum(isinstance(value, Unread) and unit in units for value, unit in values)
    left_out = f", without {unread:,} that can't be read" if unread else ""
    return f"Sum of {show.count(len(figures), 'cell')}: {amount}{left_out}"

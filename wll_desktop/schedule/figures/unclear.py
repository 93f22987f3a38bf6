"""The error for a cell whose figure is unclear, and the ways of reading that resolve it."""

import re
from collections.abc import Collection, Iterable

from ...model.quote import UNITS

# The label of each way of reading a column's unclear cells, by its name in --read.
WAYS = {
    "shown": "Use the figure shown",
    "stored": "Use the figure stored",
    "saved": "Use the saved result",
    "worked": "Calculate the formula",
    "unmarked": "Ignore the footnote mark",
    "unstruck": "Ignore what is struck out",
    "struck": "Use the struck-out figure",
    "each": "Use it for every row",
    "first": "Use it for the first row only",
    "spaced": "It is one figure",
    "exponent": "No digits were lost",
    "percent": "A percent",
    "fraction": "A fraction",
    "rest": "The rest is sprinklered",
    "per-100": "A rate per $100",
    "per-1000": "Per $1,000",
    "m-thousand": "M is a thousand",
    "m-million": "M is a million",
    "cents": "In cents",
    "hundreds": "In hundreds",
    "thousands": "In thousands",
    "millions": "In millions",
    "billions": "In billions",
    "unscaled": "Use the figure as written",
    "scaled-as-marked": "Scale it as it is marked",
    "not-scaled-as-marked": "Don't scale it, despite its mark",
    "twelfth": "Annual, so take a twelfth",
    "twelvefold": "Monthly, so multiply by 12",
    "quarterly": "Quarterly, so convert it",
    "weekly": "Weekly, so convert it",
    "same-period": "Don't convert it",
    "as-marked": "Convert it as it is marked",
    "not-as-marked": "Don't convert it, despite its mark",
    "monthly": "Already monthly",
    "per-unit": "Multiply it by the count",
    "of-area": "Divide it by the whole area",
    "whole": "The whole location is sprinklered",
    "add": "Add the columns up",
    "dollars": "It is in US dollars after all",
    "pound": "Per pound",
    "box": "Per box",
    "cubic_foot": "Per cubic foot",
}
STANDING_WAYS = ("add", *UNITS)  # These say what a column is, and answer no doubt about a figure.
MARKS = {".": "Points mark decimals", ",": "Commas mark decimals"}
_INNER_FIGURE = re.compile(r"\.?[0-9](?:[0-9]|[,.][0-9])*(?: ?(?:%|(?:k|mm)\b))?")


class UnclearFigure(Exception):
    """A cell's figure is in doubt, until the user chooses among `ways` and `offers`."""

    def __init__(
        self,
        cause: str,
        *ways: str,
        offers: Collection[str] = (),
        is_shared: bool = False,
        is_of_column: bool = False,
        takes_text: bool = False,
    ) -> None:
        self.cause = cause  # It follows the cell's text in a message.
        self.ways = ways  # keys of WAYS or MARKS, "blank" for the cell, or "unused" for its column
        self.is_of_column = is_of_column  # It is about the column's scale, period or unit.
        self.takes_text = takes_text  # The cell is part of a name or address.
        self.offers = offers  # figures that this one cell may mean
        self.is_shared = is_shared  # One answer may do for several columns.


def ways_in_words(ways: Iterable[str]) -> str:
    """The labels of some ways of reading, to go inside a sentence."""
    return "; ".join(WAYS[way][0].lower() + WAYS[way][1:] for way in ways)


def not_a_figure(words: str) -> UnclearFigure:
    """The doubt about a text that is no figure. It offers any figures that the text contains."""
    inner = _INNER_FIGURE.findall(words)
    is_a_date = re.fullmatch(r"[a-z]{3} [0-9]+, [0-9]{4}", words)
    if len(inner) > 1 and not is_a_date:
        return UnclearFigure("holds more than one figure.", "blank", offers=inner[:3])
    return UnclearFigure("is not a number.", "blank", offers=inner if len(inner) == 1 else ())

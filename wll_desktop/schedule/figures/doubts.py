"""Why a cell gives no certain figure, and the ways in which that may be settled."""

import re
from collections.abc import Collection

# The ways of reading a column's doubtful cells, by the names that the command knows them by.
WAYS = {
    "shown": "As it is shown",
    "stored": "As it is stored",
    "saved": "The saved result",
    "worked": "Work it out",
    "unmarked": "Without the mark",
    "unstruck": "Without what is struck out",
    "struck": "Take it all the same",
    "each": "The same for each row",
    "first": "For the first row only",
    "spaced": "One figure",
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
    "unscaled": "As it stands",
    "twelfth": "A year's, so take a twelfth",
    "twelvefold": "A month's, so take twelve",
    "quarterly": "A quarter's, so convert it",
    "weekly": "A week's, so convert it",
    "same-period": "Take it as it is",
    "dollars": "It is in US dollars after all",
    "pound": "Per pound",
    "box": "Per box",
    "cubic_foot": "Per cubic foot",
}
MARKS = {".": "Points mark decimals", ",": "Commas mark decimals"}
_INNER_FIGURE = re.compile(r"\.?[0-9](?:[0-9]|[,.][0-9])*(?: ?(?:%|(?:k|mm)\b))?")


class Doubt(Exception):
    """Its cause follows the cell's text in a message. A way is one of WAYS or MARKS, or "blank"."""

    def __init__(
        self, cause: str, *ways: str, offers: Collection[str] = (), is_shared: bool = False
    ) -> None:
        self.cause, self.ways = cause, ways
        self.offers = offers  # figures that this one cell may mean
        self.is_shared = is_shared  # One answer may do for several columns.


def not_a_figure(words: str) -> Doubt:
    inner = _INNER_FIGURE.findall(words)
    is_several = len(inner) > 1 and not re.fullmatch(r"[a-z]{3} [0-9]+, [0-9]{4}", words)
    if is_several:
        return Doubt("holds more than one figure.", "blank", offers=inner[:3])
    return Doubt("is not a number.", "blank", offers=inner if len(inner) == 1 else ())

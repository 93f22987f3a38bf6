"""What one cell of a schedule means. A ValueError says why it means nothing certain."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from ..model.exact import HUNDRED, ZERO
from ..model.parse import Unit, parse_figure
from ..model.quote import Basis
from ..model.show import quoted
from .sheets import Cell

_BLANKS = {"", "-", "–", "—", "n/a", "na", "none", "not stated", "$-"}
_SPRINKLERS = dict.fromkeys(("yes", "y", "true", "full", "fully"), HUNDRED) | dict.fromkeys(
    ("no", "n", "false"), ZERO
)
_BASES: dict[Basis, str] = {
    "pound": r"\b(pounds?|lbs?)\b",
    "box": r"\b(box(es)?|cases?|cartons?)\b",
    "cubic_foot": r"\b(cubic|cu|cf)\b",
    "monthly_charge": r"\bmonth(ly)?\b",
}
_SWAP = str.maketrans(".,", ",.")
# A point that can only be a decimal point, or commas that can only mark thousands.
_POINT_PROOF = re.compile(
    r"(^0?\.[0-9]+|[0-9]{4}\.[0-9]+|\.[0-9]{1,2}|\.[0-9]{4,}|,[0-9]{3}[,.][0-9,.]+)$"
)
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def _digits(text: str) -> str:
    return re.sub(r"[^0-9.,]", "", text[:100])


def decimal_mark(cells: Iterable[Cell], separator: str) -> str:
    """The point or the comma if the figures prove it, and otherwise a blank."""
    texts = [_digits(cell.text) for cell in cells if not cell.is_exact]
    points = sum(bool(_POINT_PROOF.search(text)) for text in texts)
    commas = sum(bool(_POINT_PROOF.search(text.translate(_SWAP))) for text in texts)
    # One 4,00 is more likely a slip than a convention, unless semicolons say otherwise.
    if commas > max(points, 0 if separator == ";" else 1):
        return ","
    return "." if points else ""


def figure(cell: Cell, unit: Unit, mark: str) -> Decimal | None:
    text = " ".join(unicodedata.normalize("NFKC", cell.text).casefold().split()).removeprefix("'")
    if text in _BLANKS or text.replace(" ", "") in _BLANKS:
        return None
    if unit is Unit.PERCENT and text in _SPRINKLERS:
        return _SPRINKLERS[text]
    shown = quoted(cell.text)
    if re.search(r"[€£¥]|\b(eur|gbp|cad)\b", text):
        raise ValueError(f"{shown} is not in US dollars. Convert it first.")
    text = re.sub(r"us ?\$|usd", "$", text)
    text = re.sub(r"(?<=[0-9])['\u2019](?=[0-9]{3})", " ", text)
    if text.endswith("$"):
        text = "$" + text[:-1]
    if cell.is_exact:
        unit = Unit.PRICE if unit is Unit.DOLLARS else unit  # A formula may leave part of a cent.
        text = re.sub(r"(\.[0-9]{12})[0-9]+$", r"\1", text) if unit is Unit.PRICE else text
    elif mark == ",":
        text = text.translate(_SWAP)
    elif not mark and _could_be_either(_digits(text), unit):
        raise ValueError(f"{shown} is ambiguous: nothing shows which mark is for decimals.")
    if re.search("[0-9]e[-+][0-9]", text):
        raise ValueError(f"{shown} may have lost digits. Format the column as numbers.")
    try:
        number = parse_figure(text, unit)
    except ValueError as error:
        cause = str(error).partition("” ")[2]
        if mark == "," and "ambiguous" in cause:
            cause = "doesn't fit the decimal commas in the rest of the schedule."
        raise ValueError(f"{shown} {cause}") from None
    if number is None:
        return None
    if number < 0:
        raise ValueError(f"{shown} is negative.")
    if unit in (Unit.PERCENT, Unit.RATE) and number > HUNDRED:
        raise ValueError(f"{shown} is more than 100.")
    if unit is Unit.PERCENT and 0 < number <= 1 and "%" not in text:
        raise ValueError(f"{shown} could be a percent or a fraction. Write it with a % sign.")
    return number


def _could_be_either(digits: str, unit: Unit) -> bool:
    """750,000 dollars can't have three places of cents, but 1,250 a pound could be either."""
    is_thousands = "," in digits and unit in (Unit.DOLLARS, Unit.QUANTITY)
    return bool(_EITHER_WAY.fullmatch(digits)) and not is_thousands


def basis_in(text: str) -> Basis | None:
    words = text.casefold().replace("_", " ")
    return next((basis for basis, form in _BASES.items() if re.search(form, words)), None)

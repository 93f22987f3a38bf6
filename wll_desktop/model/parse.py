"""The one parser for figures and dates, as people type and paste them.

It never consults the system locale: a point marks decimals and a comma marks thousands.
"""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from functools import partial

from .exact import EXACT, MOST_DIGITS, MOST_PLACES, ZERO, to_cent, to_dollar, to_places, trimmed
from .show import MONTHS, quoted
from .sums import worked_out


class Unit(Enum):
    """What a field holds, which decides the signs and suffixes that make sense in it."""

    DOLLARS = auto()
    PRICE = auto()  # dollars for each pound, box or cubic foot: may go below the cent
    QUANTITY = auto()
    MULTIPLE = auto()  # a limitation factor
    RATE = auto()  # dollars per $100
    FACTOR = auto()
    PERCENT = auto()
    COUNT = auto()  # a whole number
    DATE = auto()
    YES_NO = auto()


@dataclass(frozen=True)
class Unread:
    """Text that is not yet a figure or date. The quote keeps it, so that no typing is lost."""

    text: str
    problem: str


def known_day(entry: object) -> date | None:
    """The date in a field, or None if it is blank or can't be read."""
    return entry if isinstance(entry, date) else None


def read_typed(text: str, unit: Unit) -> Decimal | date | bool | Unread | None:
    """What a field holds once `text` is typed into it."""
    try:
        if unit is Unit.YES_NO:
            return parse_yes(text)
        if unit is Unit.DATE:
            return parse_date(text)
        return _parse_sum(text, unit) if is_sum(text) else parse_figure(text, unit)
    except ValueError as error:
        return Unread(text, str(error))


def read_kept(text: str, unit: Unit) -> Decimal | date | bool | Unread | None:
    """Reads text that a file keeps as unread. Opening a file never works out a sum."""
    value = read_typed(text, unit)
    if is_sum(text) and isinstance(value, Decimal):
        return Unread(text, f"{quoted(text)} was saved without being worked out. Type it again.")
    return value


def is_sum(text: str) -> bool:
    return _tidied(text).startswith("=")


# Dashes that stand in for a minus, and invisible marks that come along with pasted text.
_TIDY = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u202d\u2060\ufeff", "")
)
_FIGURE = re.compile(r"([-+($ ]*)([0-9.,](?:[0-9., ]*[0-9.,])?) ?(k|mm|m|x|×)?([%) ]*)")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?: [0-9]{3})+)(?:\.[0-9]*)?")
_PLAIN = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")
_POWERS = {"k": 3, "m": 6, "mm": 6}
_LONGEST = 100
_EXAMPLES = {
    Unit.DOLLARS: "250,000 or 250k",
    Unit.PRICE: "0.50",
    Unit.QUANTITY: "800,000 or 800k",
    Unit.MULTIPLE: "250",
    Unit.RATE: "0.15",
    Unit.FACTOR: "1.25",
    Unit.PERCENT: "10 or 10%",
    Unit.COUNT: "3",
}
_SMALL = (Unit.RATE, Unit.FACTOR, Unit.PERCENT)


def _tidied(text: str) -> str:
    return " ".join(text.translate(_TIDY).lower().split())


def parse_yes(text: str) -> bool | None:
    """True for yes. No is the same as a blank, so that neither is stored."""
    tidy = _tidied(text)
    if tidy in ("y", "ye", "yes", "x", "true", "1"):
        return True
    if tidy in ("", "n", "no", "false", "0"):
        return None
    raise ValueError(f"{quoted(text)} is neither yes nor no. Type Y or N.")


def parse_figure(text: str, unit: Unit) -> Decimal | None:
    """The figure in `text`, or None if it is blank. A ValueError says why it can't be read."""
    tidy = _tidied(text)
    if not tidy:
        return None
    if re.search(r"[0-9][^0-9]*[\t\n\r\u2028\u2029][^0-9]*[0-9]", text[:1000]):
        raise ValueError(
            f"{quoted(text)} is ambiguous: it is more than one cell or line. Paste only one."
        )
    try:
        return _figure(tidy, unit)
    except ValueError as error:
        raise ValueError(f"{quoted(text)} {error}") from None


def _figure(tidy: str, unit: Unit) -> Decimal:
    example = f"Type a figure such as {_EXAMPLES[unit]}."
    match = _FIGURE.fullmatch(tidy) if len(tidy) <= _LONGEST else None
    if match is None:
        raise ValueError(f"is not a number. {example}")
    before, digits, suffix, after = match.groups("")
    marks = before + after
    if (
        sum(map(marks.count, "-+(")) > 1
        or marks.count("(") != marks.count(")")
        or sum(map(marks.count, "$%")) > 1
    ):
        raise ValueError(f"has signs or brackets that don't go together. {example}")
    if "%" in marks and unit is not Unit.PERCENT:
        raise ValueError(f"is a percent, and this field is not. {example}")
    if "$" in marks and unit not in (Unit.DOLLARS, Unit.PRICE, Unit.RATE):
        raise ValueError(f"is in dollars, and this field is not. {example}")
    if suffix and (unit in _SMALL or (suffix not in _POWERS and unit is not Unit.MULTIPLE)):
        raise ValueError(f"has an ending that this field doesn't take. {example}")

    number = Decimal(_ungrouped(digits, unit, example)).scaleb(_POWERS.get(suffix, 0), EXACT)
    number = bounded(number.copy_negate() if "-" in marks or "(" in marks else number)
    if unit is Unit.DOLLARS and not suffix and re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", digits):
        raise ValueError("is ambiguous. Use a comma for thousands, and two places for cents.")
    if unit is Unit.DOLLARS and number != to_cent(number):
        raise ValueError("has a fraction of a cent. Use two decimal places at most.")
    return number


def _parse_sum(text: str, unit: Unit) -> Decimal:
    """The result of a sum. Dollars are rounded to the cent, and nothing else is rounded."""
    try:
        if len(tidy := _tidied(text)) > _LONGEST:
            raise ValueError(f"is too long: a sum may have {_LONGEST} characters.")
        exact = worked_out(tidy[1:], partial(_operand, unit))
        number = EXACT.divide(exact.numerator, exact.denominator)
        if unit is Unit.DOLLARS and number.adjusted() < MOST_DIGITS:
            number = to_cent(number) if exact.denominator > 1 else number
        elif number.adjusted() < MOST_DIGITS and number != to_places(number, MOST_PLACES):
            raise ValueError(f"comes to about {number:.7g}. Type it with the places that you want.")
        return _figure(f"{bounded(number):f}", unit)
    except ValueError as error:
        raise ValueError(f"{quoted(text)} {error}") from None


def _operand(unit: Unit, text: str) -> Fraction:
    """A figure within a sum, where 5% is 0.05. That would mislead in a field that holds 5."""
    if text.endswith("%") and unit is Unit.PERCENT:
        raise ValueError("is a sum of percents already. Leave out the % signs.")
    if not (match := re.fullmatch(r"\$?([0-9.,]+)(k|mm|m|%|)", text)):
        raise ValueError(f"has {quoted(text)}, which is not a figure.")
    power = -2 if match[2] == "%" else _POWERS.get(match[2], 0)
    return (
        Fraction(_ungrouped(match[1], unit, "Type a sum such as =240000/12."))
        * Fraction(10) ** power
    )


def _ungrouped(digits: str, unit: Unit, example: str) -> str:
    digits = re.sub(r" ?([.,]) ?", r"\1", digits)
    if _PLAIN.fullmatch(digits):
        return digits
    if not digits.strip(".,"):
        raise ValueError(f"is not a number. {example}")
    # Nobody means a rate or factor of 1,250: there the comma is a decimal comma.
    if unit in _SMALL:
        raise ValueError("is ambiguous. Use one point for decimals, and no commas or spaces.")
    if _GROUPED.fullmatch(digits):
        return digits.replace(",", "").replace(" ", "")
    raise ValueError("is ambiguous. Use a point for decimals and commas between thousands.")


def bounded(number: Decimal) -> Decimal:
    """`number` without an exponent. If it is out of bounds, a ValueError says how."""
    if not number.is_finite():
        raise ValueError("is not a number.")
    if number and number.adjusted() >= MOST_DIGITS:
        raise ValueError(f"is too large: the most is {MOST_DIGITS} digits before the point.")
    exponent = int(number.as_tuple().exponent)
    if not number:
        return number.copy_abs() if -MOST_PLACES <= exponent <= 0 else ZERO
    if exponent < -MOST_PLACES:
        if number != to_places(number, MOST_PLACES):
            raise ValueError(f"has more than {MOST_PLACES} decimal places.")
        return trimmed(number)
    return to_dollar(number) if exponent > 0 else number


_YEAR, _MONTH, _DAY = "(?P<year>[0-9]{4})", "(?P<month>[0-9]{1,2})", "(?P<day>[0-9]{1,2})"
_MONTH_NAME = r"(?P<month>[a-z]{3,9})\.?"
_YEAR_FIRST = f"{_YEAR}[-/]{_MONTH}[-/]{_DAY}"
_TYPED_ONLY = (
    f"{_MONTH}[-/]{_DAY}[-/](?P<year>[0-9]{{4}}|[0-9]{{2}})",
    f"{_DAY}[- ]{_MONTH_NAME}[- ](?P<year>[0-9]{{2}})",
    f"(?P<month>[0-9]{{2}})(?P<day>[0-9]{{2}}){_YEAR}",
)
_SPELT = (f"{_MONTH_NAME} {_DAY},? {_YEAR}", f"{_DAY}[- ]{_MONTH_NAME}[- ]{_YEAR}")


def parse_date(text: str, *, month_first: bool = True) -> date | None:
    """The date in `text`, or None if it is blank.

    01/02/2027, 01022027 and 2-Jan-27 are read only with `month_first`, which is for typed dates.
    """
    tidy = _tidied(text)
    if not tidy:
        return None
    forms = (_YEAR_FIRST, *_SPELT, *_TYPED_ONLY) if month_first else (_YEAR_FIRST, *_SPELT)
    advice = "Type month/day/year, as 01/31/2027." if month_first else "Write it as 2027-01-31."
    for form in forms:
        if match := re.fullmatch(form, tidy):
            try:
                year = int(match["year"]) + (2000 if len(match["year"]) == 2 else 0)
                day = date(year, _month(match["month"]), int(match["day"]))
            except ValueError:
                raise ValueError(f"{quoted(text)} is not in the calendar. {advice}") from None
            if not 1900 <= day.year <= 2999:
                raise ValueError(f"{quoted(text)} is outside the years 1900 to 2999.")
            return day
    raise ValueError(f"{quoted(text)} can't be read as a date. {advice}")


def _month(word: str) -> int:
    named = (number for number, name in enumerate(MONTHS, 1) if name.lower().startswith(word))
    return next(named, None) or int(word)

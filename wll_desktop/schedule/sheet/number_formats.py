"""What a spreadsheet shows for a number, given the cell's format code."""

import operator
import re
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache

from ...model import show
from ...model.exact import EXACT, MOST_DIGITS, MOST_PLACES, to_places

# Excel's XML and HTML give these by name.
_NAMED = {
    "general number": "General",
    "fixed": "0.00",
    "standard": "#,##0.00",
    "currency": "$#,##0.00",
    "euro currency": "€#,##0.00",
    "percent": "0.00%",
    "scientific": "General",
    "yes/no": '"Yes";"Yes";"No"',
}
_TOKEN = re.compile(
    r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[-+]0+|\.?[0#?](?:[0#?,.]*[0#?,])?|.', re.I | re.S
)
_CONDITION = re.compile(r"\[([<>=]{1,2})(-?[0-9]+\.?[0-9]*)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_TESTS |= {"=": operator.eq, "<>": operator.ne}
_US = ("", "409", "en-us", "540a", "es-us")  # the locales whose $ is the US dollar
NOT_US = "non-US $"  # shown in place of any other locale's $, so that it is asked about
_LONGEST = 255  # as in Excel


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[str]]:
    """The tokens of each section of a format: usually for positive, negative and zero."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(_NAMED.get(code.lower(), code[:_LONGEST]) or "General"):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections[:3]  # The fourth section formats text.


def _section_for(value: Decimal, sections: list[list[str]]) -> list[str]:
    tests = [next(filter(None, map(_CONDITION.fullmatch, each)), None) for each in sections]
    if not any(tests):
        position = 0 if value > 0 else 1 if value else 2
        return sections[position if position < len(sections) else 0]
    for section, test in zip(sections, tests, strict=True):
        if test is None or _TESTS.get(test[1], operator.eq)(value, Decimal(test[2])):
            return section
    return ["General"]


def _is_for_dates(tokens: list[str]) -> bool:
    return any(token.lower() in ("d", "m", "y", "h", "s") for token in tokens)


def day_shown(value: Decimal, code: str) -> date | None:
    """The day that a number stands for, if its format shows it as a date."""
    is_day = 1 <= value < 100_000 and _is_for_dates(_section_for(value, _sections(code)))
    return date(1899, 12, 30) + timedelta(int(value)) if is_day else None


def shown(value: Decimal, code: str) -> str:
    """Format a number closely enough to Excel to show the same digits, scale and currency."""
    if abs(value.adjusted()) > 2 * MOST_DIGITS:
        return str(value)
    if code in ("", "General"):
        return f"{value:f}"
    tokens = _section_for(value, _sections(code))
    if _is_for_dates(tokens):
        return show.day(day) if (day := day_shown(value, code)) else "a date or time"
    number = value.copy_abs().scaleb(2 * ("%" in tokens), EXACT)
    slots = [token for token in tokens if token.lstrip(".")[:1] in ("0", "#", "?")]
    if any(token.lower().startswith(("e+", "e-")) or token == "/" for token in tokens):
        return f"{value:f}"  # A power or a fraction stands for the same figure.
    if len(slots) > 1 and not any("." in slot or "," in slot for slot in slots):
        figures = iter(_spread(number, slots))
    else:
        figures = (_digits(number, slot) for slot in slots)
    parts = [next(figures) if token in slots else _literal(token, number) for token in tokens]
    text = "".join(parts).strip()
    return f"-{text}" if value < 0 and not text.strip("$ ").startswith(("-", "(")) else text


def _digits(number: Decimal, slot: str) -> str:
    """A number in a slot such as #,##0.00. Each comma that ends the slot divides it by 1,000."""
    pattern = slot.rstrip(",")
    whole, _, fraction = pattern.partition(".")
    thousands = len(slot) - len(pattern) + len(whole) - len(whole.rstrip(","))
    rounded = to_places(number.scaleb(-3 * thousands, EXACT), min(len(fraction), MOST_PLACES))
    before, _, after = f"{rounded:{',' if ',' in whole.strip(',') else ''}f}".partition(".")
    after = after.rstrip("0").ljust(fraction.count("0"), "0")
    return before.lstrip("0").zfill(whole.count("0")) + (f".{after}" if after else "")


def _spread(number: Decimal, slots: list[str]) -> list[str]:
    """Share a number's digits among a format's slots from the right, as in a ZIP+4 code."""
    digits, parts = f"{to_places(number, 0):f}", []
    for slot in reversed(slots[1:]):
        parts.append(digits[-len(slot) :].zfill(slot.count("0")))
        digits = digits[: -len(slot)]
    return [digits.zfill(slots[0].count("0")), *reversed(parts)]


def _literal(token: str, number: Decimal) -> str:
    if token.lower() in ("general", "@"):
        return f"{number:f}"
    if token.startswith("[$"):
        sign, _, country = token[2:-1].partition("-")
        return NOT_US if sign == "$" and country.lower().lstrip("0") not in _US else sign
    return {'"': token[1:-1], "\\": token[1:], "_": "", "*": "", "[": ""}.get(token[0], token)

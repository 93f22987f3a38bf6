"""Putting an address together from its columns, in postal order and without placeholders."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from ...model.show import MONTHS
from ..sheet.cells import SheetCell
from ..sheet.number_formats import day_shown
from ..table.vocabulary import plain

# The parts of an address in postal order, each with a pattern for its headings.
_PARTS = {
    "number": r"((street|address|house|st|building) )?#$",
    "street": r"(?!.* [23]$).*(address|street)",
    "suite": r".*(suite|apt|unit| [23]$)",
    "city": r".*(city|town|municipality)",
    "state": r".*(state|prov|\bst$)",
    "zip": r".*(zip|post)",
}
_PLACEHOLDER = re.compile(
    r"(?i)[\W_]*(null|nil|none|n[/.]?a|nan|not [a-z]+|no (data|value|address|entry)|missing"
    r"|unknown|undefined|blank|empty|tb[ad]|(?<=\\)n|0+|(?<=#)(ref|value|name|num|div/0))?[\W_]*"
)
_LOST_ZERO = re.compile(r"\b(CT|MA|ME|NH|NJ|RI|VT|PR)(,? )([0-9]{3,4})((-[0-9]{4})?)$")
_SHORT = {"street": "st", "road": "rd", "avenue": "ave", "lane": "ln", "drive": "dr"}
_SHORT |= {"boulevard": "blvd", "highway": "hwy", "parkway": "pkwy", "suite": "ste"}
_SHORT |= {"north": "n", "south": "s", "east": "e", "west": "w", "warehouse": "whse"}
_MONTHS = [name[:3].lower() for name in MONTHS]
_MONTH = f"(?P<month>{'|'.join(_MONTHS)})"
_DATES = [
    re.compile(rf"(?i){form}(?P<rest>( .*)?)")
    for form in (
        rf"(?P<day>[0-9]{{1,2}})-{_MONTH}(-[0-9]{{2,4}})?",
        rf"{_MONTH}-(?P<day>[0-9]{{2}})",
        r"(?P<month>[0-9]{1,2})/(?P<day>[0-9]{1,2})/([0-9]{2}|[0-9]{4})( [0-9:]+:00( AM)?)?",
        r"(19|20)[0-9]{2}-(?P<month>[01][0-9])-(?P<day>[0-3][0-9])([ T]00:[0:.]+)?",
    )
]


def part_for(heading: str) -> str:
    """Which part of an address a column holds. One with an unknown heading is a street."""
    words = plain(heading)
    return next((part for part, form in _PARTS.items() if re.match(form, words)), "street")


def comparable(text: str) -> str:
    """A name or address without case or punctuation, and abbreviated, for comparing."""
    return " ".join(_SHORT.get(word, word) for word in re.findall(r"\w+", text.casefold()))


def is_placeholder(text: str) -> bool:
    """Whether a text is an export's word for a blank, such as NULL."""
    return len(text) < 20 and bool(_PLACEHOLDER.fullmatch(text))


def address_parts(texts: Iterable[tuple[str, str]]) -> dict[str, str]:
    """The text of each part that a row gives, in postal order, from each column's part and text."""
    found: dict[str, list[str]] = {part: [] for part in _PARTS}
    for part, text in texts:
        if part == "zip" and not is_placeholder(text):
            found[part].append(_zip_code(text))
        else:
            pieces = re.sub(r"\bNULL\b ?", "", text).split(", ")
            found[part] += (piece.strip() for piece in pieces if not is_placeholder(piece))
    if len(found["zip"]) == 2 and found["zip"][1].startswith("0"):  # ZIP and +4 in two columns
        found["zip"] = [f"{found['zip'][0]}-{found['zip'][1][1:]}"]
    return {part: ", ".join(each) for part, each in found.items() if each}


def address_line(parts: dict[str, str]) -> str:
    line = "".join(text + (" " if part == "number" else ", ") for part, text in parts.items())
    return _LOST_ZERO.sub(lambda m: f"{m[1]}{m[2]}{m[3]:0>5}{m[4]}", line.strip(", "))


def _zip_code(text: str) -> str:
    """A ZIP code with the zeros that Excel drops from the front of a number."""
    digits = re.sub(r"[,. ](?=[0-9]{3}$)|\.00?$", "", unicodedata.normalize("NFKC", text))
    if re.fullmatch(r"[0-9]\.[0-9]{3,4}E\+0[34]", digits):
        digits = f"{Decimal(digits):f}"
    if re.fullmatch("[0-9]{7,9}", digits):
        digits = f"{digits[:-4]}-{digits[-4:]}"
    match = re.fullmatch("([0-9]{3,5})(-[0-9]{4})?", digits)
    return f"{match[1]:0>5}{match[2] or ''}" if match else text


def before_it_was_a_date(cell: SheetCell) -> list[str]:
    """What may have been typed in a cell that Excel took for a date, as it takes 10-12."""
    if cell.stored and not cell.words:
        day = day_shown(cell.value, cell.code) if cell.value is not None else None
        if day is None:
            return []
        is_by_year = day.day == 1 and "d" not in cell.code.lower()
        month, number, rest = day.month, day.year % 100 if is_by_year else day.day, ""
    elif match := next(filter(None, (form.fullmatch(cell.words) for form in _DATES)), None):
        name, number, rest = match["month"].lower(), int(match["day"]), match["rest"]
        month = _MONTHS.index(name) + 1 if name in _MONTHS else int(name)
    else:
        return []
    return list(dict.fromkeys(f"{a}-{b}{rest}" for a, b in ((month, number), (number, month))))

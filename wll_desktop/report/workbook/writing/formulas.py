"""Formulas as text, each beside the result that is saved with it."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from string import Formatter

from ....model import show
from ....model.exact import to_cent, trimmed

# Stands for a missing figure. It is text, so any result computed from it is missing too.
MISSING = '"—"'
# A spreadsheet counts in binary, where a result may fall just short of an exact half. Each step is
# multiplied by this before it is rounded. The excess is more than the few operations of one step
# can lose, and too small to show in a cell's fifteen digits.
HALF_UP = "1+2^-49"
_SIGNS = str.maketrans({"×": "*", "÷": "/", "−": "-", " ": None})


class Look(Enum):
    """A kind of cell, by its number format."""

    MONEY = "#,##0.00"
    PREMIUM = "$#,##0.00;-$#,##0.00"
    AMOUNT = "#,##0.00##########"  # as entered, so no place is hidden
    RATE = "0.00##########"
    NUMBER = "General"
    PERCENT = 'General"%"'
    TEXT = ""  # Under Excel's own format for text, a formula that is edited stops working.


@dataclass(slots=True)
class Formula:
    """A cell reference or an expression, without the leading =. An f-string gives its text."""

    formula: str
    saved: Decimal | int | str | None = ""  # the result stored in the file, for previewers
    look: Look = Look.TEXT

    def __str__(self) -> str:
        return self.formula


def literal(text: str) -> Formula:
    """Our own words, quoted for a formula. A user's text goes in a cell, never in a formula."""
    return Formula('"' + text.replace('"', '""') + '"', text)


NO_TEXT = literal("")


def as_text(cell: Formula) -> Formula:
    """A figure as text. FIXED does this under any regional settings, where TEXT would not."""
    if cell.look is Look.TEXT:
        return cell
    formula = cell.formula
    if cell.look in (Look.MONEY, Look.PREMIUM):
        formula = f"FIXED({cell},2)"
    elif cell.look is Look.RATE:
        formula = f"IF({cell}=ROUND({cell},2),FIXED({cell},2),{cell})"
    elif cell.look is Look.AMOUNT:
        formula = f"IF({cell}=ROUND({cell},2),FIXED({cell},2*({cell}<>INT({cell}))),{cell})"
    is_number = isinstance(cell.saved, Decimal | int)
    return Formula(formula, _number_text(Decimal(cell.saved or 0), cell.look) if is_number else "")


def _number_text(number: Decimal, look: Look) -> str:
    """The text that the formula from `as_text` gives for `number`."""
    number, cents = trimmed(number), to_cent(number)
    if look is Look.AMOUNT and cents == number:
        return show.amount(number).replace("−", "-")
    if look in (Look.MONEY, Look.PREMIUM) or (look is Look.RATE and cents == number):
        return f"{cents:,f}"
    return f"{number:f}"


def live_text(template: str, *cells: Formula) -> Formula:
    """Text that follows its cells, from a template with {} or {0} for each."""
    texts = [as_text(cell) for cell in cells]
    formula = _joined(template).format(*texts)
    return Formula(formula, template.format(*[text.saved for text in texts]))


@lru_cache(maxsize=256)
def _joined(template: str) -> str:
    """A template for text, turned into a template for the formula that joins it with &."""
    parts = []
    for text, field, *_ in Formatter().parse(template):
        if text:
            parts.append(literal(text).formula)
        if field is not None:
            parts.append(f"{{{field}}}")
    return "&".join(parts if len(parts) > 1 else [*parts, '""'])


def with_minus_signs(sum_: Formula) -> Formula:
    """A sum's arithmetic with 5 − 3 in place of 5 + -3."""
    return Formula(f'SUBSTITUTE({sum_},"+ -","− ")', str(sum_.saved).replace("+ -", "− "))


def first_of(*cases: tuple[object, object], otherwise: object = NO_TEXT) -> str:
    """Nested IFs that give the outcome of the first condition that holds."""
    tests = "".join(f"IF({condition},{outcome}," for condition, outcome in cases)
    return f"{tests}{otherwise}{')' * len(cases)}"


def computed(template: str, *cells: Formula) -> str:
    """Arithmetic as the worksheet prints it, turned into a formula."""
    return template.translate(_SIGNS).format(*cells)


def rounded(expression: str, places: object = 2) -> str:
    """`expression` rounded half up. `places` is a number, or the name of a cell."""
    return f"ROUND(({expression})*half_up,{places})"


def added(cells: Iterable[Formula], places: int) -> str:
    """A sum, rounded to drop its binary error. It uses +, because SUM ignores a missing figure."""
    return f"ROUND({'+'.join(map(str, cells))},{places})"


def is_blank(cell: object) -> str:
    return f'TRIM({cell})=""'

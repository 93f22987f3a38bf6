"""A worksheet's lines. Each holds a template and operands, and becomes text when it is shown."""

from decimal import Decimal
from typing import NamedTuple

from ...model import show

Phrase = tuple[str, *tuple[object, ...]]
NOTHING: Phrase = ("",)
UNMODIFIED: Phrase = ("1.00",)


def say(phrase: Phrase) -> str:
    return phrase[0].format(*map(_word, phrase[1:]))


def _word(operand: object) -> object:
    if isinstance(operand, Decimal):
        return show.figure(operand)
    return say(operand) if isinstance(operand, tuple) else operand


class Line(NamedTuple):
    """One calculation. The last line of a step holds that step's result."""

    step: str
    label: str
    result: Decimal | None  # None while an input is missing
    formula: Phrase = NOTHING
    origin: Phrase = NOTHING
    is_premium: bool = False

    @property
    def arithmetic(self) -> str:
        return say(self.formula)

    @property
    def source(self) -> str:
        return say(self.origin)

    @property
    def figure(self) -> str:
        if self.result is None:
            return "—"
        return show.dollars(self.result) if self.is_premium else show.figure(self.result)


# A Line's fields as a plain tuple, which is several times quicker to make. Most are never shown.
Fields = tuple[str, str, Decimal | None, Phrase, Phrase, bool]


class Section(NamedTuple):
    key: str  # the part of the quote that it rates
    title: str
    entries: tuple[Fields, ...]

    @property
    def lines(self) -> tuple[Line, ...]:
        return tuple(map(Line._make, self.entries))

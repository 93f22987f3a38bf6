"""A worksheet's lines. Each holds a template and operands, and becomes text when it is shown."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...model import show

Phrase = tuple[str, *tuple[object, ...]]
NOTHING: Phrase = ("",)
UNMODIFIED: Phrase = ("1.00",)
HOUSE_RULE: Phrase = ("House rule",)


def say(phrase: Phrase) -> str:
    return phrase[0].format(*map(_word, phrase[1:]))


def _word(operand: object) -> object:
    if isinstance(operand, Decimal):
        return show.figure(operand)
    return say(operand) if isinstance(operand, tuple) else operand


def signed_sum(amounts: Sequence[Decimal]) -> Phrase:
    """A sum written as 5 − 3, not as 5 + −3."""
    signs = "".join(" − {}" if amount.is_signed() else " + {}" for amount in amounts[1:])
    sizes = [amounts[0], *(amount.copy_abs() for amount in amounts[1:])]
    return ("{}" + signs, *sizes)


class Line(NamedTuple):
    """One calculation. The last line of a step holds that step's result."""

    step: str  # the manual's number, such as "2.A", or blank
    label: str
    result: Decimal | None  # None while an input is missing
    formula: Phrase = NOTHING
    origin: Phrase = NOTHING  # where its figures come from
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


class Section(NamedTuple):
    key: str  # what the program knows it by, since its title may be reworded
    title: str
    lines: tuple[Line, ...]

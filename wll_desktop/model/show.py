"""Figures and dates as text. Nothing here rounds, and nothing depends on the locale."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from typing import TypeVar

Item = TypeVar("Item")

# fmt: off
MONTHS = ("January", "February", "March", "April", "May", "June",
          "July", "August", "September", "October", "November", "December")
# fmt: on


def figure(number: Decimal) -> str:
    return f"{number:,f}".replace("-", "−")


def amount(number: Decimal) -> str:
    """A sum of money without its sign of currency: 750.5 is 750.50."""
    text = figure(number)
    return text + "0" if text[-2:-1] == "." else text


def dollars(number: Decimal) -> str:
    return f"{'−' if number < 0 else ''}${amount(number.copy_abs())}"


def money(number: object, otherwise: str = "—") -> str:
    return dollars(number) if isinstance(number, Decimal) else otherwise


def change(number: Decimal) -> str:
    """A rise or fall in dollars, with its sign."""
    return f"+{dollars(number)}" if number > 0 else dollars(number) if number else "no change"


def percent_change(percent: Decimal) -> str:
    return f"{'+' if percent > 0 else ''}{figure(percent)}%"


def day(when: date) -> str:
    return f"{MONTHS[when.month - 1][:3]} {when.day}, {when.year}"


def day_or(when: object, otherwise: str) -> str:
    return day(when) if isinstance(when, date) else otherwise


def days(first: date, last: date) -> str:
    start = day(first).rpartition(",")[0] if first.year == last.year else day(first)
    return f"{start} – {day(last)}"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def capitalised(words: str) -> str:
    """Words with a capital to start a sentence. Unlike str.capitalize, it leaves the rest alone."""
    return words[:1].upper() + words[1:]


def shortened(text: str, most: int) -> str:
    """`text` on one line, and no longer than `most` characters."""
    line = " ".join(text.split())
    return line if len(line) <= most else line[: most - 1] + "…"


def first_few(items: Sequence[Item], most: int, words: Callable[[Item], str] = str) -> list[str]:
    """The first items in words, and then how many are left."""
    left = len(items) - most
    return [words(item) for item in items[:most]] + ([f"and {left:,} more."] if left > 0 else [])


def quoted(text: str) -> str:
    """A user's text, cut to a length that suits a message."""
    return f"“{shortened(text, 40)}”"


# Control codes in a user's text would act on the terminal instead of showing on it.
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# Windows code pages lack the true minus sign.
_PLAIN_SIGNS = str.maketrans("−", "-")


def printable(text: str) -> str:
    """`text` as it may be written to a terminal."""
    return _CONTROL.sub(lambda code: ascii(code[0])[1:-1], text).translate(_PLAIN_SIGNS)

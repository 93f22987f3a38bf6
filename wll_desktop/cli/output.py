"""Writing to the terminal."""

import sys
from collections.abc import Iterable

from ..model.show import printable


def say(message: str) -> None:
    print(printable(message))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        complain(f"warning: {warning}")


def complain(message: object) -> None:
    print(end="", flush=True)  # so that the two streams stay in order
    print(printable(f"wll: {message}"), file=sys.stderr)

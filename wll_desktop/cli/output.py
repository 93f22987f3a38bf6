"""Writing to the terminal."""

import sys

from ..terminal import printable


def say(message: str) -> None:
    print(printable(message))


def complain(message: object) -> None:
    print(end="", flush=True)  # so that the two streams stay in order
    print(printable(f"wll: {message}"), file=sys.stderr)

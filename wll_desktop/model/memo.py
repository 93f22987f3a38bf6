"""The one memo. It reuses a pure function's result for arguments with the same content.

Equality can't be the test of sameness: 1.0 equals 1.00, but they print differently.
"""

from collections.abc import Callable
from datetime import date
from decimal import Decimal, localcontext
from functools import wraps
from typing import Any, TypeVar, TypeVarTuple

from .exact import EXACT
from .parse import Unread

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")

# The types whose repr says exactly what they hold.
SIMPLE = frozenset((str, Decimal, type(None), int, bool, date, Unread))


def content_key(value: Any) -> str:
    """Text that two values share only if they hold exactly the same."""
    if type(value) in SIMPLE:
        return repr(value)
    if own := getattr(value, "content_key", None):
        key: str = own()
        return key
    if isinstance(value, dict):
        return f"{{{','.join(map(content_key, value.items()))}}}"
    if isinstance(value, tuple | list):
        return f"({','.join(map(content_key, value))})"
    raise TypeError(f"A {type(value).__name__} has no content key.")


def is_same(one: object, other: object) -> bool:
    return one is other or content_key(one) == content_key(other)


def memoized(
    keep: int,
) -> Callable[[Callable[[*Arguments], Result]], Callable[[*Arguments], Result]]:
    """Keep at least the last `keep` results of the function, and never more than twice that."""

    def decorate(function: Callable[[*Arguments], Result]) -> Callable[[*Arguments], Result]:
        # Two generations need no lock, where a list in order of use would: exports use a thread.
        recent: dict[tuple[str, ...], Result] = {}
        older: dict[tuple[str, ...], Result] = {}

        @wraps(function)
        def remembering(*arguments: *Arguments) -> Result:
            nonlocal recent, older
            key = tuple(map(content_key, arguments))
            if (result := recent.get(key)) is None:
                if (result := older.get(key)) is None:
                    with localcontext(EXACT):  # The caller's context is no part of the key.
                        result = function(*arguments)
                if len(recent) >= keep:
                    recent, older = {}, recent
                recent[key] = result
            return result

        return remembering

    return decorate

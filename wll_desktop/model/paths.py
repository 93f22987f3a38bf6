"""Places in a quote, such as ("locations", 0, "storage", "limit")."""

from typing import Any

Place = tuple[str | int, ...]


def dotted(place: Place) -> str:
    return ".".join(map(str, place))


def undotted(text: str) -> Place:
    return tuple(int(key) if key.isdecimal() else key for key in text.split("."))


def value_at(part: Any, place: Place) -> Any:
    for key in place:
        part = part[key] if isinstance(key, int) else getattr(part, key)
    return part


def replaced(part: Any, place: Place, value: object) -> Any:
    """A copy with `value` at `place`. Everything off that path is shared, not copied."""
    if not place:
        return value
    key = place[0]
    inner = replaced(value_at(part, (key,)), place[1:], value)
    if isinstance(key, int):
        return (*part[:key], inner, *part[key + 1 :])
    return part.model_copy(update={key: inner})

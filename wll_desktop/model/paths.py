"""Places in a quote, by the file's keys, such as ("locations", 0, "storage", "limit")."""

from typing import Any

from pydantic import BaseModel

from . import show
from .fields import FieldSpec, specs

Place = tuple[str | int, ...]

_UNSPOKEN = ("terms", "storage")  # Their fields' labels say enough without them.


def dotted(place: Place) -> str:
    return ".".join(map(str, place))


def undotted(text: str) -> Place:
    return tuple(int(key) if key.isdecimal() else key for key in text.split("."))


def _attribute(part: BaseModel, key: str) -> str:
    return specs(type(part))[key].attribute


def value_at(part: Any, place: Place) -> Any:
    for key in place:
        part = part[key] if isinstance(key, int) else getattr(part, _attribute(part, key))
    return part


def replaced(part: Any, place: Place, value: object) -> Any:
    """A copy with `value` at `place`. Everything off that path is shared, not copied."""
    if not place:
        return value
    key = place[0]
    inner = replaced(value_at(part, (key,)), place[1:], value)
    if isinstance(key, int):
        return (*part[:key], inner, *part[key + 1 :])
    return part.model_copy(update={_attribute(part, key): inner})


def specs_along(model: type[BaseModel] | None, place: Place) -> list[FieldSpec]:
    """The declaration of each field on the way to `place`, as far as its keys are known."""
    found = []
    for key in place:
        if isinstance(key, str):
            if model is None or (spec := specs(model).get(key)) is None:
                break
            found.append(spec)
            model = spec.part
    return found


def label_at(model: type[BaseModel], place: Place) -> str:
    """The name of the entry at `place`, such as "Liability row 2, monthly receipts"."""
    words: list[str] = []
    declared = iter(specs_along(model, place))
    for key in place:
        if isinstance(key, int):
            words[-1] += f" {key + 1}"
        elif (spec := next(declared)).key not in _UNSPOKEN:
            if words and spec.noun.startswith(words[-1]):
                words.pop()
            words.append(spec.noun)
    return show.capitalised(", ".join(words))

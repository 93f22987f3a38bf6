"""How a field is declared. Files, fingerprints, checks and forms all read its one declaration."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any, get_args, get_origin

from pydantic import BaseModel, Field

from . import show
from .parse import Unit, Unread


@dataclass(frozen=True)
class FieldSpec:
    key: str  # its name in files and fingerprints, which can never change once released
    label: str  # its name for people, which can change freely
    default: Any = None  # `...` if a value is required; a released default can never change
    since: int = 1  # the first format version that has the key
    is_signed: bool = True  # whether a sign-off covers it
    is_endorsable: bool = True  # whether an endorsement may set it
    above_zero: bool = False  # otherwise a figure only has to be zero or more
    most: int | None = None  # the highest figure allowed
    blank_is_zero: bool = False  # otherwise a figure that rating needs must be entered
    choices: Mapping[str, str] | None = None  # the label of each value that it may hold
    choices_since: Mapping[str, int] | None = None  # the format version of values added later

    # These come from the field's Python name and type.
    attribute: str = ""
    unit: Unit | None = None  # None unless it holds a figure or a date
    part: type[BaseModel] | None = None  # the model that it holds, or holds a list of
    is_list: bool = False

    @property
    def noun(self) -> str:
        """The label, for the middle of a sentence."""
        is_name = self.label.startswith("Group") or self.label[1:2].isupper()
        return self.label if is_name else self.label[0].lower() + self.label[1:]

    def text_of(self, value: object) -> str:
        """A value of this field, as it is shown to people."""
        if isinstance(value, Decimal):
            if self.unit in (Unit.DOLLARS, Unit.PRICE):
                return show.dollars(value)
            return show.figure(value) + ("%" if self.unit is Unit.PERCENT else "")
        if isinstance(value, date):
            return show.day(value)
        if value is True:
            return "Yes"
        if isinstance(value, Unread):
            return value.text
        return "" if value is None else (self.choices or {}).get(str(value), str(value))


def field(key: str, label: str, default: Any = None, **facts: Any) -> Any:
    """Declare a field of a model. `facts` are any other attributes of its FieldSpec."""
    info = Field(default, alias=key)
    info.metadata.append(FieldSpec(key, label, default, **facts))
    return info


@cache
def specs(model: type[BaseModel]) -> dict[str, FieldSpec]:
    """The declaration of each of the model's fields, by key."""
    found = {}
    for attribute, info in model.model_fields.items():
        (spec,) = (mark for mark in info.metadata if isinstance(mark, FieldSpec))
        inner = (*get_args(info.annotation), info.annotation)[0]
        marks = (*info.metadata, *get_args(inner))  # An optional type keeps its marks within it.
        found[spec.key] = replace(
            spec,
            attribute=attribute,
            unit=next((mark for mark in marks if isinstance(mark, Unit)), None),
            part=inner if isinstance(inner, type) and issubclass(inner, BaseModel) else None,
            is_list=get_origin(info.annotation) is tuple,
        )
    return found


def values_of(part: BaseModel) -> Iterator[tuple[FieldSpec, Any]]:
    """Each field's declaration, with the value that `part` holds in it."""
    values = vars(part)
    return ((spec, values[spec.attribute]) for spec in specs(type(part)).values())

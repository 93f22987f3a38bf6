"""The base model and field types that quotes and rate books are made of."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal, InvalidOperation
from functools import lru_cache, partial
from hashlib import blake2b
from typing import Annotated, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, GetPydanticSchema
from pydantic_core import core_schema

from .exact import EXACT, MOST_DIGITS, MOST_PLACES, to_dollar
from .memo import SIMPLE, content_key
from .parse import Unit, Unread, bounded, parse_date, parse_figure, parse_yes, read_kept
from .show import quoted


class Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    __slots__ = ("_content_key",)  # A copy starts with its slots empty, so none goes stale.

    @classmethod
    def blank(cls) -> Self:
        """A part with nothing entered. This skips validation, which is slow to set up."""
        return cls.model_construct()

    def content_key(self) -> str:
        """A digest of exactly what the part holds, which is how the memo knows it."""
        try:
            key: str = object.__getattribute__(self, "_content_key")
        except AttributeError:
            values = [e if type(e) in SIMPLE else content_key(e) for e in vars(self).values()]
            text = f"{type(self).__name__}{values}"
            key = blake2b(text.encode(), digest_size=16).hexdigest()
            object.__setattr__(self, "_content_key", key)
        return key


# Nearly every stored figure is like this, and needs no more checking.
_ORDINARY = re.compile(rf"[0-9]{{1,{MOST_DIGITS}}}(?:\.[0-9]{{1,{MOST_PLACES}}})?").fullmatch
HALF_CHARACTER = re.compile("[\ud800-\udfff]")
_DECIMAL_STRING = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")


def _marked_unread(value: object) -> str | None:
    if isinstance(value, dict) and len(value) == 1 and isinstance(value.get("unread"), str):
        return str(_stored_text(value["unread"]))
    return None


def stored_figure(unit: Unit, value: object) -> Decimal | Unread | None:
    """A figure from a file or a program. Text that isn't a plain decimal is read as if typed."""
    if type(value) is str and _ORDINARY(value):
        return Decimal(value)
    if value is None or isinstance(value, Unread):
        return value
    if (text := _marked_unread(value)) is not None:
        number = read_kept(text, unit)
        assert not isinstance(number, date | bool)
        return number
    if isinstance(value, float):
        raise ValueError(f"{value} is a float, which is inexact. Pass a string or a Decimal.")
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise ValueError("should be a number.")
    if isinstance(value, str) and not _DECIMAL_STRING.fullmatch(value):
        return parse_figure(value, unit)
    try:
        return bounded(Decimal(value, EXACT))
    except InvalidOperation:
        raise ValueError(f"{quoted(str(value))} is out of range.") from None
    except ValueError as error:
        raise ValueError(f"{quoted(str(value))} {error}") from None


def _stored_date(value: object) -> date | Unread | None:
    if value is None or isinstance(value, Unread):
        return value
    if (text := _marked_unread(value)) is not None:
        day = read_kept(text, Unit.DATE)
        assert not isinstance(day, Decimal | bool)
        return day
    if not isinstance(value, str | date):
        raise ValueError("should be a date, written as 2027-01-31.")
    return _date_in(str(value))


@lru_cache(maxsize=1024)
def _date_in(text: str) -> date | None:
    return parse_date(text, month_first=False)


def _stored_count(value: object) -> int | None:
    number = stored_figure(Unit.QUANTITY, value)
    if number is None:
        return None
    if not isinstance(number, Decimal) or number != to_dollar(number):
        raise ValueError("should be a whole number.")
    return int(number)


def _stored_yes(value: object) -> object:
    if value is None or isinstance(value, Unread):
        return value
    if (text := _marked_unread(value)) is not None:
        return read_kept(text, Unit.YES_NO)
    return parse_yes(str(value))


def check_text(text: str) -> None:
    if HALF_CHARACTER.search(text):
        raise ValueError("holds half of a character, so the text is damaged. Retype it.")


def _stored_text(value: object) -> object:
    if value is None:
        return ""
    if isinstance(value, str) and not value.isascii():
        check_text(value)
    # A policy number or reference is often written without its quotation marks.
    return str(value) if type(value) in (int, Decimal) else value


def _stored_choice(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


def _dumped(value: object, info: core_schema.SerializationInfo) -> object:
    if isinstance(value, Unread):
        return {"unread": value.text}
    return f"{value:f}" if isinstance(value, Decimal) and info.mode_is_json() else value


def reader(read: Callable[[object], object]) -> GetPydanticSchema:
    """Make `read` a field's only check. pydantic's PlainValidator is slower, and warns in dumps."""
    dump = core_schema.plain_serializer_function_ser_schema(_dumped, info_arg=True)
    return GetPydanticSchema(
        lambda *_: core_schema.no_info_plain_validator_function(read, serialization=dump),
        lambda *_: {},
    )


def _reader(unit: Unit) -> GetPydanticSchema:
    return reader(partial(stored_figure, unit))


EnteredFigure = Decimal | Unread | None

Dollars = Annotated[EnteredFigure, _reader(Unit.DOLLARS), Unit.DOLLARS]
Price = Annotated[EnteredFigure, _reader(Unit.PRICE), Unit.PRICE]
Quantity = Annotated[EnteredFigure, _reader(Unit.QUANTITY), Unit.QUANTITY]
Multiple = Annotated[EnteredFigure, _reader(Unit.MULTIPLE), Unit.MULTIPLE]
Rate = Annotated[EnteredFigure, _reader(Unit.RATE), Unit.RATE]
Factor = Annotated[EnteredFigure, _reader(Unit.FACTOR), Unit.FACTOR]
Percent = Annotated[EnteredFigure, _reader(Unit.PERCENT), Unit.PERCENT]
Day = Annotated[date | Unread | None, reader(_stored_date), Unit.DATE]
Count = Annotated[int | None, reader(_stored_count)]
TypedCount = Annotated[EnteredFigure, _reader(Unit.COUNT), Unit.COUNT]  # may be half typed
YesNo = Annotated[bool | Unread | None, reader(_stored_yes), Unit.YES_NO]  # True, or None for no
Text = Annotated[str, BeforeValidator(_stored_text)]
AnyCase = BeforeValidator(_stored_choice)


Model = TypeVar("Model", bound=Part)


def recast(part: BaseModel, model: type[Model], **more: object) -> Model:
    """A `model` that holds whichever of the part's fields it has too, unchecked."""
    kept = {key: item for key, item in part if key in model.model_fields}
    return model.blank().model_copy(update=kept | more)

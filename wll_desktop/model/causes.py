"""Puts a validation error from pydantic into words."""

from pydantic import BaseModel
from pydantic_core import ErrorDetails

from .fields import specs
from .paths import specs_along

_CAUSES = {
    "missing": "is missing.",
    "model_type": "should be a group of keys, in { }.",
    "tuple_type": "should be a list, in [ ].",
    "dict_type": "should be a group of keys, in { }.",
    "string_type": "should be text, in quotation marks.",
}


def cause_in(model: type[BaseModel], details: ErrorDetails) -> str:
    match details["type"]:
        case "extra_forbidden":
            *parents, key = details["loc"]
            owners = [spec.part for spec in specs_along(model, tuple(parents))]
            return unknown_key((owners and owners[-1]) or model, str(key))
        case "value_error":
            return str(details["ctx"]["error"])
        case other:
            return _CAUSES.get(other) or details["msg"].removeprefix("Input ") + "."


def unknown_key(model: type[BaseModel], key: str) -> str:
    from difflib import get_close_matches

    close = get_close_matches(key[:60].lower(), specs(model), n=1)
    advice = f"Is it “{close[0]}”?" if close else "Remove it, or update WLL Desktop."
    return f"is not a known key. {advice}"

"""Turns pydantic's findings into messages that name the key and the cause."""

from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from ..model import show
from ..model.errors import WllError
from ..model.paths import Place, dotted

Model = TypeVar("Model", bound=BaseModel)

_MOST_LISTED = 8
_MOST_EXAMINED = 20_000
_CAUSES = {
    "missing": "is missing.",
    "model_type": "should be a group of keys, in { }.",
    "tuple_type": "should be a list, in [ ].",
    "string_type": "should be text, in quotation marks.",
}


def validated(model: type[Model], data: object, path: Path) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        if error.error_count() > _MOST_EXAMINED:
            raise WllError(f"{path} can't be read: thousands of its entries are wrong.") from None
        found = error.errors(include_url=False, include_input=False)

    def problem(details: ErrorDetails) -> str:
        return f"{show.shortened(dotted(details['loc']), 120)}: {cause_in(model, details)}"

    problems = show.first_few(found, _MOST_LISTED, problem)
    raise WllError("\n  ".join([f"{path} can't be read:", *problems]))


def cause_in(model: type[BaseModel], details: ErrorDetails) -> str:
    match details["type"]:
        case "extra_forbidden":
            known = _keys_at(model, details["loc"][:-1])
            close = get_close_matches(str(details["loc"][-1])[:60].lower(), known, n=1)
            advice = f"Is it “{close[0]}”?" if close else "Remove it, or update WLL Desktop."
            return f"is not a known key. {advice}"
        case "value_error":
            return str(details["ctx"]["error"])
        case other:
            return _CAUSES.get(other) or details["msg"].removeprefix("Input ") + "."


def _keys_at(model: Any, place: Place) -> list[str]:
    for key in place:
        if isinstance(key, str):
            # The model itself, or the one within "Handling | None" or "tuple[Location, ...]".
            annotation = model.model_fields[key].annotation
            model = (*get_args(annotation), annotation)[0]
    return list(model.model_fields)

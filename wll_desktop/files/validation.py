"""Turns pydantic's validation errors into messages that name the key and the cause."""

from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from ..model import show
from ..model.causes import cause_in
from ..model.errors import WllError
from ..model.paths import dotted

Model = TypeVar("Model", bound=BaseModel)

_MOST_LISTED = 8
_MOST_EXAMINED = 20_000


def validated(model: type[Model], data: object, path: Path | str) -> Model:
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

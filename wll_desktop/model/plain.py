"""Parts of a quote as the plain data that JSON holds, and the format version that it needs."""

from datetime import date
from decimal import Decimal
from typing import Any

from pydantic import BaseModel

from .fields import specs, values_of
from .memo import memoized
from .parse import Unit, Unread
from .paths import Place, specs_along, undotted
from .quote import Location, Quote


def plain(value: object, unread: dict[Place, str] | None = None, at: Place = ()) -> Any:
    """`value` without its blanks. Unreadable text is marked, or moved to `unread` if given."""
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, Unread):
        if unread is None:
            return {"unread": value.text}
        unread[at] = value.text
        return None
    if isinstance(value, tuple | list):
        return [plain(item, unread, (*at, index)) for index, item in enumerate(value)]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, Location) and unread is not None:
        data, own = _plain_location(value)
        unread.update(((*at, *place), text) for place, text in own.items())
        return data
    if isinstance(value, BaseModel):
        return _plain_part(value, unread, at)
    return value.isoformat() if isinstance(value, date) else value


@memoized(keep=4_000)  # The recovery file is rewritten as the user types.
def _plain_location(location: Location) -> tuple[dict[str, Any], dict[Place, str]]:
    unread: dict[Place, str] = {}
    return _plain_part(location, unread, ()), unread


def _plain_part(part: BaseModel, unread: dict[Place, str] | None, at: Place) -> dict[str, Any]:
    data = {}
    for spec, value in values_of(part):
        item = plain(value, unread, (*at, spec.key))
        if spec.unit is Unit.COUNT and str(item).isdecimal():
            item = int(item)
        # An empty optional section stays: being present is what makes it apply.
        is_kept = spec.default is ... or (item == {} and spec.default is None)
        is_blank = item in (None, "", [], {}) or item is spec.default is False
        if is_kept or not is_blank:
            data[spec.key] = item
    return data


def format_version(data: object, model: type[BaseModel] | None) -> int:
    """The lowest format version that has every key and value in the plain `data` of a `model`."""
    if isinstance(data, list):
        return max((format_version(item, model) for item in data), default=1)
    if model is None or not isinstance(data, dict):
        return 1
    version, declared = 1, specs(model)
    for key, item in data.items():
        if key in ("set", "unread") and isinstance(item, dict):  # Their keys are places.
            version = max([version, *map(_version_at, map(undotted, item), item.values())])
        if spec := declared.get(key):
            of_value = spec.choices_since.get(str(item), 1) if spec.choices_since else 1
            within = format_version(item, spec.part) if spec.part else 1
            version = max(version, spec.since, of_value, within)
    return version


def _version_at(place: Place, item: object) -> int:
    for spec in reversed(specs_along(Quote, place)):
        item = {spec.key: item}
    return format_version(item, Quote)

"""Parts of a quote as the plain data that JSON holds."""

from datetime import date
from decimal import Decimal
from typing import Any

from pydantic import BaseModel

from .parse import Unread
from .paths import Place, dotted
from .quote import Location

# By id: the location, so that the id is not reused; its data; and that data's keys.
Written = dict[int, tuple[Location, dict[str, Any], set[str]]]


class Plain:
    """Leaves out blanks. Text that isn't yet a figure is marked, or moved to `unread` if given."""

    def __init__(
        self, unread: dict[str, str] | None = None, locations: Written | None = None
    ) -> None:
        """A location that is in `locations` is not worked out again. Any other is put there."""
        self._unread, self._locations = unread, {} if locations is None else locations
        self.keys: set[str] = set()  # of every field that held anything

    def of(self, value: object, at: Place = ()) -> Any:
        if isinstance(value, Location):
            return self._location(value, at)
        if isinstance(value, BaseModel):
            return self._part(value, at)
        if isinstance(value, tuple | list):
            return [self.of(item, (*at, index)) for index, item in enumerate(value)]
        if isinstance(value, dict):
            return {key: Plain().of(item) for key, item in value.items()}
        if isinstance(value, Unread):
            if self._unread is None:
                return {"unread": value.text}
            self._unread[dotted(at)] = value.text
            self.keys.add(str(at[-1]))
            return None
        if isinstance(value, Decimal):
            return f"{value:f}"
        return value.isoformat() if isinstance(value, date) else value

    def _location(self, location: Location, at: Place) -> dict[str, Any]:
        if (found := self._locations.get(id(location))) is None:
            own = Plain(None if self._unread is None else {})
            found = (location, own._part(location, at), own.keys)
            if own._unread and self._unread is not None:  # That goes by a place, which can move.
                self._unread |= own._unread
            else:
                self._locations[id(location)] = found
        self.keys |= found[2]
        return found[1]

    def _part(self, part: BaseModel, at: Place) -> dict[str, Any]:
        data = {}
        for key, field in type(part).model_fields.items():
            item = self.of(getattr(part, key), (*at, key))
            # An empty optional section stays: being present is what makes it apply.
            is_kept = field.is_required() or (item == {} and field.default is None)
            if is_kept or item not in (None, "", [], {}):
                data[key] = item
        self.keys.update(data)
        return data

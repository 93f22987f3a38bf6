"""Adding, duplicating and removing locations."""

from typing import TYPE_CHECKING

from ...model.quote import Location
from ..document import new_location

if TYPE_CHECKING:
    from ..window import Window


def add(window: "Window") -> None:
    _insert(window, len(window.document.quote.locations), new_location(), "Add location")


def duplicate(window: "Window") -> None:
    index, sheet = window.pages.location, window.document.sheet
    name = f"{sheet.locations[index].title} (copy)"
    copy = sheet.quote.locations[index].model_copy(update={"name": name})
    _insert(window, index + 1, copy, "Duplicate location")


def remove(window: "Window") -> None:
    index, locations = window.pages.location, window.document.quote.locations
    kept, place = (*locations[:index], *locations[index + 1 :]), ("locations", index, "name")
    window.document.edit(("locations",), kept, "Remove location", shown_at=place)


def _insert(window: "Window", index: int, location: Location, title: str) -> None:
    locations, place = window.document.quote.locations, ("locations", index, "name")
    more = (*locations[:index], location, *locations[index:])
    window.document.edit(("locations",), more, title, shown_at=place)
    window.pages.reveal(place)

"""Adding, duplicating and removing locations, and comparing their limits."""

from ...model.limits import MOST_LOCATIONS
from ...model.quote import Location
from ..document.document import new_location
from ..views.pages import TABS
from .command import Desk, can_edit, command


def _count(desk: Desk) -> int:
    return len(desk.document.quote.locations)


def _has_room(desk: Desk) -> bool:
    return can_edit(desk) and _count(desk) < MOST_LOCATIONS


def _on_one(desk: Desk) -> bool:
    return can_edit(desk) and desk.pages.page in TABS


@command("&Add Location", "Ctrl+L", when=_has_room)
def add(desk: Desk) -> None:
    _insert(desk, len(desk.document.quote.locations), new_location(), "Add location")


@command("&Duplicate Location", "Ctrl+D", when=lambda desk: _on_one(desk) and _has_room(desk))
def duplicate(desk: Desk) -> None:
    index, sheet = desk.pages.location, desk.document.sheet
    name = f"{sheet.locations[index].title} (copy)"
    copy = sheet.quote.locations[index].model_copy(update={"name": name})
    _insert(desk, index + 1, copy, "Duplicate location")


@command("Re&move Location", when=lambda desk: _on_one(desk) and _count(desk) > 1)
def remove(desk: Desk) -> None:
    index, locations = desk.pages.location, desk.document.quote.locations
    kept, place = (*locations[:index], *locations[index + 1 :]), ("locations", index, "name")
    desk.document.edit(("locations",), kept, "Remove location", shown_at=place)


@command("&Compare Options…", "Ctrl+M")
def compare(desk: Desk) -> None:
    from ..dialogs.compare import Compare

    Compare(desk.window, desk.document, desk.pages.location).run()


def _insert(desk: Desk, index: int, location: Location, title: str) -> None:
    locations, place = desk.document.quote.locations, ("locations", index, "name")
    more = (*locations[:index], location, *locations[index:])
    desk.document.edit(("locations",), more, title, shown_at=place)
    desk.pages.reveal(place)

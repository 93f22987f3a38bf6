"""Adding, duplicating and removing locations, and comparing their limits."""

from ...model import show
from ...model.errors import WllError
from ...model.limits import MOST_LOCATIONS
from ...model.quote import Location
from ...policy.seals.approvals import unapproved
from ..document.document import new_location
from ..kit.icons import Icon
from ..views.pages import TABS
from .command import Desk, command


def _count(desk: Desk) -> int:
    return len(desk.document.quote.locations)


def _has_room(desk: Desk) -> bool:
    return desk.document.can_edit(("locations",)) and _count(desk) < MOST_LOCATIONS


def _chosen(desk: Desk) -> list[int]:
    """The locations selected in the grid, or the one whose forms are in view."""
    if grid := desk.pages.locations:
        return grid.chosen
    return [desk.pages.location] if desk.pages.page in TABS else []


def _on_one(desk: Desk) -> bool:
    return desk.document.can_edit(("locations",)) and desk.pages.page in (*TABS, "locations")


@command("&Add Location", "Ctrl+L", when=_has_room, icon=Icon.ADD)
def add(desk: Desk) -> None:
    _insert(desk, _count(desk), [new_location()], "Add location")


@command(
    "&Duplicate Location",
    "Ctrl+D",
    when=lambda desk: _on_one(desk) and _has_room(desk),
    icon=Icon.COPY,
)
def duplicate(desk: Desk) -> None:
    document, chosen = desk.document, _chosen(desk)
    if _count(desk) + len(chosen) > MOST_LOCATIONS:
        raise WllError(f"A quote holds at most {MOST_LOCATIONS:,} locations.")
    copies = [
        unapproved(document.quote.locations[index]).model_copy(
            update={"name": f"{document.sheet.locations[index].title} (copy)"}
        )
        for index in chosen
    ]
    if copies:
        after = max(chosen) + 1 if document.can_reorder else _count(desk)
        _insert(desk, after, copies, "Duplicate location")


@command("Re&move Location", when=lambda desk: _on_one(desk) and _count(desk) > 1, icon=Icon.REMOVE)
def remove(desk: Desk) -> None:
    if not (chosen := set(_chosen(desk))):
        return
    kept = [each for n, each in enumerate(desk.document.quote.locations) if n not in chosen]
    place = ("locations", min(chosen), "name")
    desk.document.edit(
        ("locations",), (*kept,) or (new_location(),), "Remove location", shown_at=place
    )
    if desk.pages.locations:
        desk.pages.take_cursor(place)
    desk.report(f"Removed {show.count(len(chosen), 'location')}. Ctrl+Z takes that back.")


@command("&Compare Options…", "Ctrl+M", icon=Icon.COMPARE)
def compare(desk: Desk) -> None:
    from ..dialogs.compare import Compare

    Compare(desk.window, desk.document, desk.pages.location).run()


def _insert(desk: Desk, index: int, added: list[Location], title: str) -> None:
    locations, place = desk.document.quote.locations, ("locations", index, "name")
    more = (*locations[:index], *added, *locations[index:])
    desk.document.edit(("locations",), more, title, shown_at=place)
    desk.pages.reveal(place)

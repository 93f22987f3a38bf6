"""Adding, duplicating and removing locations, and comparing their limits."""

from ...model import show
from ...model.errors import WllError
from ...model.limits import MOST_LOCATIONS
from ...model.quote import NEW_LOCATION, Location
from ...policy.signoff.approvals import unapproved
from ..kit.icons import Icon
from ..views.pages import TABS
from .command import CommandContext, command


def _count(context: CommandContext) -> int:
    return len(context.workspace.quote.locations)


def _has_room(context: CommandContext) -> bool:
    return context.workspace.can_edit(("locations",)) and _count(context) < MOST_LOCATIONS


def _chosen(context: CommandContext) -> list[int]:
    """The indexes of the locations selected in the grid, or of the one in view."""
    if grid := context.pages.locations:
        return grid.chosen
    return [context.pages.location] if context.pages.page in TABS else []


def _is_on_location(context: CommandContext) -> bool:
    return context.workspace.can_edit(("locations",)) and context.pages.page in (*TABS, "locations")


@command("&Add Location", "Ctrl+L", when=_has_room, icon=Icon.ADD)
def add(context: CommandContext) -> None:
    _insert(context, _count(context), [NEW_LOCATION], "Add location")


@command(
    "&Duplicate Location",
    "Ctrl+D",
    when=lambda context: _is_on_location(context) and _has_room(context),
    icon=Icon.COPY,
)
def duplicate(context: CommandContext) -> None:
    workspace, chosen = context.workspace, _chosen(context)
    if _count(context) + len(chosen) > MOST_LOCATIONS:
        raise WllError(f"A quote holds at most {MOST_LOCATIONS:,} locations.")
    copies = [
        unapproved(workspace.quote.locations[index]).model_copy(
            update={"name": f"{workspace.shown.locations[index].title} (copy)"}
        )
        for index in chosen
    ]
    if copies:
        after = max(chosen) + 1 if workspace.can_reorder else _count(context)
        _insert(context, after, copies, "Duplicate location")


@command(
    "Re&move Location",
    when=lambda context: _is_on_location(context) and _count(context) > 1,
    icon=Icon.REMOVE,
)
def remove(context: CommandContext) -> None:
    if not (chosen := set(_chosen(context))):
        return
    context.workspace.remove_locations(chosen)
    if context.pages.locations:
        context.pages.take_cursor(("locations", min(chosen), "name"))
    context.report(f"Removed {show.count(len(chosen), 'location')}. Press Ctrl+Z to undo.")


@command("&Compare Options…", "Ctrl+M", icon=Icon.COMPARE)
def compare(context: CommandContext) -> None:
    from ..dialogs.compare import Compare

    Compare(context.window, context.workspace, context.pages.location).run()


def _insert(context: CommandContext, index: int, added: list[Location], title: str) -> None:
    locations, place = context.workspace.quote.locations, ("locations", index, "name")
    more = (*locations[:index], *added, *locations[index:])
    context.workspace.edit(("locations",), more, title, shown_at=place)
    context.pages.reveal(place)

"""The commands that move between pages, choose the theme and show help."""

from ...version import __version__
from ..kit import memory, theme
from ..kit.icons import Icon
from ..kit.messages import tell
from .command import Command, CommandContext, command


def _page(label: str, page: str, keys: tuple[str, ...], icon: Icon | None = None) -> Command:
    return Command(label, lambda context: context.pages.enter(page), keys, icon=icon)


PAGES = (
    _page("&Account", "account", ("Ctrl+1",), Icon.ACCOUNT),
    _page("&Terms", "terms", ("Ctrl+2",), Icon.TERMS),
    _page("Locations &Grid", "locations", ("Ctrl+Shift+L",), Icon.LOCATION),
    location := _page("&Location's Forms", "storage", ("Ctrl+3", "Ctrl+Return", "Ctrl+Enter")),
    _page("&Reporting", "reporting", ("Ctrl+4",), Icon.CALENDAR),
    _page("&History", "history", ("Ctrl+5",), Icon.HISTORY),
)
MOVES = (
    Command("&Next Page", lambda context: context.pages.advance(), ("Ctrl+PgDown",)),
    Command("&Previous Page", lambda context: context.pages.advance(-1), ("Ctrl+PgUp",)),
    Command("Next N&otice", lambda context: context.results.notices.choose_next(), ("F8",)),
    Command("Next Pan&e", lambda context: context.next_pane(), ("F6",)),
)
sources = Command(
    "&Sources",
    lambda context: context.results.worksheet.show_sources(
        not context.results.worksheet.shows_sources
    ),
    ("F7",),
    is_on=lambda context: context.results.worksheet.shows_sources,
)


def _switch_addresses(context: CommandContext) -> None:
    is_shown = memory.text("addresses") != "shown"
    context.pages.turn_to("locations")
    if page := context.pages.locations:
        page.show_addresses(is_shown)


addresses = Command(
    "A&ddress and State in the Grid",
    _switch_addresses,
    is_on=lambda _: memory.text("addresses") == "shown",
)


def _theme(label: str, name: str) -> Command:
    def choose(_context: CommandContext) -> None:
        memory.remember("theme", name)
        theme.choose(name)

    return Command(label, choose, is_on=lambda _: memory.text("theme") == name)


THEMES = (_theme("As the &System", ""), _theme("&Light", "light"), _theme("&Dark", "dark"))


def _open_guide(context: CommandContext, page: str = "using") -> None:
    from ..dialogs.guide import Guide

    Guide(context.window, page).show()


guide = Command("&User Guide", _open_guide, ("F1",), icon=Icon.HELP)
keyboard = Command("&Keyboard", lambda context: _open_guide(context, "keyboard"))


@command("&About")
def about(context: CommandContext) -> None:
    words = f"WLL Desktop {__version__}\nThe rating worksheet for Warehouse Legal Liability."
    tell(context.window, words)

"""Moving about the window, choosing its look, and getting help."""

from ...version import __version__
from ..kit import memory, theme
from ..kit.icons import Icon
from ..kit.messages import tell
from .command import Command, Desk, command


def _page(label: str, page: str, keys: tuple[str, ...], icon: Icon | None = None) -> Command:
    return Command(label, lambda desk: desk.pages.enter(page), keys, icon=icon)


PAGES = (
    _page("&Account", "account", ("Ctrl+1",), Icon.ACCOUNT),
    _page("&Terms", "terms", ("Ctrl+2",), Icon.TERMS),
    _page("Locations &Grid", "locations", ("Ctrl+Shift+L",), Icon.LOCATION),
    location := _page("&Location's Forms", "storage", ("Ctrl+3", "Ctrl+Return", "Ctrl+Enter")),
    _page("&Reporting", "reporting", ("Ctrl+4",), Icon.CALENDAR),
    _page("&History", "history", ("Ctrl+5",), Icon.HISTORY),
)
MOVES = (
    Command("&Next Page", lambda desk: desk.pages.advance(), ("Ctrl+PgDown",)),
    Command("&Previous Page", lambda desk: desk.pages.advance(-1), ("Ctrl+PgUp",)),
    Command("Next N&otice", lambda desk: desk.results.notices.choose_next(), ("F8",)),
    Command("Next Pan&e", lambda desk: desk.next_pane(), ("F6",)),
)
sources = Command(
    "&Sources",
    lambda desk: desk.results.worksheet.show_sources(not desk.results.worksheet.shows_sources),
    ("F7",),
    is_on=lambda desk: desk.results.worksheet.shows_sources,
)


def _theme(label: str, name: str) -> Command:
    def choose(_desk: Desk) -> None:
        memory.remember("theme", name)
        theme.choose(name)

    return Command(label, choose, is_on=lambda _: memory.text("theme") == name)


THEMES = (_theme("As the &System", ""), _theme("&Light", "light"), _theme("&Dark", "dark"))


@command("&User Guide", "F1", icon=Icon.HELP)
def guide(desk: Desk) -> None:
    from ..dialogs.guide import Guide

    Guide(desk.window).show()


@command("&Keyboard")
def keyboard(desk: Desk) -> None:
    from ..dialogs.guide import Guide

    Guide(desk.window, "keyboard").show()


@command("&About")
def about(desk: Desk) -> None:
    words = f"WLL Desktop {__version__}\nThe rating worksheet for Warehouse Legal Liability."
    tell(desk.window, words)

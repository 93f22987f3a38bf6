"""Moving about the window, and getting help."""

from ...version import __version__
from ..kit.messages import tell
from .command import Command, Desk, command

account = Command("&Account", lambda desk: desk.pages.enter("account"), ("Ctrl+1",))
terms = Command("&Terms", lambda desk: desk.pages.enter("terms"), ("Ctrl+2",))
location = Command("&Location", lambda desk: desk.pages.enter("storage"), ("Ctrl+3",))
reporting = Command("&Reporting", lambda desk: desk.pages.enter("reporting"), ("Ctrl+4",))
next_page = Command("&Next Page", lambda desk: desk.pages.advance(), ("Ctrl+PgDown",))
previous_page = Command("&Previous Page", lambda desk: desk.pages.advance(-1), ("Ctrl+PgUp",))
next_notice = Command("Next N&otice", lambda desk: desk.results.notices.choose_next(), ("F8",))
next_pane = Command("Next Pan&e", lambda desk: desk.next_pane(), ("F6",))


@command("&User Guide", "F1")
def guide(desk: Desk) -> None:
    from ..dialogs.guide import Guide

    Guide(desk.window).show()


@command("&About")
def about(desk: Desk) -> None:
    words = f"WLL Desktop {__version__}\nThe rating worksheet for Warehouse Legal Liability."
    tell(desk.window, words)

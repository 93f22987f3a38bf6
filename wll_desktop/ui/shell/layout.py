"""Which menus and toolbars each command appears in."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..commands import (
    editing,
    editions,
    exporting,
    files,
    importing,
    locations,
    outcome,
    sign_off,
    term,
    view,
)
from ..commands.command import Command


class Menu(NamedTuple):
    title: str
    groups: Sequence[Sequence["Command | Menu"]]

    def commands(self) -> Iterator[Command]:
        for group in self.groups:
            for entry in group:
                yield from entry.commands() if isinstance(entry, Menu) else (entry,)


RECENT = Menu("Open &Recent", ())  # filled as it opens
SAMPLES = Menu("Open Sa&mple", [files.open_samples()])
_OPENING = (files.new, files.new_window, files.open_quote, files.browse, RECENT, SAMPLES)
_LOCATIONS = (locations.add, locations.duplicate, locations.remove)
_IMPORTING = (importing.import_locations, importing.paste_locations, importing.save_template)
_RATE_BOOK = Menu("&Rate book", [(editions.new_edition, editions.list_editions, editions.rerate)])
_THEME = Menu("The&me", [view.THEMES])
_HELP = Menu("&Help", [(view.guide, view.keyboard, view.about)])

BAR = (
    Menu(
        "&File", [_OPENING, (files.save, files.save_as), exporting.MENU, (files.close, files.leave)]
    ),
    Menu(
        "&Edit",
        [
            (editing.undo, editing.redo),
            editing.CELLS,
            (*editing.SORTS, editing.remove_row),
            (exporting.copy_worksheet, files.edit_copy),
            (exporting.preferences,),
        ],
    ),
    Menu("&Quote", [_LOCATIONS, _IMPORTING, (locations.compare,)]),
    Menu("Polic&y", [sign_off.MENU, outcome.MENU, term.TRANSACTIONS, term.VERSIONS]),
    _RATE_BOOK,
    Menu("&View", [view.PAGES, view.MOVES, (view.sources, view.addresses, _THEME)]),
    _HELP,
)
TOOLBAR = (
    (locations.compare, term.endorse),
    (files.save, sign_off.sign, exporting.print_worksheet, exporting.export),
)
PAGE_TOOLS = (*_LOCATIONS, importing.import_locations)

# Right-click menus
ON_CELLS = Menu("", [editing.CELLS])
ON_LOCATIONS = Menu(
    "",
    [
        (view.location, view.addresses),
        editing.CELLS,
        editing.SORTS,
        (locations.add, locations.remove),
    ],
)
ON_LIST = Menu("", [_LOCATIONS, (importing.import_locations, locations.compare)])
ON_RESULTS = Menu("", [(view.sources, exporting.copy_worksheet)])

# The commands that are enabled on the start page, where no quote is open.
WITHOUT_QUOTE = {
    *Menu("", [_OPENING, _IMPORTING, (_THEME, _HELP)]).commands(),
    *(files.close, files.leave, exporting.preferences, sign_off.verify_file, exporting.countersign),
    *(editions.new_edition, editions.list_editions),
}

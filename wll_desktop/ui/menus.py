"""The menus, their shortcuts and the toolbar."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from ..model import show
from ..model.limits import MOST_LOCATIONS
from ..version import __version__
from . import memory
from .dialogs.messages import tell
from .filing import samples
from .pages import TABS

if TYPE_CHECKING:
    from .window import Window


class Menus:
    def __init__(self, window: "Window") -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        bar = window.menuBar()
        self._file(bar.addMenu("&File"))
        self._edit(bar.addMenu("&Edit"))
        self._quote(bar.addMenu("&Quote"))
        self._rate_book(bar.addMenu("&Rate book"))
        self._view(bar.addMenu("&View"))
        self._help(bar.addMenu("&Help"))

        toolbar = window.addToolBar("Main")
        toolbar.setObjectName("toolbar")
        toolbar.setMovable(False)
        toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        for group in (
            ("New", "Open", "Save"),
            ("Compare Options",),
            ("Sign", "Print", "Export PDF"),
        ):
            if toolbar.actions():
                toolbar.addSeparator()
            toolbar.addActions([self.actions[name] for name in group])
        window.document.changed.connect(self._enable)
        window.pages.turned.connect(self._enable)
        self._enable()

    def _add(self, menu: QMenu, text: str, act: Callable[[], object] | str, *keys: str) -> None:
        """`act` may be the name of a command, which is loaded with its dialogs on first use."""
        run = partial(self._run, act) if isinstance(act, str) else act
        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.triggered.connect(lambda: self._window.attempt(run))
        name = text.replace("&", "").removesuffix("…")
        action.setIconText(name)
        action.setToolTip(f"{name} ({keys[0]})" if keys else name)
        self.actions[name] = action

    def _run(self, command: str) -> None:
        module, function = f"{__package__}.commands.{command}".rsplit(".", 1)
        getattr(import_module(module), function)(self._window)

    def _file(self, menu: QMenu) -> None:
        window, filing = self._window, self._window.filing
        self._add(menu, "&New", filing.new, "Ctrl+N")
        self._add(menu, "New &Window", window.another, "Ctrl+Shift+N")
        self._add(menu, "&Open…", filing.choose_and_open, "Ctrl+O")
        self._add(menu, "&Browse Quotes…", "book.browse", "Ctrl+B")
        self.recent = menu.addMenu("Open &Recent")
        self.recent.aboutToShow.connect(self._list_recent)
        sample_menu = menu.addMenu("Open Sa&mple")
        for number, (name, path) in enumerate(samples().items()):
            keys = ["Ctrl+Shift+O"] if number == 0 else []
            self._add(sample_menu, f"&{name}", partial(filing.open_sample, path), *keys)
        menu.addSeparator()
        self._add(menu, "&Save", filing.save, "Ctrl+S")
        self._add(menu, "Save &As…", filing.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "&Export PDF…", "exporting.export", "Ctrl+E")
        self._add(menu, "Export Ad&justment Statement…", "exporting.export_statement")
        self._add(menu, "Pre&view", "exporting.preview", "Ctrl+Shift+P")
        self._add(menu, "&Print…", "exporting.print_worksheet", "Ctrl+P")
        menu.addSeparator()
        self._add(menu, "&Close", window.close, "Ctrl+W")
        self._add(menu, "E&xit", QApplication.closeAllWindows, "Ctrl+Q")

    def _list_recent(self) -> None:
        self.recent.clear()
        for number, path in enumerate(memory.recent_files(), 1):
            words = f"{path.name}  ({show.shortened(str(path.parent), 60)})".replace("&", "&&")
            opening = partial(self._window.filing.open, path)
            action = self.recent.addAction(f"&{number}  {words}")
            action.triggered.connect(lambda _=False, act=opening: self._window.attempt(act))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        window = self._window
        history = window.document.history
        undo, redo = (
            history.createUndoAction(menu, "&Undo"),
            history.createRedoAction(menu, "&Redo"),
        )
        undo.setShortcuts(QKeySequence.StandardKey.Undo)
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])
        menu.addSeparator()
        self._add(menu, "Copy &Worksheet", "exporting.copy_worksheet", "Ctrl+Shift+C")
        self._add(menu, "Edit a &Copy", window.filing.edit_copy)
        menu.addSeparator()
        self._add(menu, "&Preferences…", "desk.preferences")

    def _quote(self, menu: QMenu) -> None:
        self._add(menu, "&Add Location", "locations.add", "Ctrl+L")
        self._add(menu, "&Duplicate Location", "locations.duplicate", "Ctrl+D")
        self._add(menu, "Re&move Location", "locations.remove")
        menu.addSeparator()
        self._add(menu, "&Import Locations…", "importing.import_locations", "Ctrl+I")
        self._add(menu, "&Paste Locations…", "importing.paste_locations", "Ctrl+Shift+V")
        self._add(menu, "Save a &Blank Schedule…", "importing.save_template")
        menu.addSeparator()
        self._add(menu, "&Compare Options…", "desk.compare", "Ctrl+M")
        self._add(menu, "Re&new", "desk.renew")
        menu.addSeparator()
        self._add(menu, "&Sign…", "sign_off.sign", "Ctrl+G")
        self._add(menu, "&Revise", "sign_off.revise")
        self._add(menu, "&Verify", "sign_off.verify")
        self._add(menu, "Verify a &File…", "sign_off.verify_file")

    def _rate_book(self, menu: QMenu) -> None:
        self._add(menu, "&New Edition…", "editions.new_edition")
        self._add(menu, "&Editions…", "editions.list_editions")
        self._add(menu, "&Re-rate…", "editions.rerate")

    def _view(self, menu: QMenu) -> None:
        window, pages = self._window, self._window.pages
        parts = {
            "&Account": "account",
            "&Terms": "terms",
            "&Location": "storage",
            "&Reporting": "reporting",
        }
        for number, (name, page) in enumerate(parts.items(), 1):
            self._add(menu, name, partial(pages.enter, page), f"Ctrl+{number}")
        menu.addSeparator()
        self._add(menu, "&Next Page", pages.advance, "Ctrl+PgDown")
        self._add(menu, "&Previous Page", partial(pages.advance, -1), "Ctrl+PgUp")
        self._add(menu, "Next N&otice", window.results.notices.choose_next, "F8")
        self._add(menu, "Next Pan&e", window.next_pane, "F6")

    def _help(self, menu: QMenu) -> None:
        self._add(menu, "&User Guide", "desk.guide", "F1")
        about = f"WLL Desktop {__version__}\nThe rating worksheet for Warehouse Legal Liability."
        self._add(menu, "&About", partial(tell, self._window, about))

    def _enable(self) -> None:
        document = self._window.document
        quote, can_edit = document.quote, document.can_edit(())
        on_location = can_edit and self._window.pages.page in TABS
        has_room = len(quote.locations) < MOST_LOCATIONS
        for name, is_enabled in {
            "Add Location": can_edit and has_room,
            "Duplicate Location": on_location and has_room,
            "Remove Location": on_location and len(quote.locations) > 1,
            "Export Adjustment Statement": quote.reporting is not None,
            "Edit a Copy": bool(document.held_by),
            "Import Locations": can_edit,
            "Paste Locations": can_edit,
            "Sign": can_edit,
            "Revise": quote.sign_off is not None and not document.held_by,
        }.items():
            self.actions[name].setEnabled(is_enabled)

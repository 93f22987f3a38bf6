"""The menus, their shortcuts and the toolbar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from ..model import show
from ..model.limits import MOST_LOCATIONS
from ..version import __version__
from . import exporting, importing, locations, memory, sign_off
from .dialogs.compare import Compare
from .dialogs.guide import Guide
from .dialogs.messages import tell
from .dialogs.preferences import Preferences
from .filing import samples
from .pages import TABS
from .rate_books import commands as rate_books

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
            toolbar.addActions([self.actions[name] for name in group])
            toolbar.addSeparator()
        window.document.changed.connect(self._enable)
        window.pages.turned.connect(self._enable)
        self._enable()

    def _add(self, menu: QMenu, text: str, act: Callable[[], object], *keys: str) -> QAction:
        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.triggered.connect(lambda: self._window.attempt(act))
        name = text.replace("&", "").removesuffix("…")
        action.setIconText(name)
        action.setToolTip(f"{name} ({keys[0]})" if keys else name)
        self.actions[name] = action
        return action

    def _file(self, menu: QMenu) -> None:
        window, filing = self._window, self._window.filing
        self._add(menu, "&New", filing.new, "Ctrl+N")
        self._add(menu, "New &Window", window.another, "Ctrl+Shift+N")
        self._add(menu, "&Open…", filing.choose_and_open, "Ctrl+O")
        self._add(menu, "&Browse Quotes…", filing.browse, "Ctrl+B")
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
        self._add(menu, "&Export PDF…", partial(exporting.export, window), "Ctrl+E")
        self._add(
            menu, "Export Ad&justment Statement…", partial(exporting.export_statement, window)
        )
        to_paper = partial(exporting.print_worksheet, window)
        self._add(menu, "Pre&view", partial(to_paper, preview=True), "Ctrl+Shift+P")
        self._add(menu, "&Print…", to_paper, "Ctrl+P")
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
        window, history = self._window, self._window.document.history
        undo, redo = (
            history.createUndoAction(menu, "&Undo"),
            history.createRedoAction(menu, "&Redo"),
        )
        undo.setShortcuts(QKeySequence.StandardKey.Undo)
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])
        menu.addSeparator()
        self._add(
            menu, "Copy &Worksheet", partial(exporting.copy_worksheet, window), "Ctrl+Shift+C"
        )
        self._add(menu, "Edit a &Copy", window.filing.edit_copy)
        menu.addSeparator()
        self._add(menu, "&Preferences…", lambda: Preferences(window).run())

    def _quote(self, menu: QMenu) -> None:
        window = self._window
        document, pages = window.document, window.pages
        self._add(menu, "&Add Location", partial(locations.add, document, pages), "Ctrl+L")
        self._add(
            menu, "&Duplicate Location", partial(locations.duplicate, document, pages), "Ctrl+D"
        )
        self._add(menu, "Re&move Location", partial(locations.remove, document, pages))
        menu.addSeparator()
        self._add(menu, "&Import Locations…", partial(importing.import_locations, window), "Ctrl+I")
        self._add(
            menu, "&Paste Locations…", partial(importing.paste_locations, window), "Ctrl+Shift+V"
        )
        self._add(menu, "Save a &Blank Schedule…", partial(importing.save_template, window))
        menu.addSeparator()
        self._add(
            menu,
            "&Compare Options…",
            lambda: Compare(window, document, pages.location).run(),
            "Ctrl+M",
        )
        self._add(menu, "Re&new", partial(sign_off.renew, window))
        menu.addSeparator()
        self._add(menu, "&Sign…", partial(sign_off.sign, window), "Ctrl+G")
        self._add(menu, "&Revise", partial(sign_off.revise, window))
        self._add(menu, "&Verify", partial(sign_off.verify, window))
        self._add(menu, "Verify a &File…", partial(sign_off.verify_file, window))

    def _rate_book(self, menu: QMenu) -> None:
        self._add(menu, "&New Edition…", partial(rate_books.new_edition, self._window))
        self._add(menu, "&Editions…", partial(rate_books.list_editions, self._window))
        self._add(menu, "&Re-rate…", partial(rate_books.rerate, self._window))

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
        self._add(menu, "&User Guide", lambda: Guide(self._window).show(), "F1")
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

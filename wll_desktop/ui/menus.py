"""The menus, their shortcuts and the toolbar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from ..version import __version__
from . import locations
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
        self._help(bar.addMenu("&Help"))

        toolbar = window.addToolBar("Main")
        toolbar.setObjectName("toolbar")
        toolbar.setMovable(False)
        toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        for group in (("New", "Open", "Save"), ("Export PDF",)):
            toolbar.addActions([self.actions[name] for name in group])
            toolbar.addSeparator()
        window.document.changed.connect(self._enable)
        window.pages.turned.connect(self._enable)
        self._enable()

    def _add(self, menu: QMenu, text: str, act: Callable[[], object], *keys: str) -> QAction:
        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.triggered.connect(lambda: act())
        name = text.replace("&", "").removesuffix("…")
        action.setIconText(name)
        action.setToolTip(f"{name} ({keys[0]})" if keys else name)
        self.actions[name] = action
        return action

    def _file(self, menu: QMenu) -> None:
        filing = self._window.filing
        self._add(menu, "&New", filing.new, "Ctrl+N")
        self._add(menu, "&Open…", filing.open, "Ctrl+O")
        sample_menu = menu.addMenu("Open Sa&mple")
        for number, (name, path) in enumerate(samples().items()):
            keys = ["Ctrl+Shift+O"] if number == 0 else []
            self._add(sample_menu, f"&{name}", partial(filing.open_sample, path), *keys)
        menu.addSeparator()
        self._add(menu, "&Save", filing.save, "Ctrl+S")
        self._add(menu, "Save &As…", filing.save_as, "Ctrl+Shift+S")
        self._add(menu, "&Export PDF…", filing.export, "Ctrl+E")
        menu.addSeparator()
        self._add(menu, "&Close", self._window.close, "Ctrl+W", "Ctrl+Q")

    def _edit(self, menu: QMenu) -> None:
        history = self._window.document.history
        undo, redo = (
            history.createUndoAction(menu, "&Undo"),
            history.createRedoAction(menu, "&Redo"),
        )
        undo.setShortcuts(QKeySequence.StandardKey.Undo)
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])

    def _quote(self, menu: QMenu) -> None:
        parts = (self._window.document, self._window.pages)
        self._add(menu, "&Add Location", partial(locations.add, *parts), "Ctrl+L")
        self._add(menu, "&Duplicate Location", partial(locations.duplicate, *parts), "Ctrl+D")
        self._add(menu, "Re&move Location", partial(locations.remove, *parts))

    def _help(self, menu: QMenu) -> None:
        about = f"WLL Desktop {__version__}\nThe rating worksheet for Warehouse Legal Liability."
        self._add(menu, "&About", partial(tell, self._window, about))

    def _enable(self) -> None:
        on_location = self._window.pages.page in TABS
        several = len(self._window.document.quote.locations) > 1
        self.actions["Duplicate Location"].setEnabled(on_location)
        self.actions["Remove Location"].setEnabled(on_location and several)

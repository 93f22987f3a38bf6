"""Where each command appears, and the actions that stand for them."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from ...model.errors import WllError
from ..commands import editions, exporting, files, importing, locations, sign_off, term, view
from ..commands.command import Command, Desk
from ..kit.icons import picture
from ..kit.messages import refuse

_TOOLBAR = (
    (files.new, files.open_quote, files.save),
    (locations.compare,),
    (sign_off.sign, exporting.print_worksheet, exporting.export),
)


def attempt(desk: Desk, act: Callable[[Desk], object]) -> None:
    """Carry out a command, or say why it was refused."""
    try:
        act(desk)
    except WllError as error:
        refuse(desk.window, str(error))


class Menus:
    def __init__(self, window: QMainWindow, desk: Desk) -> None:
        self._desk = desk
        self.actions: dict[Command, QAction] = {}
        bar = window.menuBar()
        self._file(bar.addMenu("&File"))
        self._edit(bar.addMenu("&Edit"))
        self._fill(
            bar.addMenu("&Quote"),
            (locations.add, locations.duplicate, locations.remove),
            (importing.import_locations, importing.paste_locations, importing.save_template),
            (locations.compare, *term.MENU),
            sign_off.MENU,
        )
        self._fill(
            bar.addMenu("&Rate book"),
            (editions.new_edition, editions.list_editions, editions.rerate),
        )
        self._fill(
            bar.addMenu("&View"),
            (view.account, view.terms, view.location, view.reporting),
            (view.next_page, view.previous_page, view.next_notice, view.next_pane),
        )
        self._fill(bar.addMenu("&Help"), (view.guide, view.about))

        toolbar = window.addToolBar("Main")
        toolbar.setObjectName("toolbar")
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        toolbar.setMovable(False)
        toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        for group in _TOOLBAR:
            if toolbar.actions():
                toolbar.addSeparator()
            toolbar.addActions([self.actions[command] for command in group])
        desk.document.changed.connect(self._enable)
        desk.pages.turned.connect(self._enable)
        self._enable()

    def _action(self, menu: QMenu, command: Command) -> QAction:
        action = menu.addAction(command.label)
        action.setShortcuts([QKeySequence(key) for key in command.keys])
        action.triggered.connect(lambda: attempt(self._desk, command.run))
        action.setIcon(picture(command.icon))
        action.setIconText(command.name)
        action.setToolTip(f"{command.name} ({command.keys[0]})" if command.keys else command.name)
        return action

    def _fill(self, menu: QMenu, *groups: Iterable[Command]) -> None:
        for group in groups:
            if not menu.isEmpty():
                menu.addSeparator()
            self.actions |= {command: self._action(menu, command) for command in group}

    def _file(self, menu: QMenu) -> None:
        self._fill(menu, (files.new, files.new_window, files.open_quote, files.browse))
        self.recent = menu.addMenu("Open &Recent")
        self.recent.aboutToShow.connect(self._list_recent)
        self._fill(menu.addMenu("Open Sa&mple"), files.open_samples())
        self._fill(menu, (files.save, files.save_as), exporting.MENU, (files.close, files.leave))

    def _list_recent(self) -> None:
        self.recent.clear()
        for command in files.open_recent():
            self._action(self.recent, command)
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        history = self._desk.document.history
        undo, redo = (
            history.createUndoAction(menu, "&Undo"),
            history.createRedoAction(menu, "&Redo"),
        )
        undo.setShortcuts(QKeySequence.StandardKey.Undo)
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])
        self._fill(menu, (exporting.copy_worksheet, files.edit_copy), (exporting.preferences,))

    def _enable(self) -> None:
        for command, action in self.actions.items():
            if command.when is not None:
                action.setEnabled(command.when(self._desk))

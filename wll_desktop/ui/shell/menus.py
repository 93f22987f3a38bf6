"""The actions that stand for commands, and the menus and buttons that show them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar, QPushButton, QToolButton, QWidget

from ..commands import editing, files
from ..commands.command import Command, CommandContext
from ..kit import theme
from ..kit.buttons import button
from ..kit.icons import picture
from ..kit.messages import refusals_shown
from . import layout
from .layout import Menu


def attempt(context: CommandContext, act: Callable[[CommandContext], object]) -> None:
    """Carry out a command, or say why it was refused."""
    with refusals_shown(context.window):
        act(context)


class Menus:
    """Menus are filled as they open, which keeps start-up short. The window holds the shortcuts."""

    def __init__(self, window: QMainWindow, context: CommandContext) -> None:
        self._context, self._has_quote = context, True
        self.actions: dict[Command, QAction] = {}
        for declared in layout.BAR:
            self._add_menu(window.menuBar(), declared)
            for command in declared.commands():
                self.action(command)
        undo_stack = context.workspace.undo_stack
        for command, changed in (
            (editing.undo, undo_stack.undoTextChanged),
            (editing.redo, undo_stack.redoTextChanged),
        ):
            self.actions[command].setEnabled(False)
            changed.connect(partial(self._name_step, command))
        context.workspace.changed.connect(self._enable)
        context.pages.turned.connect(self._enable)

    def action(self, command: Command) -> QAction:
        if command not in self.actions:
            action = self.actions[command] = self._action(command, self._context.window)
            if command.is_local:
                action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            elif command.keys:
                self._context.window.addAction(action)
        return self.actions[command]

    def shown(self, command: Command) -> QAction:
        """The command's action, with its icon, tooltip and enabled state brought up to date."""
        action = self.action(command)
        action.setIcon(picture(command.icon))
        action.setToolTip(f"{command.name} ({command.keys[0]})" if command.keys else command.name)
        if command.is_on:
            action.setCheckable(True)
            action.setChecked(command.is_on(self._context))
        if command.when:
            action.setEnabled(self._is_enabled(command))
        return action

    def tool(self, command: Command) -> QToolButton:
        """A compact button labeled with only the command's first word, such as Add."""
        tool, action = QToolButton(), self.shown(command)
        action.setIconText(command.name.split()[0])
        tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        tool.setIconSize(QSize(theme.ems(1.2), theme.ems(1.2)))
        tool.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The menus have the same actions.
        tool.setDefaultAction(action)
        tool.setAccessibleName(command.name.capitalize())
        return tool

    def push_button(self, command: Command) -> QPushButton:
        return button(command.name, self.action(command).trigger)

    def pop_up(self, declared: Menu, point: QPoint) -> None:
        menu = QMenu(self._context.window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._fill(declared, menu)
        menu.popup(point)

    def allow_for(self, *, has_quote: bool) -> None:
        self._has_quote = has_quote
        self._enable()

    def _action(self, command: Command, parent: QWidget) -> QAction:
        action = QAction(command.label, parent)
        action.setIconText(command.name)
        if command.keys:
            action.setShortcuts([QKeySequence(key) for key in command.keys])
        action.triggered.connect(lambda: attempt(self._context, command.run))
        return action

    def _add_menu(self, parent: QMenuBar | QMenu, declared: Menu) -> None:
        menu = parent.addMenu(declared.title)
        fill = self._list_recent if declared is layout.RECENT else partial(self._fill, declared)
        menu.aboutToShow.connect(lambda: fill(menu))

    def _fill(self, declared: Menu, menu: QMenu) -> None:
        for command in declared.commands():
            self.shown(command)
        for group in declared.groups if menu.isEmpty() else ():
            menu.addSeparator()  # Qt hides one that comes first.
            for entry in group:
                if isinstance(entry, Command):
                    menu.addAction(self.action(entry))
                else:
                    self._add_menu(menu, entry)

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        menu.addActions([self._action(command, menu) for command in files.open_recent()])
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    def _name_step(self, command: Command, step: str) -> None:
        self.actions[command].setText(f"{command.label} {step}".strip())
        self.actions[command].setEnabled(bool(step))

    def _is_enabled(self, command: Command) -> bool:
        is_possible = self._has_quote or command in layout.WITHOUT_QUOTE
        return is_possible and (command.when is None or command.when(self._context))

    def _enable(self) -> None:
        for command, action in self.actions.items():
            if command not in (editing.undo, editing.redo) and not command.is_local:
                action.setEnabled(self._is_enabled(command))

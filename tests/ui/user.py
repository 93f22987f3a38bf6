"""Drives the real window with keys and clicks, and reads what it shows."""

from PySide6.QtCore import QCoreApplication, QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QFileDialog,
    QLabel,
    QLineEdit,
    QMessageBox,
    QWidget,
)

from wll_desktop.ui.forms.grids.grid import EntryGrid
from wll_desktop.ui.kit.keys import being_typed_in
from wll_desktop.ui.shell.window import Window
from wll_desktop.ui.views.pages import PARTS

LEFT = Qt.MouseButton.LeftButton


def named(parent, name, index=0):
    """A visible control, by the name that a screen reader or its own face gives it."""
    QApplication.processEvents()
    found = [
        widget
        for widget in parent.findChildren(QWidget)
        if widget.isVisible()
        and (
            widget.accessibleName() == name
            or (isinstance(widget, QAbstractButton) and widget.text().replace("&", "") == name)
        )
    ]
    assert len(found) > index, f"no control named {name!r} is in view"
    return sorted(found, key=lambda widget: widget.mapToGlobal(widget.rect().topLeft()).y())[index]


def words_in(parent):
    QApplication.processEvents()
    words = [label.text() for label in parent.findChildren(QLabel) if label.isVisible()]
    for grid in grids_in(parent):
        words += [" ".join(row) for row in cells_of(grid)]
    return "\n".join(words)


def grids_in(parent):
    return [grid for grid in parent.findChildren(EntryGrid) if grid.isVisible()]


def open_cell(parent, name):
    """Click the cell of that name, in the current row if it has one, and press F2."""
    for grid in grids_in(parent):
        for row in (grid.at[0], *range(grid.table.count)):
            names = [cell.name for cell in grid.cells.row(row)]
            if name in names:
                click_cell(grid, row, names.index(name))
                QTest.keyClick(grid, Qt.Key.Key_F2)
                return


def click_cell(grid, row, column, held=Qt.KeyboardModifier.NoModifier):
    index = grid.model().index(row, column)
    grid.scrollTo(index)
    grid.setFocus()
    QTest.mouseClick(grid.viewport(), LEFT, held, grid.visualRect(index).center())


def fill(control, text):
    control.setFocus()
    QTest.keySequence(control, QKeySequence("Ctrl+A"))
    if not text:
        QTest.keyClick(control, Qt.Key.Key_Delete)
    elif text.isascii() and text.isprintable():
        QTest.keyClicks(control, text)
    else:
        QApplication.clipboard().setText(text)
        QTest.keySequence(control, QKeySequence("Ctrl+V"))


def click(control):
    QTest.mouseClick(control, LEFT, pos=QPoint(8, control.height() // 2))


def pick(combo: QComboBox, text):
    combo.setFocus()
    key = Qt.Key.Key_Down if combo.findText(text) > combo.currentIndex() else Qt.Key.Key_Up
    for _ in range(combo.count()):
        if combo.currentText() != text:
            QTest.keyClick(combo, key)
    assert combo.currentText() == text


class User:
    def __init__(self, qtbot):
        self.qtbot = qtbot
        self.told = []  # the text of every message box so far
        self._answers, self._failures, self._busy = [], [], set()
        self.watch = QTimer(interval=5, timeout=self._notice_dialog)
        self.watch.start()
        self.window = Window()
        self.window.resize(1350, 720)
        self.window.show()
        self.activate()

    def activate(self):
        if self.is_open:
            self.window.activateWindow()
            self.qtbot.waitUntil(self.window.isActiveWindow)

    def leave(self):
        self.watch.stop()
        for window in list(Window.all):
            window.workspace.undo_stack.setClean()
            window.close()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self._check()

    def _check(self):
        failures, self._failures = self._failures, []
        if failures:
            raise failures[0]

    def _notice_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog is not None and dialog not in self._busy and not dialog.property("progress"):
            self._busy.add(dialog)
            QTimer.singleShot(0, lambda: self._answer(dialog))

    def _answer(self, dialog):
        """An answer is a button's text, a file's path, or a function that works the dialog."""
        try:
            if isinstance(dialog, QMessageBox):
                assert dialog.textFormat() == Qt.TextFormat.PlainText
                self.told.append(dialog.text())
            assert self._answers, f"unexpected dialog: {words_in(dialog)}"
            answer = self._answers.pop(0)
            if callable(answer):
                answer(dialog)
            elif isinstance(answer, str):
                click(named(dialog, answer))
            else:
                assert isinstance(dialog, QFileDialog), words_in(dialog)
                line = dialog.findChild(QLineEdit, "fileNameEdit")
                line.setText(str(answer))
                QTest.keyClick(line, Qt.Key.Key_Return)
            assert not dialog.isVisible(), f"the dialog stayed open: {words_in(dialog)}"
        except BaseException as failure:
            self._failures.append(failure)
            dialog.done(0)
        finally:
            self._busy.discard(dialog)

    def expect(self, *answers):
        self._answers += answers

    def do(self, act, *answers):
        self.expect(*answers)
        act()
        QApplication.processEvents()
        self._check()
        assert not self._answers, f"no dialog came for {self._answers}"
        self.activate()

    def press(self, keys, *answers):
        target = QApplication.focusWidget() or self.window
        self.do(lambda: QTest.keySequence(target, QKeySequence(keys)), *answers)

    def action(self, name):
        actions = self.window.menus.actions
        return next(actions[command] for command in actions if command.name == name)

    def menu(self, name, *answers):
        action = self.action(name)
        assert action.isEnabled(), f"{name} is disabled"
        self.do(action.trigger, *answers)

    def drop_down(self, *titles):
        """The actions of a menu, or of a menu within it."""
        actions = self.window.menuBar().actions()
        for title in titles:
            menu = next(each for each in actions if each.text().replace("&", "") == title).menu()
            menu.aboutToShow.emit()
            actions = menu.actions()
        return actions

    def approve(self, by="Home office", reference="R-1", index=0):
        def give(dialog):
            fill(named(dialog, "Approved by"), by)
            fill(named(dialog, "Reference"), reference)
            click(named(dialog, "Approve"))

        self.click("Approve", give, index=index)

    def open(self, path, *answers):
        self.press("Ctrl+O", path, *answers)

    def field(self, name, index=0):
        """A control, or a grid's cell. One that typing has held back comes as the cursor leaves."""
        for find in (self.leave_field, lambda: open_cell(self.window, name)):
            try:
                return named(self.window, name, index)
            except AssertionError:
                find()
        return named(self.window, name, index)

    def leave_field(self):
        if being_typed_in():
            self.window.navigator.setFocus()
            QApplication.processEvents()

    @property
    def grid(self):
        QApplication.processEvents()
        (grid,) = grids_in(self.window)
        return grid

    def type(self, name, text, index=0):
        fill(self.field(name, index), text)

    def keys(self, text):
        for key in text:  # The first may open a cell, which takes the rest.
            QTest.keyClicks(QApplication.focusWidget(), key)

    def click(self, name, *answers, index=0):
        self.do(lambda: click(self.field(name, index)), *answers)

    def pick(self, name, text, index=0):
        pick(self.field(name, index), text)

    def go(self, part, tab=None):
        tree = self.window.navigator
        flags = Qt.MatchFlag.MatchExactly | Qt.MatchFlag.MatchRecursive
        if not tree.topLevelItem(2).isExpanded() and part.lower() not in PARTS:
            self.press("Ctrl+3")
        item = tree.findItems(part, flags)[0]
        tree.scrollToItem(item)
        QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(item).center())
        if tab:
            tabs = self.window.pages.tabs
            texts = [tabs.tabText(index).replace("&", "") for index in range(tabs.count())]
            QApplication.processEvents()
            QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(texts.index(tab)).center())

    def enter_example(self):
        self.go("Location 1", "Storage")
        self.type("Limit of insurance", "4m")
        self.type("Monthly receipts", "20,000")
        self.type("Limitation factor", "250")
        self.type("Group I rate", ".15")
        self.type("Group II rate", ".05")

    @property
    def is_open(self):
        return self.window in Window.all

    @property
    def words(self):
        self.leave_field()  # Banners wait for that.
        return words_in(self.window)

    @property
    def total(self):
        return self.window.results.total.text()

    @property
    def status(self):
        results = self.window.results
        return "\n".join(filter(None, (results.status.text(), results.change.text())))

    @property
    def form(self):
        return words_in(self.window.pages)

    @property
    def worksheet(self):
        view = self.window.results.worksheet
        return "\n".join(view.item(row).text() for row in range(view.count()))

    @property
    def focus(self):
        return QApplication.focusWidget().accessibleName()

    @property
    def is_unsaved(self):
        return self.window.isWindowModified()


def cells_of(grid):
    model = grid.model()
    columns = range(model.columnCount())
    return [[model.index(row, n).data() for n in columns] for row in range(model.rowCount())]

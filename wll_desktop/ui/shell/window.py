"""The main window: one quote, in three panes."""

from functools import partial
from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QPoint, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QSizePolicy, QSplitter, QToolButton, QWidget

from ...model import show
from ...model.paths import Place
from ..commands import files, locations
from ..commands.command import Desk
from ..document.document import Document
from ..document.filing import Filing
from ..document.recovery import Keeper
from ..forms.groups import column
from ..kit import memory, theme
from ..kit.text import Label, title_text
from ..views.navigator import Navigator
from ..views.pages import Pages
from ..views.results import Results
from .advice import edition_advice, standing_advice
from .banner import Banner
from .menus import Menus, attempt


class Window(QMainWindow):
    all: ClassVar[list["Window"]] = []

    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAcceptDrops(True)
        self.document = Document(self)
        self.keeper = Keeper(self.document)
        self.filing = Filing(self, self.document)
        self.pages = Pages(self.document)
        self.navigator = Navigator(self.document, self.pages)
        self.results = Results(self.document, self.pages)
        self.desk = Desk(
            self, self.document, self.filing, self.pages, self.results, self.another, self.next_pane
        )
        self.menus = Menus(self, self.desk)
        self._banner, self._book_banner = Banner(), Banner()
        self._book = Label(tone=theme.MUTED, scale=0.93, wrap=False)
        self.statusBar().addPermanentWidget(self._book)

        middle = QWidget()
        column(middle, self._banner, self._book_banner, self.pages, spacing=0).setStretch(2, 1)
        self._panes = panes = QSplitter()
        for pane in (self._left_pane(), middle, self.results):
            panes.addWidget(pane)
        panes.setChildrenCollapsible(False)
        panes.setHandleWidth(1)
        panes.setStretchFactor(1, 2)
        panes.setStretchFactor(2, 1)
        self.setCentralWidget(panes)
        if not panes.restoreState(memory.layout("panes")):
            panes.setSizes([theme.ems(16), theme.ems(49), theme.ems(30)])
        if not self.restoreGeometry(memory.layout("geometry")):
            self.resize(QSize(theme.ems(95), theme.ems(60)).boundedTo(self._room()))

        self.results.notices.chosen.connect(self._go_to)
        self.keeper.failed.connect(self.statusBar().showMessage)
        self.document.revealed.connect(self.pages.reveal)
        self.document.reported.connect(self.report)
        self.document.wanted.connect(self.come_forward)
        self.document.opened.connect(self._start)
        self.document.filed.connect(self._show_name)
        self.document.changed.connect(self._show_state)
        self.pages.turned.connect(self._show_state)
        self._show_name()
        self._show_state()
        Window.all.append(self)

    def setVisible(self, visible: bool) -> None:
        if visible and not self.pages.page:
            self._start()
        super().setVisible(visible)

    def another(self) -> "Window":
        window = Window()
        corner = self.pos() + QPoint(30, 30)
        if self.screen().availableGeometry().contains(QRect(corner, self.frameSize())):
            window.move(corner)
        window.show()
        return window

    def come_forward(self) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.raise_()
        self.activateWindow()

    def report(self, outcome: str) -> None:
        self.statusBar().showMessage(outcome, 8000)

    def next_pane(self) -> None:
        if self.navigator.hasFocus():
            self.pages.form.reveal(())
        elif self.results.worksheet.hasFocus():
            self.navigator.setFocus()
        else:
            self.results.worksheet.setFocus()

    def _room(self) -> QSize:
        return self.screen().availableSize() - QSize(16, 40)  # less a frame and title bar

    def _left_pane(self) -> QWidget:
        pane = QWidget()
        buttons = QHBoxLayout()
        buttons.setContentsMargins(4, 4, 4, 4)
        buttons.setSpacing(4)
        for command in (locations.add, locations.duplicate, locations.remove):
            action, verb = self.menus.actions[command], command.name.split()[0]
            action.setIconText(verb)
            button = QToolButton()
            button.setDefaultAction(action)
            button.setAccessibleName(f"{verb} location")
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The Quote menu has the same actions.
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            buttons.addWidget(button)
        caption = Label("Locations", tone=theme.MUTED, scale=0.93)
        caption.setContentsMargins(6, 4, 0, 0)
        column(pane, self.navigator, caption, spacing=0).addLayout(buttons)
        return pane

    def _go_to(self, place: Place) -> None:
        if place == ("locations",):  # There is none to go to.
            self.menus.actions[locations.add].trigger()
        else:
            self.pages.reveal(place)

    def _start(self) -> None:
        """Open on the first location of a quote that has begun, and on the account otherwise."""
        if self.document.quote.locations and self.document.quote.insured.name:
            self.pages.turn_to("storage", 0)
            self.pages.form.verticalScrollBar().setValue(0)
            self.navigator.setFocus()
        else:
            self.pages.enter("account", 0)

    def _show_name(self) -> None:
        self.setWindowTitle(f"{title_text(self.document.name)}[*] – WLL Desktop")
        self.setWindowModified(not self.document.is_saved)

    def _show_state(self) -> None:
        document, actions = self.document, self.menus.actions
        self._book.setText(f"Rate book: {show.shortened(document.sheet.book.title, 90)}")
        words, command = standing_advice(document)
        self._banner.present(words, actions[command])
        words, command = edition_advice(document, self.pages.page)
        self._book_banner.present(words, actions[command])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _files_in(event):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)  # Never a move, which would delete the file.
        event.accept()
        # Later, because the program that it was dragged from waits while this runs.
        QTimer.singleShot(0, self, partial(self._open_all, _files_in(event)))

    def _open_all(self, paths: list[Path]) -> None:
        for number, path in enumerate(paths):
            window = self.another() if number else self
            attempt(window.desk, files.opening(path))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self not in Window.all or self.filing.may_leave())
        if event.isAccepted() and self in Window.all:
            Window.all.remove(self)
            memory.remember("geometry", self.saveGeometry())
            memory.remember("panes", self._panes.saveState())
            self.document.close()
            self.keeper.close()


def _files_in(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]

"""The main window: one quote, in three panes."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QPoint, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QSizePolicy, QSplitter, QToolButton, QWidget

from ..model import show
from ..model.errors import WllError
from ..model.paths import Place
from . import memory, theme
from .banner import Banner, edition_advice, standing_advice
from .dialogs.messages import refuse
from .document import Document
from .fields.groups import column
from .filing import Filing
from .menus import Menus
from .navigator import Navigator
from .pages import Pages
from .recovery import Keeper
from .results import Results
from .text import Label, title_text


class Window(QMainWindow):
    all: ClassVar[list["Window"]] = []

    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAcceptDrops(True)
        self.document = Document(self)
        self.keeper = Keeper(self.document)
        self.filing = Filing(self)
        self.pages = Pages(self.document)
        self.navigator = Navigator(self.document, self.pages)
        self.results = Results(self.document, self.pages)
        self.menus = Menus(self)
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

    def showing(self, path: Path) -> "Window | None":
        """The window, if any, that has `path` open for changing."""
        return next(
            (w for w in Window.all if w.document.file and w.document.file.is_at(path)), None
        )

    def come_forward(self) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.raise_()
        self.activateWindow()

    def attempt(self, act: Callable[[], object]) -> None:
        """Carry out a command, or say why it was refused."""
        try:
            act()
        except WllError as error:
            refuse(self, str(error))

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
        for verb in ("Add", "Duplicate", "Remove"):
            action = self.menus.actions[f"{verb} Location"]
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
            self.menus.actions["Add Location"].trigger()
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
            window.attempt(partial(window.filing.open, path))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self not in Window.all or self.filing.may_leave())
        if event.isAccepted() and self in Window.all:
            Window.all.remove(self)
            memory.remember("geometry", self.saveGeometry())
            memory.remember("panes", self._panes.saveState())
            self.document.blockSignals(True)
            self.document.move_to(None)
            self.keeper.close()


def _files_in(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]

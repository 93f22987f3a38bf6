"""The main window: one quote, in three panes; or the start page."""

from functools import partial
from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QByteArray, QPoint, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QContextMenuEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QSplitter, QTableView, QWidget

from ...model import show
from ...model.paths import Place
from ..commands import exporting, files, locations, term
from ..commands.command import CommandContext
from ..kit import memory, theme
from ..kit.boxes import column, row, screen_room
from ..kit.keys import being_typed_in
from ..kit.text import Label, title_text
from ..views.navigator import Navigator
from ..views.pages import Pages
from ..views.results import Results
from ..workspace.autosave import Autosaver
from ..workspace.filing import Filing
from ..workspace.workspace import Workspace
from . import layout
from .advice import banners
from .announcing import Announcer
from .banner import Banners
from .header import Header
from .menus import Menus, attempt

_FOLDS_BELOW = 76  # ems of window width


class Window(QMainWindow):
    all: ClassVar[list["Window"]] = []

    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAcceptDrops(True)
        self.workspace = Workspace(self)
        self.autosaver = Autosaver(self.workspace)
        self.filing = Filing(self, self.workspace)
        self.pages = Pages(self.workspace, self._history_page)
        self.navigator = Navigator(self.workspace, self.pages)
        self.results = Results(self.workspace, self.pages)
        self.context = CommandContext(
            self,
            self.workspace,
            self.filing,
            self.pages,
            self.results,
            self.another,
            self.next_pane,
        )
        self.menus = Menus(self, self.context)
        self._header, self._banners = Header(self.workspace, self.menus), Banners(self.menus)
        self.addToolBar(self._header)
        row(self.pages.tools, *map(self.menus.tool, layout.PAGE_TOOLS), spacing=0)
        self._book = Label(tone=theme.MUTED, scale=theme.SMALL, wrap=False)
        self._sum = Label(scale=theme.SMALL, strong=True, wrap=False)
        self.workspace.summed.connect(self._sum.setText)
        for label in (self._sum, self._book):
            label.setContentsMargins(0, 0, theme.GAP, 0)
            self.statusBar().addPermanentWidget(label)
        self.statusBar().setSizeGripEnabled(False)

        middle = QWidget()
        column(middle, self._banners, self.pages, spacing=0, grow=self.pages)
        self._panes = panes = QSplitter()
        for pane in (self.navigator, middle, self.results):
            panes.addWidget(pane)
        panes.setChildrenCollapsible(False)
        panes.setStretchFactor(1, 1)
        self._start_page: QWidget | None = None
        self._unfolded: QByteArray | None = None  # the panes' widths before the navigator folded
        centre = QWidget()
        self._centre = column(centre, panes)
        self.setCentralWidget(centre)
        if not panes.restoreState(memory.layout("three panes")):
            panes.setSizes([theme.ems(14.5), theme.ems(57), theme.ems(24.5)])
        panes.setHandleWidth(1)
        if not self.restoreGeometry(memory.layout("geometry")):
            self.resize(QSize(theme.ems(97), theme.ems(60)).boundedTo(screen_room(self)))
        self.setMinimumSize(QSize(theme.ems(64.5), theme.ems(30)).boundedTo(screen_room(self)))

        Announcer(self, self.workspace, self.results.total.accessibleName)
        self.results.notices.chosen.connect(self._go_to)
        self.autosaver.failed.connect(self.statusBar().showMessage)
        self.workspace.revealed.connect(self.pages.reveal)
        self.workspace.revealed.connect(self.statusBar().clearMessage)  # Undo has outdated it.
        self.workspace.reported.connect(self.report)
        self.workspace.wanted.connect(self.come_forward)
        issue_statement = self.menus.action(exporting.export_statement)
        self.workspace.statement_wanted.connect(issue_statement.trigger)
        self.workspace.opened.connect(self._start)
        self.workspace.filed.connect(self._refile)
        self.workspace.changed.connect(self._show_state)
        self.pages.turned.connect(self._show_state)
        self.pages.settled.connect(self._show_state)
        self._show_name()
        Window.all.append(self)

    def setVisible(self, visible: bool) -> None:
        if visible and not (self.pages.page or self._start_page):
            self._start()
        super().setVisible(visible)

    def greet(self) -> None:
        """Show the start page, until there is a quote."""
        from .start import StartPage

        self._set_start_page(StartPage(self.context))

    def _set_start_page(self, page: QWidget | None) -> None:
        if self._start_page:
            self._start_page.hide()
            self._start_page.deleteLater()
        self._start_page = page
        for part in (self._header, self._panes, self._book):
            part.setVisible(page is None)
        self.menus.allow_for(has_quote=page is None)
        self._show_name()
        if page:
            self._centre.addWidget(page)
            page.setFocus()

    def _history_page(self) -> QWidget:
        from ..views.history.page import HistoryPage

        return HistoryPage(self.workspace, [self.menus.shown(command) for command in term.PAGE])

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
            self.pages.take_cursor()
        elif self.results.worksheet.hasFocus():
            self.navigator.setFocus()
        else:
            self.results.worksheet.setFocus()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Folds the navigator in a narrow window, and gives it its width back in a wide one."""
        is_narrow = self.width() < theme.ems(_FOLDS_BELOW)
        if is_narrow and not self._unfolded:
            self._unfolded = self._panes.saveState()
            self.navigator.fold(True)
            self._panes.setSizes([self.navigator.maximumWidth(), theme.ems(38), theme.ems(22)])
        elif self._unfolded and not is_narrow:
            self.navigator.fold(False)
            self._panes.restoreState(self._unfolded)
            self._unfolded = None
        super().resizeEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        under = self.childAt(event.pos())
        if event.reason() is QContextMenuEvent.Reason.Keyboard:
            under = self.focusWidget()
        if under is None:
            return
        grids = self.pages.findChildren(QTableView) if self.pages.page != "history" else []
        on_grid = layout.ON_LOCATIONS if self.pages.locations else layout.ON_CELLS
        for pane, menu in (
            (self.navigator, layout.ON_LIST),
            (self.results, layout.ON_RESULTS),
            *((grid, on_grid) for grid in grids),
        ):
            if pane.isAncestorOf(under):
                self.menus.pop_up(menu, event.globalPos())

    def _go_to(self, place: Place) -> None:
        if place == ("locations",):  # The notice says that the quote has no locations.
            self.menus.actions[locations.add].trigger()
        else:
            self.pages.reveal(place)

    def _start(self) -> None:
        """Open on the locations of a quote that has begun, and on the account otherwise."""
        quote = self.workspace.quote
        if self._start_page:
            self._set_start_page(None)
        if len(quote.locations) > 1:
            self.pages.enter("locations", 0)
        elif quote.locations and quote.insured.name:
            self.pages.turn_to("storage", 0)
            if (form := self.pages.form) and self.isVisible():
                form.verticalScrollBar().setValue(0)
            self.navigator.setFocus()
        else:
            self.pages.enter("account", 0)

    def _refile(self) -> None:
        if self._start_page and not self.workspace.is_untouched:  # A schedule has been imported.
            self._start()
        self._show_name()

    def _show_name(self) -> None:
        name = "Start" if self._start_page else self.workspace.name
        self.setWindowTitle(f"{title_text(name)}[*] – WLL Desktop")
        self.setWindowModified(not self.workspace.is_saved)

    def _show_state(self) -> None:
        workspace = self.workspace
        self._header.refresh()
        self._book.setText(f"Rate book: {show.shortened(workspace.shown.book.title, 90)}")
        # A banner moves the page, so wait until typing ends. History's date only swaps banners.
        if not being_typed_in() or self.pages.page == "history":
            self._banners.present(banners(workspace, self.pages.page))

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
            attempt(window.context, files.opening(path))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self not in Window.all or self.filing.may_leave())
        if event.isAccepted() and self in Window.all:
            Window.all.remove(self)
            memory.remember("geometry", self.saveGeometry())
            memory.remember("three panes", self._unfolded or self._panes.saveState())
            self.workspace.close()
            self.autosaver.close()


def _files_in(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]

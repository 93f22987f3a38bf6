"""The main window: one quote, in three panes."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QSizePolicy, QSplitter, QToolButton, QWidget

from ..model import show
from ..model.paths import Place
from . import theme
from .document import Document
from .fields.groups import column
from .filing import Filing
from .menus import Menus
from .navigator import Navigator
from .pages import Pages
from .results import Results
from .text import Label, title_text


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document(self)
        self.filing = Filing(self, self.document)
        self.pages = Pages(self.document)
        self.navigator = Navigator(self.document, self.pages)
        self.results = Results(self.document, self.pages)
        self.results.notices.chosen.connect(self._go_to)
        self.menus = Menus(self)
        self._book = Label(tone=theme.MUTED, scale=0.93, wrap=False)
        self.statusBar().addPermanentWidget(self._book)

        self.panes = panes = QSplitter()
        for pane in (self._left_pane(), self.pages, self.results):
            panes.addWidget(pane)
        panes.setChildrenCollapsible(False)
        panes.setHandleWidth(1)
        panes.setStretchFactor(1, 2)
        panes.setStretchFactor(2, 1)
        panes.setSizes([theme.ems(16), theme.ems(49), theme.ems(30)])
        self.setCentralWidget(panes)
        self.resize(QSize(theme.ems(95), theme.ems(60)).boundedTo(self._room()))

        self.document.revealed.connect(self.pages.reveal)
        self.document.opened.connect(self._start)
        self.document.filed.connect(self._show_name)
        self.document.changed.connect(self._show_book)
        self._show_name()
        self._show_book()
        self.pages.form.reveal(())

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
            self.pages.turn_to("account", 0)
            self.pages.form.reveal(())

    def _show_name(self) -> None:
        self.setWindowTitle(f"{title_text(self.document.name)}[*] – WLL Desktop")
        self.setWindowModified(not self.document.is_saved)

    def _show_book(self) -> None:
        self._book.setText(f"Rate book: {show.shortened(self.document.sheet.book.title, 90)}")

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.filing.may_leave())

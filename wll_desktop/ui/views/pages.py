"""The middle of the window: whichever page is in view. Only that one is kept up to date."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QStackedWidget, QTabBar, QWidget

from ...model import show
from ...model.paths import Place
from ..forms.field import Field
from ..forms.form import Form
from ..kit import theme
from ..kit.boxes import STRETCH, column, enclosing, row
from ..kit.keys import being_typed_in
from ..kit.text import FittedLabel, figure_label, rule
from ..workspace.workspace import Workspace

if TYPE_CHECKING:
    from .locations import LocationsPage

TABS = {"storage": "&Storage", "handling": "Han&dling", "cold_storage": "&Cold storage"}
PARTS = ("account", "terms", "locations", "reporting", "history")


def page_of(place: Place) -> str:
    match place:
        case ("locations", int(), "handling" | "cold_storage" as tab, *_):
            return tab
        case ("locations", int(), *_):
            return "storage"
        case ("locations",):
            return "locations"
        case ("terms" | "adulterated_food" | "coverages" | "referrals", *_):
            return "terms"
        case ("reporting", *_):
            return "reporting"
        case ("changes" | "outcome" | "statements" | "letters" | "seals", *_):
            return "history"
    return "account"


def _form(page: str) -> Form:
    """Each is loaded and built on first use, which keeps start-up short."""
    match page:
        case "account":
            from ..forms.panels.account import account_form as make
        case "terms":
            from ..forms.panels.terms import terms_form as make
        case "storage":
            from ..forms.panels.storage import storage_form as make
        case "handling":
            from ..forms.panels.handling import handling_form as make
        case "cold_storage":
            from ..forms.panels.cold_storage import cold_storage_form as make
        case _:
            from ..forms.panels.reporting import reporting_form as make
    return make()


class Pages(QWidget):
    turned = Signal()
    settled = Signal()  # the cursor has left a field that was typed in

    def __init__(self, workspace: Workspace, history: Callable[[], QWidget]) -> None:
        super().__init__()
        self._workspace, self._history = workspace, history
        self.page, self.location = "", 0
        self.tab = "storage"  # the location page that was last in view
        self._forms: dict[str, Form] = {}
        self._locations: LocationsPage | None = None
        self._history_page: QWidget | None = None
        self._is_unsettled = False
        self._title = FittedLabel(scale=theme.TITLE, strong=True)
        self._premium = figure_label(strong=True)
        self._premium.setAccessibleName("Premium of the location")
        self.tools = QWidget()  # The window fills it with commands on locations.
        self.tabs, self._stack = QTabBar(), QStackedWidget()
        self.tabs.setExpanding(False)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.tabs.setAccessibleName("Sections of the location")
        for label in TABS.values():
            self.tabs.addTab(label)
        head, self._tab_row, left, right = QWidget(), QWidget(), theme.MARGIN, theme.GAP
        head.setFixedHeight(theme.ems(3.3))
        row(head, self._title, self.tools, margins=(left, 0, right, 0), grow=self._title)
        tabs = row(None, self.tabs, STRETCH, self._premium, margins=(left - 12, 0, right + 12, 0))
        column(self._tab_row, tabs, rule(), spacing=0)
        column(self, head, self._tab_row, self._stack, spacing=0, grow=self._stack)
        self.setMinimumWidth(theme.ems(38))
        self.tabs.currentChanged.connect(self._pick_tab)
        workspace.changed.connect(self._refresh)
        workspace.opened.connect(lambda: self._locations and self._locations.forget())
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_cursor)

    @property
    def form(self) -> Form | None:
        return self._forms.get(self.page)

    @property
    def locations(self) -> "LocationsPage | None":
        """The grid's page, while it is in view."""
        return self._locations if self.page == "locations" else None

    def _view(self) -> QWidget:
        if self.page == "history":
            self._history_page = self._history_page or self._history()
            return self._history_page
        if self.page == "locations":
            if self._locations is None:
                from .locations import LocationsPage

                self._locations = LocationsPage()
                self._locations.wanted.connect(lambda index: self.enter("storage", index))
                self._locations.grid.moved.connect(self._follow_grid)
            return self._locations
        if self.page not in self._forms:
            form = self._forms[self.page] = _form(self.page)
            form.finished.connect(self._go_on)
            form.leaving.connect(self.settle)
        return self._forms[self.page]

    def turn_to(self, page: str, location: int | None = None) -> None:
        self._stop_typing()
        self.page = page
        self.location = wanted = self.location if location is None else location
        self._refresh()
        if self.locations:
            self.locations.stand_on(wanted)
        self.turned.emit()

    def enter(self, page: str, location: int | None = None) -> None:
        """Turn to a page and put the cursor at its start."""
        self.turn_to(page, location)
        self.take_cursor()

    def take_cursor(self, place: Place = ()) -> None:
        if view := self.form or self.locations:
            view.reveal(place)
        else:
            self._view().setFocus()

    def reveal(self, place: Place) -> None:
        """Turn to `place` and put the cursor there. The grid stays if it has a cell for it."""
        if not (self.locations and self.locations.shows(place)):
            location = place[1] if place[:1] == ("locations",) and len(place) > 1 else None
            self.turn_to(page_of(place), location if isinstance(location, int) else None)
        self.take_cursor(place)

    def advance(self, step: int = 1) -> None:
        """Move to the next page in the order of entry, or with -1 to the one before."""
        count = len(self._workspace.quote.locations)
        order = [(part, 0) for part in PARTS]
        order[3:3] = [(tab, index) for index in range(count) for tab in TABS]
        number = order.index((self.page, self.location if self.page in TABS else 0)) + step
        if 0 <= number < len(order):
            page, location = order[number]
            self.enter(page, location if page in TABS else None)

    def _go_on(self) -> None:
        """Moves on after Enter in a form's last field. With one location, the grid is skipped."""
        if self.page == "terms" and len(self._workspace.quote.locations) == 1:
            self.enter("storage", 0)
        elif self.page != "reporting":
            self.advance()

    def _stop_typing(self) -> None:
        self._workspace.end_typing()
        if line := being_typed_in():
            line.setModified(False)

    def settle(self) -> None:
        """Shows the fields and banners that were held back so as not to move the page in typing."""
        if self._is_unsettled:
            self._stop_typing()
            self._refresh()
            self.settled.emit()

    def _follow_cursor(self, old: QWidget | None, new: QWidget | None) -> None:
        for control in (old, new):
            if (field := enclosing(control, Field)) and field.place and self.isAncestorOf(field):
                self._workspace.end_typing()
                field.explain()
        if self._is_unsettled:
            QTimer.singleShot(0, self, self._settle_after_click)

    def _settle_after_click(self) -> None:
        if QApplication.mouseButtons():  # What is being clicked must stay under the pointer.
            QTimer.singleShot(50, self, self._settle_after_click)
        elif not being_typed_in():
            self.settle()

    def _follow_grid(self) -> None:
        if self.locations and (index := self.locations.location) is not None:
            self.location = index

    def _pick_tab(self, index: int) -> None:
        if (tab := list(TABS)[index]) != self.page:
            self.turn_to(tab)
            if not self.tabs.hasFocus():
                self.take_cursor()

    def _refresh(self) -> None:
        if not self.page:
            return
        rated, self._is_unsettled = self._workspace.shown, bool(being_typed_in())
        self.location = max(0, min(self.location, len(rated.locations) - 1))
        if is_gone := self.page in TABS and not rated.locations:
            self.page = "locations"
        is_location, view = self.page in TABS, self._view()
        if view.parent() is None:
            self._stack.addWidget(view)
        if page := self.form or self.locations:
            page.bind(self._workspace, ("locations", self.location) if is_location else ())
        self._stack.setCurrentWidget(view)
        self._tab_row.setVisible(is_location)
        self.tools.setVisible(is_location or self.page == "locations")
        if is_location:
            self._show_location()
        else:
            self._title.setText(self.page.capitalize())
        if is_gone:
            self.turned.emit()

    def _show_location(self) -> None:
        self.tab, location = self.page, self._workspace.shown.locations[self.location]
        self._title.setText(show.shortened(location.title, 200))
        self._premium.setText(show.money(location.premium, ""))
        self.tabs.setCurrentIndex(list(TABS).index(self.page))
        flagged = list(filter(theme.is_flagged, location.notices))
        for index, tab in enumerate(TABS):
            notices = [each for each in flagged if page_of(each.place) == tab]
            if (mark := theme.first_mark(notices)) != self.tabs.tabData(index):
                self.tabs.setTabData(index, mark)
                self.tabs.setTabIcon(index, theme.icon(mark))

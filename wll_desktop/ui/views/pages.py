"""The middle of the window: whichever form is in view. Only that one is kept up to date."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from ...model import show
from ...model.paths import Place
from ..document.document import Document
from ..forms.form import Form
from ..forms.groups import column
from ..forms.panels.account import account_form
from ..forms.panels.cold_storage import cold_storage_form
from ..forms.panels.handling import handling_form
from ..forms.panels.reporting import reporting_form
from ..forms.panels.storage import storage_form
from ..forms.panels.terms import terms_form
from ..kit import theme
from ..kit.text import Label

_FORMS: dict[str, Callable[[], Form]] = {
    "account": account_form,
    "terms": terms_form,
    "storage": storage_form,
    "handling": handling_form,
    "cold_storage": cold_storage_form,
    "reporting": reporting_form,
}
TABS = {"storage": "&Storage", "handling": "Han&dling", "cold_storage": "&Cold storage"}


def page_of(place: Place) -> str:
    match place:
        case ("locations", int(), "handling" | "cold_storage" as tab, *_):
            return tab
        case ("locations", *_):
            return "storage"
        case ("terms" | "adulterated_food", *_):
            return "terms"
        case ("reporting", *_):
            return "reporting"
    return "account"


class Pages(QWidget):
    turned = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.page, self.location = "", 0  # No form is built until one is asked for.
        self.tab = "storage"  # the location page that was last in view
        self._forms: dict[str, Form] = {}
        self._title = Label(scale=1.35, strong=True)
        self._title.setWordWrap(False)
        self._title.setContentsMargins(14, 10, 14, 2)
        self.tabs, self._stack = QTabBar(), QStackedWidget()
        self.tabs.setExpanding(False)
        self.tabs.setDocumentMode(True)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.tabs.setAccessibleName("Sections of the location")
        for label in TABS.values():
            self.tabs.addTab(label)
        column(self, self._title, self.tabs, self._stack, spacing=2).setStretch(2, 1)
        self.setMinimumWidth(theme.ems(37))
        self.tabs.currentChanged.connect(self._pick_tab)
        document.changed.connect(self._refresh)

    @property
    def form(self) -> Form:
        if self.page not in self._forms:  # Built on first use, which keeps start-up short.
            form = self._forms[self.page] = _FORMS[self.page]()
            form.finished.connect(self.advance)
            self._stack.addWidget(form)
        return self._forms[self.page]

    def turn_to(self, page: str, location: int | None = None) -> None:
        self._document.end_typing()
        self.page = page
        if location is not None:
            self.location = location
        self._refresh()
        self.turned.emit()

    def enter(self, page: str, location: int | None = None) -> None:
        """Turn to a page and put the cursor in its first field."""
        self.turn_to(page, location)
        self.form.reveal(())

    def reveal(self, place: Place) -> None:
        """Turn to `place` and put the cursor there."""
        location = place[1] if place[:1] == ("locations",) and len(place) > 1 else None
        self.turn_to(page_of(place), location if isinstance(location, int) else None)
        self.form.reveal(place)

    def advance(self, step: int = 1) -> None:
        """Move to the next page in the order of entry, or with -1 to the one before."""
        count = len(self._document.quote.locations)
        order = [("account", 0), ("terms", 0)]
        order += [(tab, index) for index in range(count) for tab in TABS]
        order += [("reporting", 0)]
        number = order.index((self.page, self.location if self.page in TABS else 0)) + step
        if 0 <= number < len(order):
            page, location = order[number]
            self.enter(page, location if page in TABS else None)

    def _pick_tab(self, index: int) -> None:
        if (tab := list(TABS)[index]) != self.page:
            self.turn_to(tab)
            if not self.tabs.hasFocus():
                self.form.reveal(())

    def _refresh(self) -> None:
        if not self.page:
            return
        sheet = self._document.sheet
        self.location = max(0, min(self.location, len(sheet.locations) - 1))
        if self.page in TABS and not sheet.locations:
            self.page = "account"
        is_location = self.page in TABS
        self.form.bind(self._document, ("locations", self.location) if is_location else ())
        self._stack.setCurrentWidget(self.form)
        self.tabs.setVisible(is_location)
        if not is_location:
            self._title.setText(self.page.capitalize())
            return
        self.tab = self.page
        location = sheet.locations[self.location]
        self._title.setText(show.shortened(location.title, 60))
        self.tabs.setCurrentIndex(list(TABS).index(self.page))
        for index, tab in enumerate(TABS):
            notices = [notice for notice in location.notices if page_of(notice.place) == tab]
            if (mark := theme.most_pressing(notices)) != self.tabs.tabData(index):
                self.tabs.setTabData(index, mark)
                self.tabs.setTabIcon(index, theme.icon(mark))

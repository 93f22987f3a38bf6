"""The left of the window: the parts of the quote, each with its premium and any flag."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from ..engine.worksheet import LocationSheet
from ..model import show
from . import theme
from .document import Document
from .pages import TABS, Pages, page_of
from .text import tooltip

_NAME, _PREMIUM, _FLAG = range(3)


class Navigator(QTreeWidget):
    def __init__(self, document: Document, pages: Pages) -> None:
        super().__init__()
        self._document, self._pages = document, pages
        self._shown: list[LocationSheet] = []
        self._is_following = False
        self.setAccessibleName("Parts of the quote")
        self.setColumnCount(3)
        self.setHeaderHidden(True)
        self.setAllColumnsShowFocus(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setUniformRowHeights(True)
        self.setIndentation(theme.ems(0.8))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(0)
        header.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(_PREMIUM, theme.ems(5))
        header.resizeSection(_FLAG, theme.ems(1.7))

        keys = ("account", "terms", "locations", "reporting")
        self._items = {key: QTreeWidgetItem(self, [key.capitalize()]) for key in keys}
        for item in self._items.values():
            item.setFont(_NAME, theme.font(strong=True))
            item.setSizeHint(_NAME, QSize(0, theme.ems(1.9)))
        self._locations = self._items.pop("locations")
        self._locations.setFlags(Qt.ItemFlag.ItemIsEnabled)
        self._locations.setExpanded(True)

        self.currentItemChanged.connect(self._pick)
        self.itemActivated.connect(lambda: pages.form.reveal(()))
        document.changed.connect(self._refresh)
        pages.turned.connect(self._follow)
        self._refresh()

    def _refresh(self) -> None:
        sheet, parent = self._document.sheet, self._locations
        self._is_following = True
        while parent.childCount() > len(sheet.locations):
            parent.takeChild(parent.childCount() - 1)
        while parent.childCount() < len(sheet.locations):
            item = QTreeWidgetItem(parent)
            item.setTextAlignment(
                _PREMIUM, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            )
        for index, location in enumerate(sheet.locations):
            if index >= len(self._shown) or location is not self._shown[index]:
                _show_location(parent.child(index), location)
        self._shown = list(sheet.locations)
        others = [notice for notice in sheet.notices if notice.place[0] != "locations"]
        for page, item in self._items.items():
            item.setIcon(_FLAG, theme.flag(n for n in others if page_of(n.place) == page))
        parent.setIcon(_FLAG, theme.flag(self._document.notices_at(("locations",))))
        self._follow()

    def _follow(self) -> None:
        pages = self._pages
        self._is_following = True
        item = (
            self._locations.child(pages.location) if pages.page in TABS else self._items[pages.page]
        )
        if item is not None and item is not self.currentItem():
            self.setCurrentItem(item)
        self._is_following = False

    def _pick(self, item: QTreeWidgetItem | None) -> None:
        if self._is_following or item is None or item is self._locations:
            return
        if (index := self._locations.indexOfChild(item)) >= 0:
            self._pages.turn_to(self._pages.tab, index)
        else:
            self._pages.turn_to(next(page for page, each in self._items.items() if each is item))


def _show_location(item: QTreeWidgetItem | None, location: LocationSheet) -> None:
    assert item is not None
    item.setText(_NAME, show.shortened(location.title, 80))
    item.setText(_PREMIUM, "—" if location.premium is None else show.figure(location.premium))
    item.setToolTip(_NAME, tooltip(show.shortened(location.title, 300)))
    item.setIcon(_FLAG, theme.flag(location.notices))

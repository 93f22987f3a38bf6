"""The left of the window: the parts of the quote, each with its premium and any flag."""

from collections.abc import Sequence
from itertools import zip_longest

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from ...engine.plumbing.notices import Notice
from ...model import show
from ..document.document import Document
from ..kit import theme
from ..kit.text import tooltip
from .pages import TABS, Pages, page_of

_NAME, _PREMIUM, _FLAG = range(3)


class Navigator(QTreeWidget):
    def __init__(self, document: Document, pages: Pages) -> None:
        super().__init__()
        self._document, self._pages = document, pages
        self._titles: list[str] = []
        self._is_following = False
        self.setAccessibleName("Parts of the quote")
        self.setColumnCount(3)
        self.setHeaderHidden(True)
        self.setAllColumnsShowFocus(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setUniformRowHeights(True)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerItem)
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
        self.verticalScrollBar().valueChanged.connect(self._show_premiums)
        pages.turned.connect(self._follow)
        self._refresh()

    def _refresh(self) -> None:
        sheet, parent = self._document.sheet, self._locations
        self._is_following = True
        self._titles = self._titles[: len(sheet.locations)]
        while parent.childCount() > len(sheet.locations):
            parent.takeChild(parent.childCount() - 1)
        while parent.childCount() < len(sheet.locations):
            item = QTreeWidgetItem(parent)
            item.setTextAlignment(
                _PREMIUM, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            )
        titles = [location.title for location in sheet.locations]
        for index, (title, shown) in enumerate(zip_longest(titles, self._titles)):
            if title != shown:
                self._location(index).setText(_NAME, show.shortened(title, 80))
                self._location(index).setToolTip(_NAME, tooltip(show.shortened(title, 300)))
        self._titles = titles
        self._show_premiums()
        others = [notice for notice in sheet.notices if notice.place[0] != "locations"]
        for page, item in self._items.items():
            _flag(item, [notice for notice in others if page_of(notice.place) == page])
        _flag(parent, self._document.notices_at(("locations",)))
        self._follow()

    def _location(self, index: int) -> QTreeWidgetItem:
        item = self._locations.child(index)
        assert item is not None
        return item

    def _show_premiums(self) -> None:
        """Only those in view, since a change of terms moves hundreds at a keystroke."""
        first = max(self.verticalScrollBar().value() - len(self._items), 0)
        last = first + self.viewport().height() // self.fontMetrics().height() + len(self._items)
        locations = self._document.sheet.locations[first : min(last, len(self._titles))]
        for index, location in enumerate(locations, first):
            item, premium = self._location(index), location.premium
            item.setText(_PREMIUM, "—" if premium is None else show.figure(premium))
            _flag(item, location.notices)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._show_premiums()

    def _follow(self) -> None:
        pages = self._pages
        self._is_following = True
        item = (
            self._locations.child(pages.location)
            if pages.page in TABS
            else self._items.get(pages.page)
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


def _flag(item: QTreeWidgetItem, notices: Sequence[Notice]) -> None:
    mark = theme.most_pressing(notices)
    if (words := mark.value if mark else "") != item.toolTip(_FLAG):
        item.setToolTip(_FLAG, words)
        item.setData(_FLAG, Qt.ItemDataRole.AccessibleTextRole, words)
        item.setIcon(_FLAG, theme.icon(mark))

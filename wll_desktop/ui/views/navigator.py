"""The left of the window: the parts of the quote, each with a flag if it needs attention."""

from itertools import zip_longest

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from ...model import show
from ..kit import theme
from ..kit.icons import Icon, picture
from ..kit.text import tooltip, wrapped
from ..workspace.workspace import Workspace
from .pages import PARTS, TABS, Pages, page_of

_NAME, _FLAG = range(2)
_ICONS = (Icon.ACCOUNT, Icon.TERMS, Icon.LOCATION, Icon.CALENDAR, Icon.HISTORY)
_MANY = 14  # Past this, locations are listed only while one is open: the grid has them all.
_MOST_LINES = 3
_FOLDED_EMS = 4.2


class Navigator(QTreeWidget):
    def __init__(self, workspace: Workspace, pages: Pages) -> None:
        super().__init__()
        self._workspace, self._pages = workspace, pages
        self._titles: list[str] = []
        self._marks: dict[str | int, theme.NoticeMark] = {}
        self._room, self._is_folded = theme.ems(11), False
        self.setObjectName("navigator")
        self.setAccessibleName("Parts of the quote")
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setAllColumnsShowFocus(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(0)
        self.setIconSize(QSize(theme.ems(1.15), theme.ems(1.15)))
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerItem)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(theme.ems(11))
        header = self.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(0)
        header.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(_FLAG, theme.ems(1.9))

        self._items = {part: QTreeWidgetItem(self, [part.capitalize()]) for part in PARTS}
        for item, icon in zip(self._items.values(), _ICONS, strict=True):
            for role in (Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole):
                item.setData(_NAME, role, item.text(_NAME))
            item.setFont(_NAME, theme.font(strong=True))
            item.setIcon(_NAME, picture(icon))
            item.setSizeHint(_FLAG, QSize(0, theme.ems(2.4)))
        self._locations = self._items["locations"]

        self.currentItemChanged.connect(self._pick)
        self.itemActivated.connect(lambda: pages.take_cursor())
        workspace.changed.connect(self._refresh)
        pages.turned.connect(self._follow)

    def fold(self, is_folded: bool) -> None:
        """A folded navigator shows an icon for each part, and a number for each location."""
        self._is_folded = is_folded
        self.setMinimumWidth(theme.ems(_FOLDED_EMS if is_folded else 11))
        self.setMaximumWidth(theme.ems(_FOLDED_EMS if is_folded else 99))
        self.header().resizeSection(_FLAG, theme.ems(1.4 if is_folded else 1.9))
        for item in self._items.values():
            item.setText(_NAME, "" if is_folded else item.toolTip(_NAME))
        self._name_all()

    def _refresh(self) -> None:
        rated = self._workspace.shown
        self._list([location.title for location in rated.locations])
        marks: dict[str | int, theme.NoticeMark] = {}
        is_listed = self._locations.isExpanded()
        for notice in sorted(filter(theme.is_flagged, rated.notices), key=theme.urgency):
            place, mark = notice.place, theme.mark_of(notice)
            is_one = place[0] == "locations" and len(place) > 1
            marks.setdefault(place[1] if is_one else page_of(place), mark)
            if is_one and not is_listed:  # A collapsed heading shows its locations' flag.
                marks.setdefault("locations", mark)
        for key in marks.keys() | self._marks.keys():
            if (flag := marks.get(key)) is not self._marks.get(key):
                item = self._locations.child(key) if isinstance(key, int) else self._items[key]
                if item is not None:
                    item.setToolTip(_FLAG, flag.value if flag else "")
                    item.setData(_FLAG, Qt.ItemDataRole.AccessibleTextRole, item.toolTip(_FLAG))
                    item.setIcon(_FLAG, theme.icon(flag))
        self._marks = marks

    def _list(self, titles: list[str]) -> None:
        parent, count = self._locations, len(titles)
        if titles == self._titles:
            return
        with QSignalBlocker(self):  # Removing the current row would turn the page.
            while parent.childCount() > count:
                parent.takeChild(parent.childCount() - 1)
        parent.addChildren([QTreeWidgetItem() for _ in range(count - parent.childCount())])
        for index, (title, shown) in enumerate(zip_longest(titles, self._titles[:count])):
            if title != shown:
                self._name(index, title)
        self._titles = titles
        self._follow()

    def _name(self, index: int, title: str) -> None:
        """Shows a location's name, wrapped. A blank icon indents it under the heading."""
        item = self._locations.child(index)
        assert item is not None
        lines = wrapped(title, self.font(), self._room, _MOST_LINES)
        lines = [str(index + 1)] if self._is_folded else lines
        item.setText(_NAME, "\n".join(lines))
        item.setData(_NAME, Qt.ItemDataRole.AccessibleTextRole, title)
        # Qt would measure a row that is made before the window shows without its padding.
        height = self.fontMetrics().height() * len(lines) + theme.ems(0.7)
        item.setSizeHint(_FLAG, QSize(0, height))
        item.setIcon(_NAME, picture(None if self._is_folded else Icon.BLANK))
        item.setToolTip(_NAME, tooltip(show.shortened(title, 300)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # Use the whole width, so that the wrapping doesn't change when a scroll bar appears.
        if self._room != (room := self.width() - theme.ems(4.9)):
            self._room = room
            self._name_all()

    def _name_all(self) -> None:
        for index, title in enumerate(self._titles):
            self._name(index, title)

    def _follow(self) -> None:
        pages, parent = self._pages, self._locations
        is_listed = pages.page in TABS or len(self._titles) <= _MANY
        is_turned = is_listed != parent.isExpanded()
        item = parent.child(pages.location) if pages.page in TABS else self._items.get(pages.page)
        with QSignalBlocker(self):
            parent.setExpanded(is_listed)
            if item is not None:
                self.setCurrentItem(item)
        if is_turned or not self._titles:
            self._refresh()

    def _pick(self, item: QTreeWidgetItem | None) -> None:
        if item is None:
            return
        if (index := self._locations.indexOfChild(item)) >= 0:
            self._pages.turn_to(self._pages.tab, index)
        else:
            self._pages.turn_to(next(page for page, each in self._items.items() if each is item))

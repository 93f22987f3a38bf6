"""The notices, most pressing first. Choosing one goes to its field."""

from functools import lru_cache

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QFrame, QListView, QListWidget, QListWidgetItem

from ...engine.worksheet.notices import Notice
from ...model.paths import Place
from ...policy.rated_policy import RatedPolicy
from ..kit import theme
from ..kit.keys import being_typed_in
from ..kit.text import tooltip, wrapped


@lru_cache(maxsize=256)
def _height(text: str, width: int) -> int:
    """Qt's own size hint leaves out the style sheet's padding, and so cuts the last line."""
    font = theme.font(theme.SMALL)
    return len(wrapped(text, font, width - theme.ems(4.2), 9)) * QFontMetrics(font).height() + 6


class NoticeList(QListWidget):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.listed: list[Notice] = []
        self._all: list[Notice] = []
        self._texts: list[str] = []
        self._last: Place = ()
        self.setObjectName("notices")
        self.setAccessibleName("Notices")
        self.setFont(theme.font(theme.SMALL))
        self.setIconSize(QSize(theme.ems(1), theme.ems(1)))
        self.setWordWrap(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedHeight(0)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def present(self, rated: RatedPolicy, notices: list[Notice], every: list[Notice]) -> None:
        """List `notices`. F8 goes through `every` one, listed or not."""
        self.listed, self._all = notices, every
        texts = [f"{theme.mark_of(each).value} · {rated.located(each)}" for each in notices]
        while self.count() > len(texts):
            self.takeItem(self.count() - 1)
        self.addItems([""] * (len(texts) - self.count()))
        for number, (notice, text) in enumerate(zip(notices, texts, strict=True)):
            if self._texts[number : number + 1] != [text]:
                item = self.item(number)
                item.setText(text)
                item.setIcon(theme.icon(theme.mark_of(notice)))
                item.setToolTip(tooltip(notice.message))
                item.setSizeHint(QSize(0, _height(text, self.width())))
        self._texts = texts
        self.fit()

    def fit(self) -> None:
        """Sizes the list to its first few notices. The worksheet gets the rest of the pane."""
        needed = sum(_height(text, self.width()) for text in self._texts[:5])
        height = min(needed, theme.ems(11), self.window().height() // 6)
        # Don't shrink while typing: a half-typed figure's notice comes and goes.
        if height > self.height() or not being_typed_in():
            self.setFixedHeight(height)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        for number, text in enumerate(self._texts):
            self.item(number).setSizeHint(QSize(0, _height(text, self.width())))
        self.fit()

    def choose_next(self) -> None:
        """Go to the most pressing notice, or to the one after the notice last gone to."""
        if places := list(dict.fromkeys(notice.place for notice in self._all)):
            after = places.index(self._last) + 1 if self._last in places else 0
            self._last = places[after % len(places)]
            self.chosen.emit(self._last)

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self.listed[self.row(item)].place)

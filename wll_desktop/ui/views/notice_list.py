"""The notices, most pressing first. Choosing one goes to its field."""

from functools import lru_cache

from PySide6.QtCore import (
    QAbstractListModel,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QFrame, QListView

from ...engine.worksheet.notices import Notice
from ...model.paths import Place
from ...policy.rated_policy import RatedPolicy
from ..kit import theme
from ..kit.keys import being_typed_in
from ..kit.text import tooltip, wrapped

_Index = QModelIndex | QPersistentModelIndex
_MANY = 30  # Past this, rows are all two lines high, so only those in view need their text.


@lru_cache(maxsize=256)
def _height(text: str, width: int) -> int:
    font = theme.font(theme.SMALL)
    lines = len(wrapped(text, font, width - theme.ems(4.2), 9)) if text else 2
    return lines * QFontMetrics(font).height() + 6


class _Notices(QAbstractListModel):
    rated: RatedPolicy

    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self.notices: list[Notice] = []
        self._view = view

    def rowCount(self, parent: _Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.notices)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        notice = self.notices[index.row()]
        match role:
            case Qt.ItemDataRole.DisplayRole:
                return f"{theme.mark_of(notice).value} · {self.rated.located(notice)}"
            case Qt.ItemDataRole.ToolTipRole:
                return tooltip(notice.message)
            case Qt.ItemDataRole.DecorationRole:
                return theme.icon(theme.mark_of(notice))
            case Qt.ItemDataRole.SizeHintRole:
                return QSize(0, self.height_of(index.row()))
        return None

    def height_of(self, row: int) -> int:
        """Qt's own size hint leaves out the style sheet's padding, and so cuts the last line."""
        text = str(self.data(self.index(row))) if len(self.notices) <= _MANY else ""
        return _height(text, self._view.width())


class NoticeList(QListView):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._model = _Notices(self)
        self._texts: list[tuple[theme.NoticeMark, str]] = []
        self._last: Place = ()
        self.setModel(self._model)
        self._all: list[Notice] = []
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
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)

    def present(self, rated: RatedPolicy, notices: list[Notice], every: list[Notice]) -> None:
        """List `notices`. F8 goes through `every` one, listed or not."""
        self._all = every
        model, is_many = self._model, len(notices) > _MANY
        top = max(self.indexAt(QPoint(1, 1)).row(), 0) if is_many else 0
        seen = notices[top : top + 6] if is_many else notices
        texts = [(theme.mark_of(each), rated.located(each)) for each in seen]
        is_same = texts == self._texts
        is_alike = len(notices) == len(model.notices) and (is_same or is_many)
        if not is_alike:
            model.beginResetModel()
        model.rated, model.notices, self._texts = rated, notices, texts
        if not is_alike:
            self.setUniformItemSizes(is_many)
            model.endResetModel()
            self.fit()
        elif not is_same:
            self.viewport().update()

    def fit(self) -> None:
        """Sizes the list to its first few notices. The worksheet gets the rest of the pane."""
        rows = range(min(len(self._model.notices), 5))
        height = min(sum(map(self._model.height_of, rows)), theme.ems(11))
        # Don't shrink while typing: a half-typed figure's notice comes and goes.
        if height > self.height() or not being_typed_in():
            self.setFixedHeight(height)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit()

    def choose_next(self) -> None:
        """Go to the most pressing notice, or to the one after the notice last gone to."""
        if places := list(dict.fromkeys(notice.place for notice in self._all)):
            after = places.index(self._last) + 1 if self._last in places else 0
            self._last = places[after % len(places)]
            self.chosen.emit(self._last)

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(self._model.notices[index.row()].place)

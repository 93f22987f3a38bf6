"""Every notice, most pressing first. Choosing one goes to its field."""

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtWidgets import QFrame, QListView

from ...engine.plumbing.notices import Notice
from ...model.paths import Place
from ...policy.history import History
from ..kit import theme
from ..kit.text import tooltip

_Index = QModelIndex | QPersistentModelIndex
_MANY = 30  # Past this, rows are all two lines high, so that only those in view need wording.


def by_urgency(sheet: History) -> list[Notice]:
    groups: dict[theme.Mark, list[Notice]] = {mark: [] for mark in theme.Mark}
    for notice in sheet.notices:
        groups[theme.mark_of(notice)].append(notice)
    return [notice for group in groups.values() for notice in group]


class _Notices(QAbstractListModel):
    sheet: History

    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self.notices: list[Notice] = []

    def rowCount(self, parent: _Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.notices)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        notice = self.notices[index.row()]
        match role:
            case Qt.ItemDataRole.DisplayRole:
                return f"{theme.mark_of(notice).value} · {self.sheet.located(notice)}"
            case Qt.ItemDataRole.ToolTipRole:
                return tooltip(notice.message)
            case Qt.ItemDataRole.DecorationRole:
                return theme.icon(theme.mark_of(notice))
            case Qt.ItemDataRole.SizeHintRole if len(self.notices) > _MANY:
                return QSize(theme.ems(10), theme.ems(2.7))
        return None


class NoticeList(QListView):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._model = _Notices(self)
        self._texts: list[tuple[theme.Mark, str]] = []
        self._last: Place = ()
        self.setModel(self._model)
        self.setAccessibleName("Notices")
        self.setFont(theme.font(0.93))
        self.setIconSize(QSize(theme.ems(1), theme.ems(1)))
        self.setWordWrap(True)
        self.setSpacing(2)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)

    def present(self, sheet: History, notices: list[Notice]) -> None:
        model, is_many = self._model, len(notices) > _MANY
        texts = [] if is_many else [(theme.mark_of(each), sheet.located(each)) for each in notices]
        is_alike = len(notices) == len(model.notices) and texts == self._texts
        if not is_alike:
            model.beginResetModel()
        model.sheet, model.notices, self._texts = sheet, notices, texts
        if not is_alike:
            self.setUniformItemSizes(is_many)
            model.endResetModel()
        elif is_many:
            self.viewport().update()
        self.setFixedHeight(theme.ems(2.9 * min(len(notices), 4)))  # The worksheet gets the rest.

    def choose_next(self) -> None:
        """Go to the most pressing notice, or to the one after the notice last gone to."""
        if places := list(dict.fromkeys(notice.place for notice in self._model.notices)):
            after = places.index(self._last) + 1 if self._last in places else 0
            self._last = places[after % len(places)]
            self.chosen.emit(self._last)

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(self._model.notices[index.row()].place)

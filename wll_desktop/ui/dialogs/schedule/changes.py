"""What an import will do to the locations that the quote has."""

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QShortcut

from ....schedule.merging import MergedLocation
from ....schedule.questions import Choices
from ...kit import theme
from ...kit.table import Grid

_ORDER = ("Missing", "New", "Changed", "Same")


class MergeView(Grid):
    """A line for each difference from the quote. Ticking a missing location keeps it."""

    answered = Signal(object)

    def __init__(self) -> None:
        super().__init__("Changes")
        self._lines: list[tuple[int, MergedLocation, str]] = []
        self._choices = Choices()
        self.clicked.connect(self._toggle)
        space = QShortcut(Qt.Key.Key_Space, self, context=Qt.ShortcutContext.WidgetShortcut)
        space.activated.connect(lambda: self._toggle(self.currentIndex()))

    def show_outcomes(self, outcomes: list[MergedLocation], choices: Choices) -> None:
        self._choices, place = choices, self.currentIndex()
        ordered = sorted(enumerate(outcomes), key=lambda each: _ORDER.index(each[1].kind))
        self._lines = [(n, each, words) for n, each in ordered for words in each.changes or [""]]
        titles = ("Outcome", "Location", "Address", "What changes")
        self.present(titles, len(self._lines), self._text, look=self._look)
        self.share_width([7.5, 12, 13, 0])
        self.setCurrentIndex(self.model().index(place.row(), 0))

    def _text(self, row: int, column: int) -> str:
        number, outcome, words = self._lines[row]
        if row and self._lines[row - 1][0] == number and column < 3:
            return ""
        if outcome.kind == "Missing":
            fates = {None: "To be kept or removed", True: "Removed", False: "Kept as it is"}
            words = fates[self._choices.removed.get(number)]
        return (outcome.kind, outcome.title, outcome.location.address, words)[column]

    def _look(self, row: int, column: int, role: int) -> object:
        number, outcome, _ = self._lines[row]
        if role == Qt.ItemDataRole.CheckStateRole and not column and outcome.kind == "Missing":
            tick = Qt.CheckState
            ticks = {None: tick.PartiallyChecked, True: tick.Unchecked, False: tick.Checked}
            return ticks[self._choices.removed.get(number)]
        if role == Qt.ItemDataRole.ForegroundRole and outcome.kind == "Same":
            return QColor(theme.colours.muted)
        return None

    def _toggle(self, index: QModelIndex) -> None:
        if index.column() == 0 and self._lines[index.row()][1].kind == "Missing":
            number = self._lines[index.row()][0]
            is_kept = self._choices.removed.get(number) is False
            self.answered.emit(Choices(removed={number: is_kept}))

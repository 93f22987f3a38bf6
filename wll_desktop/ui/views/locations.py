"""The page that has every location in one grid."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QWidget

from ...model import show
from ...model.paths import Place
from ..forms.grids.grid import EntryGrid
from ..forms.grids.locations import Locations
from ..forms.node import NoticeLine
from ..kit import memory, theme
from ..kit.boxes import column
from ..kit.keys import ENTER
from ..kit.text import rule
from ..workspace.workspace import Workspace

_ADVICE, _OPENING = "Type, paste or fill down. ", "Enter on a name opens its forms."


class LocationsPage(QWidget):
    wanted = Signal(int)  # asks to open the forms of the location at this index

    def __init__(self) -> None:
        super().__init__()
        self._table = Locations()
        self._table.show_addresses(memory.text("addresses") == "shown")
        self.grid, self._remarks = EntryGrid(self._table), NoticeLine()
        self._sorted: tuple[int, bool] | None = None
        self.grid.setFrameShape(QFrame.Shape.NoFrame)
        self.grid.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.grid.installEventFilter(self)
        self.grid.moved.connect(self._explain)
        self.grid.doubleClicked.connect(self._open_from_premium)
        self.grid.verticalHeader().sectionDoubleClicked.connect(self._open)
        header = self.grid.horizontalHeader()
        header.sectionPressed.disconnect()  # A click sorts, and doesn't select the column.
        header.sectionClicked.connect(lambda n: self.sort(n, descending=self._sorted == (n, False)))
        foot = column(None, self._remarks, margins=(theme.MARGIN, 2, theme.GAP, 2))
        column(self, rule(), self.grid, rule(), foot, spacing=0)

    @property
    def location(self) -> int | None:
        """The index of the location that the cursor is on."""
        row = self.grid.at[0]
        return None if self._table.is_spare(row) else self._table.index(row)

    @property
    def chosen(self) -> list[int]:
        rows = self.grid.chosen[0]
        return [self._table.index(row) for row in rows if not self._table.is_spare(row)]

    def bind(self, workspace: Workspace, at: Place) -> None:
        self.grid.bind(workspace)

    def shows(self, place: Place) -> bool:
        return self._table.find(place) is not None

    def reveal(self, place: Place) -> None:
        self.grid.reveal(place)

    def stand_on(self, location: int) -> None:
        if found := self._table.find(("locations", location, "name")):
            self.grid.go(found[0], self.grid.at[1])

    def forget(self) -> None:
        """Resets the sort order, column widths and cursor when another quote opens."""
        self._table.unsort()
        self.grid.unfit()
        self._sorted = None
        self.grid.go(0, 0)

    def show_addresses(self, is_shown: bool) -> None:
        """Show or hide the columns for each location's address and state."""
        memory.remember("addresses", "shown" if is_shown else "")
        row, self._sorted = self.grid.at[0], None
        self.grid.setFocus()  # This closes any cell that is being typed in.
        self.grid.cells.change_columns(lambda: self._table.show_addresses(is_shown))
        self.grid.unfit()
        self.grid.bind(self._table.workspace)
        self.grid.go(row, 0)

    def sort(self, column: int, *, descending: bool) -> None:
        table, self._sorted = self._table, (column, descending)
        table.sort(column, descending=descending)
        self.grid.bind(table.workspace)
        self.grid.verticalHeader().viewport().update()
        self.grid.go(0, column)
        way = "descending" if descending else "ascending"
        table.workspace.reported.emit(f"Sorted by {table.columns[column].name}, {way}")

    def _open(self) -> None:
        if self.location is not None:
            self.wanted.emit(self.location)

    def _open_from_premium(self) -> None:
        if self.grid.at[1] == self._table.premium_column:
            self._open()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() is not QEvent.Type.KeyPress:
            return False
        is_enter = event.key() in ENTER
        is_at_end = self.grid.at[1] in (0, self._table.premium_column)
        if is_enter and is_at_end and self.grid.run_from is None:
            self._open()
            return True
        return False

    def _explain(self) -> None:
        if self._table.count:
            cell = self.grid.cell
            words = advice = (_ADVICE if self._table.workspace.can_edit(()) else "") + _OPENING
            if (index := self.location) is not None:
                title = show.shortened(self._table.workspace.shown.locations[index].title, 100)
                words = f"{title}: {cell.name}. {advice}"
            self._remarks.show_notices(cell.notices, "" if cell.notices else words, cell.was)

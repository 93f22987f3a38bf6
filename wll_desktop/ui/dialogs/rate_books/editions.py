"""The installed editions, and the folder that they are kept in."""

from PySide6.QtWidgets import QWidget

from ....files.editions import read_catalog
from ....files.settings import change_settings
from ....model import clock, show
from ....model.parse import known_day
from ....model.quote import Terms
from ....model.rate_book import RateBook
from ...kit import theme
from ...kit.boxes import row
from ...kit.buttons import side_button
from ...kit.choosers import folder_to_use
from ...kit.dialog import Dialog
from ...kit.table import Grid
from ...kit.text import Label, hint
from .editor import EditionEditor

_COLUMNS = {"Name": 0, "State": 7, "Edition": 5, "Effective": 7.5, "Status": 7.5}
_COLUMNS |= {"Loss cost": 5.5, "Multiplier": 5.5}


class Editions(Dialog):
    def __init__(self, parent: QWidget, terms: Terms) -> None:
        super().__init__(parent, "Rate Book Editions", ems=58)
        self._terms, self._owner = terms, parent
        self._grid, self._folder = Grid("Editions"), Label()
        self._grid.setMinimumHeight(theme.ems(14))
        self.offer("&New Edition from This One…", self._make)
        move = side_button("Change &Folder…", lambda: self.succeeds(self._move))
        self.body.addWidget(self._grid, 1)
        self.body.addLayout(row(None, self._folder, move, grow=self._folder))
        self.body.addWidget(hint("To share editions, have everyone choose the same folder."))
        self._refresh()
        self._grid.setFocus()

    def _refresh(self) -> None:
        self._catalog = catalog = read_catalog()
        self._grid.show_rows(_COLUMNS, [self._row(book) for book in catalog.books], (5, 6))
        self._grid.selectRow(0)
        self._folder.setText(f"Folder: {catalog.folder}")
        self.complain("\n".join(catalog.problems)[:1500])

    def _row(self, book: RateBook) -> tuple[str, ...]:
        start, today = known_day(book.effective), clock.today()
        status = "Future" if start and start > today else "Superseded"
        if self._catalog.in_force(book.state, today) is book:
            status = "In force"
        figures = (book.loss_cost.rating_information, book.loss_cost.multiplier)
        words = ["—" if each is None else show.figure(each) for each in figures]
        effective = show.day_or(start, "—")
        return (book.name, book.state, book.edition, effective, status, *words)

    def _make(self) -> None:
        base = self._catalog.books[max(self._grid.currentIndex().row(), 0)]
        EditionEditor(self._owner, base, self._catalog, self._terms).run()
        self._refresh()

    def _move(self) -> None:
        if folder := folder_to_use(self, "Folder of Rate Books", "rate-books"):
            change_settings(rate_book_folder=str(folder))
        self._refresh()

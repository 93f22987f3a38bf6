"""Previewing a schedule, and correcting how its columns are matched."""

from PySide6.QtCore import QModelIndex, QSize, Qt
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QWidget,
)

from ...model import show
from ...model.errors import WllError
from ...model.limits import MOST_LOCATIONS
from ...schedule.columns import COLUMNS
from ...schedule.reading import Choices, Reading, headings, letter, matching, read_locations
from ...schedule.sheets import HEADER_WITHIN, Sheet
from ..document.document import Document, new_location
from ..kit import theme
from ..kit.dialog import Dialog
from ..kit.editors import ChoiceEditor, Combo
from ..kit.table import Grid
from ..kit.text import Label

_KEYS = {"": "Ignore"} | {key: column.title for key, column in COLUMNS.items()}
_MARKS = {"": "Work it out", ".": "Point: 0.15", ",": "Comma: 0,15"}
_MOST_LISTED = 200


class ImportPreview(Dialog):
    def __init__(self, parent: QWidget, document: Document, sheets: list[Sheet]) -> None:
        super().__init__(parent, "Import Locations", "Import", ems=50)
        self._document, self._sheets, self._reading = document, sheets, Reading()
        self._decided: dict[int, bool] = {}
        self._matches: list[ChoiceEditor] = []
        self._sheet_choice, self._header, self._mark = Combo(), QSpinBox(), ChoiceEditor(_MARKS)
        self._sheet_choice.addItems([show.shortened(sheet.name, 40) for sheet in sheets])
        self._header.setSpecialValueText("None")
        self._header.setKeyboardTracking(False)
        self._mark.show_value("")
        controls = QHBoxLayout()
        for words, control in {
            "&Sheet": self._sheet_choice,
            "&Headings in row": self._header,
            "&Decimal mark": self._mark,
        }.items():
            caption = Label(words, wrap=False)
            caption.setBuddy(control)
            control.setAccessibleName(words.replace("&", ""))
            controls.addWidget(caption)
            controls.addWidget(control)
            controls.addSpacing(12)
        controls.addStretch()

        self._grid, self._findings, self._summary = (
            Grid("Schedule"),
            QListWidget(),
            Label(strong=True),
        )
        self._grid.setShowGrid(True)
        self._grid.setSelectionBehavior(Grid.SelectionBehavior.SelectItems)
        self._grid.clicked.connect(self._toggle)
        space = QShortcut(Qt.Key.Key_Space, self._grid, context=Qt.ShortcutContext.WidgetShortcut)
        space.activated.connect(lambda: self._toggle(self._grid.currentIndex().siblingAtColumn(0)))
        self._findings.setAccessibleName("Findings")
        self._findings.setWordWrap(True)
        self._findings.setIconSize(QSize(theme.ems(1), theme.ems(1)))
        self._findings.setFixedHeight(theme.ems(8.5))
        existing = [each for each in document.quote.locations if each != new_location()]
        self._existing = tuple(existing)
        self._replace = QCheckBox(f"&Replace the quote's {show.count(len(existing), 'location')}")
        self.body.addLayout(controls)
        for widget in (self._grid, self._summary, self._findings, self._replace):
            self.body.addWidget(widget, widget is self._grid)
        self._replace.setVisible(bool(existing))
        self.resize(parent.width() - 60, parent.height() - 70)

        likeness = [sheet.headings_in(sheet.header_row or 0) for sheet in sheets]
        self._sheet_choice.setCurrentIndex(likeness.index(max(likeness)))
        self._sheet_choice.currentIndexChanged.connect(self._turn)
        self._header.valueChanged.connect(self._match)
        self._mark.edited.connect(self._read)
        self._turn()
        self.confirm.setFocus()

    @property
    def _sheet(self) -> Sheet:
        return self._sheets[self._sheet_choice.currentIndex()]

    @property
    def _header_row(self) -> int | None:
        return self._header.value() - 1 if self._header.value() else None

    def _turn(self) -> None:
        row, self._decided = self._sheet.header_row, {}
        self._header.blockSignals(True)
        self._header.setRange(0, min(len(self._sheet.rows), HEADER_WITHIN))
        self._header.setValue(0 if row is None else row + 1)
        self._header.blockSignals(False)
        self._match()

    def _match(self) -> None:
        """Lay out the sheet under a first row that holds a choice for each column."""
        keys, names = (
            matching(self._sheet, self._header_row),
            headings(self._sheet, self._header_row),
        )
        titles = ["Use row", *(letter(column) for column in range(len(keys)))]
        self._grid.present(titles, len(self._sheet.rows) + 1, self._text, look=self._look)
        self._grid.share_width([4.6])
        self._grid.setRowHeight(0, theme.ems(2.1))
        self._matches = []
        for column, key in enumerate(keys):
            match = ChoiceEditor(_KEYS)
            match.show_value(key)
            match.setAccessibleName(f"Column {letter(column)}")
            match.setAccessibleDescription(names[column])
            match.setFixedWidth(self.fontMetrics().horizontalAdvance(_KEYS[key]) + theme.ems(2.6))
            match.setFixedWidth(max(match.width(), theme.ems(8.5 if key else 9.5)))
            match.view().setMinimumWidth(theme.ems(14))
            match.edited.connect(self._read)
            self._grid.setColumnWidth(column + 1, match.width() + 1)
            self._grid.setIndexWidget(self._grid.model().index(0, column + 1), match)
            self._matches.append(match)
        self._read()

    def _text(self, row: int, column: int) -> str:
        if not column:
            return str(row or "")
        cells = self._sheet.rows[row - 1] if row else []
        return show.shortened(cells[column - 1].text, 200) if column <= len(cells) else ""

    def _is_choosable(self, row: int) -> bool:
        return row >= 0 and row != self._header_row and bool(self._sheet.rows[row])

    def _toggle(self, index: QModelIndex) -> None:
        row, reading = index.row() - 1, self._reading
        if index.column() == 0 and self._is_choosable(row):
            self._decided[row] = row in reading.ignored_rows - reading.doubtful_rows
            self._read()

    def _look(self, row: int, column: int, role: int) -> object:
        if role == Qt.ItemDataRole.CheckStateRole and not column and self._is_choosable(row - 1):
            if row - 1 in self._reading.doubtful_rows:
                return Qt.CheckState.PartiallyChecked
            is_used = row - 1 not in self._reading.ignored_rows
            return Qt.CheckState.Checked if is_used else Qt.CheckState.Unchecked
        if (
            role == Qt.ItemDataRole.DecorationRole
            and (row - 1, column - 1) in self._reading.bad_cells
        ):
            return theme.icon(theme.Mark.ERROR)
        if role == Qt.ItemDataRole.FontRole and row:
            font = theme.font(strong=row - 1 == self._header_row)
            is_unmatched = (
                0 < column <= len(self._matches) and not self._matches[column - 1].value()
            )
            font.setStrikeOut(
                bool(column) and (is_unmatched or row - 1 in self._reading.ignored_rows)
            )
            return font
        return None

    def _read(self) -> None:
        keys = [match.value() for match in self._matches]
        choices = Choices(self._header_row, keys, self._mark.value(), self._decided)
        self._reading = reading = read_locations(self._sheet, choices)
        others = [
            f"Ignored the sheet {show.quoted(s.name)}."
            for s in self._sheets
            if s is not self._sheet
        ]
        self._findings.clear()
        for mark, lines in (
            (theme.Mark.ERROR, reading.problems),
            (theme.Mark.NOTE, others + reading.remarks),
        ):
            for line in show.first_few(lines, _MOST_LISTED):
                self._findings.addItem(QListWidgetItem(theme.icon(mark), line))
        if not self._findings.count():
            self._findings.addItem("Every row and column is used.")
        self._summary.setText(
            f"{show.count(len(reading.problems), 'problem')} to put right, here or in the schedule."
            if reading.problems
            else f"{show.count(len(reading.locations), 'location')} to import."
        )
        self.confirm.setEnabled(not reading.problems)
        self._grid.viewport().update()

    def attempt(self) -> None:
        kept = () if self._replace.isChecked() else self._existing
        if len(kept) + len(self._reading.locations) > MOST_LOCATIONS:
            raise WllError(f"A quote can have no more than {MOST_LOCATIONS:,} locations.")
        first = ("locations", len(kept), "name")
        locations = (*kept, *self._reading.locations)
        self._document.edit(("locations",), locations, "Import locations", shown_at=first)
        self._document.revealed.emit(first)

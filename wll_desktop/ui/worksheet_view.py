"""The worksheet's lines and their arithmetic, as the window shows them."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QWidget

from ..engine.worksheet import Line, Section, Worksheet
from ..model import show
from . import theme
from .fields.groups import column, settle_layouts
from .text import Label, figure_label, hint

_LONGEST = 400  # The sum of hundreds of locations is given whole in the PDF.


class _Row(QWidget):
    """A line, or a section's heading."""

    def __init__(self) -> None:
        super().__init__()
        self.step, self.label = Label(tone=theme.MUTED, wrap=False), Label()
        self.figure, self.detail = figure_label(), hint()
        self._look = (False, False)
        self.step.setFixedWidth(theme.ems(1.8))
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(4)
        grid.setVerticalSpacing(0)
        grid.setColumnStretch(1, 1)
        for number, cell in enumerate((self.step, self.label, self.figure)):
            grid.addWidget(cell, 0, number)
        grid.addWidget(self.detail, 1, 1, 1, 2)

    def present(self, entry: Line | str) -> None:
        line = Line("", entry, None) if isinstance(entry, str) else entry
        is_heading = line is not entry
        arithmetic = show.shortened(line.arithmetic, _LONGEST)
        detail = "  ·  ".join(filter(None, (arithmetic, line.source)))
        self.step.setText(line.step)
        self.label.setText(line.label)
        self.figure.setText("" if is_heading else line.figure)
        self.detail.setText(detail)
        self.detail.setVisible(bool(detail))
        if self._look != (is_heading, line.is_premium):
            self._look = (is_heading, line.is_premium)
            font = theme.font(strong=is_heading or line.is_premium)
            self.label.setFont(font)
            self.figure.setFont(font)
            self.setAutoFillBackground(is_heading)
            self.setBackgroundRole(QPalette.ColorRole.Window)
            self._grid.setContentsMargins(0, 3 * is_heading, 0, 3 * is_heading)


class WorksheetView(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[_Row] = []
        self._starts: dict[str, int] = {}
        page = QWidget()
        self._column = column(page, spacing=4)
        self._column.setContentsMargins(10, 6, 10, 8)
        self._column.addStretch()
        self.setWidget(page)
        page.setBackgroundRole(QPalette.ColorRole.Base)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName("Worksheet")

    def present(self, sheet: Worksheet, page: str, location: int) -> None:
        """Show the reporting form's lines on its page, and the chosen location's on any other."""
        sections: tuple[Section, ...] = ()
        whose = ""
        if page == "reporting" and sheet.reporting:
            sections = (sheet.reporting.section,)
        elif sheet.locations:
            sections = sheet.locations[location].sections
            whose = f": {show.shortened(sheet.locations[location].title, 40)}"
        entries: list[Line | str] = []
        self._starts = {}
        for section in (*sections, sheet.total, *filter(None, [sheet.renewal])):
            self._starts[section.key] = len(entries)
            if section.title:
                entries.append(section.title + (whose if section in sections else ""))
            entries += section.lines
        while len(self.rows) < len(entries):
            self.rows.append(_Row())
            self._column.insertWidget(len(self.rows) - 1, self.rows[-1])
        for number, row in enumerate(self.rows):
            if number < len(entries):
                row.present(entries[number])
            row.setVisible(number < len(entries))

    def has(self, section: str) -> bool:
        return section in self._starts

    def scroll_to(self, section: str) -> None:
        settle_layouts()
        start = self._starts.get(section, 0)
        self.verticalScrollBar().setValue(self.rows[start].y() - 4 if start else 0)

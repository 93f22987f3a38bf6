"""The premium at other deductibles and limits. Choosing one adopts it."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QCheckBox, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from ...model import show
from ...model.paths import Place
from ...policy.options import adopted, compare
from ..document.document import Document
from ..kit import theme
from ..kit.dialog import Dialog
from ..kit.text import Label, hint


class Compare(Dialog):
    def __init__(self, parent: QWidget, document: Document, location: int) -> None:
        self._options = options = compare(document.sheet, location)
        super().__init__(parent, "Compare Options", ems=56)
        self._document, self._location = document, location
        table = QTableWidget(len(options.limits), len(options.deductibles))
        table.setAccessibleName("Options")
        table.setHorizontalHeaderLabels(options.column_titles)
        table.setVerticalHeaderLabels(options.row_titles)
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().setDefaultSectionSize(theme.ems(2.1))
        table.verticalHeader().setDefaultAlignment(_RIGHT)
        table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        table.setTabKeyNavigation(False)
        table.setMinimumHeight(theme.ems(2.1) * min(len(options.limits) + 1, 13) + 4)
        for row, cells in enumerate(options.cells):
            for column, option in enumerate(cells):
                item = QTableWidgetItem(option.words)
                item.setTextAlignment(_RIGHT)
                table.setItem(row, column, item)
                if option.is_today:
                    item.setFont(theme.font(strong=True))
                    table.setCurrentItem(item)
        table.clicked.connect(self._adopt)
        table.activated.connect(self._adopt)
        printed = QCheckBox("&Put this grid on the PDF")
        printed.setChecked(document.options_for == location)
        printed.toggled.connect(
            lambda is_on: setattr(document, "options_for", location if is_on else None)
        )
        advice = "Click an option, or press Enter on it, to adopt it. Undo takes it back."
        if not document.can_edit(()):
            advice = "The quote is read-only, so an option can't be adopted."
        title = show.shortened(document.sheet.locations[location].title, 60)
        heading = Label(f"Annual premium by deductible, and by the limit at {title}", strong=True)
        for widget in (heading, table, hint(advice), printed):
            self.body.addWidget(widget)
        table.setFocus()

    def _adopt(self, index: QModelIndex) -> None:
        options, document = self._options, self._document
        if document.can_edit(()) and self.isVisible():
            if not options.cells[index.row()][index.column()].is_today:
                limit, deductible = options.limits[index.row()], options.deductibles[index.column()]
                quote = adopted(document.quote, self._location, limit, deductible)
                at: Place = ("locations", self._location, "storage", "limit")
                if quote.locations == document.quote.locations:
                    at = ("terms", "deductible")
                document.edit((), quote, "Adopt option", shown_at=at)
            self.accept()


_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

"""What an import will give: its locations, where each entry comes from, and what is not used."""

from decimal import Decimal

from PySide6.QtWidgets import QFrame, QGridLayout, QPlainTextEdit, QWidget

from ....model import show
from ....model.exact import total
from ....schedule.reading import Reading
from ....schedule.sources import entry_sources
from ...kit import theme
from ...kit.boxes import column
from ...kit.text import FittedLabel, Label, heading, rule

_ROWS = 5  # of entries, in each of two columns
_TOTALS = {"limit": "total limits", "monthly_receipts": "monthly storage receipts"}


class ImportResult(QWidget):
    def __init__(self, usual_factor: Decimal) -> None:
        """`usual_factor` is the limitation factor that applies where a receipt states none."""
        super().__init__()
        self._usual_factor, self._headline = usual_factor, heading()
        self._entries, self._unused = QGridLayout(), QPlainTextEdit()
        self._entries.setHorizontalSpacing(theme.GAP)
        self._entries.setVerticalSpacing(1)
        for stretched in (1, 3):
            self._entries.setColumnStretch(stretched, 1)
        self._unused.setAccessibleName("Columns not used")
        self._unused.setReadOnly(True)
        self._unused.setTabChangesFocus(True)
        self._unused.setFrameShape(QFrame.Shape.NoFrame)
        self._unused.setStyleSheet("background: transparent; border: none; padding: 0")
        self._unused.setFont(theme.font(theme.SMALL))
        self._unused.document().setDocumentMargin(0)
        self._unused.setFixedHeight(2 * self._unused.fontMetrics().lineSpacing() + 4)
        column(self, self._headline, self._entries, self._unused, rule(), spacing=theme.GAP // 2)

    def show_reading(self, reading: Reading, *, is_update: bool) -> None:
        self._headline.setText(_headline(reading))
        while (item := self._entries.takeAt(0)) and (widget := item.widget()):
            widget.hide()
            widget.deleteLater()
        sources = list(entry_sources(reading, self._usual_factor, is_update=is_update))
        rows = max(_ROWS, (len(sources) + 1) // 2)
        for n, (label, words, is_found) in enumerate(sources):
            source = FittedLabel(scale=theme.SMALL, tone=theme.PLAIN if is_found else theme.MUTED)
            source.setText(words)
            source.setAccessibleDescription(label)
            name = Label(label, scale=theme.SMALL, strong=True, wrap=False)
            self._entries.addWidget(name, n % rows, n // rows * 2)
            self._entries.addWidget(source, n % rows, n // rows * 2 + 1)
        unused = ", ".join(reading.unused)
        self._unused.setPlainText(f"Not used: {unused}." if unused else "Every column is used.")


def _headline(reading: Reading) -> str:
    words = show.count(len(reading.locations), "location")
    if reading.questions:
        return f"{words} so far, with {show.count(len(reading.questions), 'question')} to answer"
    for key, name in _TOTALS.items():
        if figures := [each.figures[key] for each in reading.locations if key in each.figures]:
            words += f", {name} {show.dollars(total(figures))}"
    return words

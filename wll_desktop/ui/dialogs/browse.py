"""The Browse Quotes dialog: a folder's quotes, and the rate impact of another edition."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import Any

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from ...jobs.impact import Impact, rate_impact
from ...jobs.portfolio import SOON, PortfolioRow, read_portfolio, totals
from ...jobs.portfolio_csv import write_csv
from ...model import show
from ...model.errors import WllError
from ...policy.editions import EditionCatalog
from ...policy.status import PolicyStatus
from ..kit import theme
from ..kit.boxes import column, row
from ..kit.buttons import side_button
from ..kit.choosers import file_to_write, folder_to_use
from ..kit.dialog import Dialog
from ..kit.editors import Combo
from ..kit.progress import with_progress
from ..kit.table import Grid
from ..kit.text import Label, captioned, hint, tooltip


def _has_status(status: PolicyStatus, entry: PortfolioRow) -> bool:
    return entry.status is status


# Each column's title, what it shows and is sorted by, and its width.
_COLUMNS = (
    ("Insured", "insured", 0),
    ("Policy", "policy", 6.5),
    ("Producer", "producer", 0),
    ("Effective", "effective", 6.8),
    ("Expiration", "expires", 6.8),
    ("Status", "status_text", 6),
    ("Note", "note", 8.4),
    ("Edition", "edition", 0),
    ("File", "file", 0),
    ("Billed to date", "billed_to_date", 7.6),
    ("Annual now", "premium_now", 7.2),
    ("Re-rated", "new_premium_now", 6),
    ("Change", "change_now", 6),
    ("Percent", "percent_now", 5.6),
)
_PLAIN_COLUMNS = 11
_FIGURES = range(9, len(_COLUMNS))
_LEFT_OUT = ("Left out as", "left_out", 7)  # in place of the note, beside a rate impact
_NOT_FOR_IMPACT = ("producer", "effective", "billed_to_date")  # hidden, to make room
_VIEWS: dict[str, Callable[[PortfolioRow], bool]] = {
    "Every status": lambda _: True,
    **{status.label: partial(_has_status, status) for status in PolicyStatus},
    f"Expiring within {SOON} days": attrgetter("expires_soon"),
    "Reports overdue": attrgetter("is_overdue"),
}


def _text(value: object, key: str) -> str:
    if isinstance(value, Decimal):
        forms = {"change_now": show.change, "percent_now": show.percent_change}
        return forms.get(key, show.dollars)(value)
    if isinstance(value, date):
        return show.day(value)
    return "—" if value is None else str(value)


class _ImpactChart(QWidget):
    """A column for each range of change, with its count above it."""

    def __init__(self) -> None:
        super().__init__()
        self._bars: list[tuple[str, int]] = []
        self.setFixedSize(theme.ems(36), theme.ems(8.5))
        self.setFont(theme.font(0.88))
        self.setAccessibleName("Policies by size of change")

    def present(self, bars: list[tuple[str, int]]) -> None:
        self._bars = bars
        self.setAccessibleDescription("; ".join(f"{label}: {count}" for label, count in bars))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        line, centre = self.fontMetrics().height(), Qt.AlignmentFlag.AlignHCenter
        floor = self.height() - 2 * line - 2
        most = max((count for _, count in self._bars), default=0) or 1
        with QPainter(self) as painter:
            painter.fillRect(0, floor, self.width(), 1, self.palette().mid())
            for number, (label, count) in enumerate(self._bars):
                width = self.width() // len(self._bars)
                left, height = number * width, -(-count * (floor - line) // most)
                painter.fillRect(
                    left + 6, floor - height, width - 12, height, self.palette().highlight()
                )
                painter.drawText(
                    QRect(left, floor - height - line, width, line), centre, f"{count:,}"
                )
                painter.drawText(
                    QRect(left, floor + 2, width, 2 * line), centre, label.replace(" ", "\n")
                )


class Browse(Dialog):
    chosen: Path  # once the dialog is accepted

    def __init__(self, parent: QWidget, folder: Path, catalog: EditionCatalog) -> None:
        super().__init__(parent, "Browse Quotes", "Open", ems=66)
        self._folder, self._catalog = folder, catalog
        self._entries: list[PortfolioRow] = []
        self._shown: list[PortfolioRow] = []
        self._impact: Impact | None = None  # of the rows shown, while an edition is compared
        self._loaded = (0, False)
        self._totals, self._with_quotes = (Label(), Label()), QCheckBox("Count signed &quotes too")
        self._place, self._count, self._findings = Label(), hint(), Label()
        self._search, self._view, self._edition = QLineEdit(), Combo(), Combo()
        self._view.addItems(list(_VIEWS))
        self._search.setPlaceholderText("Insured, policy, producer or location")
        self._edition.setMaximumWidth(theme.ems(24))
        self._search.setClearButtonEnabled(True)
        self._edition.addItems(
            ["No other edition", *(show.shortened(b.title, 80) for b in catalog.books)]
        )
        self._deep = QCheckBox("With s&ubfolders")
        self._grid, self._spread, self._summary = Grid("Quotes"), _ImpactChart(), QWidget()
        self.offer("&Export CSV…", self._export)

        change = side_button("Change &Folder…", self._change_folder)
        controls = {"&Search": self._search, "Sho&w": self._view, "Rate &impact of": self._edition}
        words = column(None, self._findings, self._with_quotes, grow=self._findings)
        row(self._summary, words, self._spread, grow=words)
        top = row(None, self._place, self._deep, change, grow=self._place)
        filters = row(None, *captioned(controls), grow=self._search)
        parts = (top, filters, self._grid, self._count, row(None, *self._totals), self._summary)
        self.body.addLayout(column(None, *parts, grow=self._grid))
        self.resize(parent.width() - 60, parent.height() - 70)

        header = self._grid.horizontalHeader()
        header.setSortIndicatorShown(True)
        header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
        header.sortIndicatorChanged.connect(self._refresh)
        self._with_quotes.clicked.connect(self._refresh)
        self._search.textChanged.connect(self._refresh)
        self._view.activated.connect(self._refresh)
        self._edition.activated.connect(lambda: self._load(self._folder))
        self._deep.clicked.connect(lambda: self._load(self._folder))
        self._grid.activated.connect(self.accept)
        self._refresh()
        self._search.setFocus()
        QTimer.singleShot(0, self, lambda: self._load(folder))

    def _change_folder(self) -> None:
        if folder := folder_to_use(self, "Folder of Quotes", "book"):
            self._load(folder)

    def _load(self, folder: Path) -> None:
        index, is_deep = self._edition.currentIndex(), self._deep.isChecked()
        catalog, other = self._catalog, self._catalog.books[index - 1] if index else None
        try:
            entries = with_progress(
                self,
                "Reading the quotes…",
                lambda progress: read_portfolio(
                    folder, catalog, other, progress, subfolders=is_deep
                ),
            )
            self.complain("Loading was cancelled." if entries is None else "")
        except WllError as error:
            entries = None
            self.complain(str(error))
        if entries is not None:
            self._folder, self._loaded = folder, (index, is_deep)
            self._entries = entries
        # The controls must say what the list shows, even after a load that failed.
        self._edition.setCurrentIndex(self._loaded[0])
        self._deep.setChecked(self._loaded[1])
        self._refresh()

    def _columns(self) -> list[tuple[str, str, float]]:
        return [_LEFT_OUT if self._impact and each[1] == "note" else each for each in _COLUMNS]

    def _value(self, entry: PortfolioRow, key: str) -> Any:
        if self._impact and key == "left_out":
            return self._impact.left_out.get(entry.file, "")
        return getattr(entry, key)

    def _sorted(self, entries: list[PortfolioRow]) -> list[PortfolioRow]:
        """In the order of the chosen column, with its blanks last."""
        header = self._grid.horizontalHeader()
        key = self._columns()[header.sortIndicatorSection()][1]
        pairs = [(self._value(entry, key), entry) for entry in entries]
        known = sorted(
            (pair for pair in pairs if pair[0] not in (None, "")),
            key=lambda pair: pair[0].casefold() if isinstance(pair[0], str) else pair[0],
            reverse=header.sortIndicatorOrder() is Qt.SortOrder.DescendingOrder,
        )
        return [entry for _, entry in known] + [e for value, e in pairs if value in (None, "")]

    def _refresh(self) -> None:
        words, is_compared = self._search.text(), bool(self._loaded[0])
        is_wanted, with_quotes = _VIEWS[self._view.currentText()], self._with_quotes.isChecked()
        wanted = [e for e in self._entries if is_wanted(e) and (not words or e.matches(words))]
        self._impact = rate_impact(wanted, with_quotes=with_quotes) if is_compared else None
        self._shown = shown = self._sorted(wanted)
        columns = self._columns()[: None if is_compared else _PLAIN_COLUMNS]
        keys = [key for _, key, _ in columns]
        self._grid.present(
            [title for title, _, _ in columns],
            len(shown),
            lambda row, column: _text(self._value(shown[row], keys[column]), keys[column]),
            figures=_FIGURES,
            look=self._look,
        )
        self._grid.share_width([width for _, _, width in columns])
        for number, key in enumerate(keys):
            self._grid.setColumnHidden(number, is_compared and key in _NOT_FOR_IMPACT)
        self._grid.selectRow(0)
        self._place.setText(f"Folder: {self._folder}")
        damaged = sum(entry.status is None for entry in shown)
        self._count.setText(
            f"{len(shown):,} of {show.count(len(self._entries), 'quote')}."
            + (f" {damaged:,} can't be read: open one to see why." if damaged else "")
        )
        sentences = totals(shown)
        for side, label in enumerate(self._totals):
            label.setText("\n".join(sentences[side::2]))
            label.setAlignment(Qt.AlignmentFlag.AlignTop)
            label.setVisible(not is_compared)
        self.confirm.setEnabled(bool(shown))
        self._summary.setVisible(is_compared)
        if self._impact:
            reasons = self._impact.left_out_by_reason.items()
            counts = ", ".join(f"{reason.lower()} ({len(files):,})" for reason, files in reasons)
            left_out = [f"Left out: {counts}."] if counts else []
            self._findings.setText("\n".join(self._impact.findings + left_out))
            self._spread.present(self._impact.spread)

    def _look(self, row: int, column: int, role: int) -> object:
        problem = self._shown[row].problem
        return tooltip(problem) if problem and role == Qt.ItemDataRole.ToolTipRole else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._search.hasFocus() and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            step = 1 if event.key() == Qt.Key.Key_Down else -1
            self._grid.selectRow(self._grid.currentIndex().row() + step)
        else:
            super().keyPressEvent(event)

    def _export(self) -> None:
        if path := file_to_write(self, "Export CSV", self._folder / "Book.csv", "CSV"):
            write_csv(self._shown, path, self._impact)

    def attempt(self) -> None:
        entry = self._shown[max(self._grid.currentIndex().row(), 0)]
        if entry.status is None:
            raise WllError(show.shortened(entry.problem, 600))
        self.chosen = self._folder / entry.file

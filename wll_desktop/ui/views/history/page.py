"""The History page. Its buttons trigger the window's own commands."""

from collections.abc import Sequence
from datetime import date
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QWidget

from ....model import show
from ....model.parse import Unit
from ....policy.actions.outcome import outcome_words
from ....policy.actions.statements import issued_statements
from ....policy.actions.versions import signed_versions
from ....policy.signoff.signable import Signable
from ...kit import theme
from ...kit.boxes import column
from ...kit.editors import FigureEditor
from ...kit.table import Grid
from ...kit.text import Label, caption_for, heading, hint, rule
from ...workspace.workspace import Workspace
from .timeline import Timeline

Item = TypeVar("Item")
_MOST_ROWS_SEEN = 8


class Buttons(NamedTuple, Generic[Item]):
    endorse: Item
    cancel: Item
    reinstate: Item
    outcome: Item
    export_transaction_worksheet: Item
    reverse: Item
    open_version: Item
    compare_versions: Item


def _button(action: QAction) -> QPushButton:
    button = QPushButton(action.text().replace("&", ""))
    button.setAutoDefault(True)
    button.setEnabled(action.isEnabled())
    button.clicked.connect(action.trigger)
    action.enabledChanged.connect(button.setEnabled)
    return button


def _row(*widgets: QWidget, stretch_at: int = -1) -> QWidget:
    line = QWidget()
    layout = QHBoxLayout(line)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    if stretch_at < 0:
        layout.addStretch(1)
    else:
        layout.setStretch(stretch_at, 1)
    return line


def _headed(title: str, *actions: QAction) -> QWidget:
    line = _row(heading(title), rule(), *map(_button, actions), stretch_at=1)
    line.setContentsMargins(0, theme.GAP, 0, 0)
    return line


def _signers(signable: Signable) -> str:
    if signable.sign_off is None:
        return "Draft"
    if not signable.is_signed:
        return "Void sign-off"
    review = signable.review if signable.is_reviewed else None
    return signable.sign_off.by + (f"; reviewed by {review.by}" if review else "")


def _day(day: date | None) -> str:
    return show.day(day) if day else "—"


class _PageGrid(Grid):
    """A grid as tall as its rows, so that the page scrolls as one."""

    def __init__(self, name: str, columns: dict[str, float], figures: int) -> None:
        super().__init__(name)
        self._columns, self._figures = columns, range(len(columns) - figures, len(columns))
        self._rows: Sequence[tuple[str, ...]] | None = None
        self.setTextElideMode(Qt.TextElideMode.ElideRight)

    def show_rows(self, rows: Sequence[tuple[str, ...]]) -> None:
        if rows != self._rows:
            self._rows = rows
            self.present(
                list(self._columns), len(rows), lambda r, n: rows[r][n], figures=self._figures
            )
            self.share_width(list(self._columns.values()))
            height = self.verticalHeader().defaultSectionSize() * min(len(rows), _MOST_ROWS_SEEN)
            self.setFixedHeight(height + self.horizontalHeader().sizeHint().height() + 4)


class HistoryPage(QScrollArea):
    def __init__(self, workspace: Workspace, actions: Sequence[QAction]) -> None:
        super().__init__()
        self._workspace, self._is_filling, buttons = workspace, False, Buttons(*actions)
        self._outcome, self._timeline, self._day = Label(), Timeline(), FigureEditor(Unit.DATE)
        self._advice = hint()
        caption = caption_for(self._day, "View as &of")
        ledger = {"No.": 2.8, "Effective": 6.6, "Transaction": 0, "Signed by": 0}
        ledger |= {"Premium": 6, "Written": 6}
        versions = {"No.": 2.8, "Signed": 6.6, "By": 0, "Status": 0, "Premium": 6}
        statements = {"No.": 2.8, "Issued": 6.6, "For": 0, "Due": 7, "To date": 7}
        self._ledger = _PageGrid("Ledger", ledger, 2)
        self._versions = _PageGrid("Signed versions", versions, 1)
        self._statements = _PageGrid("Statements issued", statements, 2)
        self._dated, self._issued, self._signed = QWidget(), QWidget(), QWidget()
        column(self._dated, self._timeline, _row(caption, self._day, self._advice, stretch_at=2))
        column(self._issued, _headed("Statements issued"), self._statements)
        signed_head = _headed("Signed versions", buttons.open_version, buttons.compare_versions)
        column(self._signed, signed_head, self._versions)

        page = QWidget()
        layout = column(
            page,
            _row(*map(_button, buttons[:4])),
            self._outcome,
            self._dated,
            _headed("Ledger", buttons.export_transaction_worksheet, buttons.reverse),
            self._ledger,
            self._issued,
            self._signed,
            spacing=theme.GAP,
        )
        layout.setContentsMargins(theme.MARGIN, theme.GAP, theme.MARGIN, theme.MARGIN)
        layout.addStretch(1)
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusProxy(self._ledger)

        self._day.edited.connect(self._look_on)
        self._timeline.chosen.connect(self._look_on)
        for table in (self._ledger, self._versions):
            table.selectionModel().selectionChanged.connect(self._choose)
        self._versions.activated.connect(buttons.open_version.trigger)
        workspace.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _look_on(self, day: object) -> None:
        workspace, (start, end) = self._workspace, self._workspace.rated.policy.term.span
        within = day if isinstance(day, date) and start <= day < end else None
        workspace.look_at(workspace.view.selection._replace(day=within))
        if within is None and isinstance(day, date):
            self._advice.setText("That date is outside the term.")

    def _choose(self) -> None:
        if not self._is_filling:
            row, version = (table.currentIndex().row() for table in (self._ledger, self._versions))
            selection = self._workspace.view.selection
            selection = selection._replace(chosen_transaction=row if row > 0 else None)
            self._workspace.look_at(selection._replace(chosen_version=version + 1 or None))

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        workspace, ledger = self._workspace, self._workspace.rated.policy
        quote, selection = workspace.stored.quote, workspace.view.selection
        self._outcome.setText(outcome_words(quote))
        self._outcome.setVisible(bool(self._outcome.text()))
        self._dated.setVisible(ledger.term.is_dated)
        self._timeline.present(ledger, selection.day)
        if selection.day is not None or not self._day.hasFocus():
            self._day.show_value(selection.day)
        self._advice.setText(
            "The forms now show that date." if selection.day else "Or click the timeline."
        )

        self._is_filling = True
        start = ledger.term.span.start if ledger.term.is_dated else None
        premium, signers = show.money(ledger.term_premium), _signers(workspace.rated.inception)
        rows = [("", _day(start), "Inception premium", signers, premium, premium)]
        for each in ledger.transactions:
            reason = show.shortened(each.entry.reason, 200)
            what = f"{each.noun}: {reason}"
            figures = (show.money(each.premium), show.money(each.written))
            rows.append((str(each.number), _day(each.on), what, _signers(each), *figures))
        self._ledger.show_rows(rows)
        versions = signed_versions(quote)
        self._versions.show_rows(
            [
                (str(n), record.when, record.who, status, record.amount)
                for n, record, status, _ in versions
            ]
        )
        self._signed.setVisible(bool(versions))
        self._statements.show_rows(
            [
                (
                    str(each.number),
                    _day(each.date),
                    ", ".join(item.name for item in each.items if item.due or item.billed is None),
                    show.dollars(each.due),
                    show.dollars(each.to_date),
                )
                for each in issued_statements(quote)
            ]
        )
        self._issued.setVisible(bool(quote.statements))
        # Row 0 of the ledger is the inception premium, which may stay selected.
        if selection.chosen_transaction is None and self._ledger.currentIndex().row() > 0:
            self._ledger.selectionModel().clear()
        if selection.chosen_version is None:
            self._versions.selectionModel().clear()
        self._is_filling = False

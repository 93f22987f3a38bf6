"""The History page. Its buttons trigger the window's own commands."""

from collections.abc import Sequence
from datetime import date
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from ....model import show
from ....model.parse import Unit
from ....policy.account import AccountEntry, account_of
from ....policy.actions.versions import signed_versions
from ....policy.status import status_of
from ....policy.void_sign_offs import void_sign_offs
from ...forms.groups import headed
from ...kit import theme
from ...kit.boxes import STRETCH, Scrolling, column, row
from ...kit.buttons import button
from ...kit.editors import FigureEditor
from ...kit.table import Grid
from ...kit.text import Label, caption_for, heading, hint
from ...workspace.workspace import Workspace
from .account import ACCOUNT, Row, account_row, working_of
from .timeline import Timeline

Item = TypeVar("Item")
_MOST_ROWS_SEEN = 10
_VERSIONS = {"No.": 2.6, "Signed": 6.6, "By": 0, "Status": 0, "Premium": 6.2}


class Buttons(NamedTuple, Generic[Item]):
    endorse: Item
    extend: Item
    cancel: Item
    reinstate: Item
    export_transaction_worksheet: Item
    reverse: Item
    open_version: Item
    compare_versions: Item


def _button(action: QAction) -> QPushButton:
    result = button(action.text().replace("&", ""), action.trigger)
    result.setEnabled(action.isEnabled())
    action.enabledChanged.connect(result.setEnabled)
    return result


def _headed(title: str, *actions: QAction) -> QWidget:
    return headed(heading(title), *map(_button, actions))


class _PageGrid(Grid):
    """A grid as tall as its rows, so that the page scrolls as one."""

    def __init__(self, name: str, figures: int) -> None:
        super().__init__(name)
        self._figures = figures  # how many of the last columns are figures
        self._rows: Sequence[Row] | None = None
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.horizontalScrollBar().rangeChanged.connect(self._fit)

    def refresh(self, widths: dict[str, float], rows: Sequence[Row]) -> None:
        if rows != self._rows:
            self._rows = rows
            self.show_rows(widths, rows, range(len(widths) - self._figures, len(widths)))
            self._fit()

    def _fit(self) -> None:
        rows, bar = min(len(self._rows or ()), _MOST_ROWS_SEEN), self.horizontalScrollBar()
        height = self.verticalHeader().defaultSectionSize() * rows
        height += bar.sizeHint().height() if bar.maximum() else 0
        self.setFixedHeight(height + self.horizontalHeader().sizeHint().height() + 4)


class HistoryPage(Scrolling):
    def __init__(self, workspace: Workspace, actions: Sequence[QAction]) -> None:
        super().__init__()
        self._workspace, self._is_filling, buttons = workspace, False, Buttons(*actions)
        self._timeline, self._day = Timeline(), FigureEditor(Unit.DATE)
        self._advice, self._method = hint(), hint()
        caption = caption_for(self._day, "View as &of")
        self._entries: Sequence[AccountEntry] = ()
        self._ledger, self._working = _PageGrid("Premium account", 2), _PageGrid("Arithmetic", 4)
        self._versions = _PageGrid("Signed versions", 1)
        self._dated, self._signed = QWidget(), QWidget()
        column(
            self._dated,
            self._timeline,
            row(None, caption, self._day, self._advice, grow=self._advice),
        )
        signed_head = _headed("Signed versions", buttons.open_version, buttons.compare_versions)
        column(self._signed, signed_head, self._versions)
        self._void, self._void_words = QWidget(), Label()
        column(self._void, _headed("Void sign-offs"), self._void_words)

        column(
            self.page,
            row(None, *map(_button, buttons[:4]), STRETCH),
            self._dated,
            _headed("Premium account", buttons.export_transaction_worksheet, buttons.reverse),
            self._ledger,
            self._method,
            self._working,
            self._signed,
            self._void,
            STRETCH,
            spacing=theme.GAP,
            margins=(theme.MARGIN, theme.GAP, theme.GAP, theme.MARGIN),
        )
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
        workspace, (start, end) = self._workspace, self._workspace.rated.policy.span
        within = day if isinstance(day, date) and start <= day < end else None
        workspace.look_at(workspace.view.selection._replace(day=within))
        if within is None and isinstance(day, date):
            self._advice.setText("That date is outside the term.")

    def _choose(self) -> None:
        if not self._is_filling:
            number, version = (
                table.currentIndex().row() for table in (self._ledger, self._versions)
            )
            selection = self._workspace.view.selection
            chosen = self._entries[number].transaction if number >= 0 else None
            selection = selection._replace(chosen_transaction=chosen.number if chosen else None)
            self._workspace.look_at(selection._replace(chosen_version=version + 1 or None))

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        workspace, ledger = self._workspace, self._workspace.rated.policy
        quote, selection = workspace.stored.quote, workspace.view.selection
        self._dated.setVisible(ledger.term.is_dated)
        self._timeline.present(ledger, selection.day)
        if selection.day is not None or not self._day.hasFocus():
            self._day.show_value(selection.day)
        advice = "Or click the timeline."
        if selection.day:
            advice = "The forms now show that date."
        elif workspace.view.day:
            advice += f" The forms now show {show.day(workspace.view.day)}."
        self._advice.setText(advice)
        self._is_filling = True
        rated, self._entries = workspace.rated, account_of(workspace.rated).entries
        self._ledger.refresh(ACCOUNT, [account_row(rated, each) for each in self._entries])
        versions = signed_versions(quote)
        self._versions.refresh(
            _VERSIONS,
            [
                (str(n), record.when, record.who, status, record.amount)
                for n, record, status, _ in versions
            ],
        )
        self._signed.setVisible(bool(versions))
        self._void_words.setText("\n".join(void_sign_offs(rated)))
        self._void.setVisible(bool(self._void_words.text()))
        number = self._ledger.currentIndex().row()
        entry = self._entries[number] if number >= 0 else None
        if entry and entry.transaction and selection.chosen_transaction is None:
            self._ledger.selectionModel().clear()
            entry = None
        self._explain(entry)
        if selection.chosen_version is None:
            self._versions.selectionModel().clear()
        self._is_filling = False

    def _explain(self, entry: AccountEntry | None) -> None:
        rated = self._workspace.rated
        working = entry and working_of(rated, entry)
        if working:
            self._working.refresh(working.columns, working.rows)
            self._method.setText(working.words)
        elif status_of(rated).is_policy:
            self._method.setText("Choose a row to see its arithmetic.")
        else:
            self._method.setText("Nothing is billed until the quote is bound.")
        self._working.setVisible(bool(working))

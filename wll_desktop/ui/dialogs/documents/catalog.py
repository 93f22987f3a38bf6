"""The Documents dialog: those that the status allows, and those already issued."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QPushButton, QWidget

from ....jobs import issuing
from ....model import show
from ....model.parse import known_day
from ....policy.rated_policy import RatedPolicy
from ....policy.reporting.statements import issued_statements
from ....policy.status import PolicyStatus, status_of
from ...kit import theme
from ...kit.boxes import STRETCH, row
from ...kit.buttons import side_button
from ...kit.dialog import Dialog
from ...kit.table import Grid
from ...kit.text import heading, hint
from ...workspace.workspace import Workspace
from . import sending

_MOST_ROWS = 6  # in view at once


class Offered(NamedTuple):
    name: str
    reader: str
    make: Callable[[], object]


class _IssuedRow(NamedTuple):
    name: str
    day: date | None
    amount: str
    copy: Callable[[], issuing.Outgoing]


def _amount(amount: object) -> str:
    if not isinstance(amount, Decimal):
        return ""
    return show.dollars(amount.copy_abs()) + (" return" if amount < 0 else "")


def _issued(rated: RatedPolicy) -> list[_IssuedRow]:
    """Every issued document, newest first."""
    rows = [
        _IssuedRow(
            f"Letter {number}: {each.name}",
            known_day(each.date),
            _amount(each.amount),
            partial(issuing.copy_of_letter, rated, number),
        )
        for number, each in enumerate(rated.quote.letters, 1)
    ]
    rows += [
        _IssuedRow(
            f"Statement {each.number}",
            each.date,
            _amount(each.due),
            partial(issuing.copy_of_statement, rated, each.number),
        )
        for each in issued_statements(rated.quote)
    ]
    return sorted(rows, key=lambda each: each.day or date.min)[::-1]


class Documents(Dialog):
    """Accepted once the user has chosen a document to make."""

    def __init__(self, parent: QWidget, workspace: Workspace, offered: Sequence[Offered]) -> None:
        super().__init__(parent, "Documents", ems=42)
        self._workspace, self._offered = workspace, offered
        self._issued = issued = _issued(workspace.stored)
        self.chosen: Offered | None = None

        status = status_of(workspace.stored)
        noun = "policy" if status.is_policy else "quote"
        adjective = "signed" if status is PolicyStatus.QUOTED else status
        self.body.addWidget(heading(f"For this {adjective} {noun}"))
        self._new = Grid("Documents to make")
        self._new.show_rows({"Document": 0, "For": 12}, [each[:2] for each in offered])
        self._add(self._new, {"&Make…": self._make})

        self.body.addWidget(heading("Issued"))
        if issued:
            texts = [(e.name, show.day_or(e.day, ""), e.amount) for e in issued]
            self._old = Grid("Issued documents")
            self._old.show_rows({"Document": 0, "Issued on": 9, "Amount": 11}, texts, (2,))
            self._add(self._old, {"Pre&view Copy": self._preview, "&Export Copy…": self._export})
        else:
            words = "Nothing yet. A signed quote's letters, summaries and statements are kept here."
            self.body.addWidget(hint(words))
        for button in self.buttons.findChildren(QPushButton):
            button.setAutoDefault(False)  # Enter on a row must not press Close as well.
        self._new.setFocus()

    def _add(self, grid: Grid, acts: dict[str, Callable[[], None]]) -> None:
        """Adds a list above its buttons. Enter or a double click presses the first of them."""
        rows = min(grid.model().rowCount(), _MOST_ROWS)
        header = grid.horizontalHeader().sizeHint().height()
        grid.setMinimumHeight(header + rows * theme.ems(2) + 2 * grid.frameWidth())
        grid.selectRow(0)
        grid.activated.connect(lambda _: self.succeeds(next(iter(acts.values()))))
        buttons = [side_button(text, partial(self.succeeds, act)) for text, act in acts.items()]
        self.body.addWidget(grid, rows)
        self.body.addLayout(row(None, STRETCH, *buttons))

    def _make(self) -> None:
        self.chosen = self._offered[self._new.currentIndex().row()]
        self.accept()

    def _preview(self) -> None:
        copy = self._issued[self._old.currentIndex().row()].copy()
        if sending.preview(self, "copy", copy):
            sending.print_out(self, self._workspace, copy)

    def _export(self) -> None:
        row = self._issued[self._old.currentIndex().row()]
        noun = f"{row.name.partition(':')[0].lower()} copy"
        sending.export(self, self._workspace, noun, row.copy())


def show_documents(parent: QWidget, workspace: Workspace, offered: Sequence[Offered]) -> None:
    dialog = Documents(parent, workspace, offered)
    if dialog.run() and dialog.chosen:
        dialog.chosen.make()

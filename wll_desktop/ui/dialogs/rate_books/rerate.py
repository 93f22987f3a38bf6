"""The Re-rate dialog, which shows what another edition would change before it is applied."""

from PySide6.QtWidgets import QCheckBox, QWidget

from ....engine.worksheet.notices import Level
from ....model import show
from ....model.paths import replaced
from ....model.quote import Approval, Quote
from ....policy.analysis.differences import compared
from ....policy.rated_policy import rate_policy
from ...kit import theme
from ...kit.dialog import Dialog
from ...kit.editors import Combo
from ...kit.text import Label, hint
from ...workspace.workspace import Workspace
from ..term.versions import ChangedStepsGrid, premium_change_text


class Rerate(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, "Re-rate", "Re-rate", ems=66)
        self._workspace, catalog = workspace, workspace.catalog
        self._books, self._edition = catalog.books, Combo()
        self._edition.addItems([show.shortened(book.title, 100) for book in self._books])
        current = catalog.in_force_for(workspace.rated.quote, workspace.rated.book)
        self._edition.setCurrentIndex(self._books.index(current))
        self._take = QCheckBox("&Take the edition's loss cost and multiplier, not those typed in")
        self._take.setChecked(True)
        self._grid, self._outcome = ChangedStepsGrid("Now", "Re-rated"), Label(strong=True)
        self.resize(theme.ems(66), theme.ems(35))
        self.body.addWidget(hint(f"Now rated on {workspace.shown.book.title}."))
        self.add_fields({"Rate &on": self._edition})
        for widget in (self._take, self._grid, self._outcome):
            self.body.addWidget(widget)
        if not workspace.can_edit(("rate_book",)):
            self.confirm.setEnabled(False)
            self.body.addWidget(
                hint("A signed or read-only quote keeps its rate book. Revise it to re-rate.")
            )
        self._edition.currentIndexChanged.connect(self._compare)
        self._take.toggled.connect(self._compare)
        self._compare()
        self._edition.setFocus()

    def _compare(self) -> None:
        book, old = self._books[self._edition.currentIndex()], self._workspace.rated
        kept: Quote = replaced(old.quote, ("rate_book",), book)
        taken = kept
        for listed, key, approval in (
            (book.loss_cost.rating_information, "loss_cost", "loss_cost_approval"),
            (book.loss_cost.multiplier, "loss_cost_multiplier", "multiplier_approval"),
        ):
            if listed is not None:
                taken = replaced(
                    replaced(taken, ("terms", key), None), ("terms", approval), Approval()
                )
        self._take.setVisible(taken.terms != kept.terms)
        self._quote = taken if self._take.isChecked() else kept
        new = rate_policy(self._quote, book, old.catalog)
        rows = compared(old, new).lines
        self._grid.show_lines(rows)
        words = premium_change_text(old, new) if rows else "No step changes."
        if outstanding := new.at_level(Level.ERROR) + new.at_level(Level.HOLD):
            words += f" That leaves {show.count(len(outstanding), 'outstanding item')}."
        self._outcome.setText(words)

    def attempt(self) -> None:
        self._workspace.edit((), self._quote, "Re-rate", shown_at=("terms",))

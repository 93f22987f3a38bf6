"""Two versions of the quote, old beside new."""

from PySide6.QtWidgets import QWidget

from ....model import show
from ....model.exact import EXACT
from ....policy.actions.versions import signed_versions
from ....policy.analysis.differences import Difference, compared
from ....policy.rated_policy import RatedPolicy
from ...kit import theme
from ...kit.dialog import Dialog
from ...kit.editors import Combo
from ...kit.table import Grid
from ...kit.text import Label


def premium_change_text(old: RatedPolicy, new: RatedPolicy) -> str:
    before, after = (each.total_premium for each in (old, new))
    words = f"The annual premium goes from {show.money(before)} to {show.money(after)}"
    if before is not None and after is not None:
        words += f" ({show.change(EXACT.subtract(after, before))})"
    return f"{words}."


class ChangedStepsGrid(Grid):
    def __init__(self, old: str, new: str) -> None:
        super().__init__("Steps that change")
        self._widths = {"For": 10, "Step": 3.4, "Line": 15, old: 7.5, new: 7.5, "   Arithmetic": 0}

    def show_lines(self, rows: list[Difference]) -> None:
        self.show_rows(self._widths, list(map(_cells, rows)), (3, 4))


def _cells(difference: Difference) -> tuple[str, ...]:
    owner, old, new = difference
    line = new or old
    assert line is not None
    figures = [each.figure if each else "—" for each in (old, new)]
    return owner, line.step, line.label, *figures, f"   {new.arithmetic}" if new else ""


class CompareVersions(Dialog):
    def __init__(self, parent: QWidget, stored: RatedPolicy, chosen: int | None) -> None:
        super().__init__(parent, "Compare Versions", ems=66)
        self._stored = stored
        kept = [each for each in signed_versions(stored.quote) if each.quote]
        self._quotes = [each.quote for each in kept if each.quote]
        names = [f"Version {n}: {record.amount}, signed on {record.when}" for n, record, *_ in kept]
        if stored.quote.sign_off is None:
            self._quotes.append(stored.quote)
            names.append("The draft")
        self._old, self._new = Combo(), Combo()
        numbers = [each.number for each in kept][: len(names) - 1]
        starts = (numbers.index(chosen) if chosen in numbers else len(names) - 2, len(names) - 1)
        for choice, start in zip((self._old, self._new), starts, strict=True):
            choice.addItems(names)
            choice.setCurrentIndex(start)
        self._entries, self._steps = Grid("Entries that change"), ChangedStepsGrid("From", "To")
        self._outcome = Label(strong=True)
        self.add_fields({"&From": self._old, "&To": self._new})
        for widget in (self._entries, self._steps):
            widget.setMinimumHeight(theme.ems(12))
            self.body.addWidget(widget)
        self.body.addWidget(self._outcome)
        for choice in (self._old, self._new):
            choice.currentIndexChanged.connect(self._compare)
        self._compare()
        self._old.setFocus()

    def _compare(self) -> None:
        quotes = (self._quotes[choice.currentIndex()] for choice in (self._old, self._new))
        old, new = map(self._stored.rated_version, quotes)
        entries, lines = compared(old, new)
        rows = [[show.shortened(text, 300) or "—" for text in each] for each in entries]
        self._entries.show_rows({"For": 10, "Entry": 18.4, "From": 0, "To": 0}, rows)
        self._steps.show_lines(lines)
        self._outcome.setText(
            premium_change_text(old, new) if entries or lines else "No differences."
        )

"""Previewing a schedule. Each answer is a choice laid over those before it, so it can be undone."""

from collections.abc import Callable
from functools import partial, reduce
from operator import or_

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QLineEdit, QMenu, QTabWidget, QWidget

from ....model import show
from ....schedule.merging import Merge
from ....schedule.questions import NO_ROW, Choices, Note, Question
from ....schedule.reading import Reading
from ....schedule.remembered import read_as_before, remember
from ....schedule.sheet.cells import Sheet, letter
from ....schedule.table.columns import COLUMNS, FIGURES, PLACES
from ....schedule.table.headings import HEADINGS_WITHIN
from ...kit import theme
from ...kit.boxes import STRETCH, column, row
from ...kit.buttons import side_button
from ...kit.dialog import Dialog
from ...kit.editors import ChoiceEditor, Combo
from ...kit.keys import ENTER
from ...kit.progress import Progress, with_progress
from ...kit.table import Grid
from ...kit.text import Label, captioned, hint
from ...workspace.workspace import Workspace
from .changes import MergeView
from .findings import Findings
from .result import ImportResult
from .sheet_view import SheetView

_KEYS = {"": "Not used"} | {key: column.label for key, column in COLUMNS.items()}
_MARKS = {"": "Automatic", ".": "Point: 0.15", ",": "Comma: 0,15"}
_WIDE = 20  # columns; past that, those not used are out of view at first


def preview(
    parent: QWidget, workspace: Workspace, read: Callable[[Progress], list[Sheet]], start: Choices
) -> None:
    def work(progress: Progress) -> tuple[list[Sheet], Reading]:
        sheets = read(progress)
        return sheets, read_as_before(sheets, start)

    if found := with_progress(parent, "Reading the schedule…", work):
        ImportPreview(parent, workspace, *found, start).run()


class ImportPreview(Dialog):
    def __init__(
        self,
        parent: QWidget,
        workspace: Workspace,
        sheets: list[Sheet],
        reading: Reading,
        start: Choices,
    ) -> None:
        """`reading` is the schedule as read with `start`, made under a progress dialog."""
        super().__init__(parent, "Import Locations", "Import", ems=56)
        self._workspace, self._sheets, self._reading = workspace, sheets, reading
        self._start, self._answers = start, list[Choices]()
        self._visible = [sheet for sheet in sheets if not (sheet.is_hidden or sheet.refusal)]
        self._sheet, self._headings, self._mark = Combo(), Combo(), ChoiceEditor(_MARKS)
        self._holds, self._typed = ChoiceEditor(_KEYS), QLineEdit()
        self._where = Label(strong=True, wrap=False)
        self._view, self._changes, self._findings = SheetView(reading), MergeView(), Findings()
        self._tabs, self._caveat = QTabWidget(), hint()
        self._result = ImportResult(workspace.shown.book.limitation_factor.default)
        self._narrow = QCheckBox("&Only the columns used")
        self._undo = side_button("&Undo answer", self._take_back)
        self._narrow.setChecked(reading.sheet.width > _WIDE)
        self._lay_out()
        self._connect()
        self.resize(parent.width() - 2 * theme.MARGIN, parent.height() - 3 * theme.MARGIN)
        self._show()
        # Qt would pass the cursor from a disabled Import to Cancel, which Enter then presses.
        (self.confirm if self.confirm.isEnabled() else self._findings.first_answer).setFocus()

    def _lay_out(self) -> None:
        self._sheet.addItems([show.shortened(sheet.name, 30) for sheet in self._visible])
        self._headings.addItems(["None", *map(str, range(1, HEADINGS_WITHIN + 1))])
        self._holds.setFixedWidth(theme.ems(12))
        self._typed.setMaximumWidth(theme.ems(9))
        self._where.setFixedWidth(theme.ems(3.5))
        self._undo.setShortcut(QKeySequence.StandardKey.Undo)
        choices = {
            "&Sheet": self._sheet,
            "&Headings in row": self._headings,
            "&Decimal mark": self._mark,
        }
        top = row(None, *captioned(choices), self._narrow, STRETCH, self._undo, spacing=theme.GAP)
        answers = captioned({"&Column holds": self._holds, "&Take instead": self._typed})
        bar, page = row(None, self._where, *answers, STRETCH), QWidget()
        column(page, bar, self._view, self._caveat, margins=(0, theme.GAP, 0, 0), grow=self._view)
        self._tabs.addTab(page, "Schedule")
        self._tabs.addTab(self._changes, "Changes")
        self._tabs.setDocumentMode(True)
        middle = row(None, self._tabs, self._findings, spacing=theme.MARGIN, grow=self._tabs)
        self.body.addWidget(self._result)
        self.body.addLayout(top)
        self.body.addLayout(middle, 1)

    def _connect(self) -> None:
        answer = self._answer
        self._sheet.activated.connect(lambda n: answer(Choices(self._visible[n].name)))
        self._headings.activated.connect(lambda n: answer(Choices(heading_row=n + NO_ROW)))
        self._mark.edited.connect(lambda mark: answer(Choices(mark=mark)))
        self._holds.edited.connect(self._match)
        self._typed.editingFinished.connect(self._take_typed)
        self._view.toggled.connect(self._tick)
        self._view.moved.connect(self._follow)
        self._view.horizontalHeader().sectionClicked.connect(self._offer_keys)
        self._findings.answered.connect(answer)
        self._findings.pointed.connect(self._point)
        self._changes.answered.connect(answer)
        self._narrow.toggled.connect(self._show)

    @property
    def _choices(self) -> Choices:
        return reduce(or_, self._answers, self._start)

    def _answer(self, choices: Choices) -> None:
        self._answers.append(choices)
        self._read()

    def _tick(self, row: int, is_kept: bool) -> None:
        """A second click takes back the first, so that a note of a scale still counts."""
        opposite = Choices(rows={row: not is_kept})
        if opposite in self._answers:
            self._answers.remove(opposite)
            self._read()
        if self._reading.verdict(row).is_left_out == is_kept or self._reading.verdict(row).is_doubt:
            self._answer(Choices(rows={row: is_kept}))

    def _take_back(self) -> None:
        self._answers.pop()
        self._read()

    def _read(self) -> None:
        self._reading = read_as_before(self._sheets, self._choices)
        self._show()

    def _show(self) -> None:
        reading, choices = self._reading, self._choices
        self._merge = merge = Merge(self._workspace.quote.locations, reading.locations, choices)
        # Until the sheet is settled, a location may only seem to be missing.
        questions = reading.questions or list(merge.questions())
        self._sheet.setCurrentIndex(self._visible.index(reading.sheet))
        self._headings.setCurrentIndex(reading.matchings[0].table.ref(0).row - NO_ROW)
        self._mark.show_value(choices.mark or "")
        self._result.show_reading(reading, is_update=bool(merge.old))
        self._caveat.setText(reading.sheet.caveat)
        self._caveat.setVisible(bool(reading.sheet.caveat))
        self._undo.setEnabled(bool(self._answers))
        self._view.show_reading(reading, hides_unused=self._narrow.isChecked())
        self._changes.show_outcomes(merge.outcomes, choices)
        self._tabs.setTabText(1, f"Changes: {merge.tally}")
        self._tabs.tabBar().setVisible(bool(merge.old))
        summary = f"{show.count(len(reading.locations), 'location')} to import"
        summary += f": {merge.tally}." if merge.old else "."
        self._findings.present(questions, reading.notes, summary, self._view.ref)
        self._describe_cell()
        self.confirm.setEnabled(not questions)
        if not questions and not isinstance(self.focusWidget(), Combo | Grid | QLineEdit):
            self.confirm.setFocus()

    def _point(self, finding: Question | Note) -> None:
        is_of_the_quote = isinstance(finding, Question) and not self._reading.questions
        self._tabs.setCurrentIndex(is_of_the_quote)
        if finding.refs and self._view.ref not in finding.refs and not self._holds.hasFocus():
            self._view.go_to(finding.refs[0])

    def _follow(self) -> None:
        self._describe_cell()
        if self._view.hasFocus():
            self._findings.turn_to(self._view.ref)

    def _describe_cell(self) -> None:
        ref = self._view.ref
        matching, verdict = self._reading.matching_at(ref.row), self._reading.verdict(ref.row)
        key = matching.keys[min(ref.column, len(matching.keys) - 1)]
        self._where.setText(str(ref))
        self._holds.show_value(key)
        self._holds.setAccessibleDescription(f"Column {letter(ref.column)}")
        self._typed.setText(self._choices.cells.get(ref, ""))
        is_a_location = ref.row in matching.table.body and not verdict
        self._typed.setEnabled(is_a_location and key in (*FIGURES, *PLACES))

    def _match(self, key: str) -> None:
        row, column = self._view.ref
        self._answer(self._reading.matching_at(row).choosing(column, key))

    def _offer_keys(self, section: int) -> None:
        if section:
            self._view.go_to(self._reading.matchings[0].table.ref(section - 1))
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            for key, title in _KEYS.items():
                menu.addAction(title, partial(self._match, key))
            menu.popup(QCursor.pos())

    def _take_typed(self) -> None:
        if self._typed.isModified():
            self._typed.setModified(False)
            self._answer(Choices(cells={self._view.ref: self._typed.text().strip()}))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter after typing a figure applies it without importing, so the result is seen."""
        if not (self._typed.hasFocus() and event.key() in ENTER):
            super().keyPressEvent(event)

    def attempt(self) -> None:
        """Import the locations as one edit, and show the first that is new or changed."""
        pairs = zip(self._merge.locations, (*self._merge.old, None), strict=False)
        first = next((n for n, (new, old) in enumerate(pairs) if new != old), 0)
        place = ("locations", first, "name")
        self._workspace.edit(
            ("locations",), self._merge.locations, "Import locations", shown_at=place
        )
        self._workspace.revealed.emit(place)
        for warning in remember(self._reading, self._choices):
            self._workspace.reported.emit(warning)

"""Whatever a user does, the window shows the premium that the engine gives for the saved file."""

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLineEdit, QMessageBox

import wll_desktop
from tests.support import changed, copy_of
from tests.ui.user import cells_of, click, click_cell, fill, grids_in, pick
from wll_desktop.model.paths import value_at

TEXTS = ["", "0", "5", ".2", "250", "300", "12,500", "2m", "(5)", "4,00", "x"]
GRID_KEYS = ["F2", "Return", "Tab", "Esc", "Del", "Ctrl+V", "Ctrl+D", "Ctrl+Shift+A", "Ctrl+-"]
numbers = st.integers(0, 99)


def test_edits_undo_redo_save_and_reopen(user, tmp_path):
    window, totals = user.window, set()

    def all_stops():
        return window.pages.form.stops() if window.pages.form else []

    def agree():
        """Take the first answer to any question."""
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            next(each for each in box.buttons() if each is not box.escapeButton()).click()
        elif box:
            box.reject()

    user.watch.timeout.disconnect()
    user.watch.timeout.connect(agree)

    def control(kind, number):
        stops = [each for _, each in all_stops() if isinstance(each, kind)]
        return stops[number % len(stops)] if stops else None

    class Editing(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            window.workspace.undo_stack.setClean()
            self.path = copy_of("every-section", tmp_path)
            window.filing.open(self.path)
            self.first = window.workspace.quote

        @rule(number=numbers, text=st.sampled_from(TEXTS))
        def type(self, number, text):
            if field := control(QLineEdit, number):
                fill(field, text)

        @rule(number=numbers, choice=numbers)
        def choose(self, number, choice):
            if (combo := control(QComboBox, number)) and not combo.isEditable():
                pick(combo, combo.itemText(choice % combo.count()))

        @rule(number=numbers)
        def click(self, number):
            if button := control(QAbstractButton, number):
                click(button)

        @rule(keys=st.sampled_from(["Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Ctrl+D", "Ctrl+L", "Ctrl+S"]))
        def press(self, keys):
            user.press(keys)

        @rule(
            keys=st.sampled_from(
                ["Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+Shift+L", "Ctrl+PgDown", "F8"]
            )
        )
        def move(self, keys):
            user.press(keys)

        @rule(
            row=numbers,
            column=numbers,
            text=st.sampled_from(TEXTS),
            keys=st.sampled_from(GRID_KEYS),
        )
        def work_a_grid(self, row, column, text, keys):
            if not grids_in(window):
                user.press("Ctrl+Shift+L")
            table = (grid := user.grid).table
            if table.count:
                click_cell(grid, row % table.count, column % len(table.columns))
                QApplication.clipboard().setText(f"{text}\t5\n7\t{text}\n")
                user.keys(text)
                user.press(keys)

        @rule(limit=st.integers(1, 9))
        def mend(self, limit):
            """Or there would seldom be a total to check."""
            while (
                window.workspace.shown.total_premium is None
                and window.workspace.undo_stack.canUndo()
            ):
                user.press("Ctrl+Z")
            user.press("Ctrl+3")
            user.type("Limit of insurance", f"{limit}m")

        @rule()
        def remove_location(self):
            user.action("Remove Location").trigger()

        @rule()
        def save_and_reopen(self):
            before = user.total
            user.press("Ctrl+S")
            window.filing.open(self.path)
            assert user.total == before
            self.first = window.workspace.quote

        @invariant()
        def the_screen_is_the_saved_file(self):
            path = self.path
            if user.is_unsaved:
                wll_desktop.save(window.workspace.quote, path := tmp_path / "as-if-saved.wll")
            quote = wll_desktop.load(path)
            if window.pages.page != "history":
                assert user.total == wll_desktop.rate(quote).total.lines[-1].figure
            totals.add(user.total)
            if window.pages.locations:
                premiums = [each.premium for each in wll_desktop.rate(quote).locations]
                shown = [row[-1] for row in cells_of(user.grid)[:-1]]
                assert shown == ["" if each is None else f"{each:,}" for each in premiums]
            for place, editor in all_stops():
                if isinstance(editor, QLineEdit) and "reports" not in place:
                    assert editor.value() == value_at(quote, place)

        def teardown(self):
            while window.workspace.undo_stack.canUndo():
                user.press("Ctrl+Z")
            # A save gives the quote its copy of the rate book, which no undo takes away.
            assert (
                changed(window.workspace.quote, {"rate_book": self.first.rate_book}) == self.first
            )

    run_state_machine_as_test(Editing, settings=settings(max_examples=20, stateful_step_count=30))
    assert len(totals) > 5

"""Whatever a user does, the window shows the premium that the engine gives for the saved file."""

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit

import wll_desktop
from tests.support import copy_of
from tests.ui.user import click, fill, pick
from wll_desktop.model.paths import value_at

TEXTS = ["", "0", "5", ".2", "250", "300", "12,500", "2m", "(5)", "4,00", "x"]
numbers = st.integers(0, 99)


def test_edits_undo_redo_save_and_reopen(user, tmp_path):
    window, totals = user.window, set()

    def control(kind, number):
        stops = [each for _, each in window.pages.form.stops() if isinstance(each, kind)]
        return stops[number % len(stops)] if stops else None

    class Editing(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            window.document.history.setClean()
            self.path = copy_of("every-section", tmp_path)
            user.open(self.path)
            self.first = window.document.quote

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

        @rule(keys=st.sampled_from(["Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+PgDown", "F8"]))
        def move(self, keys):
            user.press(keys)

        @rule()
        def remove_location(self):
            user.action("Remove Location").trigger()

        @rule()
        def save_and_reopen(self):
            before = user.total
            user.press("Ctrl+S")
            user.open(self.path)
            assert user.total == before
            self.first = window.document.quote

        @invariant()
        def the_screen_is_the_saved_file(self):
            path = self.path
            if user.is_unsaved:
                wll_desktop.save(window.document.quote, path := tmp_path / "as-if-saved.wll")
            quote = wll_desktop.load(path)
            assert user.total == wll_desktop.rate(quote).total.lines[-1].figure
            totals.add(user.total)
            for place, editor in window.pages.form.stops():
                if isinstance(editor, QLineEdit) and "reports" not in place:
                    assert editor.value() == value_at(quote, place)

        def teardown(self):
            while window.document.history.canUndo():
                user.press("Ctrl+Z")
            assert window.document.quote == self.first

    run_state_machine_as_test(Editing, settings=settings(max_examples=20, stateful_step_count=30))
    assert len(totals) > 5

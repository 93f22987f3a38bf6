"""However the window came to hold a quote, it shows what a fresh rating of the saved file gives."""

import itertools
import shutil
from datetime import date
from unittest.mock import patch

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from tests.support import STORAGE, changed, d, edition, example, saved, signed, with_transactions
from tests.ui.user import User, click, named
from wll_desktop import load, rate
from wll_desktop.files.quotes import write_quote
from wll_desktop.model import memo
from wll_desktop.model.paths import undotted
from wll_desktop.model.transaction import Transaction
from wll_desktop.policy.actions.endorsing import with_transaction
from wll_desktop.policy.actions.renewal import renewed
from wll_desktop.report.terminal import as_text

UNNAMED = example({"locations.0.name": ""})
EDITS = [
    *(("storage.group_1_rate", d(rate)) for rate in ("0.15", "0.150", "0.30")),
    *(("storage.limit", d(limit)) for limit in (3_000_000, 6_000_000)),
    *(("name", name) for name in ("", "Dock")),
]
TERMS = [
    ("deductible", None),
    ("deductible", d(5000)),
    ("loss_cost", d("1.0")),
    ("loss_cost", d(1)),
]
_SALTS = itertools.count()


def with_nothing_remembered():
    """Within this, the memo can find nothing that was worked out before."""
    key, salt = memo.content_key, next(_SALTS)
    return patch.object(memo, "content_key", lambda value: f"{salt}:{key(value)}")


def test_after_any_edits_undos_redos_and_renewals(user, qtbot, tmp_path):
    workspace, seen, reader = user.window.workspace, set(), User(qtbot)
    reader.watch.stop()

    def everything_shown(someone):
        someone.window.pages.turn_to("account")
        open_quote = someone.window.workspace
        texts = [as_text("", each) for each in (open_quote.stored, open_quote.shown)]
        return someone.total, someone.status, someone.worksheet, *texts

    class Editing(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            workspace.open(renewed(rate(UNNAMED)))

        @rule(index=st.integers(0, 3), edit=st.sampled_from(EDITS))
        def edit_a_location(self, index, edit):
            at = ("locations", index % len(workspace.quote.locations), *undotted(edit[0]))
            workspace.edit(at, edit[1], "Edit")

        @rule(edit=st.sampled_from(TERMS))
        def edit_the_terms(self, edit):
            workspace.edit(("terms", edit[0]), edit[1], "Edit")

        @rule(index=st.integers(0, 3), name=st.sampled_from(["Duplicate", "Remove"]))
        def duplicate_or_remove(self, index, name):
            user.window.pages.turn_to("storage", index)
            user.action(f"{name} Location").trigger()

        @rule(name=st.sampled_from(["Undo", "Undo", "Redo"]))
        def undo_or_redo(self, name):
            user.action(name).trigger()

        @rule(month=st.integers(1, 12))
        def sign_and_endorse(self, month):
            if workspace.stored.status == "rated":
                quote = workspace.stored.quote
                workspace.record(signed(quote) if workspace.stored.drafts else quote)
                entry = Transaction(on=quote.policy.effective.replace(month=month), reason="Asked")
                workspace.replace(with_transaction(workspace.stored.quote, entry), "Endorse")
                seen.add("endorsed")

        @rule()
        def renew(self):
            if workspace.stored.status == "rated" and not workspace.view.draft:
                workspace.open(renewed(workspace.stored))
                seen.add("renewed")

        @invariant()
        def the_window_is_the_saved_file(self):
            shown, stored = everything_shown(user), workspace.stored
            write_quote(stored.quote, stored.book, tmp_path / "q.wll")
            with with_nothing_remembered():
                reader.window.workspace.open(load(tmp_path / "q.wll"))
                assert shown == everything_shown(reader)
            seen.add(user.total)

    run_state_machine_as_test(Editing, settings=settings(max_examples=15, stateful_step_count=20))
    assert {"endorsed", "renewed"} < seen
    assert len(seen) > 10


def test_a_duplicated_location_splits_a_renewals_change_as_the_saved_file_does(user):
    user.window.workspace.open(renewed(rate(UNNAMED)))
    user.type("Group I rate", ".30")
    user.press("Ctrl+D")
    user.go("Account")
    assert "Exposure $14,250" in user.worksheet
    assert "Rate $0" in user.worksheet


def test_an_edition_that_is_altered_after_a_save_holds_the_quote(user, wll, tmp_path):
    _, toml = edition(1, "2020-01-01")
    user.open(path := saved(example(), tmp_path))
    user.window.workspace.open(changed(load(path), {"rate_book": None}))
    user.press("Ctrl+S", path := tmp_path / "new.wll")
    toml.write_text(toml.read_text("utf-8").replace("load = 0.06", "load = 0.061"), "utf-8")
    user.menu("Re-rate", lambda dialog: click(named(dialog, "Cancel")))
    user.press("Ctrl+G", "OK")
    words = "differs from the installed edition"
    assert words in user.told[-1]
    assert words in wll("sign", shutil.copy(path, tmp_path / "copy.wll"), "--by", "Example Desk")[2]


def test_of_two_locations_that_are_alike_an_endorsement_removes_the_one_chosen(user):
    quote = signed(changed(UNNAMED, {"locations": UNNAMED.locations * 2}))
    later = (date(2027, 9, 1), {f"{STORAGE}.limit": "6000000"})
    user.window.workspace.open(
        with_transactions(signed(with_transactions(quote, later)), ("2027-03-01", {}))
    )
    user.go("Location 1")
    user.menu("Remove Location")
    assert user.window.workspace.stored.quote.changes[-1].set == {"locations.0": None}

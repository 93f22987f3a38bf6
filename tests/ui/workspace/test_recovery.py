"""Unsaved work, after a crash."""

import shutil
import sys

import pytest

from tests.faults import full_disk
from tests.support import CASES, copy_of, premium_in
from wll_desktop.ui.application import CrashHandler
from wll_desktop.ui.commands import locations
from wll_desktop.ui.shell.restoring import offer_recovery
from wll_desktop.ui.shell.window import Window


def kept(home):
    return sorted(premium_in(file) or 0 for file in home.glob("recovery/*.wll"))


def crash(user):
    """Leave the files as a killed process would, and start again in the same window."""
    for window in list(Window.all):
        window.autosaver.keep(wait=True)
        window.autosaver._file.release()
        window.autosaver._file.__init__()
        window.workspace.undo_stack.setClean()
        if window is not user.window:
            window.close()
    user.activate()
    user.press("Ctrl+N")


def restart(user, *answers):
    user.do(lambda: offer_recovery(user.window), *answers)


def test_work_is_kept_while_unsaved_and_only_then(user, home, tmp_path):
    user.enter_example()
    user.qtbot.waitUntil(lambda: kept(home) == [7500], timeout=30_000)
    restart(user)  # A living window's file is not offered.
    user.press("Ctrl+S", tmp_path / "q.wll")
    user.window.autosaver.keep(wait=True)
    assert kept(home) == []
    user.type("Limit of insurance", "6m")
    user.window.autosaver.keep(wait=True)
    user.press("Ctrl+W", "Don't Save")
    assert list(home.glob("recovery/*")) == []


def test_several_windows_come_back(user, home, tmp_path):
    path = copy_of("manual-limit-below-efle", tmp_path)
    user.enter_example()
    second = user.window.another()
    second.filing.open(path)
    locations.duplicate.run(second.context)
    crash(user)
    restart(user, "Restore", "Restore")
    found = {w.workspace.name: (w.results.total.text(), w.isWindowModified()) for w in Window.all}
    assert found == {"Untitled": ("$7,500", True), path.name: ("$15,000", True)}
    assert (kept(home), premium_in(path)) == ([7500, 15000], 7500)


@pytest.mark.parametrize(("answer", "left"), [("Ask Next Time", [7500]), ("Discard", [])])
def test_work_is_thrown_away_only_when_asked(user, home, answer, left):
    user.enter_example()
    crash(user)
    restart(user, answer)
    assert (kept(home), user.total) == (left, "—")


def test_restored_work_does_not_overwrite_what_was_saved_since(user, tmp_path):
    path = copy_of("manual-limit-below-efle", tmp_path)
    user.open(path)
    user.type("Limit of insurance", "6m")
    crash(user)
    shutil.copyfile(CASES / "manual-cold-storage.wll", path)
    user.open(path)
    restart(user, "Restore")
    assert (user.total, len(Window.all)) == ("$9,600", 1)
    user.press("Ctrl+S", "Cancel")
    assert premium_in(path) == 11300


def test_a_damaged_recovery_file_is_reported(user, home):
    (home / "recovery").mkdir()
    (home / "recovery" / "x.wll").write_text("{")
    restart(user, "Keep It")
    assert "is cut off" in user.told[-1]
    assert (home / "recovery" / "x.wll").exists()


def test_the_user_hears_if_no_recovery_file_can_be_kept(user, monkeypatch):
    full_disk(monkeypatch)
    user.enter_example()
    bar = user.window.statusBar()
    user.qtbot.waitUntil(lambda: "save often" in bar.currentMessage(), timeout=30_000)


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_exception_keeps_the_work_and_says_so(user, home, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", CrashHandler())
    monkeypatch.setattr(locations, "_insert", lambda *_: 1 / 0)
    user.enter_example()
    user.press("Ctrl+L", "OK")
    assert "in a recovery file" in user.told[-1]
    assert "ZeroDivisionError" not in user.told[-1]
    assert "ZeroDivisionError" in (home / "errors.log").read_text("utf-8")
    assert kept(home) == [7500]

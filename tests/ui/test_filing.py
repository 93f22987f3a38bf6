"""Saving, opening and exporting from the window."""

import pytest

import wll_desktop
from tests.faults import FAULTS
from tests.support import copy_of, pdf_text

EXAMPLE = "manual-limit-below-efle"


@pytest.fixture
def edited(user, tmp_path):
    """The example, with the cursor still in a limit that has just been changed."""
    path = copy_of(EXAMPLE, tmp_path)
    user.open(path)
    user.type("Limit of insurance", "6m")
    return path


def premium_in(path):
    return wll_desktop.rate(wll_desktop.load(path)).total_premium


def test_save_takes_the_field_still_being_typed_in(user, edited):
    user.press("Ctrl+S")
    assert premium_in(edited) == 9600


def test_export_takes_it_too_and_adds_the_suffix(user, edited):
    user.press("Ctrl+E", edited.parent / "out v1.2")
    assert "$9,600" in pdf_text(edited.parent / "out v1.2.pdf")


@pytest.mark.parametrize(
    ("answer", "is_open", "premium"),
    [("Save", False, 9600), ("Don't Save", False, 7500), ("Cancel", True, 7500)],
)
def test_closing_asks_about_unsaved_changes(user, edited, answer, is_open, premium):
    user.press("Ctrl+W", answer)
    assert (user.window.isVisible(), premium_in(edited)) == (is_open, premium)


@pytest.mark.parametrize(("inject", "cause"), FAULTS)
def test_a_failed_save_is_never_called_saved(user, edited, monkeypatch, inject, cause):
    inject(monkeypatch)
    user.press("Ctrl+W", "Save", "Cancel")
    assert cause in user.told[-1]
    assert user.window.isVisible()
    assert user.is_unsaved
    assert premium_in(edited) == 7500


def test_a_bad_file_leaves_the_open_quote_alone(user, edited):
    bad = edited.with_name("bad.wll")
    bad.write_text("{")
    user.open(bad, "OK")
    assert "is cut off" in user.told[-1]
    assert (user.total, user.is_unsaved) == ("$9,600", True)


def test_a_sample_opens_untitled(user):
    user.press("Ctrl+Shift+O")
    assert user.total == "$7,500"
    assert user.window.windowTitle().startswith("Untitled")

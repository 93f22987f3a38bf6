"""Saving, opening and exporting from the window."""

import platform
import shutil

import pytest

from tests.faults import FAULTS
from tests.support import CASES, copy_of, example, pdf_text, premium_in, saved, signed
from tests.ui.user import click, named
from wll_desktop.files.locks import Lock

EXAMPLE = "manual-limit-below-efle"


@pytest.fixture
def edited(user, tmp_path):
    """The example, with the cursor still in a limit that has just been changed."""
    path = copy_of(EXAMPLE, tmp_path)
    user.open(path)
    user.type("Limit of insurance", "6m")
    return path


def test_save_takes_the_field_still_being_typed_in(user, edited):
    user.press("Ctrl+S")
    assert premium_in(edited) == 9600


def test_export_takes_it_too_and_adds_the_suffix(user, edited):
    user.press("Ctrl+E", "Export…", edited.parent / "out v1.2")
    assert "$9,600" in pdf_text(edited.parent / "out v1.2.pdf")


@pytest.mark.parametrize(
    ("answer", "is_open", "premium"),
    [("Save", False, 9600), ("Don't Save", False, 7500), ("Cancel", True, 7500)],
)
def test_closing_asks_about_unsaved_changes(user, edited, answer, is_open, premium):
    user.press("Ctrl+W", answer)
    assert (user.is_open, premium_in(edited)) == (is_open, premium)


@pytest.mark.parametrize(("inject", "cause"), FAULTS)
def test_a_failed_save_is_never_called_saved(user, edited, monkeypatch, inject, cause):
    inject(monkeypatch)
    user.press("Ctrl+W", "Save", "Cancel")
    assert cause in user.told[-1]
    assert user.is_open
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


def test_a_vanished_folder_offers_save_as(user, tmp_path):
    (tmp_path / "drive").mkdir()
    user.open(copy_of(EXAMPLE, tmp_path / "drive"))
    user.type("Limit of insurance", "6m")
    user.window.workspace.file.close()  # or Windows would not let the folder go
    shutil.rmtree(tmp_path / "drive")
    user.press("Ctrl+S", "Save As…", tmp_path / "rescued.wll")
    assert "does not exist" in user.told[-1]
    assert (premium_in(tmp_path / "rescued.wll"), user.is_unsaved) == (9600, False)


@pytest.mark.parametrize(("inject", "cause"), FAULTS)
def test_a_pdf_that_cannot_be_replaced_stays_whole(user, edited, monkeypatch, inject, cause):
    pdf, other = edited.with_name("open.pdf"), edited.with_name("other.pdf")
    pdf.write_bytes(b"in a viewer")
    with monkeypatch.context() as fault:
        inject(fault)

        def save_as(dialog):
            fault.undo()
            click(named(dialog, "Save As…"))

        user.press("Ctrl+E", "Export…", pdf.with_suffix(""), "Replace", save_as, other)
    assert cause in user.told[-1]
    assert pdf.read_bytes() == b"in a viewer"
    assert "$9,600" in pdf_text(other)


@pytest.mark.parametrize(("answer", "premium"), [("Cancel", 11300), ("Replace It", 9600)])
def test_a_file_changed_on_disk_is_not_overwritten_unasked(user, edited, answer, premium):
    shutil.copyfile(CASES / "manual-cold-storage.wll", edited)
    user.press("Ctrl+S", answer)
    assert "was changed by someone" in user.told[-1]
    assert (premium_in(edited), user.is_unsaved) == (premium, answer == "Cancel")


@pytest.fixture
def held(tmp_path):
    path = copy_of(EXAMPLE, tmp_path)
    lock = Lock(path)
    yield path
    lock.release()


def test_a_quote_that_someone_has_open_opens_read_only(user, held):
    user.open(held, "Open Read-Only")
    assert platform.node() in user.told[-1]
    user.type("Limit of insurance", "6m")
    assert user.total == "$7,500"
    user.click("Edit a Copy")
    user.type("Limit of insurance", "6m")
    user.press("Ctrl+S", held.with_suffix(""), "Replace", "Cancel")
    assert "is open in WLL Desktop" in user.told[-1]
    assert (user.total, premium_in(held)) == ("$9,600", 7500)


def test_or_as_a_copy(user, held):
    user.open(held, "Open a Copy")
    assert (user.total, user.is_unsaved) == ("$7,500", True)
    assert user.window.windowTitle().startswith("Untitled")


def test_the_lock_goes_with_the_quote(user, wll, edited):
    assert wll("sign", edited, "--by", "Example Desk")[0] == 1
    user.press("Ctrl+N", "Don't Save")
    assert wll("sign", edited, "--by", "Example Desk")[0] == 0
    assert list(edited.parent.iterdir()) == [edited]


@pytest.mark.parametrize("way", ["Save As", "Replace It"])
def test_replacing_a_signed_file_says_so_and_keeps_a_copy(user, wll, edited, way):
    target = saved(
        signed(example()), edited.parent, edited.name if way == "Replace It" else "s.wll"
    )
    before = target.read_bytes()
    keys, *first = (
        ("Ctrl+S", way)
        if way == "Replace It"
        else ("Ctrl+Shift+S", target.with_suffix(""), "Replace")
    )
    user.press(keys, *first, "Cancel")
    assert "was signed by Example Desk" in user.told[-1]
    assert (target.read_bytes(), user.is_unsaved) == (before, True)
    user.press(keys, *first, "Keep a Copy and Replace")
    assert target.with_stem(f"{target.stem} (signed copy 1)").read_bytes() == before
    assert premium_in(target) == 9600


def test_a_file_that_goes_missing_is_noticed_and_saved_again(user, tmp_path):
    path = copy_of(EXAMPLE, tmp_path)
    user.open(path)
    path.rename(tmp_path / "elsewhere.wll")
    user.qtbot.waitUntil(lambda: "has been renamed or deleted" in user.words, timeout=60_000)
    assert user.is_unsaved
    user.press("Ctrl+S")
    assert (premium_in(path), "renamed" in user.words) == (7500, False)

"""Making an edition in the window, and quotes moving between editions."""

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QTabBar

from tests.support import d, edition, premium_in
from tests.ui.user import LEFT, cells_of, click, fill, named, pick, words_in
from wll_desktop.files.editions import read_catalog
from wll_desktop.files.rate_books import bundled_book

DEARER = {"special_perils.bands.2.load": d("0.08")}


def turn_to(dialog, title):
    bar = dialog.findChild(QTabBar)
    titles = [bar.tabText(index).replace("&", "") for index in range(bar.count())]
    QTest.mouseClick(bar, LEFT, pos=bar.tabRect(titles.index(title)).center())


def test_the_window_offers_an_edition_and_the_loss_cost_is_typed_once(user):
    user.go("Terms")
    user.type("Loss cost", "1.2")

    def make(dialog):
        assert named(dialog, "Loss cost").text() == "1.2"
        fill(named(dialog, "Effective date"), "1/1/2020")
        turn_to(dialog, "Limits")
        pick(named(dialog, "Between two rows"), "Interpolate")
        turn_to(dialog, "Deductibles")
        click(named(dialog, "Add row"))
        fill(named(dialog, "Deductible", 3), "7,500")
        fill(named(dialog, "Factor", 3), ".85")
        click(named(dialog, "Save Edition"))

    user.click("New Edition", make)
    assert "company edition" not in user.words
    user.press("Ctrl+N", "Don't Save")
    user.enter_example()
    user.go("Terms")
    user.type("Deductible", "7500")
    assert (user.total, user.status) == ("$7,650", "Rated, and ready to sign.")
    (made,) = read_catalog().company
    assert (made.deductibles.source, made.limit_factors.source) == (
        "Company edition 1",
        "Manual 3.A",
    )
    assert (made.special_perils, made.irpm) == (bundled_book().special_perils, bundled_book().irpm)


@pytest.mark.parametrize(
    ("tab", "name", "row", "text", "words"),
    [
        ("Limits", "Limit ÷ EFLE", 2, "90", "Limit factors: row 3 repeats the percent 90"),
        ("Limits", "Factor", 1, "95", "Limit factors, row 2, Factor: should be no more than 1"),
        ("Deductibles", "Factor", 1, "0,9", "Deductibles, row 2, Factor: “0,9” is ambiguous"),
        ("Special perils", "EFLE", 1, "250k", "Special perils: row 2 ends no higher"),
        ("Special perils", "EFLE", 1, "", "Special perils, row 2, EFLE: give both"),
        ("Special perils", "Lowest", 0, ".1", "Special perils, row 1: a range needs both"),
        ("Factors", "Sprinkler factor", 0, "", "Sprinkler factor: should be a number above zero"),
        ("General", "Effective date", 0, "soon", "Effective date: “soon” can't be read"),
        ("General", "Name", 0, "", "Name: should not be blank"),
        ("General", "Places in derived rates", 0, "2.5", "Places in derived rates:"),
        ("General", "Minimum premium", 0, "x", "Minimum premium: “x” is not a number"),
    ],
)
def test_a_bad_entry_is_refused_by_table_and_row(user, tab, name, row, text, words):
    def make(dialog):
        fill(named(dialog, "Effective date"), "1/1/2020")
        turn_to(dialog, tab)
        fill(named(dialog, name, row), text)
        turn_to(dialog, "Sources")
        click(named(dialog, "Save Edition"))
        assert words in words_in(dialog)
        assert named(dialog, name, row).isVisible()
        click(named(dialog, "Cancel"))

    user.menu("New Edition", make, "Discard")
    assert read_catalog().company == ()


def test_an_edition_starts_from_any_other_in_a_shared_folder(user, tmp_path):
    def editions(dialog):
        click(named(dialog, "Change Folder…"))
        edition(1, "2020-01-01", DEARER)
        click(named(dialog, "Change Folder…"))
        click(named(dialog, "New Edition from This One…"))
        rows = cells_of(named(dialog, "Editions"))
        assert [(row[2], row[4]) for row in rows[:2]] == [("2", "In force"), ("1", "Superseded")]
        click(named(dialog, "Close"))

    def make(dialog):
        fill(named(dialog, "Effective date"), "1/1/2021")
        click(named(dialog, "Save Edition"))

    user.menu("Editions", editions, tmp_path, tmp_path, make)
    assert len(list(tmp_path.glob("*.toml"))) == 2
    user.enter_example()
    assert user.total == "$8,500"


def test_a_new_quote_follows_its_date_until_it_is_saved(user, tmp_path):
    edition(1, "2020-01-01")
    edition(2, "2090-01-01", DEARER)
    user.press("Ctrl+N")
    user.enter_example()
    user.go("Account")
    user.type("Effective date", "1/1/2090")
    assert user.total == "$8,500"
    user.type("Effective date", "12/31/2089")
    user.press("Ctrl+S", tmp_path / "q.wll")
    user.type("Effective date", "1/1/2090")
    assert user.total == "$7,500"
    assert "Another edition is in force" in user.words

    def rerate(dialog):
        rows = cells_of(named(dialog, "Steps that change"))
        assert rows[0][1:5] == ["4.A", "Special perils load", "3,000.00", "4,000.00"]
        assert "from $7,500 to $8,500 (+$1,000)" in words_in(dialog)
        click(named(dialog, "Re-rate"))

    user.click("Re-rate", rerate)
    user.press("Ctrl+S")
    assert premium_in(tmp_path / "q.wll") == 8500
    user.press("Ctrl+Z")
    assert user.total == "$7,500"


def test_a_bad_book_is_not_skipped_silently(user):
    edition(1, "2020-01-01")[1].write_text("name = ")
    user.press("Ctrl+N")
    assert "A rate book was skipped" in user.words


def test_the_editor_takes_the_cancellation_settings(user):
    def make(dialog):
        fill(named(dialog, "Effective date"), "1/1/2020")
        turn_to(dialog, "Cancelling and signing")
        assert "R.S. 22:885" in words_in(dialog)
        fill(named(dialog, "Short rate factor"), "90")
        click(named(dialog, "Save Edition"))
        assert "Short rate factor: should be no more than 1" in words_in(dialog)
        fill(named(dialog, "Short rate factor"), ".9")
        pick(named(dialog, "Signer as approver"), "Forbidden")
        click(named(dialog, "Save Edition"))

    user.menu("New Edition", make)
    (made,) = read_catalog().company
    assert (made.cancellation.short_rate_factor, made.signer_as_approver) == (d("0.9"), "forbidden")

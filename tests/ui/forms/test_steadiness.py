"""A form keeps still, marks what is wrong where it is, and never leads to a loss."""

from datetime import date

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.support import copy_of
from tests.ui.user import named


def positions(user):
    QApplication.processEvents()
    controls = [control for _, control in user.window.pages.form.stops()]
    shown = [each for each in user.window.pages.findChildren(type(controls[0])) if each.isVisible()]
    return {each: (each.mapTo(user.window, QPoint()), each.size()) for each in shown}


@pytest.mark.parametrize(
    ("page", "name", "text"),
    [
        ("Location 1", "Limit of insurance", "4,00x and a great deal more besides"),
        ("Location 1", "Limitation factor", "250"),
        ("Location 1", "Selected factor", "300"),
        ("Location 1", "Load override", ".05"),
        ("Account", "State", "Texas"),
        ("Account", "Effective date", "1/1/2027"),
    ],
)
def test_nothing_comes_goes_or_moves_while_a_field_is_typed_in(user, page, name, text):
    user.enter_example()
    user.type("Limitation factor", "")
    user.go(page)
    user.field(name).setFocus()
    user.window.pages.settle()
    before = positions(user)
    user.press("Ctrl+A")
    for key in text:
        user.keys(key)
        assert positions(user) == before


@pytest.mark.parametrize("key", ["Tab", "Return"])
def test_moving_on_lands_in_the_field_that_the_entry_calls_for(user, key):
    user.enter_example()
    user.type("Load override", ".05")
    user.press(key)
    assert user.focus == "Reason"


def test_an_error_is_marked_at_its_field_in_colour_and_in_words(user):
    user.enter_example()
    box = user.field("Limit of insurance")
    plain = box.grab().toImage().pixelColor(30, 5)
    user.type("Limit of insurance", "4,00")
    user.press("Tab")
    assert box.grab().toImage().pixelColor(30, 5) != plain
    assert box.accessibleDescription().startswith("Error: Check the limit")
    user.press("Ctrl+Z")
    assert "Error" not in user.form


def test_longer_help_shows_for_the_field_with_the_cursor(user):
    user.enter_example()
    assert "coinsurance" in user.form
    user.press("Alt+L")
    assert "coinsurance" not in user.form


def test_tab_passes_remove_and_a_shortcut_does_its_work(user, tmp_path):
    user.open(copy_of("every-section", tmp_path))
    user.go("Terms")
    first, second = user.window.workspace.quote.terms.irpm
    user.field("Reason").setFocus()
    user.press("Tab")
    assert user.focus == "Characteristic"
    user.press("Ctrl+-")
    assert user.window.workspace.quote.terms.irpm == (first,)
    user.press("Ctrl+Z")
    assert user.window.workspace.quote.terms.irpm == (first, second)


@pytest.mark.parametrize(
    ("answer", "exposure"), [("Different Goods", "5,250,000.00"), ("The Same Goods", "250,000.00")]
)
def test_a_second_liability_row_asks_what_it_covers(user, answer, exposure):
    user.enter_example()
    user.click("Add liability row", lambda box: box.defaultButton().click())
    assert user.total == "$7,500"
    user.click("Add liability row", answer)
    user.type("Monthly receipts", "500", index=1)
    assert f"(EFLE) {exposure}" in user.worksheet


def test_a_date_is_picked_from_a_calendar(user):
    user.type("Effective date", "1/31/27")
    user.press("Alt+Down")
    calendar = named(QApplication.activePopupWidget(), "Calendar")
    for key in ("Right", "Return"):
        QTest.keySequence(calendar.focusWidget(), QKeySequence(key))
    assert user.window.workspace.quote.policy.effective == date(2027, 2, 1)
    assert user.field("Effective date").text() == "02/01/2027"

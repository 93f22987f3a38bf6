"""What happens between a keystroke and the total."""

import pytest
from PySide6.QtCore import QLocale, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QLabel

import wll_desktop
from tests.support import EXPECTED, copy_of
from tests.ui.user import LEFT
from wll_desktop.ui.forms.field import Field


def test_the_total_follows_each_keystroke(user):
    user.enter_example()
    user.type("Limit of insurance", "")
    totals = []
    for key in "6m0":
        user.keys(key)
        totals.append(user.total)
    assert totals == ["$6,000", "$9,600", "—"]


def test_typing_is_left_alone_until_the_cursor_leaves(user):
    user.go("Location 1")
    user.type("Limit of insurance", "4m")
    assert user.field("Limit of insurance").text() == "4m"
    user.press("Tab")
    assert user.field("Limit of insurance").text() == "4,000,000"


@pytest.mark.parametrize("locale", ["en_US", "de_DE"])
def test_an_invalid_field_leaves_no_stale_figure_anywhere(user, tmp_path, request, locale):
    request.addfinalizer(lambda: QLocale.setDefault(QLocale.c()))
    QLocale.setDefault(QLocale(locale))
    user.enter_example()
    assert user.total == "$7,500"
    user.type("Group I rate", "0,25")
    assert user.total == "—"
    assert "“0,25” is ambiguous" in user.form

    user.press("Ctrl+E", "OK")
    assert "Group I rate" in user.told[-1]
    user.press("Ctrl+S", tmp_path / "q.wll")
    assert wll_desktop.rate(wll_desktop.load(tmp_path / "q.wll")).total_premium is None
    user.press("Ctrl+N")
    user.open(tmp_path / "q.wll")
    user.go("Location 1")
    assert user.field("Group I rate").text() == "0,25"


def test_the_wheel_does_not_change_a_choice(user):
    user.go("Location 1")
    combo = user.field("Liability basis")
    combo.setFocus()
    turn = QWheelEvent(
        QPointF(5, 5),
        QPointF(5, 5),
        QPoint(),
        QPoint(0, -120),
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(combo, turn)
    assert (combo.currentText(), user.is_unsaved) == ("Monthly charge", False)


def test_passing_through_other_choices_loses_nothing(user, tmp_path):
    user.open(copy_of("every-section", tmp_path))
    before = user.window.workspace.quote
    user.pick("Liability basis", "Per box")
    user.pick("Liability basis", "Monthly charge")
    user.go("Main warehouse", "Handling")
    for _ in range(2):
        user.click("This location handles or processes goods")
    assert user.window.workspace.quote == before


def test_undo_in_a_field_is_the_documents_undo(user):
    user.enter_example()
    user.type("Limit of insurance", "6m")
    user.press("Ctrl+Z")
    assert (user.total, user.field("Limit of insurance").text()) == ("$7,500", "4,000,000")
    user.press("Ctrl+Z")
    assert (user.focus, user.field(user.focus).text()) == ("Group II rate", "")
    user.press("Ctrl+Y")
    user.press("Ctrl+Y")
    assert user.total == "$9,600"


def test_no_help_repeats_its_label_and_every_figure_has_its_unit(user, tmp_path):
    user.open(copy_of("every-section", tmp_path))
    user.go("Account")
    for _ in range(6):
        user.window.pages.advance()
    fields = [each for each in user.window.findChildren(Field) if each.place]
    assert len(fields) > 40
    for field in fields:
        assert field.editor.accessibleDescription().lower().strip(".") != field.title.lower()
        assert any(getattr(field.editor, "signs", "not a figure")) or "date" in field.title
    user.go("Main warehouse", "Storage")
    assert user.field("Sprinklered share").signs == ("", "%")
    assert user.field("Group I rate").signs == ("$", "per $100")


def test_users_text_is_never_markup(user, tmp_path):
    user.go("Location 1")
    user.type("Location name", "<b>Dock</b> & 4")
    assert "<b>Dock</b> & 4" in user.form
    for label in user.window.findChildren(QLabel):
        assert label.textFormat() == Qt.TextFormat.PlainText or not label.text()
    assert "&lt;b&gt;Dock" in user.window.navigator.currentItem().toolTip(0)


@pytest.mark.parametrize("name", [n for n in EXPECTED if n.startswith(("error", "hold"))])
def test_a_click_on_each_notice_goes_to_where_it_shows(user, tmp_path, name):
    user.open(copy_of(name, tmp_path))
    view = user.window.results.notices
    assert view.model().rowCount()
    for row, notice in reversed(list(enumerate(view.listed))):
        index = view.model().index(row)
        view.scrollTo(index)
        QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(index).center())
        if notice.place == ("locations",):
            assert user.focus == "Location name"
        else:
            assert notice.message in user.form
            assert dict(user.window.pages.form.stops())[notice.place].hasFocus()


def test_the_window_fits_a_small_screen(user, tmp_path):
    user.open(copy_of("every-section", tmp_path))
    user.go("Account")
    for _ in range(8):
        QApplication.processEvents()
        for area in user.window.findChildren(QAbstractScrollArea):
            assert not area.isVisible() or area.horizontalScrollBar().maximum() == 0
        user.window.pages.advance()
    assert user.window.minimumSizeHint().width() <= 1100
    assert user.window.minimumSizeHint().height() <= 600

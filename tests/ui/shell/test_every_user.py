"""Small screens, screen readers, high contrast, Excel's habits and a company's defaults."""

import json

import pytest
from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QAccessible, QColor, QPalette, QScreen
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox, QPushButton

from tests.support import copy_of, d, edition, example, saved
from tests.ui.user import click_cell, named
from wll_desktop import load
from wll_desktop.files.settings import defaults_file
from wll_desktop.ui.kit import theme
from wll_desktop.ui.kit.messages import tell

SMALL = QSize(910, 435)  # what 1366 × 768 leaves at 150%, under a title bar and over the taskbar


@pytest.fixture
def small(user, monkeypatch):
    monkeypatch.setattr(QScreen, "availableSize", lambda _: SMALL + QSize(0, 36))
    user.window.resize(SMALL)
    settle()
    return user


def settle():
    for _ in range(8):
        QApplication.processEvents()


def is_in_view(widget):
    settle()
    box, ancestor = widget.rect(), widget
    while not ancestor.isWindow():
        box.translate(ancestor.pos())
        ancestor = ancestor.parentWidget()
        if not ancestor.rect().contains(box):
            return False
    return widget.isVisible() and QRect(QPoint(), SMALL).contains(box)


def test_the_navigator_folds_and_still_goes_everywhere(small, tmp_path):
    small.open(copy_of("three-locations", tmp_path))
    window, tree = small.window, small.window.navigator
    assert window.size() == SMALL
    assert all(map(is_in_view, (tree, window.pages, window.results.total)))
    assert tree.width() < 70
    small.go("2")
    assert (window.pages.page, window.pages.location) == ("storage", 1)
    assert tree.currentIndex().data(Qt.ItemDataRole.AccessibleTextRole) == (
        window.workspace.quote.locations[1].name
    )
    window.resize(1350, 720)
    settle()
    assert tree.width() > 150
    assert tree.topLevelItem(0).text(0) == "Account"


@pytest.mark.parametrize("page", ["Ctrl+1", "Ctrl+2", "Ctrl+3"])
def test_tab_never_goes_to_a_field_out_of_view(small, tmp_path, page):
    small.open(copy_of("every-section", tmp_path))
    small.press(page)
    for _ in small.window.pages.form.stops():
        control = QApplication.focusWidget()
        assert control.inherits("QTableView") or is_in_view(control), small.focus
        small.press("Tab")


def test_typing_brings_back_a_field_that_was_scrolled_away(small):
    small.press("Ctrl+3")
    field, bar = QApplication.focusWidget(), small.window.pages.form.verticalScrollBar()
    settle()
    bar.setValue(bar.maximum())
    assert not is_in_view(field)
    small.keys("x")
    assert is_in_view(field)


def test_a_grid_on_a_form_shows_its_last_row_in_a_narrow_window(small, tmp_path):
    small.open(copy_of("every-section", tmp_path))
    small.press("Ctrl+4")
    grid = small.grid
    grid.setFocus()
    small.press("Ctrl+Down")
    small.press("Right")
    small.keys("5")
    assert is_in_view(QApplication.focusWidget())
    assert grid.verticalScrollBar().maximum() == 0


@pytest.mark.parametrize(
    "command",
    [
        *("Preferences", "Export Quote Letter", "Export PDF", "Compare Options", "Sign"),
        *("New Edition", "Editions", "Re-rate", "Preview", "Documents"),
    ],
)
def test_a_dialog_fits_with_its_buttons_and_each_field_in_view(small, tmp_path, command):
    def look(dialog):
        dialog.complain("A message of several lines. " * 10)
        dialog.activateWindow()
        settle()
        assert dialog.size().boundedTo(SMALL) == dialog.size()
        assert all(map(is_in_view, dialog.buttons.findChildren(QPushButton)))
        for _ in range(25):
            dialog.focusNextChild()
            control = dialog.focusWidget()
            if control.height() < 100:
                assert is_in_view(control), control.accessibleName()
        dialog.reject()

    small.open(saved(example(), tmp_path))
    small.menu(command, look)


def test_a_long_message_keeps_its_button_and_all_its_words(small):
    words = "\n".join(f"Outstanding item {number}" for number in range(60))

    def look(box):
        assert is_in_view(box.button(QMessageBox.StandardButton.Ok))
        assert box.detailedText() == words
        box.close()

    small.do(lambda: tell(small.window, words), look)


def heard(widget):
    return QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name)


def test_a_screen_reader_hears_the_figures(user):
    user.enter_example()
    assert heard(user.window.results.total) == "Annual premium: $7,500"
    assert named(user.window, "Premium of the location: $7,500")
    assert named(user.window, "Status: Draft")


def test_the_premium_is_announced_once_typing_pauses(user, qtbot, monkeypatch):
    said = []
    monkeypatch.setattr(
        QAccessible, "updateAccessibility", lambda each: said.append(each.message())
    )
    user.enter_example()
    qtbot.waitUntil(lambda: said[-1:] == ["Annual premium: $7,500"])
    user.type("Group I rate", ".25")
    qtbot.waitUntil(lambda: said[-1] == f"Annual premium: {user.total}")


def test_the_arrows_move_through_the_worksheets_rows(user):
    user.enter_example()
    view = user.window.results.worksheet
    settle()
    view.setFocus()
    user.press("Down")
    assert view.currentItem().text().startswith("1.A")
    user.press("End")
    assert "$7,500" in view.currentItem().text()


def test_high_contrast_takes_the_systems_colors_over_any_theme(user, monkeypatch, request):
    system = QPalette(QColor("black"), QColor("black"))
    system.setColor(QPalette.ColorRole.WindowText, QColor("#00ff00"))
    system.setColor(QPalette.ColorRole.Highlight, QColor("#ff00ff"))
    request.addfinalizer(lambda: theme.choose(""))
    user.menu("Light")
    with monkeypatch.context() as patch:
        patch.setattr(theme, "is_high_contrast", lambda: True)
        patch.setattr(theme, "system_palette", lambda: system)
        hints = QApplication.styleHints().accessibility()
        hints.contrastPreferenceChanged.emit(Qt.ContrastPreference.HighContrast)
        settle()
    tree, box = user.window.navigator, user.field("Policy number").grab().toImage()
    assert (box.pixelColor(8, 8).name(), box.pixelColor(20, 0).name()) == ("#000000", "#00ff00")
    chosen = tree.visualItemRect(tree.currentItem()).topRight() + QPoint(-3, 3)
    assert tree.viewport().grab().toImage().pixelColor(chosen).name() == "#ff00ff"


def test_the_systems_palette_is_not_our_themes(user, request):
    request.addfinalizer(lambda: theme.choose(""))
    user.menu("Dark")
    assert theme.system_palette().window().color().name() != theme.DARK.surface


def test_a_sum_shows_its_result_and_is_replaced_by_it(user):
    user.enter_example()
    user.type("Monthly receipts", "=100000/12")
    assert (
        "Comes to $8,333.33, to the nearest cent."
        in user.field("Monthly receipts").parent().notices.text()
    )
    user.leave_field()
    assert user.field("Monthly receipts").text() == "8,333.33"
    assert "8,333.33 × 250" in user.worksheet


def test_a_grid_takes_sums_and_shows_the_sum_of_its_selection(user, tmp_path):
    user.open(copy_of("three-locations", tmp_path))
    grid = user.grid
    limit = [column.name for column in grid.table.columns].index("Limit of insurance")
    for row, text in enumerate(["=3*500k", "250.50", "lots"]):
        click_cell(grid, row, limit)
        user.keys(text)
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    assert "Sum of" not in user.words
    click_cell(grid, 0, limit)
    click_cell(grid, 2, limit, Qt.KeyboardModifier.ShiftModifier)
    assert "Sum of 2 cells: $1,500,250.50, without 1 that can't be read" in user.words
    user.press("Ctrl+A")
    assert "different units" in user.words
    user.press("Ctrl+1")
    assert "different units" not in user.words


def test_a_quote_stays_held_through_a_save_until_the_folder_is_back(user, tmp_path):
    share = tmp_path / "share"
    share.mkdir()
    defaults_file().write_text(json.dumps({"rate_book_folder": str(share)}))
    figures = {"loss_cost.rating_information": d("0.8"), "loss_cost.multiplier": d("1")}
    edition(1, "2020-01-01", figures)
    away = share.rename(tmp_path / "away")
    user.press("Ctrl+N")
    user.enter_example()
    user.press("Ctrl+S", tmp_path / "q.wll")
    assert load(tmp_path / "q.wll").rate_book is None
    user.press("Ctrl+G", "OK")
    assert "rate books can't be reached" in user.told[-1]

    away.rename(share)
    user.menu("Editions", "Close")
    assert user.total == "$6,000"
    assert "can't be reached" not in user.words

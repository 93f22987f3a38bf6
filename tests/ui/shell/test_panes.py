"""What the panes show for each page, and how the window looks."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QColor, QContextMenuEvent
from PySide6.QtWidgets import QApplication

import wll_desktop
from tests.support import case, changed, copy_of, d
from wll_desktop.ui.kit import theme
from wll_desktop.ui.kit.icons import Icon, picture


@pytest.mark.parametrize("page", ["Account", "Terms", "Locations"])
def test_the_policys_pages_show_its_summary_and_change(user, tmp_path, page):
    quote = changed(case("every-section"), {"policy.expiring_premium": d("10000")})
    wll_desktop.save(quote, tmp_path / "q.wll")
    user.open(tmp_path / "q.wll")
    user.go(page)
    amounts = [
        line.split("All")[0].split("The")[0].split()[-1] for line in user.worksheet.split("\n")[1:6]
    ]
    assert amounts[:4] == ["7,400", "92", "2,410", "750"]
    assert "Annual premium $10,652" in user.worksheet
    assert "1.A" not in user.worksheet
    assert user.status.endswith("Expiring $10,000: +$652 (+6.52%)")


def test_terms_shows_what_each_term_does_to_all_locations(user):
    user.enter_example()
    user.press("Ctrl+D")
    user.go("Terms")
    user.type("Loss cost", ".8")
    user.type("Deductible", "5k")
    for line in (
        "Loads before loss cost 15,000.00",
        "loss cost 12,000.00",
        "deductible 10,800.00 × 0.90",
    ):
        assert line in user.worksheet


def test_sources_are_a_hover_or_a_key_away(user):
    user.enter_example()
    view = user.window.results.worksheet
    assert "Monthly receipts ×" in view.item(1).toolTip()
    assert view.rows[1].details == ["20,000 × 250"]
    user.press("F7")
    assert "Monthly receipts ×" in " ".join(view.rows[1].details)


def test_a_long_name_is_shown_whole_in_the_list(user):
    name = "North riverside bonded warehouse, Dock 12"
    user.go("Location 1")
    user.type("Location name", name)
    assert user.window.navigator.currentItem().text(0).split() == name.split()


def test_a_right_click_in_the_grid_offers_its_commands(user, tmp_path):
    user.open(copy_of("three-locations", tmp_path))
    cells, spot = user.grid.viewport(), QPoint(20, 10)
    click = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, spot, cells.mapToGlobal(spot))
    QApplication.sendEvent(cells, click)
    menu = QApplication.activePopupWidget()
    actions = {each.iconText(): each for each in menu.actions()}
    menu.close()
    actions["Copy Cells"].trigger()
    assert QApplication.clipboard().text().strip() == case("three-locations").locations[0].name


def test_the_theme_changes_at_once(user, request):
    request.addfinalizer(lambda: theme.choose(""))
    for name, colours in (("Dark", theme.DARK), ("Light", theme.LIGHT)):
        user.menu(name)
        for part in (user.window.pages, user.field("Policy number")):
            assert part.grab().toImage().pixelColor(8, 8).name() == colours.surface


def luminance(colour):
    parts = [
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4
        for c in QColor(colour).getRgbF()
    ]
    return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05


@pytest.mark.parametrize("colours", [theme.LIGHT, theme.DARK])
def test_text_stands_out_from_every_ground(colours):
    grounds = [
        colours.surface,
        colours.panel,
        *(v for k, v in colours._asdict().items() if "wash" in k),
    ]
    inks = (colours.ink, colours.muted, colours.accent, colours.alarm)
    for pair in [*((ink, ground) for ink in inks for ground in grounds), ("white", colours.fill)]:
        low, high = sorted(map(luminance, pair))
        assert high / low >= 4.5, pair


def test_every_icon_is_drawn(themed):
    for icon in set(Icon) - {Icon.BLANK}:
        image = picture(icon).pixmap(20).toImage()
        assert any(image.pixelColor(x, y).alpha() for x in range(20) for y in range(20)), icon

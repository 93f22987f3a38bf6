"""Comparing limits and deductibles."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.support import case, copy_of, d, pdf_text
from tests.ui.user import LEFT, click, fill, named, pick, words_in
from wll_desktop import rate
from wll_desktop.policy.analysis.options import compare, curve, with_option

EXAMPLE = "manual-limit-below-efle"


def test_an_option_is_adopted_only_by_its_button_and_can_be_undone(user, tmp_path):
    user.open(copy_of(EXAMPLE, tmp_path))

    def adopt(dialog):
        click(named(dialog, "Put this grid on the PDF"))
        table = named(dialog, "Options")
        assert table.currentItem().text() == "$7,500 (today)"
        assert not named(dialog, "Adopt").isEnabled()
        cell = table.item(3, 3)  # (5,000 + 3,000) × .80
        assert cell.text() == "$6,400 (−$1,100)"
        for press in (QTest.mouseClick, QTest.mouseDClick):
            press(table.viewport(), LEFT, pos=table.visualItemRect(cell).center())
        assert (dialog.isVisible(), user.total) == (True, "$7,500")
        assert "limit to $5,000,000, with a $10,000 deductible" in words_in(dialog)
        click(named(dialog, "Adopt"))

    user.press("Ctrl+M", adopt)
    assert (user.total, user.field("Limit of insurance").text()) == ("$6,400", "5,000,000")
    user.press("Ctrl+Z")
    assert (user.total, user.is_unsaved) == ("$7,500", False)
    user.press("Ctrl+E", "Export…", tmp_path / "q.pdf")
    assert "$5,000,000 (100% of EFLE) $8,000 (+$500)" in pdf_text(tmp_path / "q.pdf")


def test_any_location_and_an_added_limit(user, tmp_path):
    user.open(copy_of("three-locations", tmp_path))
    before = user.window.workspace.quote

    def adopt(dialog):
        pick(named(dialog, "Location"), "River annex")
        own = named(dialog, "Other limit")
        for text, answer in (("4,00", "is ambiguous"), ("0", "above zero"), ("75m", "$75,000,000")):
            fill(own, text)
            QTest.keyClick(own, Qt.Key.Key_Return)
            assert answer in words_in(dialog)
        assert user.window.workspace.quote is before
        named(dialog, "Options").setFocus()
        QTest.keyClick(named(dialog, "Options"), Qt.Key.Key_Return)

    user.press("Ctrl+M", adopt)
    limits = {each.name: each.storage.limit for each in user.window.workspace.quote.locations}
    assert limits == {each.name: each.storage.limit for each in before.locations} | {
        "River annex": 75_000_000
    }


def test_a_click_on_the_chart_chooses_that_limit(user, tmp_path):
    user.open(copy_of(EXAMPLE, tmp_path))

    def look(dialog):
        chart = named(dialog, "Premium against limit")
        QTest.mouseClick(chart, LEFT, pos=chart.spot((d("10000000"), d("16000"))).toPoint())
        assert named(dialog, "Options").currentItem().text() == "$16,000 (+$8,500)"
        click(named(dialog, "Close"))

    user.press("Ctrl+M", look)
    assert not user.is_unsaved


def test_the_charts_line_is_the_premium_between_its_points_too():
    rated = rate(case(EXAMPLE))
    line = curve(rated, 0, compare(rated, 0).limits, d("0"))
    for (low, start), (high, end) in pairwise(line):
        if high - low > 1:
            middle = rate(with_option(rated.quote, [0], (low + high) // 2, d("0"))).total_premium
            assert abs(middle - (start + end) / 2) <= 1

"""Browsing a folder."""

import time

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.support import TODAY, case, changed, d, edition, saved, signed
from tests.ui.user import LEFT, cells_of, click, fill, named, pick, words_in
from wll_desktop import rate
from wll_desktop.policy.actions.outcome import bound
from wll_desktop.ui.kit.progress import with_progress


def test_browse_sort_search_and_open(user, tmp_path):
    for name in ("manual-limit-below-efle", "manual-limit-above-efle", "manual-cold-storage"):
        quote = signed(changed(case(name), {"policy.effective": TODAY}))
        is_bound = "efle" in name
        saved(bound(rate(quote), TODAY, "") if is_bound else quote, tmp_path, f"{name}.wll")
    (tmp_path / "cut.wll").write_text("{")
    edition(1, "2090-01-01", {"special_perils.bands.2.load": d("0.08")})

    def browse(dialog):
        grid = named(dialog, "Quotes")
        user.qtbot.waitUntil(lambda: len(cells_of(grid)) == 4)
        header = grid.horizontalHeader()
        QTest.mouseClick(
            header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(10) + 20, 5)
        )
        assert [row[10] for row in cells_of(grid)] == ["$7,500", "$9,600", "$11,300", "—"]
        assert "1 can't be read" in words_in(dialog)
        assert "2 bound: $17,100 of annual premium, $17,100 billed to date." in words_in(dialog)
        pick(named(dialog, "Show"), "Quoted")
        assert [(row[5], *row[9:]) for row in cells_of(grid)] == [("Quoted", "—", "$11,300")]
        assert "2 bound" not in words_in(dialog)
        pick(named(dialog, "Show"), "Every status")

        QTest.keyClick(named(dialog, "Rate impact of"), Qt.Key.Key_Down)
        assert cells_of(grid)[0][10:] == ["$7,500", "$8,500", "+$1,000", "+13.33%"]
        assert [row[6] for row in cells_of(grid)[2:]] == ["Not bound", "Unreadable"]
        assert "2 policies in force: $17,100 becomes" in words_in(dialog)
        assert "Left out: not bound (1), unreadable (1)." in words_in(dialog)
        click(named(dialog, "Count signed quotes too"))
        assert "2 policies in force and 1 quote: $28,400 becomes" in words_in(dialog)
        assert "Up 10–20%: 3" in named(dialog, "Policies by size of change").accessibleDescription()

        fill(named(dialog, "Search"), "cut")
        click(named(dialog, "Open"))
        assert "is cut off" in words_in(dialog)
        fill(named(dialog, "Search"), "ABOVE efle")
        QTest.keyClick(named(dialog, "Search"), Qt.Key.Key_Return)

    user.press("Ctrl+B", tmp_path, browse)
    assert user.total == "$9,600"


def test_long_work_leaves_the_window_alive_and_can_be_cancelled(user):
    def endless(progress):
        while True:
            progress(0.5)
            time.sleep(0.01)

    QTimer.singleShot(0, lambda: click(named(QApplication.activeModalWidget(), "Cancel")))
    assert with_progress(user.window, "Working…", endless) is None

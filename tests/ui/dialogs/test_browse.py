"""Browsing a folder."""

import time

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.support import copy_of, d, edition
from tests.ui.user import LEFT, cells_of, click, fill, named, words_in
from wll_desktop.ui.kit.progress import with_progress


def test_browse_sort_search_and_open(user, tmp_path):
    for name in ("manual-limit-below-efle", "manual-limit-above-efle", "manual-cold-storage"):
        copy_of(name, tmp_path)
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

        QTest.keyClick(named(dialog, "Rate impact of"), Qt.Key.Key_Down)
        assert cells_of(grid)[0][10:] == ["$7,500", "$8,500", "+$1,000", "+13.33%"]
        assert "3 quotes: $28,400 becomes" in words_in(dialog)
        assert "Up 10–20%: 3" in named(dialog, "Quotes by size of change").accessibleDescription()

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

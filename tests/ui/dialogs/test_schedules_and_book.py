"""Importing locations, and browsing a folder."""

import time

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.support import CASES, case, copy_of, d, edition
from tests.ui.user import LEFT, cells_of, click, fill, named, pick, words_in
from wll_desktop.ui.kit.progress import with_progress


def findings(dialog):
    view = named(dialog, "Findings")
    return " ".join(view.item(row).text() for row in range(view.count()))


def test_an_import_is_one_undo_step(user):
    user.press("Ctrl+I", CASES / "schedule.csv", "Import")
    assert user.window.document.quote.locations == case("three-locations").locations
    user.press("Ctrl+Z")
    assert (user.total, user.is_unsaved) == ("—", False)


def test_pasted_cells_are_previewed_and_the_matching_corrected(user):
    user.enter_example()
    QApplication.clipboard().setText(
        "Site\tCover\tLimit\tFire rate\r\nDock\t$500,000\tnone given\t.2\r\n"
    )

    def correct(dialog):
        assert "Row 2, column C (Limit)" in findings(dialog)
        assert "Ignored column B (Cover)" in findings(dialog)
        assert not named(dialog, "Import").isEnabled()
        pick(named(dialog, "Column C"), "Ignore")
        pick(named(dialog, "Column B"), "Limit")
        click(named(dialog, "Import"))

    user.press("Ctrl+Shift+V", correct)
    assert len(user.window.document.quote.locations) == 2
    assert user.field("Limit of insurance").text() == "500,000"


def test_a_row_is_left_out_by_its_box_and_enter_still_imports(user):
    def untick(dialog):
        grid = named(dialog, "Schedule")
        QTest.mouseClick(
            grid.viewport(), LEFT, pos=grid.visualRect(grid.model().index(3, 0)).center()
        )
        assert "Ignored row 3, which you left out" in findings(dialog)
        QTest.keyClick(grid, Qt.Key.Key_Return)

    user.press("Ctrl+I", CASES / "schedule.csv", untick)
    assert [each.name for each in user.window.document.quote.locations] == [
        "Main warehouse",
        "Cross dock",
    ]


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
            header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(6) + 20, 5)
        )
        assert [row[6] for row in cells_of(grid)] == ["$7,500", "$9,600", "$11,300", "—"]
        assert "1 can't be read" in words_in(dialog)

        QTest.keyClick(named(dialog, "Rate impact of"), Qt.Key.Key_Down)
        assert cells_of(grid)[0][6:] == ["$7,500", "$8,500", "+$1,000", "+13.33%"]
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


def test_the_blank_schedule_has_the_sample_schedules_headings(user, tmp_path):
    user.menu("Save a Blank Schedule", tmp_path / "blank.csv")
    offered = (tmp_path / "blank.csv").read_text("utf-8-sig").strip().split(",")
    assert set((CASES / "schedule.csv").read_text("utf-8").splitlines()[0].split(",")) < set(
        offered
    )

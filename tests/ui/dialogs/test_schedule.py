"""Importing locations."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.support import CASES, case
from tests.ui.user import LEFT, click, named, pick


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


def test_the_blank_schedule_has_the_sample_schedules_headings(user, tmp_path):
    user.menu("Save a Blank Schedule", tmp_path / "blank.csv")
    offered = (tmp_path / "blank.csv").read_text("utf-8-sig").strip().split(",")
    assert set((CASES / "schedule.csv").read_text("utf-8").splitlines()[0].split(",")) < set(
        offered
    )

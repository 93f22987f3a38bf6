"""Importing locations."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from tests.schedule.oversized import SHEET, changed
from tests.schedule.writers import BODY, HEAD, Page, rows_of, text, xlsx
from tests.support import CASES, ROOT, bound, case, copy_of, saved
from tests.ui.user import LEFT, cells_of, click, fill, named, pick, words_in
from wll_desktop import load

SAMPLES = ROOT / "tests" / "schedule" / "samples"


def findings(dialog):
    view = named(dialog, "Findings")
    return " ".join(view.item(row).text() for row in range(view.count()))


def click_cell(grid, row, column):
    """Rows count from 1, and so do the sheet's columns."""
    grid.scrollTo(index := grid.model().index(row - 1, column))
    box = grid.visualRect(index)
    QTest.mouseClick(grid.viewport(), LEFT, pos=box.center())


def locations(user):
    return user.window.workspace.quote.locations


def test_an_import_is_one_undo_step(user):
    user.press("Ctrl+I", CASES / "schedule.csv", "Import")
    assert locations(user) == case("three-locations").locations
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
        assert "Plain text can't show" in words_in(dialog)
        assert not named(dialog, "Import").isEnabled()
        click_cell(named(dialog, "Schedule"), 2, 2)
        pick(named(dialog, "Column holds"), "Limit of insurance")
        click(named(dialog, "Import"))

    user.press("Ctrl+Shift+V", correct)
    assert len(locations(user)) == 2
    assert user.field("Limit of insurance").text() == "500,000"

    def again(dialog):
        assert "Matched as you did before: column B (Cover) as Limit" in findings(dialog)
        assert "1 the same" in words_in(dialog)
        click(named(dialog, "Import"))

    user.press("Ctrl+Shift+V", again)
    assert len(locations(user)) == 2


def test_the_preview_leads_with_the_result_and_its_sources(user):
    QApplication.clipboard().setText(
        'Site\tLimit\tStorage per year\tFire rate\tRoof\r\n"Big" dock\t500000\t24000\t.2\tTin\r\n'
        'Shed\t"\t12000\t"\tTin\r\n'
    )

    def answer(dialog):
        assert "2 locations so far, with 1 question to answer" in words_in(dialog)
        buttons = (each for each in dialog.findChildren(QPushButton) if "twelfth" in each.text())
        click(next(buttons))
        for words in (
            "2 locations, total limits $1,000,000, monthly storage receipts $3,000",
            "column C (Storage per year), annual, so take a twelfth",
            "no column; the manual's 500 applies",
        ):
            assert words in words_in(dialog)
        assert named(dialog, "Columns not used").toPlainText() == "Not used: column E (Roof)."
        assert "the ditto mark was read as the cell above" in findings(dialog)
        click(named(dialog, "Import"))

    user.press("Ctrl+Shift+V", answer)
    assert [each.name for each in locations(user)] == ['"Big" dock', "Shed"]


def test_a_row_is_left_out_by_its_box_and_enter_still_imports(user):
    def untick(dialog):
        grid = named(dialog, "Schedule")
        click_cell(grid, 3, 0)
        assert "Ignored row 3, which you left out" in findings(dialog)
        QTest.keyClick(grid, Qt.Key.Key_Return)

    user.press("Ctrl+I", CASES / "schedule.csv", untick)
    assert [each.name for each in locations(user)] == ["Main warehouse", "Cross dock"]


def test_a_cells_tooltip_says_what_it_stores_and_why_its_row_is_out(user, tmp_path):
    content = changed(xlsx(Page([HEAD, *BODY])), SHEET, b"<v>750000</v>", b"<v>NaN</v>")
    (tmp_path / "s.xlsx").write_bytes(content)

    def look(dialog):
        grid = named(dialog, "Schedule")
        click_cell(grid, 3, 0)
        tips = [grid.model().index(row, 3).data(Qt.ItemDataRole.ToolTipRole) for row in (1, 2)]
        assert "It stores 4000000." in tips[0]
        assert "Not imported: a row that you left out." in tips[1]
        click(named(dialog, "Import"))

    user.press("Ctrl+I", tmp_path / "s.xlsx", look)


def test_a_wide_sheets_unused_columns_can_be_brought_into_view(user):
    def widen(dialog):
        grid, box = named(dialog, "Schedule"), named(dialog, "Only the columns used")
        hidden = [n for n in range(grid.model().columnCount()) if grid.isColumnHidden(n)]
        assert hidden
        assert box.visibleRegion().boundingRect().height() >= box.sizeHint().height()
        click(box)
        assert not any(map(grid.isColumnHidden, hidden))
        click(named(dialog, "Import"))

    user.press("Ctrl+I", SAMPLES / "wide.xlsx", widen)


def test_ticking_a_note_twice_doesnt_lose_its_scale(user):
    QApplication.clipboard().setText("Site\tLimit\nDock\t50000\n\nAll values in thousands\n")

    def tick_twice(dialog):
        for _ in range(2):
            click_cell(named(dialog, "Schedule"), 4, 0)
        click(named(dialog, "In thousands: $50,000,000"))
        click(named(dialog, "Import"))

    user.press("Ctrl+Shift+V", tick_twice)
    assert [each.storage.limit for each in locations(user)] == [50_000_000]


def test_one_click_answers_for_a_column_and_can_be_undone(user):
    def answer(dialog):
        grid = named(dialog, "Schedule")
        assert grid.currentIndex().data() == "$4,000K"
        click(named(dialog, "Use the figure stored: $4,000"))
        assert cells_of(grid)[2][3] == "$750K → $750"
        click(named(dialog, "Undo answer"))
        assert not named(dialog, "Import").isEnabled()
        click(named(dialog, "Use the figure shown: $4,000,000"))
        assert cells_of(grid)[2][3] == "$750K → $750,000"
        assert not dialog.grab().isNull()
        click(named(dialog, "Import"))

    user.press("Ctrl+I", SAMPLES / "shown-with-k.xlsx", answer)
    assert rows_of(locations(user)) == BODY


def test_a_cell_brings_up_its_question_and_takes_a_typed_figure(user, tmp_path):
    rows = [HEAD, [*BODY[0][:2], "4000000¹", *BODY[0][3:]], [*BODY[1][:3], "ask", *BODY[1][4:]]]
    (tmp_path / "s.xlsx").write_bytes(xlsx(Page(rows)))

    def answer(dialog):
        click_cell(named(dialog, "Schedule"), 3, 4)
        assert "Question 2 of 2" in words_in(dialog)
        for typed, outcome in (("6,5", "is ambiguous"), ("6.5k", "has a mark")):
            fill(named(dialog, "Take instead"), typed)
            QTest.keyClick(named(dialog, "Take instead"), Qt.Key.Key_Return)
            assert outcome in words_in(dialog)
        click(named(dialog, "Ignore the footnote mark: $4,000,000"))
        click(named(dialog, "Import"))

    user.press("Ctrl+I", tmp_path / "s.xlsx", answer)
    assert rows_of(locations(user)) == BODY[:2]


def test_a_renewal_updates_in_place_and_asks_about_what_is_missing(user, tmp_path):
    user.open(copy_of("three-locations", tmp_path))
    before = locations(user)
    rows = [
        ["Location", "Limit"],
        ["CROSS DOCK", 350_000],
        ["Main warehouse", 4_000_000],
        ["Vault", 9],
    ]
    (tmp_path / "s.csv").write_bytes(text(Page(rows)))

    def answer(dialog):
        assert "The schedule doesn't list “River annex”" in words_in(dialog)
        assert [[row[0], row[1], row[3]] for row in cells_of(named(dialog, "Changes"))] == [
            ["Missing", "River annex", "To be kept or removed"],
            ["New", "Vault", ""],
            ["Changed", "Cross dock", "Limit of insurance $300,000 becomes $350,000"],
            ["Same", "Main warehouse", ""],
        ]
        click(named(dialog, "Keep it in the quote"))
        click_cell(named(dialog, "Changes"), 1, 0)
        assert cells_of(named(dialog, "Changes"))[0][3] == "Removed"
        click(named(dialog, "Import"))

    user.press("Ctrl+I", tmp_path / "s.csv", answer)
    assert [each.name for each in locations(user)] == ["Main warehouse", "Cross dock", "Vault"]
    assert locations(user)[0] is before[0]
    assert locations(user)[1].handling == before[2].handling


def test_an_import_inside_a_change_sets_only_what_differs(user, tmp_path):
    user.open(saved(bound(case("three-locations")), tmp_path))
    assert not user.action("Import Locations").isEnabled()

    def date_it(dialog):
        fill(named(dialog, "Effective date"), "6/1/2027")
        fill(named(dialog, "Reason"), "A new schedule")
        click(named(dialog, "Continue"))

    def remove_the_missing(dialog):
        click(named(dialog, "Remove it"))
        click(named(dialog, "Import"))

    (tmp_path / "s.csv").write_text("Location,Limit\nCross dock,350000\nMain warehouse,4000000\n")
    user.press("Ctrl+H", date_it)
    user.press("Ctrl+I", tmp_path / "s.csv", remove_the_missing)
    user.press("Ctrl+S")
    (change,) = load(user.window.workspace.path).changes
    assert change.set == {"locations.1": None, "locations.2.storage.limit": "350000"}


def test_the_blank_schedule_has_the_sample_schedules_headings(user, tmp_path):
    user.menu("Save a Blank Schedule", tmp_path / "blank.csv")
    offered = (tmp_path / "blank.csv").read_text("utf-8-sig").strip().split(",")
    sample = (CASES / "schedule.csv").read_text("utf-8").splitlines()[0].split(",")
    assert set(sample) < set(offered)


def test_enter_doesnt_cancel_an_import_while_a_question_is_open(user, tmp_path):
    sold = ["Old yard (sold)", "9 Quay Street", *BODY[0][2:]]
    (tmp_path / "s.csv").write_bytes(text(Page([HEAD, *BODY, sold])))

    def press_enter(dialog):
        assert "Question 1 of 1" in words_in(dialog)
        dialog.activateWindow()
        user.qtbot.waitUntil(dialog.isActiveWindow)
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
        assert dialog.isVisible()
        assert QApplication.focusWidget().text() == "Leave the row out"
        dialog.reject()

    user.press("Ctrl+I", tmp_path / "s.csv", press_enter)

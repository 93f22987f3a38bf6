"""The Locations and Reports grids, worked as a spreadsheet is."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import wll_desktop
from tests.support import case, changed, d, premium_in, signed
from tests.ui.user import LEFT, cells_of, click_cell
from wll_desktop.model.limits import MOST_LOCATIONS
from wll_desktop.model.quote import Report
from wll_desktop.model.transaction import Transaction

EXAMPLE = "manual-limit-below-efle"
NAME, LIMIT, RECEIPTS, FACTOR, GROUP_1, GROUP_2, SHARE, GROSS, HANDLING, COLD, PREMIUM = range(11)
SHIFT = Qt.KeyboardModifier.ShiftModifier
THREE = "".join(
    f"{start}\t20k\t250\t.15\t.05\r\n" for start in ("Dock 10\t4m", "Dock 9\t6m", "Annex\t5m")
)


def paste(user, text, *answers):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V", *answers)


def column(user, number):
    return [row[number] for row in cells_of(user.grid)]


def select(user, first, last):
    click_cell(user.grid, *first)
    click_cell(user.grid, *last, SHIFT)


def work(user, *steps):
    for text, key in zip(steps[::2], steps[1::2], strict=True):
        user.keys(text)
        user.press(key)


@pytest.fixture
def three(user):
    user.press("Ctrl+Shift+L")
    paste(user, THREE)
    assert user.total == "$25,100"
    user.window.workspace.undo_stack.setClean()
    return user


@pytest.fixture
def reporting(user, tmp_path):
    quote = changed(case("every-section"), {"reporting.reports": ()})
    wll_desktop.save(signed(quote), tmp_path / "q.wll")
    user.open(tmp_path / "q.wll")
    user.press("Ctrl+4")
    return user


def test_tab_runs_along_a_row_and_enter_returns_to_start_the_next(user):
    user.press("Ctrl+Shift+L")
    for name in ("North", "South"):
        work(
            user,
            name,
            "Tab",
            "4m",
            "Tab",
            "20k",
            "Tab",
            "250",
            "Tab",
            ".15",
            "Tab",
            ".05",
            "Return",
        )
    row = ["4,000,000", "20,000", "250", "0.15", "0.05", "", "", "", "", "7,500"]
    assert cells_of(user.grid)[:2] == [["North", *row], ["South", *row]]
    assert (user.total, user.grid.at) == ("$15,000", (2, NAME))


def test_arrows_leave_a_cell_being_typed_but_move_in_one_opened_with_f2(three):
    click_cell(three.grid, 0, LIMIT)
    work(three, "6m", "Down", "4m", "Left")
    assert (column(three, LIMIT)[:2], three.grid.at) == (["6,000,000", "4,000,000"], (1, NAME))
    three.press("F2")
    work(three, "", "Left", "1", "Return")
    assert column(three, NAME)[1] == "Dock 19"


def test_escape_takes_back_a_cell_and_a_location_begun(three):
    for row in (0, 3):
        click_cell(three.grid, row, LIMIT)
        three.keys("9")
        assert three.total != "$25,100"
        three.press("Esc")
        assert (three.total, three.is_unsaved, three.grid.at) == ("$25,100", False, (row, LIMIT))


def test_a_cell_has_the_forms_parser_and_errors(three):
    click_cell(three.grid, 1, GROUP_1)
    three.keys("0,25")
    assert (three.total, "“0,25” is ambiguous" in three.form) == ("—", True)
    three.press("Ctrl+Return")
    assert three.field("Group I rate").text() == "0,25"


def test_save_and_close_count_the_cell_still_being_typed_in(three, tmp_path):
    click_cell(three.grid, 0, LIMIT)
    three.keys("6m")
    three.press("Ctrl+S", tmp_path / "q.wll")
    assert premium_in(tmp_path / "q.wll") == 27_200
    three.keys("5m")
    three.press("Ctrl+W", "Save")
    assert premium_in(tmp_path / "q.wll") == 25_600


@pytest.mark.parametrize("keys", ["Ctrl+D", "Del", "Ctrl+X", "Ctrl+V", "Ctrl+Shift+D", "Ctrl+-"])
def test_each_action_is_one_undo_step_that_stays_in_the_grid(three, keys):
    before = cells_of(three.grid)
    QApplication.clipboard().setText("1m\n2m\n3m\n4m\n5m")
    select(three, (0, LIMIT), (1, RECEIPTS) if keys != "Ctrl+Shift+D" else (1, LIMIT))
    three.press(keys)
    assert cells_of(three.grid) != before
    three.press("Ctrl+Z")
    assert (cells_of(three.grid), three.is_unsaved) == (before, False)


def test_fill_down_and_a_single_pasted_value_stop_at_the_last_location(three):
    select(three, (1, LIMIT), (3, LIMIT))
    three.press("Ctrl+D")
    assert column(three, LIMIT) == ["4,000,000", "6,000,000", "6,000,000", ""]
    click_cell(three.grid, 1, LIMIT)
    three.press("Ctrl+D")
    assert column(three, LIMIT)[1] == "4,000,000"
    select(three, (0, SHARE), (3, SHARE))
    paste(three, "40%\r\n")
    assert column(three, SHARE) == ["40", "40", "40", ""]


def test_ctrl_with_an_arrow_goes_or_selects_to_the_edge(three):
    click_cell(three.grid, 0, LIMIT)
    three.press("Ctrl+Shift+Down")
    three.press("Ctrl+D")
    assert three.total == "$22,500"
    three.press("Ctrl+Up")
    three.press("Ctrl+Right")
    assert three.grid.chosen == (range(1), range(PREMIUM, PREMIUM + 1))


def test_shift_selects_from_where_tab_or_enter_left_the_cursor(three):
    click_cell(three.grid, 0, RECEIPTS)
    for keys in ("Return", "Shift+Tab", "Shift+Down", "Shift+Right"):
        three.press(keys)
    assert three.grid.chosen == (range(1, 3), range(LIMIT, RECEIPTS + 1))


def test_copied_rows_paste_back_as_they_were_and_names_stay_text(three):
    for row, name in enumerate(('=1+1 "A"', "-Dock")):
        click_cell(three.grid, row, NAME)
        work(three, name, "Return")
    select(three, (0, NAME), (2, PREMIUM))
    three.press("Ctrl+C")
    assert QApplication.clipboard().text().startswith('" =1+1 ""A"""\t4,000,000\t')
    click_cell(three.grid, 3, NAME)
    three.press("Ctrl+V")
    assert cells_of(three.grid)[3:6] == cells_of(three.grid)[:3]


def test_a_ditto_mark_takes_the_cell_above_and_says_so(three):
    said = []
    three.window.workspace.reported.connect(said.append)
    click_cell(three.grid, 3, NAME)
    paste(three, '"Big Blue" depot\t1,500,000\t5,000\t"\t"\t0.08\r\nShed\t1m\t"\t100\t.2\t"\r\n')
    assert [row[:6] for row in cells_of(three.grid)[3:5]] == [
        ['"Big Blue" depot', "1,500,000", "5,000", "250", "0.15", "0.08"],
        ["Shed", "1,000,000", "5,000", "100", "0.2", "0.08"],
    ]
    assert said[-1] == "Pasted 2 rows. 4 ditto marks took the cell above."
    click_cell(three.grid, 0, LIMIT)
    paste(three, '"\r\n', "OK")
    assert column(three, LIMIT)[0] == "4,000,000"


@pytest.mark.parametrize("cells", ["750\t650\r\n", "750\r\n650\r\n"])
def test_two_cells_in_one_field_are_not_one_figure(user, cells):
    user.enter_example()
    field = user.field("Limit of insurance")
    field.setFocus()
    field.selectAll()
    paste(user, cells)
    user.press("Tab")
    assert user.total == "—"
    assert "more than one cell" in user.window.workspace.quote.locations[0].storage.limit.problem


def test_two_lines_in_one_cell_are_not_one_figure(three):
    click_cell(three.grid, 0, LIMIT)
    paste(three, '"750\n650"\r\n')
    assert three.total == "—"


def test_undoing_a_paste_gives_its_column_its_width_back(three):
    widths = [three.grid.columnWidth(n) for n in range(11)]
    click_cell(three.grid, 0, LIMIT)
    paste(three, "See the broker's letter of last week")
    assert three.grid.columnWidth(LIMIT) > widths[LIMIT]
    three.press("Ctrl+Z")
    assert [three.grid.columnWidth(n) for n in range(11)] == widths


def test_a_paste_that_does_not_fit_changes_nothing(user, tmp_path):
    by_box = changed(case("three-locations"), {"locations.1.storage.liability.0.basis": "box"})
    wll_desktop.save(by_box, tmp_path / "q.wll")
    user.open(tmp_path / "q.wll")
    click_cell(user.grid, 0, COLD)
    paste(user, "1\t2\t3", "OK")
    assert "3 columns, and from this cell there is room for 2" in user.told[-1]
    click_cell(user.grid, 0, RECEIPTS)
    paste(user, "1\n2\n3", "OK")
    assert "Monthly receipts: Edit this location's liability rows on its form" in user.told[-1]
    click_cell(user.grid, 1, NAME)
    paste(user, "Dock\n" * MOST_LOCATIONS, "OK")
    assert not user.is_unsaved


def test_receipts_switch_their_section_on_and_off(three):
    click_cell(three.grid, 0, HANDLING)
    work(three, "50k", "Up")
    assert three.total == "$25,200"
    three.press("Del")
    assert three.window.workspace.quote.locations[0].handling is None


def test_a_click_on_a_heading_sorts_the_quote_and_another_reverses_it(three):
    header = three.grid.horizontalHeader()
    for number, names in (
        (NAME, ["Annex", "Dock 9", "Dock 10"]),
        (PREMIUM, ["Dock 10", "Annex", "Dock 9"]),
        (PREMIUM, ["Dock 9", "Annex", "Dock 10"]),
    ):
        spot = header.rect().center()
        spot.setX(header.sectionViewportPosition(number) + 15)
        QTest.mouseClick(header.viewport(), LEFT, pos=spot)
        assert [each.name for each in three.window.workspace.quote.locations] == names


def test_a_signed_quote_sorts_only_in_view_and_takes_no_entry(user, tmp_path):
    wll_desktop.save(quote := signed(case("three-locations")), tmp_path / "q.wll")
    user.open(tmp_path / "q.wll")
    click_cell(user.grid, 0, NAME)
    user.press("Ctrl+Shift+D")
    names = sorted((each.name for each in quote.locations), reverse=True)
    user.keys("x")
    user.press("Del", "OK")
    assert (column(user, NAME), user.is_unsaved) == (names, False)
    user.press("Return")
    assert user.field("Location name").text() == names[0]


def test_in_a_change_a_paste_edits_and_adds_and_old_values_are_marked(user, tmp_path):
    quote = signed(case("three-locations"))
    wll_desktop.save(with_draft(quote), tmp_path / "q.wll")
    user.open(tmp_path / "q.wll")
    click_cell(user.grid, 2, NAME)
    paste(user, "Renamed\t9m\nAdded\t1m\n")
    edits = user.window.workspace.stored.quote.changes[0].set
    assert set(edits) == {"locations.2.name", "locations.2.storage.limit", "locations.3"}
    click_cell(user.grid, 2, LIMIT)
    was = f"{quote.locations[2].storage.limit:,}."
    assert was in user.form
    user.press("Ctrl+Return")
    assert was in user.form


def with_draft(quote):
    return changed(quote, {"changes": (Transaction(on=quote.policy.effective, reason="Grew"),)})


def test_two_thousand_rows_take_a_paste_and_show_the_last(user):
    user.press("Ctrl+Shift+L")
    paste(user, "".join(f"Site {n}\t4m\t20k\t250\t.15\t.05\n" for n in range(MOST_LOCATIONS)))
    user.press("Ctrl+End")
    assert (user.total, user.grid.at, user.grid.cell.text) == (
        "$15,000,000",
        (1999, PREMIUM),
        "7,500",
    )


def test_down_enter_and_tab_each_go_to_the_next_report(reporting):
    work(reporting, "31k", "Down", "32k", "Return", "33k", "Tab", "0", "Down")
    assert column(reporting, 1)[:5] == ["31,000", "32,000", "33,000", "0", ""]
    assert [bool(each) for each in column(reporting, 4)[:4]] == [False, False, True, False]


@pytest.mark.parametrize("start", [0, 1])
@pytest.mark.parametrize("between", ["\r\n", "\t"])
def test_twelve_months_paste_from_a_column_or_a_row(reporting, between, start):
    click_cell(reporting.grid, 0, start)
    paste(reporting, between.join(f"$3{n:02},000.00" for n in range(12)) + "\r\n")
    reports = reporting.window.workspace.quote.reporting.reports
    assert [(each.period, each.gross_receipts) for each in reports] == [
        (n + 1, d(f"3{n:02}000.00")) for n in range(12)
    ]
    reporting.press("Ctrl+Z")
    assert not reporting.is_unsaved


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1\n" * 13, "13 rows"), ("Jan\t1\nFeb\t2", "receipts alone"), ("Jan\t1", "")],
)
def test_reports_that_do_not_fit_are_refused_or_marked(reporting, text, cause):
    paste(reporting, text, *["OK"] * bool(cause))
    if cause:
        assert (cause in reporting.told[-1], reporting.is_unsaved) == (True, False)
    else:
        assert "“Jan” is not a number" in reporting.form


def test_a_report_outside_the_term_keeps_its_row_while_it_is_retyped(user, tmp_path):
    stray = (Report(period=14, gross_receipts=5), Report(period=15, gross_receipts=6))
    wll_desktop.save(
        changed(case("every-section"), {"reporting.reports": stray}), tmp_path / "q.wll"
    )
    user.open(tmp_path / "q.wll")
    user.press("F8")
    work(user, "", "Backspace", "7", "Up")
    assert column(user, 1)[12:] == ["7", "6"]

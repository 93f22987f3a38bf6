"""Schedules whose cells are all well formed, but which don't mean what they seem to."""

from decimal import Decimal

import pytest

from tests.schedule.oversized import SHEET, changed
from tests.schedule.test_wordings import OTHER, THOUSANDS, beside, column, each
from tests.schedule.writers import BODY, HEAD, Dressed, Page, rows_of, text, web, xlsx

OLD = ["Old yard", *OTHER]


def receipts(times, heading=None):
    return column(3, lambda month: month * times, heading)


@pytest.mark.parametrize(
    "rows",
    [
        beside("Coverage", "Building"),
        beside("Kind", "BPP", "Stock"),
        [["Building values"], HEAD, *BODY],
    ],
    ids=("named column", "any column", "title"),
)
def test_a_limit_of_buildings_or_stock_is_asked_about_each_time(run, answer, rows):
    assert rows_of(run(text(Page(rows)), "--column", "C=Limit")[0]) == BODY
    locations, said, _ = answer(text(Page(rows)))
    assert "may be for buildings or stock" in said
    assert [row[2] for row in rows_of(locations)] == [None] * 3


def test_a_site_with_a_row_for_each_cover_is_one_location(asks, answer):
    head, *rows = beside("Coverage", "Warehouse legal")
    asks([head, [*BODY[0][:2], 9, *BODY[0][3:], "Building"], *rows])
    rows = [[*BODY[0][:2], 50_000 + n, cover] for n, cover in enumerate(("Building", "Stock"))]
    assert len(answer(text(Page([[*HEAD[:3], "Coverage"], *rows])))[0]) == 1


@pytest.mark.parametrize(
    ("words", "times"),
    [
        ("Receipts are annual", 12),
        ("Storage receipts are yearly, handling monthly", 12),
        ("Receipts are for the 12 months to June", 12),
        ("Receipts shown are for the quarter", 3),
    ],
)
def test_a_period_is_asked_about_wherever_it_stands(asks, words, times):
    asks([[words], *receipts(times)], text)
    asks([*receipts(times), [], [words]], text)
    asks([[*row, words if n else "Notes"] for n, row in enumerate(receipts(times))], text)


@each(("p.a.", 12), ("(12 months)", 12), ("(quarterly)", 3), ("weekly", Decimal(12) / 52))
def test_a_headings_period_is_converted(asks, words):
    asks(
        column(
            3, lambda month: round(Decimal(month * words[1]), 5), f"Storage receipts {words[0]}"
        ),
        text,
    )


def test_a_cell_may_state_its_own_scale_or_period(asks, reads):
    asks(column(2, lambda limit: Dressed(limit // 1000, '$#,##0" (000)"')))
    asks(column(3, lambda month: Dressed(month * 12, '#,##0"/yr"')))
    reads(column(3, lambda month: Dressed(month, '#,##0"/mo"')))


@each(
    *("Annual renewal", "Annual revenue: $5,000,000", "Values in whole dollars, not thousands"),
    *("Storage receipts are monthly and gross receipts are annual", "Statement of values"),
    *("Monthly receipts are the average of the last 12 months", "Amounts in US dollars"),
)
def test_an_innocent_note_raises_nothing(reads, words):
    reads([[words], ["Annual receipts", 336_600], HEAD, *BODY], text)


@pytest.mark.parametrize(
    "rows", [[HEAD[:2], OLD[:2]], [OLD]], ids=("names and addresses", "no headings")
)
def test_another_sheet_with_new_streets_is_asked_about(run, rows):
    assert "locations on the sheets" in run(xlsx(Page([HEAD, *BODY]), More=Page(rows)))[1]


@each(["($000)"], ["Units", "Thousands"], ["Last three zeros dropped"])
def test_a_scale_on_a_cover_sheet_is_asked_about(answer, words):
    assert rows_of(answer(xlsx(Page([HEAD, *THOUSANDS]), Cover=Page([words])))[0]) == BODY


@each(("Limit", 1000), ("Limit/1000", 1000), ("Limit mln", 10**6))
def test_limits_alone_may_be_scaled(asks, words):
    asks(column(2, lambda limit: Decimal(limit) / words[1], words[0]), text)


@each("Unsprinklered %", "% Non-sprinklered")
def test_an_unsprinklered_share_is_turned_round(asks, words):
    asks(column(6, lambda share: 100 - share, words), text)


@each((6, "Spklr"), (6, "AS %"), (2, "Lmt"), (2, "Max liability"))
def test_a_shortened_heading_is_asked_about(asks, words):
    asks(column(words[0], int, words[1]), text)


def test_a_table_beside_another_is_asked_about_each_time(asks):
    for _ in range(2):
        asks([[*HEAD, None, *HEAD], *([*row, None, *OLD] for row in BODY)], text)


@each(
    *(("Date sold", None, "6/30/2026"), ("Active", "TRUE", "FALSE"), ("Covered", "Yes", "No")),
    *(("Change", None, "D"), ("Delete?", "N", "X"), ("Notes", "Goods sold online", "Site sold")),
)
def test_a_column_may_give_a_site_up(asks, words):
    asks([*beside(*words[:2]), [*OLD, words[2]]], text)


def test_a_row_squeezed_flat_is_hidden(run):
    content = changed(xlsx(Page([HEAD, *BODY])), SHEET, b'<row r="3"', b'<row r="3" ht="0.75"')
    assert "Row 3 is hidden" in run(content)[1]


@each(
    ["1", "Leased premises"],
    ["Blended", None, None, None, *OTHER[3:]],
    ["Spitze", None, 4_000_000, 20_000, *OTHER[3:]],
)
def test_a_footer_or_summary_in_unknown_words_is_asked_about(asks, words):
    asks([HEAD, *BODY, words], text)


@each(["Report generated", "12/21/2026 10:15 AM"], ["Completed by", "The agency"], list("ABCDEFG"))
def test_a_plain_footer_is_left_out(reads, words):
    reads([HEAD, *BODY, words], text)


@each("Closed Loop Recycling", "Sample Road DC", "Test Lab")
def test_a_name_may_only_sound_doubtful(run, words):
    assert len(run(text(Page([HEAD, *BODY, [words, *OTHER]])))[0]) == 4


@each("<small>1</small>", '<a href="#n">12</a>', '<span style="top:-4px">1</span>')
def test_digits_in_another_style_are_never_joined(answer, words):
    content = web(Page([HEAD, *BODY])).replace(b"4000000", b"4000000" + words.encode())
    assert rows_of(answer(content)[0]) == BODY


@each("tr.x td{text-decoration:line-through}", ".x > td{display:none}")
def test_a_style_rule_holds_only_where_it_says(run, words):
    rows = "<tr><td>Site<td>Limit<tr><td>A<td>50000<tr class=x><td>B<td>60000"
    errors = run(f"<html><style>{words}</style><table>{rows}</table>".encode())[1]
    assert "--skip-row 3\n" in errors


@each("Amounts in Fijian dollars", "All figures in Rand", "Values in kr", "Jamaican dollars")
def test_a_rarer_currency_is_refused(run, words):
    assert "is not in US dollars" in run(text(Page([[words], HEAD, *BODY])))[1]


@each(("Canadian dollars",), ("USD", "KES"))
def test_a_currency_needs_no_known_heading(run, words):
    assert "is not in US dollars" in run(text(Page(beside("Money", *words))))[1]


def test_a_web_pages_format_may_name_another_dollar(run):
    cell = '<td sdval="50000" sdnum="1033;0;[$$-1009]#,##0">$50,000'
    content = f"<table><tr><td>Site<td>Limit<tr><td>A{cell}</table>".encode()
    assert "is not in US dollars" in run(content)[1]


def test_a_web_forms_box_gives_its_figure(run):
    content = web(Page([HEAD, *BODY])).replace(b"4000000", b'<input value="4000000">')
    assert b"<input" in content
    assert rows_of(run(content)[0]) == BODY


def test_a_ditto_mark_is_the_address_above(run):
    locations, _ = run(text(Page([HEAD, BODY[0], ["Annex", '"', *OTHER[1:]]])))
    assert locations[1].address == "1 Dock Road"


def test_a_heading_may_start_two_rows_above_its_plainest(reads):
    top = [None, None, None, "Monthly", "Group", "Group"]
    middle = ["Location", "Street", "Limit of", "Storage", "I", "II", "Percent"]
    last = ["Name", "Address", "Insurance", "Receipts", "Rate", "Rate", "Sprinklered"]
    reads([top, middle, last, *BODY])

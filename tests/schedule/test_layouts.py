"""Locations that run across the columns, or have a form or a sheet each."""

import pytest

from tests.schedule.test_set_apart import OLD
from tests.schedule.writers import BODY, HEAD, WORKBOOKS, Dressed, Page, rows_of, text, xlsx


def across(*rows):
    return [list(cells) for cells in zip(*rows, strict=True)]


def form(row, first=0):
    return [["Location survey"], [], *([f"{a}:", b] for a, b in across(HEAD, row)[first:])]


def a_sheet_each(make, **others):
    return xlsx(None, **others, **{row[0]: Page(make(row)) for row in BODY})


@pytest.mark.parametrize("write", [*WORKBOOKS, text])
def test_locations_may_run_across(reads, write):
    reads([["Supplemental"], [], *across(HEAD, *BODY)], write)
    reads(across(["Question", *HEAD[1:]], *BODY), write)


def test_columns_of_locations_may_have_a_total_numbers_or_a_second_block(reads):
    reads(across(HEAD, *BODY, ["Total", None, 5_050_000, 28_050, None, None, None]))
    reads(across(range(1, 8), HEAD, *BODY))
    reads([*across(HEAD, *BODY[:2]), [], *across(HEAD, BODY[2])])


def test_a_question_names_the_cell_where_the_broker_put_it(asks_once):
    gone = [Dressed(OLD[0], comment="Sold"), *OLD[1:]]
    asks_once(across(HEAD, *BODY, gone), "Column E has the comment")
    annual = [[*row[:3], row[3] * 12, *row[4:]] for row in BODY]
    asks_once(across([*HEAD[:3], "Annual storage", *HEAD[4:]], *annual), "Column B, row 4")


def test_forms_may_be_one_under_another_or_two_answers_to_a_line(reads):
    reads([line for row in BODY for line in (*form(row), [])])
    lines = [[cell for pair in across(HEAD, row) for cell in pair] for row in BODY]
    reads([line[at : at + 4] for line in lines for at in range(0, 14, 4)])


@pytest.mark.parametrize("make", [form, lambda row: form(row, 1), lambda row: [HEAD, row]])
def test_each_location_may_have_a_sheet(run, make):
    cover = Page([["Named insured", "Example Co."], ["Address", "5 Elm St"], ["Gross receipts", 9]])
    locations, said = run(a_sheet_each(make, Cover=cover))
    assert rows_of(locations or ()) == BODY, said


def test_a_sheet_named_as_sold_is_asked_about(asks_once):
    asks_once(a_sheet_each(form, **{"Wharf (sold)": Page(form(OLD))}), "Sheet “Wharf (sold)”")


def test_sheets_with_the_same_headings_may_be_read_together(asks_once, run):
    asks_once(xlsx(Page([HEAD, *BODY[:2]]), Texas=Page([["Texas"], HEAD, BODY[2]])), "sheets")
    assert "together" not in run(xlsx(Page([HEAD, *BODY]), Earlier=Page([HEAD, *BODY])))[1]


def test_a_cover_sheet_is_no_location(run):
    cover = Page([["Name", "Example Co."], ["Address", "5 Elm St"], ["Limit", 5_000_000]])
    assert rows_of(run(xlsx(Page([HEAD, *BODY]), Cover=cover))[0]) == BODY
    assert rows_of(run(xlsx(Page([*cover.rows, [], HEAD, *BODY])))[0]) == BODY


def test_a_sheet_of_figures_by_year_has_no_locations(run):
    years = [
        ["Description", "Storage revenue", "Gross receipts"],
        ["FY2025", 3e5, 4e5],
        ["FY2026", 4e5, 5e5],
    ]
    for rows in (years, across(*years)):
        assert rows_of(run(xlsx(Page([HEAD, *BODY]), History=Page(rows)))[0]) == BODY

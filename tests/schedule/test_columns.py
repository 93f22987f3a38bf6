"""A column is judged by its heading, its contents and its sums."""

from decimal import Decimal

import pytest

from tests.schedule.test_wordings import THOUSANDS, beside, column, each
from tests.schedule.writers import BODY, HEAD, Dressed, Page, rows_of, text, xlsx

MONTHS = [row[3] for row in BODY]


def with_columns(rows=(HEAD, *BODY), **columns):
    """More columns, whose headings have underscores for spaces."""
    added = [[name.replace("_", " "), *values] for name, values in columns.items()]
    return [[*row, *more] for row, more in zip(rows, zip(*added, strict=True), strict=True)]


def factors(locations):
    return [each.storage.liability[0].factor for each in locations]


def receipts(locations, section):
    return [getattr(each, section) and getattr(each, section).receipts for each in locations]


@each(
    *((2, "Warehouseman's Legal Liability"), (2, "WLL"), (2, "Bailee Limit Requested")),
    *((3, "Total Storage Billings per Month"), (3, "MONTHLY_STORAGE_REV"), (3, "Stg Rev/Mo")),
    *((3, "MONTHLYSTORAGEREVENUE"), (4, "Contents Group 1 Rate"), (6, "Automatic Sprinklers %")),
)
def test_a_heading_is_understood_from_its_words(reads, words):
    reads(column(words[0], lambda figure: figure, words[1]))


@each(
    *((2, "Customers' goods"), (2, "Property of Others"), (2, "Exposure"), (2, "Limitation")),
    *((3, "Warehousing income per month"), (4, "Fire"), (6, "Fire suppression %")),
)
def test_a_column_that_could_hold_a_missing_entry_is_one_question(asks_once, words):
    asks_once(column(words[0], lambda figure: figure, words[1]), "is not matched, but may be")


@each("Annual storage revenue ($000)", "Yearly warehousing fees in thousands")
def test_one_question_settles_a_column_with_its_period_and_scale(asks_once, words):
    rows = column(3, lambda month: Decimal(month * 12) / 1000, words)
    assert "twelfth): $20,000 with" in asks_once(rows)[1]


def test_an_answer_is_remembered_for_the_same_layout_only(asks_once, run):
    asks_once(column(3, lambda month: month * 12, "Storage revenue"), "monthly or annual")
    locations, said = run(xlsx(Page(column(3, lambda month: month * 24, "Storage revenue"))))
    assert [row[3] for row in rows_of(locations)] == [2 * month for month in MONTHS]
    assert "as you did before. Annual, so take a twelfth" in said
    titled = [["In thousands"], *column(3, lambda month: month * 12, "Storage revenue")]
    assert "may be in thousands" in run(xlsx(Page(titled)))[1]


def test_a_remembered_column_keeps_its_scale_and_period(asks_once, reads):
    rows = column(3, lambda month: Decimal(month * 12) / 1000, "Yearly warehousing fees ($000)")
    asks_once(rows)
    reads(rows)


def test_matching_a_column_by_hand_says_that_it_is_monthly(run):
    content = xlsx(Page(column(3, int, "Storage revenue")))
    assert rows_of(run(content, "--column", "D=Monthly storage receipts")[0]) == BODY


def test_columns_share_the_period_of_their_total(asks_once, reads):
    totals = [month + 500 for month in MONTHS]
    rows = with_columns(Handling=[500] * 3, Total_per_month=totals)
    assert receipts(asks_once(rows, "add up to column I")[0], "handling") == [6_000] * 3
    reads(with_columns(column(3, int, "Storage fees"), Trucking=[500] * 3, Monthly_total=totals))


def test_storage_cannot_dwarf_the_gross_receipts(asks_once, reads):
    gross = [month * 15 for month in MONTHS]
    reads(with_columns(Gross_receipts=gross))
    asks_once(with_columns(column(3, lambda month: month * 12), Gross_receipts=gross), "far exceed")
    one = with_columns(Gross_receipts=gross)
    one[2][3] *= 12
    asks_once(one, "Row 3, column D")


def test_a_tariff_is_no_months_receipts(asks_once, run):
    rows = with_columns(
        column(3, lambda _: 10, "Storage rate per pallet"), Pallets=[m // 10 for m in MONTHS]
    )
    asks_once(rows)
    assert "too small to be a year's receipts" in run(xlsx(Page(beside("Handling charge", 4.5))))[1]


@each("Cold storage (sq ft)", "Cold storage SF", "Freezer pallet positions", "Freezer temp")
def test_a_measure_is_no_receipts(run, words):
    locations, said = run(xlsx(Page(beside(words, 30_000, 12_000))))
    assert receipts(locations or (), "cold_storage") == [None] * 3, said


@each(
    {"Dry": [9_000] * 3, "Cold_storage": [3_000, 1_200, 450], "Total_SF": [12_000, 10_200, 9_450]},
    {"Sq_ft": [90_000] * 3, "Cold_storage": [3_000, 1_200, 450]},
)
def test_an_area_shows_by_its_neighbours(asks_once, words):
    locations, _ = asks_once(with_columns(**words), "may not be receipts")
    assert receipts(locations, "cold_storage") == [None] * 3


def test_yes_and_no_under_a_known_heading_are_no_figures(reads):
    reads(beside("Cold storage", "Y", "N"))


def test_receipts_in_parts_are_added_up_and_that_is_remembered(answer):
    rows = with_columns(Freezer_revenue=[1_000] * 3, Cooler_revenue=[200, None, 0])
    assert receipts(answer(xlsx(Page(rows)))[0], "cold_storage") == [1_200, 1_000, 1_000]
    locations, _, flags = answer(xlsx(Page(rows)))
    assert (receipts(locations, "cold_storage"), flags) == ([1_200, 1_000, 1_000], [])


def test_a_limit_that_is_the_sum_of_property_values_is_asked_about(run):
    rows = with_columns(Building=[row[2] - 50_000 for row in BODY], Contents=[50_000] * 3)
    assert "may be for buildings or stock" in run(xlsx(Page(rows)))[1]


def test_a_site_is_named_only_on_the_first_row_of_its_coverages(asks_once):
    rows = [[*HEAD, "Coverage"]]
    for row in BODY:
        rows += [[*row[:2], 9_000_000, *[None] * 4, "Real Property"], [None, None, *row[2:], "WLL"]]
    asks_once(rows, "coverage other than")


@each("100x", "100 times monthly storage charge", "One hundred (100) times the base rate", "x100")
def test_a_factor_in_words_is_read_under_any_heading(run, asks_once, words):
    assert factors(run(xlsx(Page(beside("Receipt limitation", words))))[0]) == [100] * 3
    assert factors(asks_once(beside("Terms", words))[0]) == [100] * 3


def test_a_limit_of_liability_may_be_the_receipts(run):
    assert factors(run(xlsx(Page(beside("Limit of liability", "50x"))))[0]) == [50] * 3
    rows = with_columns(Pounds=[9_000] * 3, Limitation=["$0.50 per lb"] * 3)
    per_unit = run(xlsx(Page(rows)))[0][0].storage.liability[1]
    assert (per_unit.basis, per_unit.amount) == ("pound", Decimal("0.5"))


def test_a_factor_in_a_note_is_asked_about(asks_once, run):
    rows = [HEAD, *BODY, [], ["The receipt limits liability to 100 times the monthly charge."]]
    assert factors(asks_once(rows, "gives 100 for Limitation factor")[0]) == [100] * 3
    assert factors(run(xlsx(Page(rows)), "--notes", "ignore")[0]) == [None] * 3
    rows = beside("Notes", None, "Contract is 50x monthly storage", None)
    assert factors(asks_once(rows)[0]) == [None, 50, None]


@each(
    ("Yes - 40%", "Y (ESFR)", "None"),
    ("Partial 40%", "Fully sprinklered", "Non-sprinklered"),
    ("40% wet", "✓", "No sprinklers"),
    ("Y - 40%", "Yes - wet (2015)", "No - extinguishers only"),
)
def test_sprinklers_may_be_described(reads, words):
    reads([HEAD, *([*row[:6], said] for row, said in zip(BODY, words, strict=True))])


@each("Yes - partial", "Yes, office only", "Partial", "No - being installed")
def test_part_of_a_building_is_never_taken_for_all(run, words):
    assert run(xlsx(Page([HEAD, [*BODY[0][:6], words]])))[0] is None


def test_sprinklers_show_by_their_words_or_their_area(asks_once):
    said = ["40% sprinklered", "Sprinklered", "None"]
    asks_once(with_columns([row[:6] for row in (HEAD, *BODY)], Protection=said))
    asks_once(
        with_columns(column(6, lambda n: n * 500, "Sprinklered sq ft"), Total_sq_ft=[50_000] * 3)
    )


@pytest.mark.parametrize(
    ("headings", "cells", "address"),
    [
        (
            "Zip,State,City,Street",
            [8837, "NJ", "Edison", "1 Dock Rd"],
            "1 Dock Rd, Edison, NJ, 08837",
        ),
        ("Street name,Street #,ZIP", ["Dock Rd", 1, 88371234], "1 Dock Rd, 08837-1234"),
        ("Address 2,Address 1,City", ["Unit 4", "1 Dock Rd", "#N/A"], "1 Dock Rd, Unit 4"),
        ("Address,Suite,Postal code", ["1 Dock Rd", "NULL", "1432.0"], "1 Dock Rd, 01432"),
        ("Address,Zip,Suite", ["1 Dock Rd", "3.820", "#DIV/0!"], "1 Dock Rd, 03820"),
        ("Address", ["1 Dock Rd, NULL, Ayer, MA 1432"], "1 Dock Rd, Ayer, MA 01432"),
    ],
)
def test_an_address_comes_out_in_postal_order(run, headings, cells, address):
    (location,), _ = run(xlsx(Page([["Site", *headings.split(",")], ["A", *cells]])))
    assert location.address == address


@each(Dressed(46307, "d-mmm"), "12-Oct", "10/12/2026", "2026-10-12T00:00:00.000")
def test_a_number_that_became_a_date_is_asked_about(answer, words):
    rows = [["Loc #", "Street #", "Street", "Limit"], [words, words, "Levee St", 50_000]]
    (location,), said, _ = answer(xlsx(Page(rows)))
    assert (location.name, location.address, "is a date" in said) == (
        "10-12",
        "10-12 Levee St",
        True,
    )


def test_a_ditto_mark_takes_the_figure_above_and_says_so(run):
    locations, said = run(
        text(Page([HEAD, BODY[0], *([*r[:4], '"', "ditto", r[6]] for r in BODY[1:])]))
    )
    assert rows_of(locations) == BODY
    assert "Row 3, column E (Group I rate): the ditto mark was read as the cell above" in said


def test_every_entrys_source_and_every_unused_column_is_named(wll, tmp_path):
    extras = {f"Survey_item_{n}": ["Steel"] * 3 for n in range(12)}
    (tmp_path / "s").write_bytes(xlsx(Page(with_columns(**extras))))
    _, said, notes = wll("import", tmp_path / "s", "-o", tmp_path / "q.wll")
    assert "column C (Limit)." in said
    assert "Limitation factor: no column; the manual's 500 applies." in said
    assert all(f"(Survey item {n})" in notes for n in range(12))


@each(("Wet %", 6), ("Basic", 4))
def test_figures_alone_may_suggest_a_missing_entry(asks_once, words):
    rows = column(words[1], lambda figure: figure, words[0])
    assert "is not matched, but may be" in asks_once(rows)[1]


def test_a_titles_scale_and_a_columns_period_are_one_question(asks_once):
    rows = [[*r[:2], Decimal(r[2]) / 1000, Decimal(r[3] * 12) / 1000, *r[4:]] for r in BODY]
    asks_once([["In thousands"], [*HEAD[:3], "Annual storage", *HEAD[4:]], *rows])


def test_a_summary_of_twelve_months_is_offered(asks_once):
    months = {f"M{n}": MONTHS for n in range(1, 13)}
    asks_once(with_columns([[*r[:3], *r[4:]] for r in (HEAD, *BODY)], **months, Average=MONTHS))


def test_a_second_row_with_only_a_limit_may_be_another_coverage(asks_once):
    asks_once([HEAD, *BODY, ["Business income", BODY[0][1], 500_000]], "another coverage")


def test_a_factor_may_be_on_the_cover_sheet(asks_once):
    cover = Page([["Liability is limited to 50 times the monthly storage rate"]])
    assert factors(asks_once(xlsx(Page([HEAD, *BODY]), Cover=cover))[0]) == [50] * 3


def test_a_limit_that_copies_the_first_columns_building_values_is_asked_about(run):
    rows = [["Building value", *HEAD], *([row[2], *row] for row in BODY)]
    assert "column A (Building value), which has the same figures" in run(text(Page(rows)))[1]


def test_a_rows_own_scale_leaves_its_period_in_doubt(answer):
    rows = [[*row[:3], row[3] * 12, *row[4:]] for row in THOUSANDS]
    rows = with_columns([[*HEAD[:3], "Storage receipts", *HEAD[4:]], *rows], Scale=["000s"] * 3)
    locations, said, _ = answer(text(Page(rows)))
    assert rows_of(locations) == BODY, said


def test_a_rows_own_period_leaves_a_tariff_in_doubt(run):
    rows = with_columns(column(3, lambda _: Decimal("12.50")), Storage_period=["Monthly"] * 3)
    assert "is too small to be a month's receipts" in run(text(Page(rows)))[1]


def test_a_cells_own_period_overrules_its_heading(asks_once):
    rows = column(3, lambda month: month * 12, "Annual storage receipts")
    rows[2][3] = "6,500/mo"
    asks_once(rows, "is not monthly, according to its heading")


def test_the_answer_for_one_cells_period_is_not_taken_for_its_column(answer, run):
    rows = column(3, lambda month: month, "Storage receipts")
    rows[1][3] = "240,000/yr"
    locations, said, _ = answer(text(Page(rows)))
    assert rows_of(locations) == BODY, said
    rows[2][3] = rows[3][3] = 90_000  # Figures as large as these seem to be annual.
    locations, _ = run(text(Page(rows)), "--read", "D=monthly", "--read", "D=twelfth")
    assert [row[3] for row in rows_of(locations)] == [20_000, 90_000, 90_000]


def test_a_note_on_one_location_gives_no_figure_to_another_table(run):
    rows = [HEAD, BODY[0], [], HEAD[::-1], *(row[::-1] for row in BODY[1:])]
    rows += [[], ["North dock's liability is 100x monthly storage."]]
    locations, said = run(xlsx(Page(rows)), "--notes", "use")
    assert factors(locations or ()) == [100, None, None], said


def test_a_comment_on_a_row_that_is_left_out_gives_no_figure_to_the_others(run):
    old = [Dressed("Old yard", comment="Liability is 100x monthly storage"), "9 Quay Street", 9000]
    locations, said = run(xlsx(Page([HEAD, *BODY, old])), "--skip-row", "5", "--notes", "use")
    assert factors(locations or ()) == [None] * 3, said


def test_converting_one_marked_cell_leaves_a_column_that_was_matched_by_hand(answer, run):
    rows = column(3, lambda month: month, "Fees")
    rows[1][3] = "240,000/yr"
    matched = ("--column", "D=Monthly storage receipts")
    assert "--read D=as-marked" in run(text(Page(rows)), *matched)[1]
    assert rows_of(run(text(Page(rows)), *matched, "--read", "D=as-marked")[0]) == BODY


def test_a_columns_answer_and_a_marked_cells_answer_settle_only_their_own(run):
    rows = column(3, lambda month: month, "Quarterly storage receipts")
    rows[1][3] = "240,000/yr"
    content, of_column = text(Page(rows)), ("--read", "D=same-period")
    assert "according to its own words" in run(content, *of_column)[1]
    assert "according to its heading" in run(content, "--read", "D=as-marked")[1]
    assert rows_of(run(content, *of_column, "--read", "D=as-marked")[0]) == BODY


def test_a_marked_periods_answer_and_a_marked_scales_answer_settle_only_their_own(run):
    rows = column(3, lambda month: month, "Monthly storage receipts")
    rows[1][3], rows[2][3] = "240,000/yr", f"{BODY[1][3] / 1000:g} (000)"
    content = text(Page(rows))
    period, scale = ("--read", "D=as-marked"), ("--read", "D=scaled-as-marked")
    assert "may be in thousands" in run(content, *period)[1]
    assert "is not monthly" in run(content, *scale)[1]
    assert rows_of(run(content, *period, *scale)[0]) == BODY

"""The many ways of saying one thing: each is read, or asked about, and none misleads."""

from decimal import Decimal

import pytest

from tests.schedule.oversized import SHEET, changed
from tests.schedule.writers import BODY, HEAD, Dressed, Page, ods, rows_of, text, web, xlsx

THOUSANDS = [[*row[:2], Decimal(row[2]) / 1000, Decimal(row[3]) / 1000, *row[4:]] for row in BODY]
OTHER = ["9 Quay Street", 900_000, 3_100, Decimal("0.3"), Decimal("0.1"), 0]


def each(*words):
    return pytest.mark.parametrize("words", words, ids=ascii)


def column(n, dress, heading=None):
    rows = [[*row[:n], dress(row[n]), *row[n + 1 :]] for row in BODY]
    return [[*HEAD[:n], heading or HEAD[n], *HEAD[n + 1 :]], *rows]


def beside(heading, *values):
    return [[*HEAD, heading], *([*row, values[n % len(values)]] for n, row in enumerate(BODY))]


@each("(000s omitted)", "$'000", "in $1,000s", "US$000", "kUSD", "Values x1000", "$ in Ks")
def test_a_scale_is_asked_about_wherever_it_stands(asks, words):
    asks([[words], HEAD, *THOUSANDS], text)
    asks([HEAD, *THOUSANDS, [], [words]], web)
    asks([HEAD, [None, None, words, words], *THOUSANDS], ods)
    asks(column(2, lambda limit: limit // 1000, f"Limit {words}"))


def test_a_scale_in_unknown_words_is_given_away_by_the_limits(asks):
    asks([["In Tausend"], HEAD, *THOUSANDS])


def test_a_scale_is_not_applied_twice(reads):
    reads(column(2, lambda limit: Dressed(limit, "#,##0,"), "Limit ($000)"))


@each("Canadian dollars", "C$", "Can$", "in euros", "Currency: KES", "£", "Mexican pesos")
def test_another_currency_is_refused_wherever_it_stands(run, words):
    for rows in (
        [[words], HEAD, *BODY],
        column(2, int, f"Limit ({words})"),
        column(2, lambda limit: Dressed(limit, f'#,##0 "{words}"')),
        beside("Currency", "USD", words),
    ):
        assert "is not in US dollars" in run(xlsx(Page(rows)))[1]


@each(
    *("Canadian Pacific Storage", "1000 Thousand Oaks Blvd", "Deductible ($1,000)", "USD"),
    *("Policy limit $5 million", "Rates per $100", "Phone 555-000-1234", "Building Supply Co"),
)
def test_an_ordinary_title_raises_nothing(reads, words):
    reads([[words], ["Named insured", words], HEAD, *BODY])


@each(
    *('_($* #,##0_);_($* (#,##0);_($* "-"??_);_(@_)', "[$$-409]#,##0.00", "[Blue]#,##0", "@"),
    *('0.00,,"MM"', '[>=1000000]0.0,,"M";[>=1000]0,"K";0', "0.00E+00", '#,##0" USD"'),
)
def test_a_format_that_shows_the_stored_figure_raises_nothing(reads, words):
    reads(column(2, lambda limit: Dressed(limit, words)))


@each('#,##0",000"', '0"000"', "0\\k", '#,##0" thousand"', 'General"K"')
def test_a_format_that_shows_another_figure_is_asked_about(asks, words):
    asks(column(2, lambda limit: Dressed(limit // 1000, words)))


def test_zeros_that_a_format_adds_are_not_decimals(run):
    rows = [["Site", "Limit"], ["A", Dressed(4000, '0",000"', "4000,000")]]
    for write in (xlsx, ods):
        assert "is not the figure that the cell stores" in run(write(Page(rows)))[1]


@each("{}*", "{}(1)", "{} [a]", "{}†", "{}²", "about {}")
def test_a_mark_is_never_a_digit(asks, words):
    asks(column(2, words.format), text)


@pytest.mark.parametrize(
    "rows",
    [
        column(6, lambda share: Decimal(share) / 100),
        column(4, lambda rate: rate * 10, "Group I rate per $1,000"),
        column(4, lambda rate: Dressed(rate / 100, "0.00%")),
        column(3, lambda receipts: receipts * 12, "Annual storage receipts"),
        column(2, int, "Cover wanted"),
    ],
    ids=("fractions", "per mille", "percent rates", "a year's receipts", "a likely column"),
)
def test_a_column_in_other_terms_is_asked_about(asks, rows):
    asks(rows)


@each("Median", "Max", "Total (3 locations)", "Largest", "Weighted avg.", "Per location")
def test_a_plain_summary_is_left_out(reads, words):
    reads([HEAD, *BODY, [words, None, *OTHER[1:]]])


@pytest.mark.parametrize(
    "row",
    [
        ["Gulf", "Various", 5_050_000, 28_050, *OTHER[3:]],
        ["Schnitt", None, 1_683_333, 9_350, *OTHER[3:]],
        ["Check", None, 1, 2],
        ["e.g. Main shed", *OTHER],
        ["[Location name]", *OTHER],
        ["Old yard (sold)", *OTHER],
        ["Name of the site", "Its street", "In full", "Average a month"],
    ],
    ids=lambda row: row[0],
)
def test_a_doubtful_row_is_asked_about(asks, row):
    asks([HEAD, row, *BODY])
    asks([HEAD, *BODY, row])


def test_rows_that_are_repeated_or_given_up_are_asked_about(asks):
    asks([HEAD, *BODY, BODY[0]])
    asks([HEAD, ["Gulf region", "7 Head Office Road", 4_750_000, 26_500], *BODY])
    asks([HEAD, *BODY, [], ["Locations deleted"], ["Old yard", *OTHER]])
    asks([*beside("Status", "Open"), ["Old yard", *OTHER, "Closed"]])
    asks([HEAD, *BODY, [], ["Location", "Date of loss", "Paid", "Reserve"], ["Dock", "May", 5, 0]])


def test_a_subtotal_is_seen_where_summaries_outnumber_locations(run):
    rows = [["Gulf", None, 9, 9], BODY[0], ["Total", None, 9, 9], ["Mean", None, 3, 3]]
    assert "Row 2 may be a summary" in run(xlsx(Page([HEAD, *rows])))[1]


def test_a_forms_furniture_raises_nothing(reads):
    reads(
        [HEAD, list(range(1, 8)), ["Louisiana"], *BODY[:2], ["Texas"], BODY[2], [4], [5, None, 0]]
    )
    reads([HEAD, *BODY, [], ["Signature", "________", "Date", "______"]])


@each("Building limit", "Expiring limit", "Stock value", "Tax rate", "Sprinkler heads", "Building")
def test_another_covers_column_raises_nothing(reads, words):
    reads(beside(words, 1_000_001, 20_000))


@each("2027 Limit", "Limit option 2", "Freezer receipts", "In/out handling income")
def test_a_column_that_could_move_the_premium_is_asked_about(run, words):
    locations, errors = run(xlsx(Page(beside(words, 1_000_001, 20_000))))
    assert locations is None
    assert f"column H ({words})".casefold() in errors.casefold()


def test_headings_on_three_rows_and_under_groups_are_read(reads):
    top = ["Location", None, None, "storage", "Group I", "Group II", "Sprinklered"]
    reads(
        [
            [None] * 3 + ["Monthly"],
            top,
            ["Name", *HEAD[1:3], "receipts", "rate", "rate", "%"],
            *BODY,
        ],
        text,
    )
    years = [[*HEAD[:2], "Expiring", "Renewal", *HEAD[3:]], [None, None, "Limit", "Limit"]]
    reads(years + [[*row[:2], 1, *row[2:]] for row in BODY])


def test_a_location_above_the_headings_can_be_kept(run):
    content = xlsx(Page([BODY[0], HEAD, *BODY[1:]]))
    assert "Keep the row with --keep-row 1" in run(content)[1]
    assert rows_of(run(content, "--keep-row", "1")[0]) == BODY


def test_an_answer_for_many_cells_or_rows_is_one_short_option(run):
    content = xlsx(Page([["All amounts CAD"], HEAD, *BODY]))
    assert "Leave them blank with --cell C3:C5,D3:D5=" in run(content)[1]
    assert rows_of(run(content, "--cell", "C3:C5,D3:D5=")[0])[2][2:4] == [None, None]
    assert "--skip-row 2-3\n" in run(xlsx(Page([HEAD, *BODY], hidden_rows={1, 2})))[1]


def test_a_limit_merged_over_rows_is_asked_about(run):
    content = xlsx(
        Page([HEAD, [*BODY[0][:2], Dressed(900_000, height=3), *BODY[0][3:]], *BODY[1:]])
    )
    assert "is merged over several rows" in run(content)[1]
    assert [row[2] for row in rows_of(run(content, "--read", "C=first")[0])] == [
        900_000,
        None,
        None,
    ]


def test_a_buildings_sprinklers_are_ours(reads, asks):
    reads(column(6, int, "% of building sprinklered"))
    asks(column(6, int, "Building area with sprinklers"))


def test_sprinklers_given_twice_must_agree(run):
    assert "doesn't agree with column H" in run(xlsx(Page(beside("Sprinklered?", "N"))))[1]


def test_a_conditional_strike_is_asked_about(run):
    rule = b'<conditionalFormatting sqref="A3:G3"><cfRule dxfId="0"/></conditionalFormatting>'
    content = changed(xlsx(Page([HEAD, *BODY])), SHEET, b"</sheetData>", b"</sheetData>" + rule)
    style = b"<dxfs><dxf><font><strike/></font></dxf></dxfs>"
    content = changed(content, "xl/styles.xml", b'<dxfs count="0"/>', style)
    assert "Row 3 has a conditional format" in run(content)[1]


def test_a_statement_of_values_gives_its_places_and_no_limit(run):
    head = [
        "Loc #",
        "Facility",
        "Street (no PO boxes)",
        "City",
        "ST",
        "Occupancy",
        "Building",
        "TIV",
    ]
    rows = [["Insured:", "Example Co."], [], [None, "Where", *[None] * 4, "Values"], head]
    rows += [
        [n + 1, *row[:2], "Gretna", "LA", "Warehouse", row[2], row[2]] for n, row in enumerate(BODY)
    ]
    others = {
        "Instructions": Page([head, ["Its number", "Its name"]]),
        "Contacts": Page([["Name", "Address"], ["Agency desk", "5 Elm Street"]]),
        "Vehicles": Page([["Description", "Cost new"], ["Truck", 50_000]]),
    }
    locations, errors = run(xlsx(Page([*rows, ["Totals", *[None] * 5, 5, 5]]), **others))
    assert [row[:3] for row in rows_of(locations)] == [
        [n, f"{a}, Gretna, LA", None] for n, a, *_ in BODY
    ]
    assert "No column gives a limit" in errors


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--read", "C=thousands"), "no cell in that column needs it"),
        (("--read", "C=loudly"), "the way is one of"),
        (("--read", "Z=shown"), "no such column"),
        (("--cell", "C99=5"), "give one of the schedule's cells"),
        (("--cell", "C2=-5"), "“-5” is out of range"),
        (("--headings", "99"), "no such row"),
        (("--sheet", "West"), "Choose one of the sheets with --sheet: “Locations”"),
    ],
)
def test_an_option_that_misses_is_refused(run, flags, words):
    locations, errors = run(xlsx(Page([HEAD, *BODY])), *flags)
    assert locations is None
    assert words in errors

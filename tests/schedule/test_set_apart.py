"""A comment, note, legend, colour or flag that sets one row apart is a question. Others aren't."""

import pytest

from tests.schedule.oversized import SHEET, changed
from tests.schedule.test_wordings import beside, each
from tests.schedule.writers import BODY, HEAD, Dressed, Page, rows_of, text, web, xlsb, xlsx

OLD = ["Old wharf", "60 Ferry Street", 900_000, 7_000, *BODY[2][4:]]
FOUR = [HEAD, *BODY, OLD]


def painted(row, **look):
    return [Dressed(cell, **look) for cell in row]


@pytest.mark.parametrize("write", [xlsx, xlsb, web])
@each("Sold in May", "Gone back to the freeholder", "Don't think they still have this one")
def test_a_comment_is_asked_about(asks_once, write, words):
    asks_once(write(Page([HEAD, *BODY, [Dressed(OLD[0], comment=words), *OLD[1:]]])), "Row 5 has")


def test_a_routine_comment_is_only_listed(run):
    rows = [HEAD, [Dressed(BODY[0][0], comment="New roof in 2024"), *BODY[0][1:]], *BODY[1:]]
    locations, said = run(xlsx(Page(rows)))
    assert (rows_of(locations), "New roof in 2024" in said) == (BODY, True)


def test_a_comment_may_give_a_columns_period(asks_once):
    head = [*HEAD[:3], Dressed("Storage receipts", comment="For the full year"), *HEAD[4:]]
    asks_once([head, *([*r[:3], r[3] * 12, *r[4:]] for r in BODY)], "the comment on its heading")


@each(
    *("Old wharf goes at the end of the month", "Ferry St. lease was surrendered"),
    *("Please omit location #4", "The wharf has been sold", "Row 5 is for information"),
)
def test_a_note_that_names_a_location_is_asked_about(asks_once, words):
    asks_once([*FOUR, [], [words]], "Row 5 is named in the note in row 7")


def test_a_note_may_be_anywhere(asks_once):
    asks_once([["Old wharf was sold in May"], [], *FOUR], "Row 7")
    asks_once([HEAD, *BODY, ["Old wharf *", *OLD[1:]], [], ["* Handed to the new operator"]])
    asks_once([*FOUR, [], ["Deleted locations:"], [], ["Old wharf, sold"]])
    asks_once(xlsx(Page(FOUR), Notes=Page([["Old wharf is closing"]])), "the sheet “Notes”")


def test_a_note_of_a_sale_that_names_no_row_is_still_asked_about(run):
    for words in ("One of these was sold in May.", "Red = sold"):
        assert "may be about one of the locations" in run(text(Page([*FOUR, [], [words]])))[1]


@each(
    *("North dock has a new roof.", "Please delete any location that was sold.", "Red = sold"),
    *("Prepared by North Dock LLC, 1 Dock Road", "Flood is excluded at all locations."),
)
def test_an_ordinary_note_raises_nothing(reads, words):
    reads([["Insured: North Dock LLC"], HEAD, *BODY, [], [words]])


@pytest.mark.parametrize("write", [xlsx, xlsb, web])
@each({"fill": "#FFFF00"}, {"ink": "#FF0000"}, {"fill": "#FFC7CE"}, {"ink": "#A6A6A6"})
def test_a_coloured_row_is_asked_about(asks_once, write, words):
    asks_once(write(Page([HEAD, *BODY, painted(OLD, **words)])), "Row 5 is coloured")


def test_a_legend_says_which_colour_matters(asks_once):
    rows = [HEAD, painted(BODY[0], fill="#92D050"), *BODY[1:], painted(OLD, fill="#D9D9D9")]
    asks_once([*rows, [], ["Green = new this year; grey = handed over"]], "grey = handed over")
    patches = [[Dressed(fill="#92D050"), "Added"], [Dressed(fill="#D9D9D9"), "Going in June"]]
    asks_once([*rows, [], *patches], "Going in June")


@pytest.mark.parametrize("write", [xlsx, xlsb, web])
def test_a_colour_is_named_as_it_looks(asks_once, write):
    asks_once(write(Page([HEAD, *BODY, painted(OLD, fill="#FFFF00")])), "is coloured yellow")
    asks_once(write(Page([HEAD, *BODY, painted(OLD, ink="#FF0000")])), "is coloured red")


def test_stripes_and_coloured_columns_raise_nothing(reads):
    reads([HEAD, *(painted(r, fill="#DDEBF7" * (n % 2)) for n, r in enumerate(BODY))])
    reads([HEAD, *(painted(r, fill=("#F2F2F2", "#DDEBF7")[n % 2]) for n, r in enumerate(BODY))])
    reads([HEAD, *([Dressed(r[0], fill="#FFFF00"), *r[1:]] for r in BODY)])
    reads([HEAD, [*BODY[0][:2], Dressed(BODY[0][2], fill="#FFFF00"), *BODY[0][3:]], *BODY[1:]])


@each(
    *(("Bind?", "Yes", "No"), ("WLL", "X", None), ("On the program", "1", "0")),
    *(("Ours at 1/1?", "Y", "N"), ("Exiting", None, "x"), (None, None, "x")),
    *(("Status", "Active", "Dormant"), ("2027 plan", "Renew", "Sold")),
    ("Remarks", "Rail served", "Tenant moving out in June"),
)
def test_a_flag_is_asked_about(asks_once, words):
    asks_once([*beside(*words[:2]), [*OLD, words[2]]], "Row 5 has")


@each(
    *(("Central alarm?", "Y", "N"), ("Owned", "Yes", "No"), ("Flood coverage", "Y", "N")),
    *(("Status", "Existing", "New"), ("Claim status", "Open", "Closed"), ("Include?", "Y", "Y")),
    ("Notes", "Paper and pulp", "Lease runs to 2031"),
)
def test_a_buildings_features_raise_nothing(reads, words):
    reads(beside(*words))


def test_a_flag_that_meant_nothing_is_not_asked_about_again(run):
    content = xlsx(Page(beside("Union?", "N", "Y")))
    assert "Keep the row with --column H= --keep-row 3" in run(content)[1]
    run(content, "--column", "H=", "--keep-row", "3")
    assert rows_of(run(content)[0]) == BODY


def with_rule(formula, effect, **others):
    rule = (
        '<extLst><ext xmlns:x="urn:x"><x:conditionalFormatting><x:cfRule type="expression">'
        f"<x:f>{formula}</x:f><x:dxf>{effect}</x:dxf></x:cfRule><x:sqref>A2:G5</x:sqref>"
        "</x:conditionalFormatting></ext></extLst></worksheet>"
    )
    return changed(xlsx(Page(FOUR), **others), SHEET, b"</worksheet>", rule.encode())


GREY = '<font><color rgb="FF999999"/></font>'


@each("<font><strike/></font>", GREY)
def test_a_simple_rule_is_worked_out(asks_once, words):
    lists = Page([["Old wharf"]])
    asks_once(with_rule("ISNUMBER(MATCH($A2,Lists!$A:$A,0))", words, Lists=lists), "Row 5")
    asks_once(with_rule('$B2="60 Ferry Street"', words), "Row 5")


def test_a_rule_that_cannot_be_worked_out_is_asked_about_unless_it_is_stripes(run):
    assert "has a conditional format" in run(with_rule("VLOOKUP($A2,Gone,2,0)", GREY))[1]
    assert len(run(with_rule("MOD(ROW(),2)=0", GREY))[0]) == 4


def test_a_note_in_the_margin_is_about_the_row_that_it_names(asks_once):
    asks_once([HEAD, [*BODY[0], None, "Old wharf was sold"], *BODY[1:], OLD], "Row 5")
    red = painted(OLD, fill="#FF0000")
    asks_once([HEAD, [*BODY[0], None, "Red = sold"], *BODY[1:], red], "Row 5")


def test_the_site_that_goods_moved_to_is_not_asked_about(asks_once):
    asks_once([*FOUR, [], ["Old wharf was sold, and its goods went to North dock."]], "Row 5")


def test_a_later_table_of_former_sites_is_asked_about(asks_once):
    asks_once([HEAD, *BODY, [], ["Former locations"], HEAD, OLD], "is under a title")

"""Other coverages: each is its own line, at the company's figure."""

import json
from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import (
    book,
    case,
    changed,
    d,
    example,
    notices,
    pdf_text,
    policy_case,
    saved,
    with_transactions,
)
from wll_desktop import load, rate
from wll_desktop.model.parse import Unit, read_typed
from wll_desktop.model.quote import Coverage, Report
from wll_desktop.model.rate_book import MinimumPremium
from wll_desktop.policy.analysis.differences import what_changed
from wll_desktop.policy.term.edits import DayEntries, as_stored, edits_between, read_edits

TERRORISM = {"name": "Terrorism", "percent": "2.5"}
TRANSIT = {"name": "Transit", "limit": "100000", "premium": "350"}


def covering(*coverages, quote=None):
    rows = tuple(Coverage.model_validate(each) for each in coverages)
    return changed(quote or example(), {"coverages": rows})


def test_each_is_its_own_line_and_a_declined_one_shows_its_price():
    lines = rate(policy_case("coverages")).total.lines
    assert [(line.label, line.result) for line in lines] == [
        ("Catastrophe limit (no charge)", None),
        ("Terrorism", 188),
        ("Transit", 350),
        ("Mysterious disappearance (declined at $500)", None),
        ("Annual premium", 8038),
    ]
    assert (lines[1].arithmetic, lines[-1].arithmetic) == ("7,500 × 2.5%", "7,500 + 188 + 350")


def test_a_percent_is_of_the_locations_alone_and_rounds_as_premiums_do():
    quote = covering(TRANSIT, TERRORISM, quote=case("every-section"))
    rated = rate(quote)
    assert [each.premium for each in rated.coverages] == [750, 350, 248]  # 9,902 × 2.5% = 247.55
    in_cents = rate(covering(TERRORISM), book({"round_premiums_to": "cent"}))
    assert in_cents.total_premium == d("7687.50")


@pytest.mark.parametrize(("minimum", "total", "raised"), [(7_600, 7_688, 0), (8_000, 8_000, 312)])
def test_coverages_count_toward_the_minimum_premium(minimum, total, raised):
    floor = book({"minimum_premium": MinimumPremium(source="Rule 9", amount=minimum)})
    rated = rate(covering(TERRORISM), floor)
    assert (rated.total_premium, rated.raised) == (total, raised)


def test_reports_do_not_adjust_a_percent_coverage():
    quote = policy_case("reporting-change")
    reports = tuple(Report(period=n, gross_receipts=150_000) for n in range(1, 5))
    quote = changed(quote, {"changes": (), "reporting.reports": reports})
    without, covered = rate(quote), rate(covering(TERRORISM, quote=quote))
    assert (covered.reporting.rate, covered.reporting.deposit) == (
        without.reporting.rate,
        without.reporting.deposit,
    )
    assert covered.reporting.final_premium - without.reporting.final_premium == 190  # of 7,600


@pytest.mark.parametrize(
    ("edits", "premium"),
    [
        ({"coverages.2": {"name": "Flood", "premium": "365"}}, 184),
        ({"coverages.1.premium": "715"}, 184),
        ({"coverages.1": None}, -176),
        ({"coverages.0.declined": True}, -95),
        ({"coverages": None}, -271),
    ],
)
def test_an_endorsement_adds_edits_or_removes_one(edits, premium, tmp_path):
    quote = with_transactions(covering(TERRORISM, TRANSIT), ("2027-07-01", edits))
    assert rate(load(saved(quote, tmp_path))).policy.transactions[0].premium == premium


@pytest.mark.parametrize(
    ("key", "value", "field"),
    [
        ("name", " ", "name"),
        ("limit", -1, "limit"),
        ("premium", -350, "premium"),
        ("premium", d("350.005"), "premium"),
        ("percent", 2, "percent"),
        ("premium", read_typed("3,5", Unit.DOLLARS), "premium"),
        ("declined", read_typed("perhaps", Unit.YES_NO), "declined"),
    ],
)
def test_a_bad_entry_is_an_error_at_its_field_and_still_saves(key, value, field, tmp_path):
    quote = changed(covering(TRANSIT), {f"coverages.0.{key}": value})
    again = load(saved(quote, tmp_path))
    assert again.coverages == quote.coverages
    assert notices(rate(again)) == {f"coverages.0.{field}": "error"}
    assert rate(again).total_premium is None


@pytest.mark.parametrize("name", ["transit ", "Adulterated  Food"])
def test_a_name_that_belongs_to_another_coverage_is_a_caution(name):
    rated = rate(covering(TRANSIT, {"name": name, "premium": "5"}))
    assert [each.field for each in rated.cautions] == ["coverages.1.name"]


def test_not_declined_is_stored_as_a_blank(tmp_path):
    data = json.loads(saved(covering(TRANSIT | {"declined": False}), tmp_path).read_text("utf-8"))
    assert (data["version"], data["coverages"]) == (3, [TRANSIT])


def test_the_worksheet_and_letter_show_limits_and_the_declined_price(wll, tmp_path):
    path = saved(changed(policy_case("coverages"), {"changes": ()}), tmp_path)
    for flags in ((), ("--letter",)):
        pdf = tmp_path / f"{len(flags)}.pdf"
        assert wll("export", path, "-o", pdf, *flags)[0] == 0
        for words in (
            "Transit $100,000",
            "Mysterious disappearance",
            "$25,000",
            "$500",
            "declined",
        ):
            assert words in pdf_text(pdf)


FLOOD = {"name": "Flood", "premium": "100"}


def last_day(*transactions):
    rated = rate(with_transactions(covering(TERRORISM, TRANSIT), *transactions))
    coverages = rated.policy.timeline.states[-1].worksheet.coverages
    return {each.name: each.premium for each in coverages}, [n.message for n in rated.notices]


def test_an_edit_follows_its_coverage_when_a_backdated_endorsement_moves_the_row():
    later = ("2027-07-01", {"coverages.1.premium": "700", "coverages.2": FLOOD})
    assert last_day(later, ("2027-03-01", {"coverages.0": None})) == (
        {"Transit": 700, "Flood": 100},
        [],
    )
    found, (note,) = last_day(later, ("2027-03-01", {"coverages.1": None}))
    assert (found, "This edit lapses" in note) == ({"Terrorism": 188, "Flood": 100}, True)


def test_reversing_an_added_coverage_keeps_one_that_was_added_after_it():
    found, notes = last_day(
        ("2027-03-01", {"coverages.2": FLOOD}),
        ("2027-07-01", {"coverages.3": {"name": "Mold", "premium": "50"}}),
        {"kind": "reverse", "of": 1},
    )
    assert (found, notes) == ({"Terrorism": 188, "Transit": 350, "Mold": 50}, [])


_ROWS = st.lists(st.builds(Coverage, name=st.sampled_from("abcd"), limit=st.integers(1, 2)))


@given(_ROWS, _ROWS)
def test_the_edits_between_two_lists_of_coverages_turn_one_into_the_other(old, new):
    before, after = (DayEntries.at_inception(example({"coverages": tuple(e)})) for e in (old, new))
    edits, _ = read_edits(as_stored(edits_between(before, after)))
    assert reduce(DayEntries.with_edit, edits, before) == after


def test_what_changed_names_each_coverage():
    edits = {"coverages.0": None, "coverages.1.limit": "200000", "coverages.2": FLOOD}
    ledger = rate(with_transactions(covering(TERRORISM, TRANSIT), ("2027-07-01", edits))).policy
    assert what_changed(*ledger.around(ledger.transactions[0])).entries == [
        ("Terrorism", "Coverage", "Covered", "Removed"),
        ("Transit", "Limit", "$100,000", "$200,000"),
        ("Flood", "Coverage", "", "Added"),
        ("Flood", "Flat premium", "", "$100"),
    ]

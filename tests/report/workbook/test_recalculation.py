"""LibreOffice works out the formulas, and is a second calculator to hold the engine against."""

import re

import pytest

import wll_desktop
from tests.report.workbook import calc
from tests.report.workbook.calc import figure, named, without_idle_zeros
from tests.report.workbook.scenarios import (
    CHANGED,
    IMPOSSIBLE,
    IMPOSSIBLE_AT_A_LOCATION,
    RULES_CHANGED,
    many,
    policy_case,
    seeded,
)
from tests.support import case, changed, example
from wll_desktop.report.account_lines import account_lines

UNTOUCHED = {
    "every section": case("every-section"),
    "coverages": policy_case("coverages"),
    "no loss cost": case("hold-no-loss-cost"),
    **{f"seed {seed}": seeded(seed)[0] for seed in (7, 8)},
    **{
        name: policy_case(name)
        for name in ("reporting-change", "reporting-minimum-charged-once", "reinstate")
    },
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WLL_HOME", str(tmp_path_factory.mktemp("home")))
        return calc.recalculated(_workbooks, tmp_path_factory.mktemp("calc"))


def _workbooks():
    workbooks = {("changed", key): calc.edited(*each) for key, each in CHANGED.items()}
    workbooks |= {("untouched", key): calc.exported(each) for key, each in UNTOUCHED.items()}
    workbooks |= {
        ("impossible", key): calc.edited(example(), each[0]) for key, each in IMPOSSIBLE.items()
    }
    workbooks["locations"] = calc.edited(*many([each for each, _ in IMPOSSIBLE_AT_A_LOCATION]))
    workbooks["stale"] = calc.edited(policy_case("reporting-change"), {"terms.deductible": 5_000})
    settled = UNTOUCHED["reporting-minimum-charged-once"]
    workbooks["stale final"] = calc.edited(settled, {"terms.loss_cost": 2})
    valued = example({"locations.0.storage.goods_value": 9_000_000})
    workbooks["stale goods"] = calc.edited(valued, {"locations.0.storage.limit": 3_000_000})
    workbooks["rules"] = calc.edited(*RULES_CHANGED)
    workbooks["overwritten"] = calc.exported(example())
    calc.labelled(calc.location_rows(workbooks["overwritten"], 0), "After loss cost")[0][
        4
    ].value = 100
    return workbooks


def texts(workbook, title="Summary"):
    return " ".join(
        str(value) for row in workbook[title].values for value in row if value is not None
    )


def assert_lines(rows, lines, *, sources=True):
    found = {(row[0].value or "", row[1].value): row for row in rows}
    for line in lines:
        if line.label == "Interpolated factor":
            assert figure(found["", "Factor for the limit"][4]) == line.result
            continue
        if (name := re.sub(r" \((declined.*|no charge)\)$", "", line.label)) != line.label:
            assert figure(found["", name][4]) == 0
            continue
        row = found[line.step, line.label]
        if line.label in ("Terrorism", "Transit", "Mysterious disappearance"):
            assert figure(row[4]) == line.result  # Its source is on the row of its price.
            continue
        if line.label != "Adulterated food" or line.result is not None:
            assert figure(row[4]) == line.result, line.label
        if line.label == "Basic fire liability load" and "Group" in line.source:
            row = found["2.A", "Fire load before sprinklers"]  # There are none, so they are equal.
        is_changed = (row[3].value or "").startswith("Changed here")
        if sources and line.source and line.result is not None and not is_changed:
            assert without_idle_zeros(row[3].value) == without_idle_zeros(line.source)


def assert_matches(workbook, quote, **options):
    rated = wll_desktop.rate(quote)
    for index, location in enumerate(rated.locations):
        assert_lines(calc.location_rows(workbook, index), location.lines, **options)
    assert_lines(workbook["Policy"].iter_rows(), rated.total.lines, **options)
    if rated.renewal:
        assert_lines(workbook["Policy"].iter_rows(), rated.renewal.lines)
    if not rated.policy.is_plain:
        assert figure(named(workbook, "term_premium")) == rated.policy.term_premium
    if rated.reporting:
        assert_lines(workbook["Reporting"].iter_rows(), rated.reporting_rate.section.lines[-1:])
    assert rated.total_premium is not None
    assert figure(named(workbook, "total_premium")) == rated.total_premium
    return rated


@pytest.mark.parametrize("key", CHANGED)
def test_changed_entries_give_the_engines_steps_and_sources(results, key):
    quote, changes = CHANGED[key]
    workbook = results["changed", key]
    rated = assert_matches(workbook, changed(quote, changes))
    gap = abs(rated.total_premium - wll_desktop.rate(quote).total_premium)
    verdict = f"Differs from WLL Desktop's total by ${gap:,.2f}" if gap else "Agrees with"
    assert verdict in texts(workbook)
    assert "No sign-off or approval covers" in texts(workbook)


@pytest.mark.parametrize("key", UNTOUCHED)
def test_every_saved_result_is_what_its_formula_gives(results, key):
    workbook, saved = results["untouched", key], calc.exported(UNTOUCHED[key], data_only=True)
    assert_matches(workbook, UNTOUCHED[key])
    for page in saved:
        for cell in (cell for row in page.iter_rows() for cell in row):
            worked = workbook[page.title][cell.coordinate]
            if figure(cell) is None:
                assert without_idle_zeros(cell.value) == without_idle_zeros(worked.value), cell
            else:
                assert figure(cell) == figure(worked), cell


def test_a_changed_rate_book_applies_and_no_longer_claims_its_source(results):
    assert_matches(results["rules"], changed(*RULES_CHANGED), sources=False)
    steps = texts(results["rules"], "Locations")
    assert "interpolated; changed in this workbook from Manual 3.A" in steps
    assert "; Manual 4.A" in steps


def test_a_missing_loss_cost_makes_it_an_indication(results):
    assert "1.000 stands in" in texts(results["changed", "no loss cost"])
    assert "1.000 stands in" not in texts(results["changed", "the book's loss cost"])


@pytest.mark.parametrize("key", IMPOSSIBLE)
def test_an_impossible_entry_gives_a_message_and_no_total(results, key):
    workbook = results["impossible", key]
    assert named(workbook, "total_premium").value == "—"
    for title in ("Summary", "Policy", "Locations"):
        assert IMPOSSIBLE[key][1] in texts(workbook, title)
    cells = [cell for page in workbook for row in page.iter_rows() for cell in row]
    errors = [cell for cell in cells if cell.data_type == "e"]
    assert errors == ([named(workbook, "loss_cost")] if "error" in key else [])


def test_an_impossible_entry_at_a_location_is_marked_and_stops_its_steps(results):
    workbook = results["locations"]
    assert named(workbook, "total_premium").value == "—"
    assert f"Locations, row {named(workbook, 'limit_1').row}: The limit" in texts(workbook)
    for index, (_, message) in enumerate(IMPOSSIBLE_AT_A_LOCATION):
        rows = calc.location_rows(workbook, index)
        assert sum(message in (row[3].value or "") for row in rows) == 1
        assert calc.labelled(rows, "Storage premium")[0][4].value == "—"


@pytest.mark.parametrize("key", ["reporting-change", "reporting-minimum-charged-once", "reinstate"])
def test_transactions_and_the_settlement_are_the_programs_lines(results, key):
    workbook, rated = results["untouched", key], wll_desktop.rate(UNTOUCHED[key])
    account = account_lines(rated) if rated.policy.transactions else []
    assert_lines(workbook["Policy"].iter_rows(), [each.line for each in account])
    assert figure(named(workbook, "written_premium")) == rated.policy.written_premium
    if form := rated.reporting:
        assert_lines(workbook["Reporting"].iter_rows(), (*form.section.lines, *form.balance))
        assert figure(named(workbook, "final_premium")) == form.final_premium
    assert "out of date" not in " ".join(texts(workbook, page.title) for page in workbook)


def test_values_are_marked_out_of_date_once_an_entry_changes(results):
    workbook = results["stale"]
    rated = wll_desktop.rate(policy_case("reporting-change", {"terms.deductible": 5_000}))
    assert figure(named(workbook, "term_premium")) == rated.policy.term_premium
    assert figure(named(workbook, "reporting_rate")) == rated.reporting.rate
    assert named(workbook, "written_premium").value == "—"
    for page in ("Policy", "Reporting"):
        assert "not formulas. Entries have been changed" in texts(workbook, page)
    assert named(results["stale final"], "final_premium").value == "—"


@pytest.mark.parametrize("title", ["Underwriting", "Notes"])
def test_a_sheet_of_values_says_when_an_entry_has_changed(results, title):
    assert "Entries have been changed" in texts(results["stale goods"], title)


def test_an_overwritten_formula_shows_as_a_difference(results):
    assert "by $7,400.00, though no entry was changed" in texts(results["overwritten"])

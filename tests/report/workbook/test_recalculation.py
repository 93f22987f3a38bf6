"""LibreOffice works out the formulas, and is a second calculator to hold the engine against."""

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

UNTOUCHED = {
    "every section": case("every-section"),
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
        return calc.recalculated(_books, tmp_path_factory.mktemp("calc"))


def _books():
    books = {("changed", key): calc.edited(*each) for key, each in CHANGED.items()}
    books |= {("untouched", key): calc.exported(each) for key, each in UNTOUCHED.items()}
    books |= {
        ("impossible", key): calc.edited(example(), each[0]) for key, each in IMPOSSIBLE.items()
    }
    books["locations"] = calc.edited(*many([each for each, _ in IMPOSSIBLE_AT_A_LOCATION]))
    books["stale"] = calc.edited(policy_case("reporting-change"), {"terms.deductible": 5_000})
    books["rules"] = calc.edited(*RULES_CHANGED)
    books["overwritten"] = calc.exported(example())
    calc.labelled(calc.location_rows(books["overwritten"], 0), "After loss cost")[0][4].value = 100
    return books


def texts(book, rated="Summary"):
    return " ".join(str(value) for row in book[rated].values for value in row if value is not None)


_SHARES = {"Deposit share": 0, "Last deposit share": -1}


def assert_lines(rows, lines, *, sources=True):
    found = {(row[0].value or "", row[1].value): row for row in rows}
    for line in lines:
        if line.label == "Interpolated factor":
            assert figure(found["", "Factor for the limit"][4]) == line.result
            continue
        if line.label in _SHARES:  # The workbook gives each period's.
            shares = [figure(row[4]) for key, row in found.items() if "deposit share" in str(key)]
            assert shares[_SHARES[line.label]] == line.result
            continue
        row = found[line.step, line.label]
        if line.label != "Adulterated food" or line.result is not None:
            assert figure(row[4]) == line.result, line.label
        if line.label == "Basic fire liability load" and "Group" in line.source:
            row = found["2.A", "Fire load before sprinklers"]  # There are none, so they are equal.
        is_changed = (row[3].value or "").startswith("Changed here")
        if sources and line.source and line.result is not None and not is_changed:
            assert without_idle_zeros(row[3].value) == without_idle_zeros(line.source)


def assert_matches(book, quote, **options):
    rated = wll_desktop.rate(quote)
    for index, location in enumerate(rated.locations):
        assert_lines(calc.location_rows(book, index), location.lines, **options)
    assert_lines(book["Policy"].iter_rows(), rated.total.lines, **options)
    if rated.renewal:
        assert_lines(book["Policy"].iter_rows(), rated.renewal.lines)
    if not rated.policy.is_plain:
        assert_lines(book["Policy"].iter_rows(), rated.policy.section.lines, sources=False)
    if form := rated.reporting:
        assert_lines(book["Reporting"].iter_rows(), (*form.section.lines, *form.balance), **options)
        assert figure(named(book, "final_premium")) == form.final_premium
    assert rated.total_premium is not None
    assert figure(named(book, "total_premium")) == rated.total_premium
    return rated


@pytest.mark.parametrize("key", CHANGED)
def test_changed_entries_give_the_engines_steps_and_sources(results, key):
    quote, changes = CHANGED[key]
    book = results["changed", key]
    rated = assert_matches(book, changed(quote, changes))
    gap = abs(rated.total_premium - wll_desktop.rate(quote).total_premium)
    verdict = f"Differs from WLL Desktop's total by ${gap:,.2f}" if gap else "Agrees with"
    assert verdict in texts(book)
    assert "No sign-off or approval covers" in texts(book)


@pytest.mark.parametrize("key", UNTOUCHED)
def test_every_saved_result_is_what_its_formula_gives(results, key):
    book, saved = results["untouched", key], calc.exported(UNTOUCHED[key], data_only=True)
    assert_matches(book, UNTOUCHED[key])
    for page in saved:
        for cell in (cell for row in page.iter_rows() for cell in row):
            worked = book[page.title][cell.coordinate]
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
    book = results["impossible", key]
    assert named(book, "total_premium").value == "—"
    for rated in ("Summary", "Policy", "Locations"):
        assert IMPOSSIBLE[key][1] in texts(book, rated)
    cells = [cell for page in book for row in page.iter_rows() for cell in row]
    errors = [cell for cell in cells if cell.data_type == "e"]
    assert errors == ([named(book, "loss_cost")] if "error" in key else [])


def test_an_impossible_entry_at_a_location_is_marked_and_stops_its_steps(results):
    book = results["locations"]
    assert named(book, "total_premium").value == "—"
    assert f"Locations, row {named(book, 'limit_1').row}: The limit" in texts(book)
    for index, (_, message) in enumerate(IMPOSSIBLE_AT_A_LOCATION):
        rows = calc.location_rows(book, index)
        assert sum(message in (row[3].value or "") for row in rows) == 1
        assert calc.labelled(rows, "Storage premium")[0][4].value == "—"


def test_what_rests_on_a_transaction_is_withheld_once_an_entry_changes(results):
    book = results["stale"]
    rated = wll_desktop.rate(policy_case("reporting-change", {"terms.deductible": 5_000}))
    assert figure(named(book, "term_premium")) == rated.policy.term_premium
    assert named(book, "written_premium").value == "—"
    rows = list(book["Reporting"].iter_rows())
    earned = [figure(calc.labelled(rows, f"Quarter {n}: earned")[0][4]) for n in (1, 2, 3)]
    assert earned == [rated.reporting.reports[0].earned, None, None]
    assert texts(book, "Reporting").count("Awaiting reports") == 1
    assert calc.labelled(rows, "Net to date")[0][4].value == "—"
    for page in ("Policy", "Reporting"):
        assert "not formulas. Entries have been changed" in texts(book, page)


def test_an_overwritten_formula_shows_as_a_difference(results):
    assert "by $7,400.00, though no entry was changed" in texts(results["overwritten"])

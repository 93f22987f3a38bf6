"""The rules that the manual leaves open, one at a time, on its own example."""

import pytest

from tests.support import STORAGE, book, case, changed, d, example, notices
from wll_desktop import rate
from wll_desktop.model.quote import Approval, ColdStorage, IrpmLine, Report, Reporting
from wll_desktop.model.rate_book import Characteristic, DerivedRates, MinimumPremium

APPROVED = Approval(reason="Sound risk", approved_by="Home office", reference="R-1")
ROW = f"{STORAGE}.liability.0"


def line(rated, step):
    return [each for each in rated.locations[0].lines if each.step == step][-1]


@pytest.mark.parametrize(
    ("rule", "limit", "load"),
    [
        ("next_higher", 4_250_000, "4750.00"),
        ("next_higher", 4_750_000, "5000.00"),
        ("next_higher", 4_000_001, "4750.00"),
        ("next_lower", 4_250_000, "4500.00"),
        ("next_lower", 4_999_999, "4750.00"),
        ("next_lower", 3_999_999, "4250.00"),
        ("interpolate", 4_250_000, "4625.00"),
        ("interpolate", 4_005_000, "4505.00"),  # .9005 rounds half up to .901
        *[(rule, 4_000_000, "4500.00") for rule in ("next_higher", "next_lower", "interpolate")],
        *[(rule, 500_000, "3000.00") for rule in ("next_higher", "next_lower", "interpolate")],
    ],
)
def test_between_rows(rule, limit, load):
    rated = rate(example({f"{STORAGE}.limit": limit}), book({"limit_factors.between_rows": rule}))
    assert line(rated, "3.A").result == d(load)
    assert (f"{STORAGE}.limit" in notices(rated)) == (limit != 4_000_000)


def test_a_ratio_never_looks_as_if_it_sat_on_a_row_that_it_misses():
    assert "80.004%" in line(rate(example({f"{STORAGE}.limit": 4_000_200})), "3.A").source


def test_the_band_goes_by_efle_even_when_the_limit_is_the_basis():
    rated = rate(example({f"{ROW}.monthly_receipts": 400}))
    assert line(rated, "4.A").arithmetic == "4,000,000 ÷ 100 × 0.175"


@pytest.mark.parametrize(
    ("changes", "field", "level"),
    [
        ({f"{STORAGE}.limit": 0}, f"{STORAGE}.limit", "error"),
        ({f"{STORAGE}.group_2_rate": None}, f"{STORAGE}.group_2_rate", "error"),
        ({f"{STORAGE}.sprinklered_percent": 101}, f"{STORAGE}.sprinklered_percent", "error"),
        ({f"{STORAGE}.sprinklered_percent": d("0.4")}, f"{STORAGE}.sprinklered_percent", "note"),
        ({f"{STORAGE}.group_1_rate": 15}, f"{STORAGE}.group_1_rate", "note"),
        ({f"{ROW}.monthly_receipts": 0}, f"{ROW}.monthly_receipts", "error"),
        ({f"{ROW}.factor": None, f"{ROW}.judged_factor": 300}, f"{ROW}.reason", "hold"),
        ({f"{ROW}.factor": None, f"{ROW}.judged_factor": 501}, f"{ROW}.judged_factor", "error"),
        ({f"{ROW}.judged_factor": 300}, f"{ROW}.judged_factor", "error"),
        ({"terms.deductible": -1}, "terms.deductible", "error"),
        ({"terms.deductible": 7_500}, "terms.deductible", "note"),
        ({"terms.loss_cost": None}, "terms.loss_cost", "hold"),
        ({"terms.loss_cost_multiplier": None}, "terms.loss_cost_multiplier", "note"),
        ({"terms.irpm": (IrpmLine(percent="-100", reason="x"),)}, "terms.irpm", "error"),
    ],
)
def test_a_notice_names_its_field_and_sets_the_status(changes, field, level):
    rated = rate(example(changes))
    assert notices(rated)[field] == level
    assert rated.status == {"error": "incomplete", "hold": "indication", "note": "rated"}[level]
    assert (rated.total_premium is None) == (level == "error")


def test_steps_that_do_not_depend_on_an_error_still_show():
    steps = rate(example({f"{STORAGE}.group_1_rate": None})).locations[0].steps
    assert (steps["1.A"], steps["2.A"], steps["4.A"], steps["8.A"]) == (5_000_000, None, 3000, None)


@pytest.mark.parametrize(
    ("changes", "approval", "premium"),
    [
        ({f"{STORAGE}.load": d("0.05")}, f"{STORAGE}.load_approval", 7000),
        ({"terms.irpm": (IrpmLine(percent="-30", reason="x"),)}, "terms.irpm_approval", 5250),
        ({"terms.loss_cost": 2}, "terms.loss_cost_approval", 15000),
    ],
)
def test_a_departure_holds_until_it_is_approved(changes, approval, premium):
    company = book({"loss_cost.rating_information": 1})
    held = rate(example(changes), company)
    assert (held.status, held.total_premium) == ("indication", premium)
    owed = {field for field, level in notices(held).items() if level == "hold"}
    assert owed == {f"{approval}.{key}" for key in ("reason", "approved_by", "reference")}
    assert rate(example(changes | {approval: APPROVED}), company).status == "rated"


def test_a_load_within_the_books_range_needs_only_a_reason():
    band = "special_perils.bands.2"
    ranged = book({f"{band}.lowest": d("0.04"), f"{band}.highest": d("0.08")})
    quote = example({f"{STORAGE}.load": d("0.05")})
    assert rate(quote, ranged).status == "indication"
    assert rate(changed(quote, {f"{STORAGE}.load_approval.reason": "x"}), ranged).status == "rated"


PLAN = {
    "irpm.characteristics": (
        Characteristic(name="Protection", most_credit=10, most_debit=0),
        Characteristic(name="Management"),
    ),
    "irpm.qualifying_premium": 7500,
}


@pytest.mark.parametrize(
    ("lines", "changes", "finding"),
    [
        ([("protection", -10), ("Management", 20)], {}, None),
        ([("Protection", -6), ("Protection", -6)], {}, "a 12% credit is past the plan's 10%"),
        ([("Protection", 1)], {}, "a 1% debit is past the plan's 0%"),
        ([("Charm", -5)], {}, "no characteristic called “charm”"),
        ([("Management", -5)], {"terms.deductible": 2500}, "$7,125.00, is below the $7,500"),
        ([], {"terms.deductible": 2500}, None),
    ],
)
def test_going_outside_the_irpm_plan_is_a_departure(lines, changes, finding):
    irpm = tuple(IrpmLine(characteristic=name, percent=n, reason="x") for name, n in lines)
    rated = rate(example(changes | {"terms.irpm": irpm}), book(PLAN))
    departures = [each.statement for each in rated.judgments if each.is_deviation]
    assert [finding in each for each in departures] == ([True] if finding else [])
    assert rated.status == ("indication" if finding else "rated")


def test_a_book_may_round_premiums_to_the_cent():
    rated = rate(example({"terms.loss_cost": d("1.0001")}), book({"round_premiums_to": "cent"}))
    assert str(rated.total_premium) == "7500.75"
    assert not any("dollar" in rule.value for rule in rated.house_rules)


def test_a_minimum_premium_is_its_own_line():
    rated = rate(example(), book({"minimum_premium": MinimumPremium(source="Test", amount=8000)}))
    assert [line.result for line in rated.total.lines] == [7500, 500, 8000]


def test_cold_storage_notes():
    gross, cold = "locations.0.annual_gross_receipts", "locations.0.cold_storage"
    rated = rate(example({gross: 1000, cold: ColdStorage(receipts=2000)}))
    assert notices(rated)[gross] == notices(rated)[f"{cold}.receipts"] == "note"
    rated = rate(example({gross: 10**9, cold: ColdStorage(receipts=2000)}))
    assert any("rounds to zero" in notice.message for notice in rated.notices)


def reporting(*reports, **terms):
    form = Reporting(period="monthly", adjustment_period="monthly", reports=reports, **terms)
    return rate(example({"reporting": form, "locations.0.annual_gross_receipts": 240_000}))


def test_zero_is_a_report_and_the_last_period_takes_the_odd_cents():
    zeros = [Report(period=number, gross_receipts=0) for number in (1, 12)]
    dues = [each.due for each in reporting(*zeros, deposit=1000).reporting.adjustments]
    assert dues == [d("-83.33"), *[None] * 10, d("-83.37")]


@pytest.mark.parametrize("periods", [(13,), (0,), (None,), (2, 2)])
def test_a_report_that_fits_no_period_is_an_error(periods):
    rated = reporting(*[Report(period=period, gross_receipts=1) for period in periods])
    assert notices(rated)[f"reporting.reports.{len(periods) - 1}.gross_receipts"] == "error"


def test_every_figure_comes_from_the_book():
    other = book(
        {
            "fire_load.legal_liability_factor": d("0.25"),
            "fire_load.sprinkler_factor": d("1.5"),
            "handling.load": d("0.4"),
            "cold_storage.factor": 2,
            "derived_rates": DerivedRates(source="Test", places=4),
        }
    )
    lines = {line.step: line for line in rate(case("every-section"), other).locations[0].lines}
    assert "0.5 × 40%" in lines["2.A"].arithmetic
    assert lines["2.B"].result == 200
    assert lines["2.C"].result == lines["1.C"].result * 2
    assert lines["1.C"].result.as_tuple().exponent == -4

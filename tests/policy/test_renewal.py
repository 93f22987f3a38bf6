"""A renewal uses what the expiring term taught."""

from datetime import date

import pytest

from tests.support import (
    STORAGE,
    case,
    changed,
    d,
    example,
    policy_case,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import load, rate
from wll_desktop.model.quote import ColdStorage, Coverage, IrpmLine, LossYear, Report
from wll_desktop.policy.actions.renewal import renewed, year_of_receipts

GROSS = "locations.0.annual_gross_receipts"
CREDIT = {"terms.irpm": (IrpmLine(characteristic="Management", percent=-10, reason="Seen"),)}
RAISED = {f"{STORAGE}.limit": "6000000"}


def reporting(*receipts, entries=()):
    """A quarterly reporting policy that estimates $300,000."""
    reports = tuple(Report(period=n, gross_receipts=each) for n, each in enumerate(receipts, 1))
    base = {"changes": (), GROSS: 300_000, "reporting.reports": reports}
    return changed(policy_case("reporting-change"), base | dict(entries))


def cancel(on):
    return {"kind": "cancel", "on": on, "asked_by": "company"}


def cautions(quote):
    return {each.field: each.message for each in rate(quote).cautions}


def test_the_estimate_is_kept_with_a_caution_that_has_both_figures():
    quote = renewed(rate(reporting(100_000, 110_000, 105_000, 115_000)))
    (message,) = cautions(quote).values()
    assert "$430,000 a year" in message
    assert "gross receipts of $300,000" in message
    assert cautions(changed(quote, {GROSS: 400_000})) == {}


@pytest.mark.parametrize(("report", "count"), [(82_500, 0), (82_501, 1), (67_500, 0), (67_499, 1)])
def test_ten_percent_either_way_is_no_caution(report, count):
    assert len(cautions(renewed(rate(reporting(report))))) == count


def test_renewing_as_reported_scales_receipts_of_every_kind_and_nothing_else():
    entries = {"locations.0.cold_storage": ColdStorage(receipts=30_000), "reporting.deposit": 5_000}
    quote = renewed(rate(reporting(107_500, entries=entries)), as_reported=True)
    (site,) = quote.locations
    assert (site.annual_gross_receipts, site.cold_storage.receipts) == (430_000, 43_000)
    assert site.storage.liability[0].monthly_receipts == d("28666.67")
    assert site.handling.receipts == d("71666.67")
    assert (site.storage.limit, quote.reporting.deposit) == (4_000_000, 5_000)
    assert cautions(quote) == {}
    notes = {each.field: each.message for each in rate(quote).notices}
    assert "The deposit of $5,000 is the one entered last year" in notes["reporting.deposit"]


def test_estimated_and_cut_short_periods_are_left_out():
    quote = reporting(100_000, 500_000, 20_000, entries={"reporting.reports.1.estimated": True})
    rated = rate(signed(with_transactions(quote, cancel("2027-08-01"))))
    assert year_of_receipts(rated) == (300_000, 400_000, 1, 2)


@pytest.mark.parametrize(
    ("cancelled", "limit"), [("2027-01-01", 4), ("2027-06-01", 4), ("2027-06-02", 6)]
)
def test_cover_that_never_began_is_left_out(cancelled, limit):
    rated = rate(signed(with_transactions(example(), ("2027-06-01", RAISED), cancel(cancelled))))
    quote = renewed(rated)
    assert quote.locations[0].storage.limit == limit * 1_000_000
    assert quote.policy.effective == date(2028, 1, 1)
    assert quote.policy.expiring_premium == rate(quote).total_premium


def test_last_years_irpm_is_a_caution_until_it_is_confirmed_or_edited():
    quote = renewed(rate(example(CREDIT)))
    assert "IRPM of −10% is carried over from last year (Management −10%)" in str(cautions(quote))
    assert cautions(changed(quote, {"terms.irpm.0.percent": -5})) == {}
    confirmed = changed(quote, {"terms.irpm_confirmed": True})
    assert cautions(confirmed) == {}
    assert list(cautions(renewed(rate(confirmed)))) == ["terms.irpm_confirmed"]
    as_an_earlier_release_signed_it = signed(changed(quote, {"losses": ()}))
    assert cautions(as_an_earlier_release_signed_it) == {}


def test_the_loss_history_gains_the_expiring_term_as_a_missing_year():
    earlier = LossYear(start="2026-01-01", premium=7_100, incurred=0)
    old = signed(with_transactions(example({"losses": (earlier,)}), ("2027-06-01", RAISED)))
    quote = renewed(rate(old))
    assert quote.losses == (earlier, LossYear(start="2027-01-01", premium=8_731))
    assert (rate(quote).status, rate(quote).losses.missing) == ("rated", ["2027"])


def test_the_expiring_premium_says_where_it_came_from():
    quote = renewed(rate(example()))
    assert "last day in force" in rate(quote).renewal.lines[0].source
    typed = changed(quote, {"policy.expiring_premium": 7_000})
    assert rate(typed).renewal.lines[0].source == "As entered"


def test_a_new_coverage_is_a_change_of_terms():
    quote = changed(
        renewed(rate(example())), {"coverages": (Coverage(name="Transit", premium=350),)}
    )
    assert [line.result for line in rate(quote).causes.lines] == [0, 350, 0]


def test_a_cold_storage_premium_that_falls_with_higher_receipts_is_explained():
    cold = case("manual-cold-storage")
    endorsed = with_transactions(cold, ("2027-06-01", {GROSS: "500000"}))
    for quote in (endorsed, changed(renewed(rate(cold)), {GROSS: 500_000})):
        (note,) = rate(quote).notices
        assert "falls from $3,800 to $1,950 because the gross receipts are higher" in note.message
    (step,) = (line for line in rate(cold).locations[0].lines if line.step == "1.C")
    assert "Higher gross receipts lower this rate" in step.source
    assert rate(cold).notices == ()


def test_the_command_writes_the_draft_and_spares_other_work(wll, tmp_path):
    old, new = saved(signed(reporting(107_500)), tmp_path), tmp_path / "2028.wll"
    before = old.read_bytes()
    status, said, errors = wll("renew", old, "-o", new)
    assert (status, "$430,000" in said, "caution" in errors) == (0, True, True)
    assert wll("renew", old, "-o", new, "--reported")[::2] == (0, "")
    assert load(new).locations[0].annual_gross_receipts == 430_000
    saved(changed(load(new), {"remarks": "Visited"}), tmp_path, new.name)
    assert "has work in it" in wll("renew", old, "-o", new)[2]
    assert wll("renew", old, "-o", old, "--force")[0] == 1
    assert old.read_bytes() == before
    _, _, errors = wll("renew", saved(example(), tmp_path), "-o", tmp_path / "x.wll", "--reported")
    assert "no reported receipts" in errors

"""Nothing doubtful gets signed unseen."""

import json
from datetime import date

import pytest

from tests.support import (
    EXPECTED,
    STORAGE,
    book,
    case,
    changed,
    d,
    edit_file,
    edition,
    example,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import WllError, load, rate
from wll_desktop.model.quote import AdulteratedFood, Approval, ColdStorage, Report, Reporting
from wll_desktop.model.rate_book import MinimumPremium
from wll_desktop.policy.actions import signing
from wll_desktop.policy.signoff.approvals import approved
from wll_desktop.report.terminal import as_text

GROSS = "locations.0.annual_gross_receipts"
QUARTERLY = Reporting(period="quarterly", adjustment_period="quarterly")
LOAD = f"{STORAGE}.load_approval"
APPROVED = {
    f"{STORAGE}.load": d("0.04"),
    LOAD: Approval(reason="Bulk sand", approved_by="Home Office", reference="R-1"),
}


def cautions(quote):
    return " ".join(each.message for each in rate(quote).cautions)


def reports(*amounts):
    made = tuple(Report(period=n, gross_receipts=each) for n, each in enumerate(amounts, 1))
    return {GROSS: 240_000, "reporting": QUARTERLY, "reporting.reports": made}


@pytest.mark.parametrize("name", [name for name in EXPECTED if name != "band-edges"])
def test_an_ordinary_quote_has_none(name):
    assert cautions(case(name)) == ""


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {GROSS: 62_000_000, "reporting": QUARTERLY},
            "0.0121 rounds to 0.01, so receipts of $62,000,000 earn $6,200.00 and not $7,500.00",
        ),
        ({GROSS: 10**9, "reporting": QUARTERLY}, "0.00075 rounds to zero"),
        (
            {GROSS: 75_000_000, "locations.0.cold_storage": ColdStorage(receipts=10**6)},
            "cold storage rate of 0.013 rounds to 0.01",
        ),
        (reports(60_000_000), "Quarter 1: $60,000,000 is reported, against an estimate of $59,178"),
        (reports(60_000, 6_000), "Quarter 2: $6,000 is reported"),
        ({"terms.loss_cost": d("0.00001")}, "comes to $0"),
        ({f"{STORAGE}.group_1_rate": 0}, "The fire rate is 0"),
        ({f"{STORAGE}.group_1_rate": 15}, "a very high rate"),
        ({f"{STORAGE}.limit": 10_000, "terms.deductible": 10_000}, "at or above the $10,000 limit"),
    ],
)
def test_a_caution_blocks_nothing_and_sign_shows_it(wll, tmp_path, changes, words):
    path = saved(example(changes), tmp_path)
    result = json.loads(wll("rate", path, "--json")[1])
    assert [(n["level"], words in n["message"]) for n in result["notices"] if n["caution"]] == [
        ("note", True)
    ]
    status, _, errors = wll("sign", path, "--by", "Example Desk")
    assert (status, words in errors) == (0, True)


def test_a_signing_date_decades_off():
    assert "dated Dec 1, 2062" in cautions(
        signing.signed(rate(example()), "A", "", date(2062, 12, 1))
    )
    assert cautions(signed(example())) == ""


def test_a_total_never_has_part_of_a_cent():
    food = AdulteratedFood(premium="750.555", approved_by="Home Office", reference="R-1")
    rated = rate(example({"adulterated_food": food}))
    assert (rated.total_premium, rated.notices[0].field) == (None, "adulterated_food.premium")
    odd = book({"minimum_premium": MinimumPremium(source="Test", amount="8250.555")})
    assert rate(example(), odd).total_premium == d("8250.56")


@pytest.mark.parametrize("deposit", ["0.02", "0.06", "0.07", "0.18", "0.66"])
@pytest.mark.parametrize("period", ["monthly", "quarterly"])
def test_no_deposit_share_is_negative(deposit, period):
    form = Reporting(period="monthly", adjustment_period=period, deposit=deposit)
    shares = [
        each.share
        for each in rate(example({GROSS: 240_000, "reporting": form})).reporting.adjustments
    ]
    assert (min(shares) >= 0, sum(shares)) == (True, d(deposit))


def test_an_approval_records_its_premium_and_is_queried_once_that_moves_by_a_quarter():
    quote = example(APPROVED)
    quote = changed(
        quote,
        {
            LOAD: approved(
                rate(quote), ("locations", 0, "storage", "load_approval"), "Home Office", "R-2"
            )
        },
    )
    assert "Premium at approval: $6,500" in as_text("", rate(quote))
    assert cautions(changed(quote, {"terms.loss_cost": d("1.25")})) == ""
    for cost in ("1.26", "0.74"):
        assert "approved on a premium of $6,500" in cautions(
            changed(quote, {"terms.loss_cost": d(cost)})
        )


def test_an_approval_from_a_file_stands_for_what_was_signed():
    quote, tenfold = signed(example(APPROVED)), {f"{STORAGE}.limit": 40_000_000}
    words = "approved on a premium of $6,500, which is now $56,000"
    assert words in cautions(changed(signing.revised(rate(quote)), tenfold))
    assert words in cautions(with_transactions(quote, ("2027-06-01", tenfold)))
    other_load = changed(signing.revised(rate(quote)), {f"{STORAGE}.load": d("0.01")})
    assert rate(other_load).status == "indication"


def test_a_signer_who_also_approved_is_pointed_out_or_refused():
    assert "is also the approver of: Special perils load" in cautions(
        signed(example(APPROVED), by="home office")
    )
    strict = book({"name": "Example Mutual rates", "signer_as_approver": "forbidden"})
    quote = example(APPROVED | {"rate_book": strict})
    with pytest.raises(WllError, match="doesn't let the approver sign"):
        signed(quote, by="Home Office")
    later = with_transactions(signed(quote), ("2027-06-01", {"terms.deductible": "5000"}))
    assert rate(signed(later, by="Home Office")).signables[1].is_signed


@pytest.mark.parametrize("which", ["bundled", "installed"])
def test_an_altered_copy_of_a_book_holds_the_quote_and_never_cites_the_manual(wll, tmp_path, which):
    if which == "installed":
        edition(1, "2020-01-01")
    path = saved(example(), tmp_path)
    edit_file(
        path, lambda data: data["rate_book"]["special_perils"]["bands"][2].update(load="0.01")
    )
    output = wll("rate", path)[1]
    assert (rate(load(path)).status, "Manual 4.A" in output, "Manual 2.A" in output) == (
        "indication",
        False,
        True,
    )
    assert f"differs from the {which} edition" in wll("sign", path, "--by", "Example Desk")[2]


@pytest.mark.parametrize(
    ("source", "is_kept"),
    [("Manual 4.A", False), ("AAIS pages", False), ("Company manual, p. 4", True)],
)
def test_no_book_may_lend_its_figures_the_manuals_name(source, is_kept):
    other = book(
        {"name": "Other", "special_perils.bands.2.load": d("0.01"), "special_perils.source": source}
    )
    assert (source in as_text("", rate(example({"rate_book": other})))) == is_kept


def test_a_superseded_edition():
    first, _ = edition(1, "2020-01-01")
    quote = example({"rate_book": first})
    assert cautions(quote) == ""
    edition(2, "2026-01-01")
    assert "Another edition is in force" in cautions(quote)


def test_an_endorsement_needs_its_own_approval_which_is_then_pinned_in_turn():
    quote, load = signed(example(APPROVED)), {f"{STORAGE}.load": "0.05"}
    for unapproved in (load, load | {f"{LOAD}.approved_by": "Home  Office "}):
        assert rate(with_transactions(quote, ("2027-03-01", unapproved))).status == "indication"
    quote = with_transactions(quote, ("2027-03-01", load | {f"{LOAD}.reference": "R-2"}))
    assert (rate(quote).status, cautions(quote)) == ("rated", "")
    assert (
        rate(with_transactions(quote, ("2027-06-01", {f"{STORAGE}.load": "0.01"}))).status
        == "indication"
    )
    later = with_transactions(quote, ("2027-06-01", {f"{STORAGE}.limit": "40000000"}))
    assert "approved on a premium of $7,000" in cautions(later)


@pytest.mark.parametrize(
    "alias", [{"name": "Warehouse  Legal Liability manual rates."}, {"edition": "01"}]
)
def test_a_name_that_reads_the_same_is_the_same_claim(alias):
    altered = book(alias | {"special_perils.bands.2.load": d("0.01")})
    assert rate(example({"rate_book": altered})).status == "indication"


def test_a_term_premium_of_nothing():
    quote = example({"terms.loss_cost": d("0.01"), "policy.expires": date(2027, 1, 2)})
    assert "The premium for the term comes to $0" in cautions(quote)


@pytest.mark.parametrize(("premium", "count"), [("6500", 0), ("6500.00", 0), ("7000", 1)])
def test_setting_an_approved_premium_to_the_same_figure_is_no_new_approval(premium, count):
    quote = signed(example(APPROVED | {f"{LOAD}.approved_premium": 6500}))
    quote = with_transactions(quote, ("2027-06-01", {f"{LOAD}.approved_premium": premium}))
    assert len(rate(quote).policy.transactions[0].approvals) == count

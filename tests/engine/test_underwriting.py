"""States, referrals, the goods' value and likely slips. None of them moves a premium."""

from datetime import date

import pytest

from tests.support import (
    STORAGE,
    book,
    changed,
    d,
    example,
    notices,
    pdf_pages,
    pdf_text,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import load, rate
from wll_desktop.model.quote import IrpmLine, Liability
from wll_desktop.model.rate_book import MinimumPremium, ReferralThresholds
from wll_desktop.model.states import state_of_address
from wll_desktop.policy.actions.referring import with_later_referrals
from wll_desktop.policy.signoff.approvals import approved

RECEIPTS = f"{STORAGE}.liability.0.monthly_receipts"


def cautions(quote):
    return [each.field for each in rate(quote).cautions]


@pytest.mark.parametrize("state", ["", " ", "LA", "la.", " LOUISIANA "])
def test_the_rate_books_state_matches_in_any_case(state):
    assert rate(example({"locations.0.state": state})).notices == ()


@pytest.mark.parametrize(("state", "words"), [("tx", "is in Texas"), ("Lousiana", "not a state")])
def test_any_other_state_holds_the_quote(state, words, tmp_path):
    rated = rate(load(saved(example({"locations.0.state": state}), tmp_path)))
    assert (notices(rated), rated.total_premium) == ({"locations.0.state": "hold"}, 7500)
    assert words in rated.notices[0].message


@pytest.mark.parametrize(
    ("address", "state"),
    [
        ("9 Bay Rd, Houston, TX 77002", "Texas"),
        ("9 Bay Rd\nHouston tx 77002-1234, U.S.A.", "Texas"),
        ("Houston Texas", "Texas"),
        ("1 Pier St, Albany, N.Y.", "New York"),
        ("Wheeling, West Virginia 26003", "West Virginia"),
        ("1 Main St Hartford CT 06103", "Connecticut"),
        ("1 Main St, Omaha NE", "Nebraska"),
        ("401 Texas St, Shreveport, LA", "Louisiana"),
        ("401 Texas St", None),
        ("401 Texas", None),
        ("401 N. Washington", None),
        ("12 Oak Ct", None),
        ("12 OAK CT", None),
        ("12 Oak Ct 70801", None),
        ("Suite 4, 12 Oak Ct", None),
        ("12 Main St NE", None),
        ("", None),
    ],
)
def test_the_state_that_an_address_ends_in(address, state):
    assert state_of_address(address) == state
    quote = example({"locations.0.address": address})
    assert cautions(quote) == ["locations.0.state"] * (state not in (None, "Louisiana"))
    assert cautions(changed(quote, {"locations.0.state": "LA"})) == []


@pytest.mark.parametrize(
    ("entries", "fields"),
    [
        ({f"{STORAGE}.goods_value": 5_000_000}, []),
        ({f"{STORAGE}.goods_value": 4_999_999}, [f"{STORAGE}.goods_value"]),
        ({"locations.0.annual_gross_receipts": 120_000}, []),
        ({"locations.0.annual_gross_receipts": 119_999}, [RECEIPTS]),
        ({RECEIPTS: 50}, []),
        ({RECEIPTS: d("49.99")}, [RECEIPTS]),
    ],
)
def test_a_likely_slip_is_a_caution(entries, fields):
    assert cautions(example(entries)) == fields
    assert rate(example(entries)).status == "rated"


def test_caps_on_the_same_goods_count_their_receipts_once():
    rows = (Liability(monthly_receipts=20_000, factor=250),) * 3
    quote = example({f"{STORAGE}.liability": rows, "locations.0.annual_gross_receipts": 240_000})
    assert cautions(quote) == [RECEIPTS]
    assert cautions(changed(quote, {f"{STORAGE}.combine": "least"})) == []


def test_the_goods_value_prints_beside_the_efle_and_limit(wll, tmp_path):
    path = saved(example({f"{STORAGE}.goods_value": 13_000_000}), tmp_path)
    wll("export", path, "-o", tmp_path / "q.pdf")
    for text in (pdf_text(tmp_path / "q.pdf"), " ".join(wll("rate", path)[1].split())):
        assert "$13,000,000 $5,000,000 $4,000,000 $9,000,000" in text
    negative = rate(example({f"{STORAGE}.goods_value": -1}))
    assert notices(negative) == {f"{STORAGE}.goods_value": "error"}


def referring(entries=(), **thresholds):
    rule = ReferralThresholds(source="Rule 4", **thresholds)
    return example(
        {"rate_book": book({"name": "Example rates", "referral": rule}), **dict(entries)}
    )


def irpm(*percents):
    return {"terms.irpm": tuple(IrpmLine(percent=each, reason="Seen") for each in percents)}


def approving(quote, key):
    given = approved(rate(quote), ("referrals", key), "Home office", "R-1")
    return changed(quote, {f"referrals.{key}": given})


@pytest.mark.parametrize(
    ("quote", "key"),
    [
        (referring(limit_over=4_000_000, premium_over=7_500, credit_over_percent=0), None),
        (referring(limit_over=3_999_999), "limit"),
        (referring(premium_over=d("7499.99")), "premium"),
        (referring(irpm(-10, -5), credit_over_percent=15), None),
        (referring(irpm(-20, 5), credit_over_percent=15), None),
        (referring(irpm(20), credit_over_percent=15), None),
        (referring(irpm(-10, -6), credit_over_percent=15), "credit"),
        (
            changed(
                referring(premium_over=8_000),
                {"rate_book.minimum_premium": MinimumPremium(source="Rule 9", amount=9_000)},
            ),
            "premium",
        ),
    ],
)
def test_only_a_figure_above_its_threshold_is_held_until_approved(quote, key):
    assert notices(rate(quote)) == ({f"referrals.{key}.approved_by": "hold"} if key else {})
    if key:
        assert rate(approving(quote, key)).notices == ()


def test_an_approval_covers_its_own_figure_and_prints_in_the_review_table(wll, tmp_path):
    quote = approving(referring(limit_over=3_000_000), "limit")
    (hold,) = rate(changed(quote, {f"{STORAGE}.limit": 4_500_000})).notices
    assert "approved for $4,000,000. Have $4,500,000 approved." in hold.message
    wll("export", saved(signed(quote), tmp_path), "-o", tmp_path / "q.pdf")
    words = "Referral Highest limit. $4,000,000 is above the referral threshold of $3,000,000."
    assert words in pdf_pages(tmp_path / "q.pdf")[0]


def test_an_endorsement_that_passes_a_threshold_is_referred():
    quote, raised = signed(referring(limit_over=5_000_000)), {f"{STORAGE}.limit": "6000000"}
    assert rate(with_transactions(quote, ("2027-03-01", raised))).status == "indication"
    raised |= {"referrals.limit.approved_by": "Home office", "referrals.limit.reference": "R-2"}
    quote = signed(with_transactions(quote, ("2027-03-01", raised)))
    assert [each.subject for each in rate(quote).policy.transactions[0].approvals] == [
        "Highest limit"
    ]
    again = with_transactions(quote, ("2027-06-01", {f"{STORAGE}.limit": "7000000"}))
    assert rate(again).status == "indication"
    unrelated = with_transactions(quote, ("2027-06-01", {"terms.deductible": "5000"}))
    assert rate(unrelated).status == "rated"


def referred_from_july():
    """A policy whose premium passes its threshold on July 1, with that figure approved."""
    raised = {f"{STORAGE}.limit": "6000000"}
    raised |= {"referrals.premium.approved_by": "Home office", "referrals.premium.reference": "R-2"}
    return signed(with_transactions(referring(premium_over=9_000), ("2027-07-01", raised)))


TRANSIT = ("2027-03-01", {"coverages.0": {"name": "Transit", "premium": "350"}})


def approving_later(quote, by="Region"):
    rated = rate(quote)
    assert rated.status == "indication"
    return with_later_referrals(rated, rated.policy.transactions[-1], by, "R-3")


def test_a_backdated_endorsement_or_reversal_is_referred_for_later_days_figures(tmp_path):
    quote = approving_later(with_transactions(referred_from_july(), TRANSIT))
    rated = rate(load(saved(signed(quote), tmp_path)))
    (approval,) = rated.policy.transactions[1].approvals
    assert (approval.figure, approval.approver, rated.drafts) == (9_950, "Region", [])
    assert rated.as_of(date(2027, 8, 1)).notices == ()
    dearer = changed(
        quote, {"changes.1.set": {"coverages.0": {"name": "Transit", "premium": "351"}}}
    )
    assert rate(dearer).status == "indication"

    later = ("2027-09-01", {"terms.deductible": "2500", "referrals.premium.reference": "R-4"})
    reversal = with_transactions(signed(quote), later, {"kind": "reverse", "of": 2})
    assert rate(approving_later(reversal)).status == "rated"

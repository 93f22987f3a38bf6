"""Statements, reports that change their period, and renewals."""

from datetime import date

import pytest

from tests.support import STORAGE, book, changed, d, policy_case, saved, signed, with_transactions
from wll_desktop import load, rate
from wll_desktop.model.quote import Report, Reporting
from wll_desktop.policy.account import account_of
from wll_desktop.policy.actions.renewal import renewed
from wll_desktop.policy.actions.statements import statement_of, with_statement
from wll_desktop.policy.reporting import final_premium
from wll_desktop.policy.reporting.reports import converted
from wll_desktop.policy.term import dates
from wll_desktop.policy.term.dates import Span

DAY = date(2027, 10, 5)


def reported(quote, *amounts):
    reports = tuple(Report(period=n, gross_receipts=each) for n, each in enumerate(amounts, 1))
    return changed(quote, {"reporting.reports": reports})


def test_a_statement_asks_for_what_is_new_and_shows_a_correction(wll, tmp_path):
    quote = with_statement(rate(reported(signed(policy_case("reporting-change")), 65_000)), DAY)
    assert with_statement(rate(quote), date(2027, 11, 1)) is None
    assert statement_of(rate(quote), date(2027, 11, 1))[:3] == (1, DAY, True)

    quote = load(saved(reported(quote, 66_000, 61_000), tmp_path))
    statement = statement_of(rate(quote), DAY)
    assert [(each.name, each.due, each.is_correction) for each in statement.items] == [
        ("Quarter 1", d("31.30"), True),
        ("Quarter 2", d("302.57"), False),
    ]
    assert (statement.due, statement.billed, statement.is_issued) == (
        d("333.87"),
        d("159.50"),
        False,
    )
    path = saved(with_statement(rate(quote), DAY), tmp_path)
    assert wll("verify", path)[0] == 0
    assert "Statement 2 $333.87 $8,219.37" in " ".join(wll("history", path)[1].split())
    assert statement_of(rate(reported(load(path), 66_000)), DAY).due == d("-302.57")


def test_a_statement_keeps_its_place_and_balance_when_a_transaction_is_signed_after_it(tmp_path):
    quote = with_statement(rate(reported(signed(policy_case("reporting-change")), 65_000)), DAY)
    as_issued = [(each.label, each.balance) for each in account_of(rate(quote)).entries]
    cancel = {"kind": "cancel", "on": "2027-11-01", "asked_by": "company"}
    quote = load(saved(signed(with_transactions(quote, cancel)), tmp_path))
    assert quote.changes[-1].sign_off.date <= DAY  # so that the dates can't give the order
    *earlier, last = account_of(rate(quote)).entries
    assert [(each.label, each.balance) for each in earlier] == as_issued
    assert (earlier[-1].label, last.label, last.is_draft) == ("Statement 1", "Cancellation", False)


def cancelled_in_the_third_quarter():
    cancel = {"kind": "cancel", "on": "2027-08-01", "asked_by": "company"}
    quote = with_transactions(signed(policy_case("reporting-change")), cancel)
    return reported(signed(quote), 65_000, 61_000, 20_000)


def test_renewing_a_cancelled_policy_names_the_gap_and_the_report_left_out(wll, tmp_path):
    path = saved(cancelled_in_the_third_quarter(), tmp_path)
    words = " ".join(wll("renew", path, "-o", tmp_path / "next.wll")[1].split())
    assert "cancelled effective Aug 1, 2027, and the renewal starts on Jan 1, 2028." in words
    assert "$252,000 a year, based on 2 reports. Estimated reports, and periods that" in words


def test_history_gives_the_final_premium_and_says_why_the_written_premium_differs(wll, tmp_path):
    rated = rate(with_statement(rate(cancelled_in_the_third_quarter()), DAY))
    billed = account_of(rated).billed_to_date
    assert billed != rated.policy.written_premium
    words = " ".join(wll("history", saved(rated.quote, tmp_path))[1].split())
    assert f"The final premium is ${billed:,}." in words
    assert "The written premium counts storage as it was estimated at inception." in words


def test_a_return_says_how_much_the_minimum_may_take_back_and_the_statements_add_up():
    quote, dues, backs = signed(policy_case("reporting-falls-below-book-minimum")), [], []
    for count in range(1, 5):
        quote = with_statement(rate(reported(quote, *[30_000, 0, 0, 0][:count])), DAY)
        dues.append(quote.statements[-1].due)
        backs.append(quote.statements[-1].may_take_back)
    assert backs == [936, 1561, 1561, None]
    assert 7500 + sum(dues) == rate(quote).reporting.final_premium == 2500


def test_a_flat_cancellation_leaves_no_periods_and_a_later_report_is_an_error():
    cancel = {"kind": "cancel", "on": "2027-01-01", "asked_by": "insured"}
    quote = with_transactions(changed(policy_case("reporting-cancel"), {"changes": ()}), cancel)
    assert "after the cancellation" in rate(quote).notices[0].message
    rated = rate(reported(quote))
    assert (
        rated.policy.written_premium,
        rated.reporting.adjustments,
        rated.reporting.final_premium,
    ) == (0, (), 0)


@pytest.mark.parametrize(
    ("months", "period", "amounts", "lost"),
    [
        (6, "quarterly", [6, 15], 0),
        (4, "quarterly", [6], 1),
        (14, "quarterly", [6, 15, 24, 33, 27], 0),
        (12, "annual", [78], 0),
        (11, "annual", [], 11),
    ],
)
def test_only_whole_periods_are_converted(months, period, amounts, lost):
    reports = [Report(period=n, gross_receipts=n) for n in range(1, months + 1)]
    span = Span(date(2027, 1, 1), date(2028, 3, 1))
    made, left = converted(Reporting(period="monthly", reports=reports), period, span)
    assert ([each.gross_receipts for each in made], left) == (amounts, lost)


def test_a_renewal_starts_from_expiry_and_splits_the_move(tmp_path):
    old = changed(policy_case("raise-the-limit"), {"policy.expires": date(2027, 10, 1)})
    quote = renewed(rate(signed(old)))
    assert (quote.policy.effective, quote.policy.expires, quote.changes) == (
        date(2027, 10, 1),
        None,
        (),
    )
    assert (quote.locations[0].storage.limit, quote.policy.expiring_premium) == (6_000_000, 9600)
    moves = {
        f"{STORAGE}.limit": 7_000_000,  # 11,200
        "terms.deductible": 5000,  # 10,080
        f"{STORAGE}.group_1_rate": d("0.25"),
        "rate_book": book({"name": "Other", "special_perils.bands.2.load": d("0.08")}),  # 14,490
    }
    rated = rate(load(saved(changed(quote, moves), tmp_path)))
    assert [(each.label, each.result) for each in rated.causes.lines] == [
        ("Exposure", 1600),
        ("Terms", -1120),
        ("Rate", 4410),
    ]
    rated = rate(changed(rated.quote, {"policy.expiring_premium": 9000}))
    assert sum(each.result for each in rated.causes.lines) == rated.renewal.lines[1].result == 5490


def test_nothing_is_billed_on_an_endorsement_that_could_yet_be_discarded():
    quote = with_transactions(
        signed(policy_case("reporting-change")), ("2027-02-01", {"terms.deductible": "5000"})
    )
    assert with_statement(rate(quote), DAY) is None
    assert with_statement(rate(signed(quote)), DAY).statements


def test_a_statement_that_is_not_issued_says_why(wll, tmp_path):
    quote = reported(signed(policy_case("reporting-change")), 65_000)
    path = saved(with_transactions(quote, ("2027-02-01", {"terms.deductible": "5000"})), tmp_path)
    errors = wll("export", path, "--statement", "-o", tmp_path / "s.pdf")[2]
    assert "Endorsement 2 (Feb 1, 2027) isn't signed. Sign or discard it first." in errors


def test_rewording_a_label_leaves_a_settled_policy_settled(monkeypatch):
    quote = changed(signed(policy_case("reporting-change")), {"reporting.minimum_earned": 9000})
    quote = with_statement(rate(reported(signed(quote), *[50_000] * 4)), DAY)
    keys = [each.item for each in quote.statements[0].items]
    assert keys == [*(f"Quarter {n}" for n in range(1, 5)), "Minimum earned charge"]

    monkeypatch.setattr(final_premium, "MINIMUM_CHARGE", "Shortfall")
    monkeypatch.setitem(dates._NOUNS, "quarterly", "Trimester")
    assert with_statement(rate(quote), DAY) is None
    names = [each.name for each in statement_of(rate(quote), DAY).items]
    assert (names[0], names[-1]) == ("Trimester 1", "Shortfall")

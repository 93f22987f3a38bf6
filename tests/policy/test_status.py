"""A quote's status, what it allows, and the commands that move it."""

import json
from datetime import date

import pytest

from tests.support import (
    STORAGE,
    TODAY,
    bound,
    changed,
    example,
    policy_case,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import WllError, load, rate
from wll_desktop.model.quote import Report
from wll_desktop.policy.account import account_of, account_section, reporting_reminders
from wll_desktop.policy.actions import outcome
from wll_desktop.policy.actions.signing import revised
from wll_desktop.policy.actions.statements import cautions_on_issuing, statement_of, with_statement
from wll_desktop.policy.status import status_of

DAY = date(2027, 10, 5)
RAISE = ("2027-06-01", {f"{STORAGE}.limit": "6000000"})
CANCEL = {"kind": "cancel", "on": "2027-05-16", "asked_by": "insured"}
REVERSE = {"kind": "reverse", "of": 1}


def lost(quote):
    return outcome.marked_as(rate(quote), "lost", DAY, "Price")


def reporting(*reports):
    entries = {"changes": (), "reporting.reports": reports}
    return bound(changed(policy_case("reporting-change"), entries))


@pytest.mark.parametrize(
    ("make", "status"),
    [
        (example, "draft"),
        (lambda: with_transactions(example(), RAISE), "draft"),
        (lambda: signed(example()), "quoted"),
        (lambda: with_transactions(signed(example()), RAISE), "quoted"),
        (lambda: signed(with_transactions(example(), RAISE)), "bound"),
        (lambda: with_transactions(bound(example()), CANCEL), "bound"),
        (lambda: signed(with_transactions(bound(example()), CANCEL)), "cancelled"),
        (lambda: signed(with_transactions(example(), CANCEL, {"kind": "reinstate"})), "bound"),
        (lambda: lost(signed(example())), "lost"),
    ],
)
def test_only_what_is_signed_or_recorded_moves_the_status(wll, tmp_path, make, status):
    output = wll("rate", saved(make(), tmp_path), "--json")[1]
    assert json.loads(output)["policy"]["status"] == status


def test_bind_refuses_a_draft_and_records_the_number_once(wll, tmp_path):
    path = saved(example(), tmp_path)
    assert "still a draft. Sign it first." in wll("bind", path)[2]
    wll("sign", path, "--by", "Example Desk")
    status, output, _ = wll("bind", path, "--number", "WLL-77")
    assert (status, "$7,500 is due at inception" in output) == (0, True)
    assert (load(path).policy_number, load(path).outcome.on) == ("WLL-77", TODAY)
    assert (wll("verify", path)[0], wll("bind", path)[0]) == (0, 1)


def test_a_lost_quote_is_not_endorsed_or_billed_until_that_is_withdrawn(wll, tmp_path):
    quote = lost(signed(changed(policy_case("reporting-change"), {"changes": ()})))
    assert with_statement(rate(quote), DAY) is None
    status, _, errors = wll("sign", saved(with_transactions(quote, RAISE), tmp_path), "--by", "Me")
    assert (status, "Withdraw Outcome" in errors) == (1, True)
    assert with_statement(rate(outcome.withdrawn(rate(quote))), DAY).statements


def test_a_binding_can_be_withdrawn_until_a_transaction_is_signed():
    assert status_of(rate(outcome.withdrawn(rate(bound(example()))))) == "quoted"
    with pytest.raises(WllError, match="Cancel the policy instead"):
        outcome.withdrawn(rate(signed(with_transactions(bound(example()), RAISE))))


def test_transactions_beside_a_lost_outcome_are_kept_with_a_caution():
    quote = signed(with_transactions(example(), RAISE))
    rated = rate(changed(quote, {"outcome": lost(example()).outcome}))
    assert (status_of(rated), rated.policy.written_premium) == ("lost", 8731)
    assert [each.field for each in rated.cautions] == ["outcome"]


def test_reverse_adds_a_draft_and_refuses_a_second(wll, tmp_path):
    path = saved(signed(with_transactions(example(), RAISE)), tmp_path)
    assert "Return premium of $1,231" in wll("reverse", path, 1)[1]
    wll("sign", path, "--by", "Example Desk")
    assert "already reversed" in wll("reverse", path, 1)[2]
    assert [each.reason for each in load(path).changes] == ["Asked for", "Entered in error"]
    assert "Reversed by transaction 2." in wll("history", path)[1]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([{"kind": "reverse"}], "Say which endorsement"),
        ([REVERSE], "no earlier transaction 1"),
        ([RAISE, REVERSE, {"kind": "reverse", "of": 2}], "Only an endorsement can be reversed"),
        ([RAISE, CANCEL, REVERSE], "Only a reinstatement can follow"),
        ([{"kind": "extend"}], "Enter the new expiration date"),
        ([{"kind": "extend", "expires": "2027-12-01"}], "after"),
        ([{"kind": "extend", "expires": "2028-07-02"}], "18 months"),
    ],
)
def test_a_bad_reversal_or_extension_is_named_and_the_file_still_opens(tmp_path, changes, words):
    rated = rate(load(saved(with_transactions(example(), *changes), tmp_path)))
    (error,) = (each for each in rated.notices if each.level == "error")
    assert (words in error.message, error.place[:2]) == (True, ("changes", len(changes) - 1))
    assert error.message.startswith(("Reversal", "Extension"))


def test_a_record_dated_before_the_one_that_it_follows_is_a_caution():
    quote = signed(with_transactions(reporting(Report(period=1, gross_receipts=65_000)), RAISE))
    quote = with_statement(rate(quote), date(2026, 11, 1))
    early = changed(quote, {"changes.0.sign_off.date": date(2026, 11, 30)})
    cautions = {each.field for each in rate(early).cautions if "which is before" in each.message}
    assert cautions == {"changes.0.sign_off.date", "statements.0.date"}


def test_revising_a_bound_policy_shows_the_difference_as_a_line_of_its_own():
    draft = changed(revised(rate(bound(example()))), {f"{STORAGE}.limit": 6_000_000})
    assert account_of(rate(draft)).billed_to_date == 7500
    entries = account_of(rate(signed(draft))).entries
    assert [(each.amount, each.balance) for each in entries] == [(7500, 7500), (2100, 9600)]


def test_a_flat_cancellation_returns_the_deposit_and_the_next_statement_the_rest():
    entries = {"reporting.deposit": 2000, "changes": ()}
    entries["reporting.reports"] = (Report(period=1, gross_receipts=60_000),)
    quote = with_statement(rate(bound(changed(policy_case("reporting-change"), entries))), DAY)
    quote = changed(quote, {"reporting.reports": ()})
    rated = rate(signed(with_transactions(quote, CANCEL | {"on": "2027-01-01"})))
    assert (rated.policy.transactions[0].billed, account_of(rated).billed_to_date) == (-2100, 1378)
    assert account_of(rate(with_statement(rated, DAY))).billed_to_date == 0


def test_a_report_counts_only_while_its_last_day_is_its_periods():
    reports = [Report(period=1, gross_receipts=65_000, through=date(2027, 3, 31))]
    reports += [Report(period=2, gross_receipts=61_000, through=date(2027, 6, 30))]
    quote = with_statement(rate(reporting(*reports)), DAY)
    rated = rate(signed(with_transactions(quote, CANCEL)))
    assert "Enter a new report" in rated.notices[0].message
    assert (rated.reporting.final_premium, with_statement(rated, DAY)) == (None, None)
    reinstated = rate(signed(with_transactions(rated.quote, {"kind": "reinstate"})))
    assert reinstated.reporting.reports[1].is_reported


def test_an_estimate_is_billed_and_labelled_until_the_real_report_corrects_it():
    estimate = Report(period=1, gross_receipts=70_000, estimated=True)
    quote = with_statement(rate(reporting(estimate)), DAY)
    assert statement_of(rate(quote), DAY).items[0].name == "Quarter 1 (company's estimate)"
    both = (estimate, Report(period=1, gross_receipts=60_000))
    (item,) = statement_of(rate(changed(quote, {"reporting.reports": both})), DAY).items
    assert (item.name, item.due, item.is_correction) == ("Quarter 1", -313, True)


def test_overdue_reports_and_unbilled_amounts_are_outstanding():
    rated = rate(reporting(Report(period=1, gross_receipts=65_000)))
    assert [each.message for each in reporting_reminders(rated, date(2027, 7, 1))] == [
        "The report for Quarter 2, Apr 1 – Jun 30, 2027, is overdue.",
        "$159.50 of additional premium is waiting for a statement.",
    ]
    assert len(reporting_reminders(rated, date(2027, 6, 30))) == 1
    assert "doesn't end until Mar 31" in cautions_on_issuing(rated, date(2027, 3, 31))[0]
    assert cautions_on_issuing(rated, date(2027, 4, 1)) == []


@pytest.mark.parametrize(
    ("is_signed", "today", "label"),
    [
        (True, date(2027, 8, 19), "Annual premium now"),
        (True, date(2027, 8, 20), "Annual premium when cancelled"),
        (False, date(2027, 8, 20), "Annual premium now"),
    ],
)
def test_a_cancelled_policy_still_gives_the_annual_premium_that_the_book_lists(
    is_signed, today, label
):
    cancel = {"kind": "cancel", "on": "2027-08-20", "asked_by": "company"}
    quote = with_transactions(signed(policy_case("raise-the-limit")), cancel)
    rated = rate(signed(quote) if is_signed else quote)
    last = account_section(rated, account_of(rated), today).lines[-1]
    assert (last.label, last.figure) == (label, "$9,600")

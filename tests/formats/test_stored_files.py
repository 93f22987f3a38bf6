"""What users have stored must open whole in every release. Never regenerate these samples."""

import shutil
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

import wll_desktop
from tests.support import case, policy_case, with_transactions
from wll_desktop.files.settings import change_settings, defaults_file, usable_settings
from wll_desktop.jobs.verifying import verify_policy
from wll_desktop.policy.account import account_of
from wll_desktop.policy.actions.signing import revised
from wll_desktop.policy.actions.statements import with_statement
from wll_desktop.policy.reporting.statements import issued_statements

VERSION_1 = Path(__file__).parent / "1"
VERSION_2 = Path(__file__).parent / "2"
VERSION_3 = Path(__file__).parent / "3"


@pytest.mark.parametrize("name", ["signed.wll", "signed.pdf"])
def test_a_signed_quote_keeps_its_premium_and_fingerprint(name, tmp_path):
    wll_desktop.save(wll_desktop.load(VERSION_1 / name), tmp_path / "again.wll")
    rated = wll_desktop.rate(wll_desktop.load(tmp_path / "again.wll"))
    assert (rated.total_premium, rated.is_signed) == (10652, True)
    assert (len(rated.quote.earlier_sign_offs), len(rated.quote.reporting.reports)) == (1, 7)


def test_a_half_entered_quote_keeps_its_typing():
    quote = wll_desktop.load(VERSION_1 / "half-entered.wll")
    assert quote.locations[0].storage.limit.text == "4,00"


def test_a_rate_book_gives_the_same_premium():
    book = wll_desktop.load_rate_book(VERSION_1 / "rate-book.toml")
    assert wll_desktop.rate(case("manual-cold-storage"), book).total_premium == 11300


def test_settings_open_and_keep_keys_from_a_newer_release(home):
    shutil.copy(VERSION_1 / "settings.json", home)
    change_settings(from_the_future="kept")
    change_settings(signer_title="Manager")
    settings, damage = usable_settings()
    assert not damage
    assert (settings.company_name, settings.from_the_future) == ("Example Mutual", "kept")


def test_a_total_that_was_signed_with_part_of_a_cent_stands_until_it_is_revised():
    rated = wll_desktop.rate(wll_desktop.load(VERSION_1 / "part-of-a-cent.wll"))
    assert (str(rated.total_premium), rated.is_signed) == ("8250.555", True)
    raised = with_transactions(
        rated.quote, ("2027-06-01", {"locations.0.storage.limit": "6000000"})
    )
    assert wll_desktop.rate(raised).policy.transactions[0].premium == 1231
    assert wll_desktop.rate(revised(rated)).status == "incomplete"


@pytest.mark.parametrize("name", ["policy.wll", "policy.pdf"])
def test_a_policy_keeps_its_ledger_and_every_signature(name, tmp_path):
    wll_desktop.save(wll_desktop.load(VERSION_2 / name), tmp_path / "again.wll")
    rated = wll_desktop.rate(wll_desktop.load(tmp_path / "again.wll"))
    findings, quote = " ".join(verify_policy(rated, name)), rated.quote
    assert [each.premium for each in rated.policy.transactions] == [0, -2547, -317, 317]
    assert (rated.total_premium, rated.policy.written_premium) == (11198, 10492)
    assert (findings.count("Reviewed by Audit Desk"), len(quote.versions)) == (5, 2)
    assert [str(each.due) for each in issued_statements(quote)] == ["-265.38"]
    assert (quote.policy_number, quote.letter.conditions) == ("P-2", "A sprinkler test")
    assert rated.causes is not None


@pytest.mark.parametrize(
    ("name", "premium", "billed", "today"),
    [
        ("cancelled-with-penalty.wll", -17_724, "5908", "$21,757"),
        ("settled-with-penalty.wll", -88, "218.58", "$1,900"),
    ],
)
def test_a_cancellation_keeps_the_rules_that_it_was_signed_on(
    name, premium, billed, today, tmp_path
):
    wll_desktop.save(wll_desktop.load(VERSION_2 / name), tmp_path / "again.wll")
    rated = wll_desktop.rate(wll_desktop.load(tmp_path / "again.wll"))
    assert (rated.drafts, rated.policy.transactions[-1].premium) == ([], premium)
    assert str(account_of(rated).billed_to_date) == billed
    assert f"Today's rules would give {today}." in rated.notices[0].message
    assert rated.reporting is None or with_statement(rated, date(2028, 1, 1)) is None


def test_a_draft_change_keeps_its_typing():
    rated = wll_desktop.rate(wll_desktop.load(VERSION_2 / "draft-change.wll"))
    assert rated.is_signed
    assert "“4,00” is ambiguous" in rated.notices[0].message


def test_a_rate_book_keeps_its_cancellation_rule():
    book = wll_desktop.load_rate_book(VERSION_2 / "rate-book.toml")
    assert wll_desktop.rate(policy_case("cancel-pro-rata"), book).policy.written_premium == 5022


def test_the_letters_text_and_a_remembered_matching_are_kept(home, wll, tmp_path):
    for name in ("settings.json", "matchings.json"):
        shutil.copy(VERSION_2 / name, home)
    assert usable_settings()[0].letter_forms == "Forms go here."
    assert wll("import", VERSION_2 / "schedule.csv", "-o", tmp_path / "q.wll")[0] == 0
    assert wll_desktop.load(tmp_path / "q.wll").locations[0].storage.limit == 4_000_000


@pytest.mark.parametrize("name", ["policy.wll", "policy.pdf"])
def test_a_settled_policy_keeps_its_account_and_its_seals(name, tmp_path):
    wll_desktop.save(wll_desktop.load(VERSION_3 / name), tmp_path / "again.wll")
    rated = wll_desktop.rate(wll_desktop.load(tmp_path / "again.wll"))
    amounts = [each.amount for each in account_of(rated).entries]
    assert amounts == [2290, 44, 154, -44, 42, -323, Decimal("973.50")]
    assert sum(amounts) == rated.reporting.final_premium
    assert "the record of binding, 1 statement, 2 letters" in " ".join(verify_policy(rated, name))
    assert (len(rated.quote.coverages), len(rated.quote.losses)) == (2, 1)


def test_a_rate_book_keeps_its_referrals_and_coverages():
    book = wll_desktop.load_rate_book(VERSION_3 / "rate-book.toml")
    assert (book.referral.limit_over, book.coverages[0].name) == (10_000_000, "Terrorism")


def test_company_defaults_and_a_remembered_answer_are_kept(home, wll, tmp_path):
    shutil.copy(VERSION_3 / "company.json", defaults_file())
    shutil.copy(VERSION_3 / "matchings.json", home)
    assert usable_settings()[0].company_name == "Example Mutual"
    assert wll("import", VERSION_3 / "schedule.csv", "-o", tmp_path / "q.wll")[0] == 0
    storage = wll_desktop.load(tmp_path / "q.wll").locations[0].storage
    assert storage.liability[0].monthly_receipts == 20_000

"""A policy's year, in the window."""

from datetime import date

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.support import (
    STORAGE,
    bound,
    case,
    changed,
    example,
    pdf_text,
    policy_case,
    saved,
    signed,
    with_transactions,
)
from tests.ui.user import LEFT, cells_of, click, fill, named, pick, words_in
from wll_desktop import load, rate
from wll_desktop.model.quote import Report
from wll_desktop.policy.actions.signing import revised


def dated(day, reason="Asked for"):
    def answer(dialog):
        fill(named(dialog, "Effective date"), day)
        fill(named(dialog, "Reason"), reason)
        click(named(dialog, "Continue"))

    return answer


def sign(dialog):
    fill(named(dialog, "Name"), "Example Desk")
    click(named(dialog, "Sign and Save"))


def choose_row(user, table, row):
    grid = user.field(table)
    QTest.mouseClick(
        grid.viewport(), LEFT, pos=grid.visualRect(grid.model().index(row, 1)).center()
    )


def written_in(path):
    return rate(load(path)).policy.written_premium


@pytest.fixture
def policy(user, tmp_path):
    path = saved(bound(example()), tmp_path)
    user.open(path)
    return path


def test_an_endorsement_follows_each_keystroke_and_signing_locks_it(user, wll, policy):
    def mistyped(dialog):
        dated("1/1/2028")(dialog)
        assert "outside the term" in words_in(dialog)
        dated("6/1/2027", "")(dialog)
        assert "Give the reason" in words_in(dialog)
        dated("6/1/2027")(dialog)

    user.press("Ctrl+H", mistyped)
    assert (user.total, user.status) == (
        "$0",
        "Nothing is changed yet. Edit the entries that are to differ.",
    )
    user.type("Limit of insurance", "6")
    totals = [user.total]
    for key in "m0":
        user.keys(key)
        totals.append(user.total)
    assert totals == ["$879", "$1,231", "—"]
    user.press("Backspace")
    assert "(9,600 − 7,500) × 214 ÷ 365" in user.worksheet
    assert "Was $4,000,000" in user.form

    user.press("Ctrl+G", sign)
    assert (wll("verify", policy)[0], written_in(policy)) == (0, 8731)
    assert load(policy).changes[0].set == {f"{STORAGE}.limit": "6000000"}
    user.type("Limit of insurance", "1m")
    user.press("Ctrl+Z")
    assert (user.total, user.is_unsaved, user.action("Revise").isEnabled()) == (
        "$8,731",
        False,
        False,
    )


def test_a_draft_saves_reopens_recovers_undoes_and_is_discarded(user, policy, home):
    before = load(policy)
    user.press("Ctrl+H", dated("6/1/2027"))
    user.type("Group I rate", "0.1505")
    assert user.field("Group I rate").text() == "0.1505"
    user.press("Ctrl+Z")
    user.type("Limit of insurance", "750.000")
    user.press("Ctrl+S")
    user.press("Ctrl+N")
    user.open(policy)
    user.go("Main warehouse")
    assert (user.total, user.field("Limit of insurance").text()) == ("—", "750.000")
    user.type("Limit of insurance", "6m")
    user.window.autosaver.keep(wait=True)
    assert [written_in(each) for each in home.glob("recovery/*.wll")] == [8731]
    user.menu("Edit Date and Reason", dated("12/1/2027"))
    assert user.total == "$178"
    user.menu("Discard Draft", "Cancel")
    assert user.total == "$178"
    user.menu("Discard Draft", "Discard")
    user.press("Ctrl+Z")
    assert not user.window.statusBar().currentMessage()
    assert user.window.workspace.stored.policy.written_premium == 7678
    user.menu("Discard Draft", "Discard")
    user.press("Ctrl+S")
    assert load(policy) == before


def test_an_endorsement_cannot_touch_the_term_and_a_report_is_no_part_of_it(user, tmp_path):
    path = saved(bound(case("reporting-minimum")), tmp_path)
    user.open(path)
    user.press("Ctrl+H", dated("6/1/2027"))
    user.go("Account")
    user.type("Effective date", "2/1/2027")
    user.type("Policy number", "P-9")
    user.go("Reporting")
    user.type("Deposit", "1")
    user.type("Reported receipts, Quarter 1", "50k")
    user.press("Ctrl+S")
    quote = load(path)
    assert (quote.changes[0].set, quote.reporting.reports[0].gross_receipts) == ({}, 50_000)
    assert rate(quote).is_signed


def test_locations_are_added_removed_and_pasted_by_their_numbers(user, tmp_path):
    path = saved(bound(case("three-locations")), tmp_path)
    user.open(path)
    user.press("Ctrl+H", dated("4/1/2027"))
    user.go("Main warehouse")
    user.menu("Remove Location")
    user.go("River annex")
    user.type("Limit of insurance", "900k")
    user.press("Ctrl+D")
    QApplication.clipboard().setText(
        "Location\tLimit\tMonthly receipts\tGroup I rate\tGroup II rate\n"
        "Shed\t500000\t1000\t.15\t.05\n"
    )
    user.press("Ctrl+Shift+V", "Import")
    user.press("Ctrl+G", sign)
    entries = load(path).changes[0].set
    assert list(entries) == [
        "locations.0",
        "locations.1.storage.limit",
        "locations.3",
        "locations.4",
    ]
    assert (entries["locations.0"], entries["locations.4"]["name"]) == (None, "Shed")


def test_cancel_shows_the_return_first_and_reinstate_charges_it_again(user, wll, policy):
    def cancel(dialog):
        fill(named(dialog, "Effective date"), "8/20/2027")
        pick(named(dialog, "Requested by"), "The insured")
        assert "Return premium of $2,753" in words_in(dialog)
        dated("8/20/2027")(dialog)

    def reinstate(dialog):
        assert "Additional premium of $2,753" in words_in(dialog)
        fill(named(dialog, "Reason"), "Paid")
        click(named(dialog, "Continue"))

    user.menu("Cancel the Policy", cancel, sign)
    assert (written_in(policy), user.total) == (4747, "$4,747")
    user.press("Ctrl+H", "OK")
    assert "The policy is cancelled. Reinstate it first." in user.told[-1]
    assert "Cancelled effective Aug 20, 2027" in user.words
    user.menu("Reinstate", reinstate, sign)
    assert (written_in(policy), wll("verify", policy)[0]) == (7500, 0)


def test_history_shows_the_account_any_day_and_reverses_an_endorsement(user, tmp_path):
    quote = with_transactions(
        policy_case("raise-the-limit"), ("2027-11-01", {"terms.deductible": "5000"})
    )
    path = saved(signed(quote), tmp_path)
    user.open(path)
    user.go("History")
    assert [row[3:] for row in cells_of(user.field("Premium account"))] == [
        ["Example Desk", "$7,500", "$7,500"],
        ["Example Desk", "$1,231", "$8,731"],
        ["Example Desk", "−$160", "$8,571"],
    ]
    assert user.total == "$8,571"
    assert "The forms now show Nov 1, 2027." in user.words
    user.type("View as of", "5/31/2027")
    assert "as it stood on May 31, 2027" in words_in(user.window)
    user.go("Main warehouse")
    assert (user.total, user.field("Limit of insurance").text()) == ("$7,500", "4,000,000")
    user.go("History")
    timeline = user.field("Timeline")
    QTest.mouseClick(timeline, LEFT, pos=QPoint(timeline.width() * 2 // 3, 30))
    user.go("Main warehouse")
    assert user.total == "$9,600"
    user.click("Back to the Latest")
    assert user.total == "$8,571"

    user.go("History")
    choose_row(user, "Premium account", 1)
    assert cells_of(user.field("Arithmetic")) == [
        ["Jun 1 – Dec 31, 2027", "214", "$7,500", "$9,600", "$1,231.23"]
    ]
    user.click("Export Transaction…", "Export…", tmp_path / "change.pdf")
    assert "(9,600 − 7,500) × 214 ÷ 365" in pdf_text(tmp_path / "change.pdf")
    user.click("Reverse Endorsement…", "Continue", "Cancel")
    assert len(user.window.workspace.stored.quote.changes) == 2
    user.click("Reverse Endorsement…", "Continue", sign)
    assert written_in(path) == 7375  # as if only the deductible had changed
    items = [row[2] for row in cells_of(user.field("Premium account"))]
    assert items[1].startswith("Endorsement (reversed): ")
    assert items[3] == "Reversal of endorsement 1: Entered in error"


def test_revise_explains_itself_and_offers_an_endorsement(user, policy):
    user.menu("Revise", "Endorse…", dated("6/1/2027"))
    assert "restates the quote from its first day" in user.told[-1]
    assert len(user.window.workspace.stored.quote.changes) == 1


def test_a_signed_version_is_opened_compared_verified_and_exported(user, tmp_path):
    quote = signed(changed(revised(rate(signed(example()))), {f"{STORAGE}.limit": 6_000_000}))
    path = saved(quote, tmp_path)
    user.open(path)
    user.go("History")

    def compare(dialog):
        entries = cells_of(named(dialog, "Entries that change"))
        assert entries == [["Main warehouse", "Limit of insurance", "$4,000,000", "$6,000,000"]]
        assert "from $7,500 to $9,600 (+$2,100)" in words_in(dialog)
        click(named(dialog, "Close"))

    choose_row(user, "Signed versions", 0)
    user.click("Compare Versions…", compare)
    user.click("Open Signed Version")
    user.go("Main warehouse")
    user.type("Limit of insurance", "1m")
    assert (user.total, user.action("Revise").isEnabled()) == ("$7,500", False)
    user.menu("Verify", "OK")
    assert quote.earlier_sign_offs[0].fingerprint in user.told[-1]
    user.press("Ctrl+E", "Export…", tmp_path / "first.pdf")
    assert "$9,600" not in pdf_text(tmp_path / "first.pdf")
    user.press("Ctrl+S")
    assert load(path) == quote


def test_an_expiration_date_gives_the_terms_premium(user, tmp_path):
    user.open(saved(example(), tmp_path))
    user.go("Account")
    user.type("Expiration date", "7/1/2027")
    assert "7,500 × 181 ÷ 365" in user.worksheet
    assert user.window.workspace.stored.quote.policy.expires == date(2027, 7, 1)


@pytest.mark.parametrize(
    ("months", "answers", "quarters"),
    [(3, (), [6]), (4, ("Clear and Change",), [6]), (4, ("Cancel",), [1, 2, 3, 4])],
)
def test_a_monthly_report_is_never_taken_as_a_quarterly_one(
    user, tmp_path, months, answers, quarters
):
    reports = tuple(Report(period=n, gross_receipts=n) for n in range(1, months + 1))
    user.open(saved(changed(case("every-section"), {"reporting.reports": reports}), tmp_path))
    user.go("Reporting")
    user.field("Reports").setFocus()
    user.press("Down", *answers)
    form = user.window.workspace.quote.reporting
    assert [each.gross_receipts for each in form.reports] == quarters
    assert user.field("Reports").currentText().lower() == form.period

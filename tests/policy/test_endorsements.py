"""Transactions that are mistaken, overlap or deviate, and their signing."""

import json
from datetime import date

import pytest

from tests.support import (
    STORAGE,
    book,
    case,
    d,
    edit_file,
    example,
    policy_case,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import WllError, load, rate
from wll_desktop.policy.actions.endorsing import with_reversal, with_transaction
from wll_desktop.policy.analysis.differences import what_changed

JUNE = "2027-06-01"
RAISE = (JUNE, {f"{STORAGE}.limit": "6000000"})
CANCEL = {"kind": "cancel", "on": "2027-08-20", "asked_by": "insured"}
SITE = policy_case("add-then-remove-a-site").changes[0].set["locations.1"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([("2026-12-31", RAISE[1])], "Dec 31, 2026 is outside the term"),
        ([("2028-01-01", RAISE[1])], "Jan 1, 2028 is outside the term"),
        ([(None, RAISE[1])], "Enter the date on which"),
        ([(JUNE, {f"{STORAGE}.limt": "1"})], "is not a known key. Is it “limit”?"),
        ([(JUNE, {"terms.deductible.cents": "1"})], "is not an entry"),
        ([(JUNE, {"": "1"})], "is not a known key"),
        ([(JUNE, {f"{STORAGE}.limit": "4,00"})], "“4,00” is ambiguous"),
        ([(JUNE, {f"{STORAGE}.limit": None})], "Enter the limit of insurance"),
        ([(JUNE, {"locations.1": {"storage": {"limt": 1}}})], "has storage.limt"),
        ([(JUNE, {"locations.2": SITE})], "as locations.1"),
        ([(JUNE, {"locations.-1": None})], "is not an entry"),
        ([(JUNE, {"locations": []})], "needs a location's number"),
        ([(JUNE, {"locations.0": None})], "Add a location"),
        ([(JUNE, {"terms.irpm.3.percent": "5"})], "a row that isn't there"),
        ([(JUNE, {"policy.expires": "2027-12-01"})], "can't be changed during the term"),
        ([(JUNE, {"reporting.deposit": "1"})], "can't be changed during the term"),
        ([(JUNE, {"rate_book.handling.load": "1"})], "can't be changed during the term"),
        ([(JUNE, {"sign_off": None})], "can't be changed during the term"),
        ([(JUNE, {"locations.1": SITE}), ("2027-02-01", {"locations.1": None})], "until Jun 1"),
        (
            [(JUNE, {"locations.1": SITE, "locations.0": None}), (JUNE, {"locations.0": SITE})],
            "has been removed",
        ),
        ([CANCEL, RAISE], "Only a reinstatement can follow"),
        ([CANCEL, CANCEL], "Only a reinstatement can follow"),
        ([{"kind": "reinstate"}], "isn't cancelled"),
        ([CANCEL, {"kind": "renstate"}], "“renstate” is not a kind of transaction"),
        ([CANCEL | {"set": RAISE[1]}], "belongs to endorsements only"),
    ],
)
def test_a_bad_transaction_is_named_and_the_file_still_opens_and_saves(
    wll, tmp_path, changes, words
):
    quote = with_transactions(example(), *changes)
    path = saved(load(saved(quote, tmp_path)), tmp_path)
    assert json.loads(path.read_text("utf-8"))["version"] == 2
    status, output, errors = wll("rate", path, "--json")
    result = json.loads(output)
    (notice,) = [each for each in result["notices"] if words in each["message"]]
    assert (status, result["status"], notice["level"]) == (1, "incomplete", "error")
    assert notice["field"].startswith(f"changes.{len(changes) - 1}.")
    assert notice["message"].startswith(
        ("Endorsement " + str(len(changes)), "Cancellation", "Reinstatement", "Transaction 2")
    )
    assert words in errors


@pytest.mark.parametrize(
    ("expires", "premium"),
    [("2027-01-02", 21), ("2028-07-01", 11_240), ("2028-07-02", None), ("2027-01-01", None)],
)
def test_a_term_runs_from_a_day_to_eighteen_months(expires, premium):
    rated = rate(example({"policy.expires": date.fromisoformat(expires)}))
    assert (rated.total_premium and rated.policy.term_premium) == premium


def test_there_is_a_limit_on_transactions(tmp_path):
    full = with_transactions(example(), *[RAISE] * 250)
    assert rate(load(saved(signed(full), tmp_path))).policy.transactions[-1].is_signed
    with pytest.raises(WllError, match="no more than 250"):
        with_transaction(full, full.changes[0])


def notes(quote):
    return " ".join(each.message for each in rate(quote).notices if each.level == "note")


def test_a_backdated_endorsement_notes_what_it_overtakes_and_what_overtakes_it():
    lapsed = "This edit lapses: Limit of insurance at River annex."
    assert lapsed in notes(policy_case("backdated-removal"))
    quote = with_transactions(example(), RAISE, ("2027-03-01", {f"{STORAGE}.limit": "5000000"}))
    assert "endorsement 1, from Jun 1, 2027, which sets again: Limit of insurance at Main" in notes(
        quote
    )
    assert rate(quote).policy.transactions[1].premium == 126  # 500 × 92 ÷ 365
    removal, backdated = (JUNE, {"locations.1": None}), {"locations.1.storage.limit": "900000"}
    quote = with_transactions(case("three-locations"), removal, ("2027-03-01", backdated))
    assert "which removes: River annex." in notes(quote)


def test_the_order_of_keys_means_nothing():
    rows = [{"percent": "-5", "reason": "x"}, {"percent": "-10", "reason": "y"}]
    edits = {"terms.irpm.0": None, "terms.irpm.1.percent": "-20", "terms.irpm": rows}
    for order in (edits, dict(reversed(edits.items()))):
        policy = rate(with_transactions(example(), (JUNE, order))).policy
        (transaction,) = policy.transactions
        assert policy.around(transaction)[1].worksheet.total_premium == 6000


def test_a_deviation_in_an_endorsement_holds_it(wll, tmp_path):
    path = saved(
        with_transactions(signed(example()), (JUNE, {f"{STORAGE}.load": "0.05"})), tmp_path
    )
    status, _, errors = wll("sign", path, "--by", "Example Desk")
    assert (status, rate(load(path)).status) == (1, "indication")
    assert "Endorsement 1 (Jun 1, 2027): Main warehouse: Special perils load" in errors


def test_an_unnamed_location_keeps_its_number():
    quote = with_transactions(
        example(), (JUNE, {"locations.1": SITE | {"name": ""}, "locations.0": None})
    )
    policy = rate(quote).policy
    before, after = policy.around(policy.transactions[0])
    assert [each.title for each in after.worksheet.locations] == ["Location 2"]
    assert what_changed(before, after).entries[:2] == [
        ("Main warehouse", "Location", "Covered", "Removed"),
        ("Location 2", "Location", "", "Added"),
    ]


def test_a_removed_location_comes_back_under_its_own_number():
    rated = rate(policy_case("add-then-remove-a-site"))
    ledger = rate(with_reversal(rated, 2, "Mistake")).policy
    assert ledger.timeline.states[-1].entries.numbers == (0, 1)
    assert ledger.transactions[-1].premium == 684


def test_on_a_book_that_rounds_to_the_cent():
    rated = rate(policy_case("raise-the-limit"), book({"round_premiums_to": "cent"}))
    assert rated.policy.written_premium == d("8731.23")


def test_each_transaction_has_a_sign_off_that_covers_all_before_it(wll, tmp_path):
    quote = signed(example())
    path = saved(with_transactions(quote, RAISE), tmp_path)
    assert rate(load(path)).fingerprint == quote.sign_off.fingerprint
    assert "Endorsement 1 (Jun 1, 2027) is not signed" in wll("verify", path)[2]
    assert wll("sign", path, "--by", "Second Desk")[0] == wll("verify", path)[0] == 0
    first = load(path)
    assert (first.sign_off, first.changes[0].sign_off.premium) == (quote.sign_off, 1231)
    assert "A transaction has been signed, so endorse" in wll("revise", path)[2]
    assert "So is every transaction" in wll("sign", path, "--by", "Second Desk")[2]

    saved(signed(with_transactions(first, CANCEL)), tmp_path)
    assert load(path).changes[0] == first.changes[0]
    edit_file(path, lambda data: data["changes"][0]["set"].update({f"{STORAGE}.limit": 6e6}))
    assert wll("verify", path)[0] == 0  # the same figure, written another way
    edit_file(path, lambda data: data["changes"][0].update(reason="Another"))
    quote_, change, cancel = (each.signature for each in rate(load(path)).signables)
    assert (quote_.is_signed, change.is_signed, wll("verify", path)[0]) == (True, False, 1)
    assert "What came before it was changed" in cancel.words

    assert wll("sign", path, "--by", "Third Desk")[0] == wll("verify", path)[0] == 0
    assert [each.by for each in load(path).changes[0].void_sign_offs] == ["Second Desk"]


def test_a_signature_picture_is_stored_once(tmp_path):
    picture = "iVBORw0KGgo" + "A" * 40_001
    quote = signed(with_transactions(example(), *[RAISE] * 10), picture=picture)
    path = saved(quote, tmp_path)
    assert load(path) == quote
    assert path.stat().st_size < 2 * len(picture)


def test_a_reversal_restores_what_the_other_endorsements_would_give():
    higher = (JUNE, {f"{STORAGE}.limit": "9000000"})
    backdated = ("2027-03-01", RAISE[1])
    rated = rate(with_transactions(example(), higher, backdated))
    undone = rate(with_reversal(rated, 1, "Mistake")).policy.written_premium
    assert abs(undone - rate(with_transactions(example(), backdated)).policy.written_premium) <= 1
    overtaken = rate(with_transactions(example(), higher, RAISE))
    assert rate(with_reversal(overtaken, 1, "Mistake")).policy.transactions[-1].premium == 0


def test_an_entry_brings_its_section_but_lapses_if_that_is_removed_earlier():
    handling = "locations.0.handling"
    added = (JUNE, {f"{handling}.receipts": "50000", "locations.0.cold_storage.receipts": None})
    quote = with_transactions(example(), added, ("2027-09-01", {f"{handling}.pilferage": "High"}))
    assert rate(quote).policy.transactions[0].premium == 59
    quote = with_transactions(quote, ("2027-07-01", {handling: None}))
    assert (rate(quote).status, "lapses: Handling, pilferage at" in notes(quote)) == ("rated", True)


def test_moving_rows_under_a_later_edit_is_a_caution():
    rows = [{"percent": "-10", "reason": "x"}, {"percent": "10", "reason": "y"}]
    quote = with_transactions(
        example(),
        ("2027-01-01", {"terms.irpm": rows}),
        (JUNE, {"terms.irpm.0.percent": "-15"}),
        ("2027-03-01", {"terms.irpm.0": None}),
    )
    assert ["by its position" in each.message for each in rate(quote).cautions] == [True]

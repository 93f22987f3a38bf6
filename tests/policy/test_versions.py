"""Signed versions, the reviewer, the outcome, and which format a file is saved in."""

import itertools
import json
from datetime import date
from pathlib import Path

import pytest

from tests.benchmarks.common import quote_with
from tests.support import (
    LOUISIANA,
    STORAGE,
    book,
    changed,
    d,
    edit_file,
    example,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import load, rate
from wll_desktop.model.parse import Unit, read_typed
from wll_desktop.model.rate_book import Cancellation
from wll_desktop.model.transaction import Outcome
from wll_desktop.policy.actions.signing import revised
from wll_desktop.policy.actions.versions import signed_version
from wll_desktop.policy.analysis.differences import compared


@pytest.fixture
def twice(wll, tmp_path):
    """Signed for $7,500, revised, and signed for $9,600."""
    path = saved(signed(example()), tmp_path)
    assert wll("revise", path)[0] == 0
    edit_file(path, lambda data: data["locations"][0]["storage"].update(limit="6000000"))
    assert wll("sign", path, "--by", "Second Desk")[0] == 0
    return path


def test_each_version_can_be_rated_verified_listed_and_compared(wll, twice):
    for number, premium in ((1, "7500"), (2, "9600")):
        result = json.loads(wll("rate", twice, "--json", "--signed", number)[1])
        assert (result["total_premium"], result["signed"]) == (premium, True)
    assert signed(example()).sign_off.fingerprint in wll("verify", twice, "--signed", 1)[1]
    assert "no signed version 3: the quote has 2" in wll("rate", twice, "--signed", 3)[2]
    listed = wll("history", twice)[1]
    assert "1  $7,500, signed by Example Desk" in listed
    assert "2  $9,600, signed by Second Desk" in listed
    entries, _ = compared(*(rate(signed_version(load(twice), number)) for number in (1, 2)))
    assert entries == [("Main warehouse", "Limit of insurance", "$4,000,000", "$6,000,000")]


def test_an_altered_version_fails_alone(wll, twice):
    edit_file(twice, lambda data: data["versions"][0].update(remarks="Edited"))
    assert [
        wll("verify", twice, *flags)[0] for flags in ((), ("--signed", 1), ("--signed", 2))
    ] == [1, 1, 0]


def test_another_signed_quote_cannot_pass_for_a_version(wll, twice):
    other = revised(rate(signed(example({"remarks": "Another"})))).versions
    saved(changed(load(twice), {"versions": other}), twice.parent)
    assert "not the version that was signed then" in wll("verify", twice, "--signed", 1)[2]


def test_a_version_that_the_first_release_did_not_keep_says_so(wll, tmp_path):
    path = saved(load(Path(__file__).parents[1] / "formats/1/signed.wll"), tmp_path)
    assert "Only the record of signed version 1 was kept" in wll("rate", path, "--signed", 1)[2]
    assert wll("revise", path)[0] == wll("verify", path, "--signed", 2)[0] == 0
    assert "is a draft already" in wll("revise", path)[2]


def test_the_file_grows_by_what_each_version_changed(wll, tmp_path):
    quote, sizes = quote_with(30), []
    for number in range(6):
        quote = revised(rate(signed(changed(quote, {f"{STORAGE}.limit": 2_000_000 + number}))))
        sizes.append(saved(quote, tmp_path).stat().st_size)
    steps = [after - before for before, after in itertools.pairwise(sizes)]
    assert max(steps) < 1.2 * min(steps) < sizes[0] / 4
    assert load(tmp_path / "q.wll") == quote
    assert wll("verify", saved(signed_version(quote, 3), tmp_path, "third.wll"))[0] == 0
    edit_file(tmp_path / "q.wll", lambda data: data["locations"][5].update(name="Edited"))
    assert {wll("verify", tmp_path / "q.wll", "--signed", n)[0] for n in range(1, 7)} == {0}


@pytest.mark.parametrize("place", ["versions.9.rate_book", "versions.0.locations.0", 7])
def test_a_reference_to_nothing_is_refused(wll, twice, place):
    edit_file(twice, lambda data: data["versions"][0].update(locations=[{"same_as": place}]))
    assert "versions.0.locations.0 refers to" in wll("rate", twice)[2]


def test_a_reviewer_signs_what_is_signed_and_is_not_its_signer(wll, tmp_path):
    path = saved(example(), tmp_path)
    assert "Only a signed quote" in wll("sign", path, "--by", "Audit Desk", "--reviewer")[2]
    quote = signed(with_transactions(example(), ("2027-06-01", {"terms.deductible": "5000"})))
    saved(quote, tmp_path)
    for name in ("Example Desk", " example  DESK.", "Desk, Example", "Example Desk (manager)"):
        assert "can't be its reviewer" in wll("sign", path, "--by", name, "--reviewer")[2]
    assert wll("sign", path, "--by", "Audit Desk", "--reviewer")[0] == 0
    status, output, _ = wll("verify", path)
    assert (status, output.count("Reviewed by Audit Desk")) == (0, 2)
    assert load(path).sign_off == quote.sign_off
    assert "has been reviewed" in wll("sign", path, "--by", "Other Desk", "--reviewer")[2]
    edit_file(path, lambda data: data["review"].update(by="Other Desk"))
    assert "The review by Other Desk" in wll("verify", path)[2]


def test_a_review_goes_with_its_version(wll, tmp_path):
    path = saved(signed(example()), tmp_path)
    wll("sign", path, "--by", "Audit Desk", "--reviewer")
    wll("revise", path)
    assert load(path).review is None
    assert "Reviewed by Audit Desk" in wll("verify", path, "--signed", 1)[1]


def test_the_outcome_and_the_number_leave_the_sign_off_standing(wll, tmp_path):
    outcome = Outcome(result="bound", on=date(2026, 12, 5), policy_number="P-77")
    path = saved(changed(signed(example()), {"outcome": outcome}), tmp_path)
    assert wll("verify", path)[0] == 0
    assert "Bound on Dec 5, 2026. Policy P-77." in wll("history", path)[1]


def test_a_trial_on_another_book_does_not_accuse_the_file(wll, tmp_path):
    path, other = saved(signed(example()), tmp_path), tmp_path / "other.toml"
    other.write_text(
        LOUISIANA.read_text("utf-8").replace('edition = "1"', 'edition = "2"'), "utf-8"
    )
    output = " ".join(wll("rate", path, "--rate-book", other)[1].split())
    assert "on another rate book than its own" in output
    assert "changed" not in output
    assert "Signed by Example Desk" in wll("rate", path, "--rate-book", LOUISIANA)[1]


@pytest.mark.parametrize(
    ("changes", "version"),
    [
        ({}, 1),
        ({"policy.expires": date(2027, 7, 1)}, 2),
        ({"policy.expires": read_typed("soon", Unit.DATE)}, 2),
        ({f"{STORAGE}.load_approval.approved_figure": d("0.05")}, 1),
        ({f"{STORAGE}.load_approval.approved_premium": 7000}, 2),
        ({"outcome": Outcome(result="lost")}, 2),
        ({"rate_book": book({"cancellation": Cancellation(source="Test")})}, 2),
        ({"rate_book": book({"signer_as_approver": "forbidden"})}, 2),
    ],
)
def test_a_quote_is_version_2_only_if_it_needs_to_be(tmp_path, changes, version):
    assert json.loads(saved(example(changes), tmp_path).read_text("utf-8"))["version"] == version


def test_signing_alone_leaves_it_version_1(tmp_path):
    assert json.loads(saved(signed(example()), tmp_path).read_text("utf-8"))["version"] == 1


@pytest.mark.parametrize(
    "edit",
    [
        lambda data: data["earlier_sign_offs"][0].update(by="Other Desk"),
        lambda data: data["versions"][0].update(remarks="Edited"),
        lambda data: data.pop("versions"),
    ],
)
def test_history_does_not_pass_off_an_altered_record(wll, twice, edit):
    edit_file(twice, edit)
    assert "FAILS VERIFICATION" in " ".join(wll("history", twice)[1].split())
    wll("sign", twice, "--by", "Third Desk")
    assert wll("verify", twice)[0] == wll("verify", twice, "--signed", 1)[0] == 1


def test_an_earlier_version_is_not_offered_to_a_broker(wll, twice):
    letter = ("export", twice, "--letter", "-o", twice.with_suffix(".pdf"), "--signed")
    assert (wll(*letter, 1)[0], wll(*letter, 2)[0]) == (1, 0)

"""Approving is an act of its own, and covers only what was approved."""

import pytest

from tests.support import (
    STORAGE,
    book,
    bound,
    changed,
    copy_of,
    d,
    example,
    saved,
    with_transactions,
)
from tests.ui.user import click_cell
from wll_desktop.engine.worksheet.notices import Level
from wll_desktop.model.quote import Approval, IrpmLine
from wll_desktop.model.rate_book import Characteristic
from wll_desktop.policy.signoff.approvals import same_person

HELD = "Indication only: 1 outstanding item."  # The example has no loss cost.


def depart(user):
    user.enter_example()
    assert "Approval" not in user.form
    user.type("Load override", ".05")
    user.type("Reason", "Bulk sand")
    assert user.status != HELD
    user.approve()
    assert (user.total, user.status) == ("$7,000", HELD)
    assert "Approved by Home office, reference R-1, on $7,000." in user.form


def test_another_figure_needs_another_approval_and_no_typing_gives_one(user):
    depart(user)
    user.type("Load override", ".01")
    assert "the approval was for 0.05" in user.form
    user.type("Reason", "Bulk sand and gravel")
    assert user.status != HELD
    user.approve(reference="R-2")
    assert user.status == HELD


def test_adulterated_food_is_approved_again_at_another_premium(user, tmp_path):
    user.open(copy_of("every-section", tmp_path))
    user.go("Terms")
    user.type("Adulterated food premium", "1")
    assert user.status.startswith("Indication only")
    user.approve()
    assert user.status == "Rated, and ready to sign."


def test_a_premium_that_has_outgrown_its_approval_draws_a_caution(user):
    depart(user)
    user.type("Limit of insurance", "40m")
    assert "Caution:" in user.form


def test_a_duplicate_keeps_the_reason_but_not_the_approval(user):
    depart(user)
    user.press("Ctrl+D")
    first, second = (each.storage.load_approval for each in user.window.workspace.quote.locations)
    assert (first.approved_by, second.approved_by, second.reference) == ("Home office", "", "")
    assert second.reason == "Bulk sand"


# As another program may write one: it doesn't say what figure it was given for.
UNPINNED = Approval(reason="Known risk", approved_by="Home office", reference="R-1")


def held(user):
    return [each.message for each in user.window.workspace.stored.at_level(Level.HOLD)]


def irpm(*percents):
    names = ("Management", "Location")
    lines = zip(names, percents, strict=False)
    return tuple(IrpmLine(characteristic=n, percent=p, reason="Seen") for n, p in lines)


@pytest.mark.parametrize("first", [-20, -40])
def test_an_approval_from_a_file_does_not_pass_to_a_larger_credit(user, tmp_path, first):
    user.open(
        saved(example({"terms.irpm": irpm(first), "terms.irpm_approval": UNPINNED}), tmp_path)
    )
    assert not held(user)
    user.go("Terms")
    user.type("Credit or debit", "-60")
    assert "approval was for" in held(user)[0]


@pytest.mark.parametrize("is_endorsed", [False, True])
def test_an_approval_from_a_file_does_not_pass_to_another_load(user, tmp_path, is_endorsed):
    load = {f"{STORAGE}.load": d("0.05"), f"{STORAGE}.load_approval": UNPINNED}
    quote = example(load)
    if is_endorsed:
        edits = load | {f"{STORAGE}.load_approval": UNPINNED.model_dump(exclude_defaults=True)}
        quote = with_transactions(bound(example()), ("2027-06-01", edits))
    user.open(saved(quote, tmp_path))
    assert not held(user)
    user.go("Main warehouse")
    user.type("Load override", ".01")
    assert "approval was for 0.05" in held(user)[0]


def test_an_edit_in_the_grid_keeps_an_approval_tied_to_its_figure(user, tmp_path):
    load = {f"{STORAGE}.load": d("0.05"), f"{STORAGE}.load_approval": UNPINNED}
    user.open(saved(example(load), tmp_path))
    user.go("Locations")
    click_cell(user.grid, 0, 1)
    user.keys("5m")
    user.press("Return")
    approval = user.window.workspace.stored.quote.locations[0].storage.load_approval
    assert (user.total != "$7,000", approval.approved_figure) == (True, d("0.05"))


def test_an_irpm_approval_covers_its_lines_and_not_only_their_total(user, tmp_path):
    ranges = tuple(
        Characteristic(name=name, most_credit=10, most_debit=10)
        for name in ("Management", "Location")
    )
    rules = book({"name": "Example Mutual rates", "irpm.characteristics": ranges})
    quote = example({"rate_book": rules, "terms.irpm": irpm(-15, 5)})
    user.open(saved(changed(quote, {"terms.irpm_approval": Approval(reason="Why")}), tmp_path))
    user.go("Terms")
    user.approve()
    assert not held(user)
    user.type("Credit or debit", "-70")
    user.type("Credit or debit", "60", index=1)
    assert "approval was for other lines" in held(user)[0]


def test_approving_before_there_is_a_premium_names_what_is_missing(user):
    user.enter_example()
    user.type("Load override", ".05")
    user.type("Group I rate", "")
    user.click("Approve", "OK")
    assert "there must be one first:\n  Location 1: Enter the Group I rate." in user.told[-1]


@pytest.mark.parametrize(
    ("name", "is_same"),
    [("Ms. Example Desk", True), ("Example Desk - VP", True), ("Example Desk-Two", False)],
)
def test_a_title_does_not_make_the_approver_another_person(name, is_same):
    assert same_person(name, "Example Desk") is is_same

"""Approving is an act of its own, and covers only what was approved."""

from tests.support import copy_of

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

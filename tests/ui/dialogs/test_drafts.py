"""A draft transaction shows all that it does, and nothing acts on it unseen."""

from PySide6.QtWidgets import QApplication

from tests.support import (
    bound,
    case,
    changed,
    example,
    policy_case,
    saved,
    signed,
    with_transactions,
)
from tests.ui.dialogs.test_term import dated, sign
from tests.ui.user import click, fill, named, pick, words_in
from wll_desktop import load
from wll_desktop.model.quote import Report


def test_a_draft_is_not_renewed_as_the_expiring_policy(user, tmp_path):
    user.open(saved(bound(example()), tmp_path))
    user.press("Ctrl+H", dated("6/1/2027"))
    user.type("Limit of insurance", "6m")
    user.menu("Renew", "OK")
    assert "Endorsement 1 (Jun 1, 2027) isn't signed" in user.told[-1]


def test_undo_leaves_alone_a_draft_that_is_out_of_view(user, tmp_path):
    user.open(saved(bound(example()), tmp_path))
    user.press("Ctrl+H", dated("6/1/2027"))
    user.type("Limit of insurance", "6m")
    user.go("History")
    user.type("View as of", "2/1/2027")
    user.press("Ctrl+Z")
    assert user.window.workspace.stored.policy.written_premium == 8731
    user.click("Back to the Latest")
    user.press("Ctrl+Z")
    assert user.window.workspace.stored.policy.written_premium == 7500


def test_a_draft_is_not_moved_to_a_day_when_its_location_is_gone(user, tmp_path):
    quote = with_transactions(case("three-locations"), ("2027-09-01", {"locations.1": None}))
    user.open(saved(signed(quote), tmp_path))
    user.press("Ctrl+H", dated("6/1/2027"))
    user.go("River annex")
    user.type("Limit of insurance", "900k")

    def too_late(dialog):
        dated("10/1/2027")(dialog)
        assert "doesn't have on that date" in words_in(dialog)
        dated("8/1/2027")(dialog)

    user.menu("Edit Date and Reason", too_late)
    assert user.total != "—"


def test_what_is_added_or_removed_is_marked_too(user, tmp_path):
    user.open(saved(bound(case("three-locations")), tmp_path))
    user.press("Ctrl+H", dated("6/1/2027"))
    user.go("River annex")
    user.menu("Remove Location")
    assert user.status.startswith("It removes River annex. The annual premium goes from")
    user.go("Locations")
    user.menu("Duplicate Location")
    user.go("Locations")
    marks = [user.grid.cells.row(row)[1].was for row in range(3)]
    assert marks == [None, None, ""]


def test_sign_shows_the_rate_that_a_reporting_endorsement_moves(user, tmp_path):
    user.open(saved(bound(case("reporting-minimum")), tmp_path))
    user.press("Ctrl+H", dated("6/1/2027"))
    user.type("Limit of insurance", "6m")

    def read(dialog):
        assert "Storage is billed from the reports, at $4.00 per $100 (it was" in words_in(dialog)
        click(named(dialog, "Cancel"))

    user.press("Ctrl+G", read)


def test_cancelling_says_that_a_report_will_cover_fewer_days(user, tmp_path):
    reports = (Report(period=1, gross_receipts=60_000),)
    quote = changed(policy_case("reporting-change"), {"changes": (), "reporting.reports": reports})
    path = saved(bound(quote), tmp_path)
    user.open(path)

    def cancel(dialog):
        pick(named(dialog, "Requested by"), "The insured")
        fill(named(dialog, "Effective date"), "4/1/2027")
        assert "the remaining statements will return about $" in words_in(dialog)
        assert "was reported for" not in words_in(dialog)
        fill(named(dialog, "Effective date"), "2/10/2027")
        assert "Quarter 1 was reported for" in words_in(dialog)
        dated("2/10/2027")(dialog)

    def reinstate(dialog):
        assert "Quarter 1 was reported for" in words_in(dialog)
        click(named(dialog, "Cancel"))

    user.menu("Cancel the Policy", cancel, sign)
    user.menu("Reinstate", reinstate)
    assert len(load(path).changes) == 1


def test_a_message_box_has_room_for_its_buttons_words(user):
    def measure(box):
        QApplication.processEvents()
        assert all(each.width() >= each.sizeHint().width() for each in box.buttons())
        click(named(box, "Cancel"))

    user.enter_example()
    user.press("Ctrl+N", measure)

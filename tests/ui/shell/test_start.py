"""What a newcomer meets."""

import pytest

from tests.support import copy_of
from tests.ui.user import cells_of, click, fill, named, words_in


@pytest.fixture
def newcomer(user):
    user.window.greet()
    return user


def test_enter_starts_a_quote_that_says_one_thing_at_a_time(newcomer):
    assert not any(newcomer.action(name).isEnabled() for name in ("Save", "Sign", "Add Location"))
    newcomer.press("Return")
    assert (newcomer.focus, newcomer.action("Save").isEnabled()) == ("Name", True)
    assert newcomer.window.results.notices.model().rowCount() == 0
    newcomer.press("Ctrl+3")
    assert newcomer.status == "Next: Enter the limit of insurance."


def test_a_sample_and_a_recent_quote_open(user, tmp_path):
    user.open(copy_of("manual-limit-below-efle", tmp_path).rename(tmp_path / "S&P.wll"))
    for name, total in (("Three locations", "$17,507"), ("S&P.wll", "$7,500")):
        user.press("Ctrl+N")
        user.window.greet()
        user.click(name)
        assert (user.total, user.window.results.isVisible()) == (total, True)


def test_an_imported_schedule_leaves_the_start_page_and_a_cancelled_one_does_not(
    newcomer, tmp_path
):
    newcomer.click("Import a schedule", lambda dialog: dialog.reject())
    assert newcomer.window.windowTitle().startswith("Start")
    path = tmp_path / "sites.csv"
    path.write_text("Name,Limit\nNorth,4000000\nSouth,6000000\n")
    newcomer.click("Import a schedule", path, lambda dialog: dialog.confirm.click())
    assert [row[:2] for row in cells_of(newcomer.grid)[:2]] == [
        ["North", "4,000,000"],
        ["South", "6,000,000"],
    ]


def test_the_loss_cost_is_set_up_once_for_every_new_quote(newcomer):
    def set_up(dialog):
        for text, cause in (("", "can't be blank"), ("0,8", "ambiguous"), ("0", "above zero")):
            fill(named(dialog, "Loss cost"), text)
            click(named(dialog, "Save"))
            assert cause in words_in(dialog)
        fill(named(dialog, "Loss cost"), ".8")
        fill(named(dialog, "Multiplier, if any"), "1.5")
        click(named(dialog, "Save"))

    newcomer.click("Set Up Loss Cost", set_up)
    assert "loss cost" not in newcomer.words
    newcomer.click("New quote")
    newcomer.enter_example()
    assert (newcomer.total, newcomer.status) == ("$9,000", "Rated, and ready to sign.")

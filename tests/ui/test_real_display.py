import sys

import pytest

import wll_desktop
from tests.display import Desk, until, x_display
from tests.support import copy_of

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="drives an X display")
WLL = (sys.executable, "-m", "wll_desktop")


@pytest.fixture
def desk():
    with x_display() as environment:
        yield Desk(environment)


def premium_in(path):
    return wll_desktop.rate(wll_desktop.load(path)).total_premium


def test_type_save_and_close(desk, tmp_path):
    path = copy_of("manual-limit-below-efle", tmp_path)
    with desk.running(*WLL, path) as program:
        desk.focus(path.name)
        desk.keys("alt+l")
        desk.type("6m")
        desk.keys("ctrl+s")
        until(lambda: premium_in(path) != 7500)
        desk.keys("ctrl+w")
        assert program.wait(60) == 0
    assert premium_in(path) == 9600

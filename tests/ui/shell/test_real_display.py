import signal
import sys
import time

import pytest

from tests.display import real_desk, until
from tests.support import copy_of, premium_in

pytestmark = pytest.mark.skipif(sys.platform == "darwin", reason="drives an X or Windows desktop")
WLL = (sys.executable, "-m", "wll_desktop")


@pytest.fixture
def context(home):
    with real_desk() as context:
        yield context


def test_type_save_and_close(context, tmp_path):
    path = copy_of("manual-limit-below-efle", tmp_path)
    with context.running(*WLL, path) as program:
        context.focus(path.name)
        context.keys("alt+l")
        context.type("6m")
        context.keys("ctrl+s")
        until(lambda: premium_in(path) != 7500)
        context.keys("ctrl+w")
        assert program.wait(60) == 0
    assert premium_in(path) == 9600


def test_a_killed_process_gets_its_work_back(context, tmp_path, home):
    path = copy_of("manual-limit-below-efle", tmp_path)
    with context.running(*WLL, path):
        context.focus(path.name)
        context.keys("alt+l")
        context.type("6m")
        until(lambda: [premium_in(file) for file in home.glob("recovery/*.wll")] == [9600])
    assert premium_in(path) == 7500
    with context.running(*WLL) as program:
        context.focus("^WLL Desktop$")
        context.keys("Return")
        context.focus(path.name)
        context.keys("ctrl+s")
        until(lambda: premium_in(path) == 9600)
        context.keys("ctrl+w")
        assert program.wait(60) == 0
    assert list(home.glob("recovery/*")) == []


def test_a_field_leaves_the_window_its_shortcuts(context, tmp_path):
    path = copy_of("manual-limit-below-efle", tmp_path)
    with context.running(*WLL, path):
        context.focus(path.name)
        context.keys("alt+l", "ctrl+d", "ctrl+s", "ctrl+e")  # X11 gives D and E to text fields.
        context.focus("Export PDF")
    assert premium_in(path) == 15000


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_keeps_the_cell_being_typed_in(context, tmp_path, home, name):
    path, number = copy_of("manual-limit-below-efle", tmp_path), getattr(signal, name)
    untimed = "from wll_desktop.ui.workspace import autosave; autosave._DELAY = 10**6"
    program = f"{untimed}; from wll_desktop.cli import main; main()"
    with context.running(sys.executable, "-c", program, path) as running:
        context.focus(path.name)
        context.keys("ctrl+shift+l", "Right", "6")
        context.focus(rf"{path.name}\*")
        context.keys("m", "Shift_L")
        time.sleep(0.5)
        running.send_signal(number)
        assert running.wait(60) == -number
    assert [premium_in(file) for file in home.glob("recovery/*.wll")] == [9600]

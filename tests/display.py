"""A real X display. Offscreen tests can't show a missing system library."""

import os
import subprocess
import time
from contextlib import contextmanager

PATIENCE = 180  # seconds; only a failure waits that long, and a busy machine is none


@contextmanager
def x_display():
    """Starts Xvfb, and gives the environment of a program that should use it."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-dpi", "96", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            number = server.stdout.readline().strip()
            yield os.environ | {"DISPLAY": f":{number}", "QT_QPA_PLATFORM": "xcb"}
        finally:
            server.terminate()


class Desk:
    """Starts programs on the display and types at them."""

    def __init__(self, environment):
        self.environment = environment

    @contextmanager
    def running(self, *command):
        with subprocess.Popen(list(map(str, command)), env=self.environment) as program:
            try:
                yield program
            finally:
                program.kill()

    def xdotool(self, *words):
        result = subprocess.run(
            ["xdotool", *words], env=self.environment, capture_output=True, text=True, timeout=60
        )
        return result.stdout.strip()

    def focus(self, title, other_than=None):
        """Wait for a window, and give it the keyboard, as a window manager would."""

        def found():
            windows = self.xdotool("search", "--onlyvisible", "--name", title).split()
            return [window for window in windows if window != other_than]

        window = until(found, lambda: f"no window “{title}”")[-1]
        self.xdotool("windowfocus", "--sync", window)
        time.sleep(0.5)
        return window

    def keys(self, *keys):
        self.xdotool("key", "--delay", "80", *keys)

    def type(self, text):
        self.xdotool("type", "--delay", "30", "--", text)


def until(condition, complaint=lambda: "gave up waiting"):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, complaint()
        time.sleep(0.05)
    return result

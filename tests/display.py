"""A real display, and real keys. Offscreen tests can't show a missing system library."""

import ctypes
import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from ctypes import wintypes

PATIENCE = 180  # seconds; only a failure waits that long, and a busy machine is none
_KEYS = {"ctrl": 0x11, "alt": 0x12, "shift": 0x10, "Return": 0x0D, "Escape": 0x1B, "F1": 0x70}
_RELEASED = 2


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


@contextmanager
def real_desk():
    if sys.platform == "win32":
        yield WindowsDesk(os.environ | {"QT_QPA_PLATFORM": "windows"})
    else:
        with x_display() as environment:
            yield X11Desk(environment)


class X11Desk:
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


class WindowsDesk(X11Desk):
    """The same, on Windows' own desktop."""

    def __init__(self, environment):
        super().__init__(environment)
        self._user = ctypes.WinDLL("user32")
        self._user.GetForegroundWindow.restype = wintypes.HWND

    def titles(self):
        found = {}

        @ctypes.WINFUNCTYPE(wintypes.BOOL, wintypes.HWND, wintypes.LPARAM)
        def note(window, _):
            title = ctypes.create_unicode_buffer(500)
            if self._user.IsWindowVisible(wintypes.HWND(window)):
                self._user.GetWindowTextW(wintypes.HWND(window), title, len(title))
                found[window] = title.value
            return True

        self._user.EnumWindows(note, 0)
        return found

    def focus(self, title, other_than=None):
        def in_front():
            for window, text in self.titles().items():
                handle = wintypes.HWND(window)
                is_wanted = window != other_than and re.search(title, text)
                if is_wanted and self._user.IsWindowEnabled(handle):
                    self._user.SetForegroundWindow(handle)
                    return window if self._user.GetForegroundWindow() == window else None
            return None

        window = until(in_front, lambda: f"no window “{title}” in {[*self.titles().values()]}")
        time.sleep(1)
        return window

    def keys(self, *chords):
        for chord in chords:
            self._press([_KEYS.get(name) or ord(name.upper()) for name in chord.split("+")])

    def type(self, text):
        for letter in text:
            is_shifted, key = divmod(self._user.VkKeyScanW(ord(letter)) & 0x1FF, 0x100)
            self._press([_KEYS["shift"]] * is_shifted + [key])

    def _press(self, keys):
        for flags, order in ((0, keys), (_RELEASED, reversed(keys))):
            for key in order:
                self._user.keybd_event(key, self._user.MapVirtualKeyW(key, 0), flags, None)
                time.sleep(0.05)


def until(condition, complaint=lambda: "gave up waiting"):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, complaint()
        time.sleep(0.05)
    return result

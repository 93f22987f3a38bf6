"""Types at a program on Windows' own desktop, as tests.display.Desk does on X."""

import ctypes
import re
import time
from ctypes import wintypes

from tests.display import until

_KEYS = {"ctrl": 0x11, "alt": 0x12, "shift": 0x10, "Return": 0x0D, "Escape": 0x1B, "F1": 0x70}
_RELEASED = 2


class WindowsDesk:
    def __init__(self):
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

"""Installs each Windows installer silently, uses the program, upgrades it and uninstalls it.

python -m tests.installer.check_windows [FOLDER WITH THE INSTALLERS]

This runs as an administrator on Windows, where it replaces any copy that is installed, or under
Wine by way of `python3 -m tests.wine build`.
"""

import _winapi
import ctypes
import os
import subprocess
import sys
import tempfile
import winreg
from pathlib import Path
from typing import NamedTuple

from installer import package, publisher
from tests.display import PATIENCE, WindowsDesk, until
from tests.installer.commands import check_notices, use_every_command, use_the_window, window_on
from tests.support import copy_of
from wll_desktop import __version__

LOCAL = Path(os.environ["LOCALAPPDATA"])
SHORTCUT = "Microsoft/Windows/Start Menu/Programs/WLL Desktop.lnk"
LISTING = r"Microsoft\Windows\CurrentVersion\Uninstall\WLLDesktop"
FAILED, RETRY_LATER = 2, 1618


class Install(NamedTuple):
    setup: Path
    app: Path
    hive: int
    shortcut: Path

    def expected(self):
        command = f'"{self.app / "wll-desktop.exe"}" "%1"'
        return {
            (r"Classes\.wll", ""): "WLLDesktop.Quote",
            (r"Classes\WLLDesktop.Quote\shell\open\command", ""): command,
            (LISTING, "DisplayVersion"): __version__,
            (LISTING, "Publisher"): publisher.name(),
        }

    def registered(self):
        """As this 64-bit Python sees the registry."""
        found = {}
        for key, name in self.expected():
            try:
                with winreg.OpenKey(self.hive, rf"Software\{key}") as opened:
                    found[key, name] = winreg.QueryValueEx(opened, name)[0]
            except OSError:
                continue
        return found

    def run(self, options=""):
        # NSIS takes the folder in /D= and _?= without quotes, even if it has spaces.
        return subprocess.run(
            f'"{self.setup}" /S {options}'.strip(), timeout=5 * PATIENCE
        ).returncode

    def uninstall_and_wait(self):
        return self._replace(setup=self.app / "uninstall.exe").run(f"_?={self.app}")


def version_text(program, key):
    version, content = ctypes.WinDLL("version"), ctypes.create_string_buffer(10_000)
    text, size = ctypes.c_wchar_p(), ctypes.c_uint()
    assert version.GetFileVersionInfoW(str(program), 0, len(content), content)
    place = rf"\StringFileInfo\040904B0\{key}"
    assert version.VerQueryValueW(content, place, ctypes.byref(text), ctypes.byref(size))
    return text.value


def check_installing(install, other):
    assert install.run() == 0
    assert (install.registered(), install.shortcut.exists()) == (install.expected(), True)
    assert (other.registered(), other.shortcut.exists()) == ({}, False)
    check_notices(install.app)
    programs = [install.setup, *install.app.glob("*.exe")]
    assert len(programs) == 4
    for program in programs:
        assert version_text(program, "ProductVersion") == __version__
        assert version_text(program, "CompanyName") == publisher.name()


def check_upgrading(install, quote, environment):
    program, desk = install.app / "wll-desktop.exe", WindowsDesk(environment)
    leftover = install.app / "_internal" / "from-the-last-version.dll"
    leftover.touch()
    with window_on(quote, program, desk, environment):
        assert (install.run(), install.uninstall_and_wait()) == (RETRY_LATER, RETRY_LATER)
        assert leftover.exists(), "the running program's files were deleted"
    notices, shares_only_reading = str(install.app / "NOTICES.txt"), 1
    held = _winapi.CreateFile(
        notices, _winapi.GENERIC_READ, shares_only_reading, 0, _winapi.OPEN_EXISTING, 0, 0
    )
    assert install.run() == FAILED, "a file that could not be written was skipped"
    _winapi.CloseHandle(held)
    assert (install.run(), leftover.exists()) == (0, False)
    assert install.registered() == install.expected()


def check(installers, folder):
    # With no Python in reach.
    environment = {name: value for name, value in os.environ.items() if "PYTHON" not in name}
    environment |= {"PATH": os.environ["SYSTEMROOT"], "WLL_HOME": str(folder / "home")}
    one_user = Install(
        installers / package.setup_name(for_all_users=False),
        LOCAL / "Programs" / "WLL Desktop",
        winreg.HKEY_CURRENT_USER,
        Path(os.environ["APPDATA"], SHORTCUT),
    )
    all_users = Install(
        installers / package.setup_name(for_all_users=True),
        Path(os.environ["PROGRAMFILES"], "WLL Desktop"),
        winreg.HKEY_LOCAL_MACHINE,
        Path(os.environ["PROGRAMDATA"], SHORTCUT),
    )
    for install, other in ((one_user, all_users), (all_users, one_user)):
        check_installing(install, other)
        theirs = [install.app / "kept.wll", LOCAL / "WLL Desktop" / "rate-books" / "kept.txt"]
        for file in theirs:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text("the user's own")
        check_upgrading(install, copy_of("every-section", folder), environment)
        if install is one_user:
            use_the_window(
                install.app / "wll-desktop.exe", folder, WindowsDesk(environment), environment
            )
            subprocess.run([install.app / "uninstall.exe", "/S"], check=True)
            until(lambda: not one_user.registered())  # It carries on from a copy of itself.
        else:
            use_every_command(install.app / "wll.exe", folder, environment)
            assert (install.uninstall_and_wait(), install.registered()) == (0, {})
            (install.app / "uninstall.exe").unlink()  # Run in place, it can't delete itself.
        assert (list(install.app.iterdir()), install.shortcut.exists()) == ([theirs[0]], False)
        for file in theirs:
            assert file.read_text() == "the user's own"
            file.unlink()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        check(Path(sys.argv[1]) if sys.argv[1:] else package.OUT, Path(scratch))
    print("Both Windows installers were installed, used, upgraded and removed.")

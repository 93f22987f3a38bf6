"""Installs the Windows installer silently, uses the program, upgrades it and uninstalls it.

python -m tests.installer.check_windows [SETUP.exe]

This runs on Windows, where it replaces any copy that is installed, or under Wine by way of
`python3 -m tests.wine build`.
"""

import os
import subprocess
import sys
import tempfile
import winreg
from pathlib import Path

from installer import package
from tests.display import PATIENCE, WindowsDesk, until
from tests.installer.commands import check_notices, use_every_command, use_the_window, window_on
from wll_desktop import __version__

LOCAL = Path(os.environ["LOCALAPPDATA"])
APP = LOCAL / "Programs" / "WLL Desktop"
SHORTCUT = Path(os.environ["APPDATA"], "Microsoft/Windows/Start Menu/Programs/WLL Desktop.lnk")
REGISTERED = {
    (r"Classes\.wll", ""): "WLLDesktop.Quote",
    (r"Classes\WLLDesktop.Quote\shell\open\command", ""): f'"{APP / "wll-desktop.exe"}" "%1"',
    (r"Microsoft\Windows\CurrentVersion\Uninstall\WLLDesktop", "DisplayVersion"): __version__,
}


def registered():
    found = {}
    for key, name in REGISTERED:
        try:
            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, rf"Software\{key}") as opened:
                found[key, name] = winreg.QueryValueEx(opened, name)[0]
        except OSError:
            continue
    return found


def silently(program):
    return subprocess.run([program, "/S"], timeout=5 * PATIENCE).returncode


def check(setup, folder):
    # With no Python in reach.
    environment = {name: value for name, value in os.environ.items() if "PYTHON" not in name}
    environment |= {"PATH": os.environ["SYSTEMROOT"], "WLL_HOME": str(folder / "home")}
    context, program = WindowsDesk(environment), APP / "wll-desktop.exe"

    assert silently(setup) == 0
    assert (registered(), SHORTCUT.exists()) == (REGISTERED, True)
    check_notices(APP)
    quote = use_every_command(APP / "wll.exe", folder, environment)
    use_the_window(program, folder, context, environment)

    theirs = [APP / "kept.wll", LOCAL / "WLL Desktop" / "rate-books" / "kept.txt"]
    for file in theirs:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text("the user's own")
    leftover = APP / "_internal" / "from-the-last-version.dll"
    leftover.touch()
    with window_on(quote, program, context, environment):
        assert (silently(setup), leftover.exists()) == (2, True), "it upgraded a running program"
    assert (silently(setup), leftover.exists()) == (0, False)
    assert registered() == REGISTERED
    (folder / "upgraded").mkdir()
    use_every_command(APP / "wll.exe", folder / "upgraded", environment)

    silently(APP / "uninstall.exe")  # It returns at once, and carries on from a copy.
    until(lambda: not registered())
    assert (list(APP.iterdir()), SHORTCUT.exists()) == ([theirs[0]], False)
    for file in theirs:
        assert file.read_text() == "the user's own"
        file.unlink()


if __name__ == "__main__":
    built = package.OUT / f"WLL-Desktop-{__version__}-setup.exe"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        check(sys.argv[1] if sys.argv[1:] else built, Path(scratch))
    print("The Windows installer was installed, used, upgraded and removed.")

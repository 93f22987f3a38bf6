"""Installs the Windows installer silently, checks what it did, and uninstalls it.

python -m tests.installer.check_windows

On Windows this takes the built installer and uses the program too. Elsewhere it compiles the
script round a stand-in payload and runs that under Wine, so it needs nsis and 64-bit Wine.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from installer import package
from tests.display import until, x_display
from tests.installer.commands import use_every_command
from wll_desktop import __version__

OPEN_KEY = r"HKCU\Software\Classes\WLLDesktop.Quote\shell\open\command"
KEYS = (
    OPEN_KEY,
    r"HKCU\Software\Classes\.wll",
    r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\WLLDesktop",
)


def check(setup, user, run, use):
    """`user` is the profile's folder, and `run` runs a Windows program."""
    app = user / "AppData/Local/Programs/WLL Desktop"
    shortcut = user / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/WLL Desktop.lnk"
    assert run(setup, "/S").returncode == 0
    leftover = app / "_internal" / "from-the-last-version.dll"
    leftover.touch()
    assert run(setup, "/S").returncode == 0
    assert (app / "wll-desktop.exe").exists()
    assert (shortcut.exists(), leftover.exists()) == (True, False)
    assert [run("reg", "query", key).returncode for key in KEYS] == [0, 0, 0]
    assert b'wll-desktop.exe" "%1"' in run("reg", "query", OPEN_KEY).stdout
    use(app)

    theirs = [app / "kept.wll", user / "AppData/Local/WLL Desktop/rate-books/kept.txt"]
    for file in theirs:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text("the user's own")
    run(app / "uninstall.exe", "/S")  # It returns at once, and carries on from a copy.
    until(lambda: all(run("reg", "query", key).returncode for key in KEYS))
    assert (list(app.iterdir()), shortcut.exists()) == ([theirs[0]], False)
    for file in theirs:
        assert file.read_text() == "the user's own"
        file.unlink()


def on_windows(folder):
    def use(app):
        environment = os.environ | {"PATH": os.environ["SYSTEMROOT"], "WLL_HOME": str(folder)}
        quote = use_every_command(app / "wll.exe", folder, environment)
        with subprocess.Popen([app / "wll-desktop.exe", quote], env=environment) as program:
            title = ["powershell", "-Command", f"(Get-Process -Id {program.pid}).MainWindowTitle"]
            try:
                until(lambda: quote.name.encode() in subprocess.check_output(title))
            finally:
                program.kill()

    setup = package.OUT / f"WLL-Desktop-{__version__}-setup.exe"
    check(setup, Path.home(), lambda *words: subprocess.run(words, capture_output=True), use)


def under_wine(folder):
    for name in ("wll.exe", "wll-desktop.exe", "NOTICES.txt", "_internal/wll_desktop/file"):
        (folder / "app" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "app" / name).write_text("a stand-in")
    parts = (folder / "app", package.make_icon(), folder / "stand-in.exe")
    package.make_setup(*parts)  # as it ships, which is 32-bit
    setup = package.make_setup(*parts, "-XTarget amd64-unicode")
    with x_display() as display:
        wine = {
            "WINEPREFIX": str(folder / "wine"),
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
        }

        def run(*words):
            return subprocess.run(["wine", *words], env=display | wine, capture_output=True)

        try:
            run("wineboot")
            (user,) = (
                each for each in folder.glob("wine/drive_c/users/*") if each.name != "Public"
            )
            check(setup, user, run, lambda _app: None)
        finally:
            subprocess.run(["wineserver", "-k"], env=display | wine)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        (on_windows if sys.platform == "win32" else under_wine)(Path(scratch))
    print("The Windows installer was installed, upgraded and removed.")

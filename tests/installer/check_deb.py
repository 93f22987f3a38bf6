"""Installs the built .deb, uses it with no Python on the PATH, and removes it. It needs root.

python -m tests.installer.check_deb
"""

import subprocess
import tempfile
from pathlib import Path

from pypdf import PdfReader

from tests.display import X11Desk, until, x_display
from tests.installer.commands import (
    bare_environment,
    check_notices,
    use_every_command,
    use_the_window,
    window_on,
)
from tests.support import ROOT
from wll_desktop import __version__

APT = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-y", "--no-install-recommends"]
APT += ["-o", "DPkg::Lock::Timeout=300"]  # The system may be updating itself.
MENU_ENTRY, APP = Path("/usr/share/applications/wll-desktop.desktop"), Path("/opt/wll-desktop")


def knows_the_file_type():
    globs = Path("/usr/share/mime/globs2")
    return globs.exists() and "application/x-wll-quote:*.wll" in globs.read_text("utf-8")


def use(folder, display):
    environment = bare_environment(folder, display)
    quote = use_every_command("/usr/bin/wll", folder, environment)
    report = subprocess.run(["pdfsig", "-no-ocsp", folder / "certified.pdf"], capture_output=True)
    assert b"Signature is Valid" in report.stdout
    assert b"Total document signed" in report.stdout

    desk, printed = X11Desk(display), quote.with_suffix(".pdf")
    use_the_window("/usr/bin/wll-desktop", folder, desk, environment)
    with window_on(quote, "/usr/bin/wll-desktop", desk, environment):
        desk.keys("ctrl+p")
        desk.focus("^Print$")
        desk.keys("Return")
        until(lambda: printed.exists() and printed.read_bytes().rstrip().endswith(b"%%EOF"))
    assert len(PdfReader(printed).pages) == len(PdfReader(folder / "certified.pdf").pages)
    assert not list(folder.rglob("errors.log"))


def main():
    (deb,) = (ROOT / "installer" / "out").glob(f"wll-desktop_{__version__}_*.deb")
    assert deb.stat().st_size < 70_000_000
    subprocess.run([*APT, "install", "--reinstall", deb], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as scratch, x_display() as display:
        try:
            assert MENU_ENTRY.exists()
            assert knows_the_file_type()
            check_notices(APP)
            use(Path(scratch), display)
        finally:
            subprocess.run([*APT, "purge", "wll-desktop"], check=True, stdout=subprocess.DEVNULL)
        assert list(Path(scratch).glob("*.wll"))
    assert [APP.exists(), MENU_ENTRY.exists(), knows_the_file_type()] == [False] * 3
    print(f"{deb.name} was installed, used and removed.")


if __name__ == "__main__":
    main()

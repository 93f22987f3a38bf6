"""Installs from a built wheel, then from a git URL, and does the main job with each.

python -m tests.installer.check_pip

Both go in a new environment outside the checkout. The git URL gives what is committed.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.display import X11Desk, x_display
from tests.installer.commands import bare_environment, use_every_command, use_the_window
from tests.support import ROOT


def main(scratch, display):
    programs = scratch / "venv" / "bin"

    def pip(*words):
        command = [programs / "python", "-I", "-m", "pip", "-qq", "--disable-pip-version-check"]
        subprocess.run([*command, *words], cwd=scratch, check=True)

    subprocess.run([sys.executable, "-m", "venv", programs.parent], check=True)
    pip("wheel", "--no-deps", ROOT)
    (wheel,) = scratch.glob("*.whl")
    for name, source in (("a wheel", wheel), ("a git URL", f"git+{ROOT.resolve().as_uri()}")):
        pip("install", source)
        (folder := scratch / name).mkdir()
        environment = bare_environment(folder, display)
        use_every_command(programs / "wll", folder, environment)
        use_the_window(programs / "wll", folder, X11Desk(display), environment)
        pip("uninstall", "--yes", "wll-desktop")
        assert not (programs / "wll").exists()
        print(f"WLL Desktop was installed from {name}, used and removed.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, x_display() as display:
        main(Path(scratch), display)

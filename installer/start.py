"""Set up WLL Desktop in .venv, then open it, or with `test`, run its tests.

This needs only Python and its standard library.
"""

from __future__ import annotations  # so that an older Python gets as far as the version check

import argparse
import ctypes
import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
CONSTRAINTS = ROOT / "installer" / "constraints.txt"
PYTHON = VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")

# The programs that the tests drive on Linux, and their Debian packages.
TEST_PROGRAMS = {"Xvfb": "xvfb", "xdotool": "xdotool", "pdfsig": "poppler-utils"}


def run(*command: object, purpose: str) -> None:
    if subprocess.call([str(word) for word in command], cwd=ROOT):
        sys.exit(f"Could not {purpose}. The cause is above.")


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_packages(programs: dict[str, str], more: dict[str, str]) -> list[str]:
    """The Debian packages needed for Qt's libraries, for `programs`, and for `more` libraries."""
    lines = (ROOT / "resources" / "linux-libraries.txt").read_text("utf-8").splitlines()
    libraries = dict(line.split() for line in lines if not line.startswith("#")) | more
    packages = [package for library, package in libraries.items() if not _loads(library)]
    packages += [package for program, package in programs.items() if not shutil.which(program)]
    if importlib.util.find_spec("ensurepip") is None:  # Debian ships it apart from Python.
        packages.append(f"python3.{sys.version_info.minor}-venv")
    return packages


def install_packages(packages: list[str]) -> None:
    """Install as root, or with sudo after asking. Otherwise say what is missing, and carry on."""
    names = " ".join(packages)
    if not shutil.which("apt-get"):
        print(f"Install your system's equivalents of these Debian packages: {names}")
        return
    apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q"]
    if sys.platform != "win32" and os.geteuid() != 0:
        print(f"These system packages are missing: {names}")
        can_ask = sys.stdin.isatty() and shutil.which("sudo")
        if not can_ask or input("Install them with sudo? [y/N] ").lower() not in ("y", "yes"):
            print(f"Not installed. An administrator can run: apt-get install {names}")
            return
        apt.insert(0, "sudo")
    subprocess.call([*apt, "update"])  # One dead source fails this, yet the install may work.
    run(*apt, "install", "-y", "--no-install-recommends", *packages, purpose=f"install {names}")


def set_up(extra: str, programs: dict[str, str], libraries: dict[str, str]) -> None:
    """Installs the project with its `extra` in .venv. Once all is there, this needs no network.

    `programs` and `libraries` are what else Linux must have, each with its Debian package.
    """
    if sys.platform == "linux" and (packages := missing_packages(programs, libraries)):
        install_packages(packages)
    stamp = VENV / f"installed-{extra or 'app'}"
    requirements = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes()
    wanted = hashlib.sha256(requirements + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up .venv. The first time takes a minute or two.", flush=True)
    run(sys.executable, "-m", "venv", VENV, purpose="create .venv")
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    project = f".[{extra}]" if extra else "."
    pinned = ("--constraint", CONSTRAINTS) if extra == "build" else ()
    run(*pip, *pinned, "--editable", project, purpose="install the Python packages")
    stamp.write_text(wanted)


def has_display() -> bool:
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def show_sample() -> None:
    sample = ROOT / "resources" / "samples" / "2-every-section.wll"
    pdf = ROOT / "installer" / "out" / "sample-worksheet.pdf"
    pdf.parent.mkdir(exist_ok=True)
    run(PYTHON, "-m", "wll_desktop", "rate", sample, purpose="rate the sample")
    print("\nThere is no display for the window, so a sample was rated instead.", flush=True)
    run(PYTHON, "-m", "wll_desktop", "export", sample, "-o", pdf, purpose="export the sample")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", nargs="?", choices=["test"], help="run the tests, not the window")
    parser.add_argument("rest", nargs=argparse.REMAINDER, help="options for pytest")
    arguments = parser.parse_args()
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"WLL Desktop needs Python 3.11 or newer. This is {sys.version.split()[0]}.")
    if arguments.task == "test":
        set_up("dev", TEST_PROGRAMS, {})
        return subprocess.call([str(PYTHON), "-m", "pytest", *arguments.rest], cwd=ROOT)
    set_up("", {}, {})
    if has_display():
        return subprocess.call([str(PYTHON), "-m", "wll_desktop"])
    show_sample()
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (KeyboardInterrupt, EOFError):
        sys.exit(130)

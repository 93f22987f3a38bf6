"""Run the project on Windows' own Python and Qt, under Wine. For 64-bit x86 Debian.

Like installer/start.py, this needs only Python, and sets up the rest.
"""

import argparse
import sys

from installer import package, start

from . import kit
from .session import Session, session


def check_build(wine: Session) -> int:
    """The build stays in the kit's folder: its Python is no fit thing to hand to users."""
    out = kit.FOLDER / "build"
    if status := wine.python("-m", "installer.package", "--app-only", WLL_BUILD_FOLDER=out):
        return status
    # A real installer is a 32-bit program, which this Wine can't run. So that form is only
    # compiled, round a small folder, and a 64-bit one is tried.
    package.make_setups(package.HERE / "licences", out)
    package.make_setups(out / "wll-desktop", out, "-XTarget amd64-unicode", "-DQUICK")
    return wine.python("-m", "tests.installer.check_windows", out)


def main() -> int:
    parser = argparse.ArgumentParser("python3 -m tests.wine", description=__doc__)
    parser.add_argument(
        "task",
        choices=["set-up", "test", "build", "python"],
        help="only set up; run the tests; freeze, install and use the app; or run python.exe",
    )
    parser.add_argument("rest", nargs=argparse.REMAINDER, help="options for pytest or Python")
    arguments = parser.parse_args()
    if sys.platform != "linux":
        sys.exit("This is for Linux. On Windows, use installer/start.py and installer/build.py.")
    start.set_up("dev", start.TEST_PROGRAMS | kit.PROGRAMS, {})
    kit.make()
    if arguments.task == "set-up":
        return 0
    with session(kit.FOLDER, on_this_display=arguments.task == "python") as wine:
        if arguments.task == "build":
            return check_build(wine)
        if arguments.task == "test":
            return wine.python("-m", "pytest", "-p", "no:cacheprovider", *arguments.rest)
        return wine.python(*arguments.rest)


sys.exit(main())

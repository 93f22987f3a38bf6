"""A new, empty Windows, thrown away after one job, so that no run depends on the last."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from installer.start import ROOT
from tests.display import x_display

_PASSED_ON = ("PATH", "HOME", "USER", "DISPLAY", "XAUTHORITY", "CI")
# Our mscms; and no debugger, .NET, browser, or entries in the Linux menu.
_LIBRARIES = "mscms=n;winedbg.exe,mscoree,mshtml,winemenubuilder.exe=d"
# For sed: cuts out what Wine says, whatever WINEDEBUG is, each time that Qt looks at a drive.
_CHATTER = r":top; /wine: .*serial are not available\.$/ { s///; N; s/\n//; b top }"


def _for_windows(value):
    return "Z:" + str(value).replace("/", "\\") if isinstance(value, Path) else value


class Session:
    def __init__(self, kit, environment):
        self._kit, self._environment = kit, environment

    def python(self, *words, **variables):
        """Runs python.exe in the checkout, and gives its exit status."""
        variables |= {"PYTHONPATH": ROOT, "PYTHONUNBUFFERED": "1"}
        environment = self._environment | {k: _for_windows(v) for k, v in variables.items()}
        command = ["wine", self._kit / "python" / "python.exe", *map(_for_windows, words)]
        # Under Wine, Python starts only if its standard streams are pipes.
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        program = subprocess.Popen(command, cwd=ROOT, env=environment, **pipes)
        program.stdin.close()
        sys.stdout.flush()
        # A program that it left running holds the pipe open, so its end is not waited for long.
        with subprocess.Popen(["sed", "-u", _CHATTER], stdin=program.stdout) as relay:
            try:
                status = program.wait()
                with suppress(subprocess.TimeoutExpired):
                    relay.wait(10)
            finally:
                relay.kill()
        return status


@contextmanager
def session(kit, *, on_this_display):
    is_seen = on_this_display and "DISPLAY" in os.environ
    with (
        tempfile.TemporaryDirectory(prefix="wll-wine-", ignore_cleanup_errors=True) as prefix,
        nullcontext(os.environ) if is_seen else x_display() as outer,
    ):
        environment = {name: outer[name] for name in _PASSED_ON if name in outer}
        environment |= {"WINEPREFIX": prefix, "WINEDLLOVERRIDES": _LIBRARIES}
        environment |= {"WINEDEBUG": "-all", "LANG": "C.UTF-8"}

        def quietly(*command, check=True):
            silent = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
            subprocess.run(command, env=environment, check=check, timeout=600, **silent)

        try:
            quietly("wineserver", "--persistent")
            quietly("wine", "winecfg", "-v", "win10")
            system = Path(prefix, "drive_c", "windows", "system32")
            for library in (kit / "system32").iterdir():
                (system / library.name).unlink(missing_ok=True)
                shutil.copyfile(library, system / library.name)
            yield Session(kit, environment)
        finally:
            quietly("wineserver", "--kill", check=False)  # this prefix's alone
            quietly("wineserver", "--wait", check=False)

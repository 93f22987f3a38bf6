"""Gathers a Windows Python, the project's Windows wheels and what Wine lacks, outside the tree."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

from installer.start import CONSTRAINTS, PYTHON, ROOT, run

_CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
FOLDER = _CACHE / "wll-desktop-wine"
_COMPILER, _DUMPER = "x86_64-w64-mingw32-gcc", "x86_64-w64-mingw32-objdump"
PROGRAMS = {
    "/usr/bin/wine": "wine",
    "/usr/lib/wine/wine64": "wine64",
    _COMPILER: "gcc-mingw-w64-x86-64-win32",
    "makensis": "nsis",
}

_SITE = FOLDER / "python" / "Lib" / "site-packages"
_PIP = (PYTHON, "-m", "pip", "-qq", "--disable-pip-version-check")


def make():
    """Does nothing if the kit is there, and was made from the same requirements and recipe."""
    recipe = (ROOT / "pyproject.toml", CONSTRAINTS, *sorted(Path(__file__).parent.glob("[kl]*.py")))
    wanted = hashlib.sha256(b"".join(file.read_bytes() for file in recipe)).hexdigest()
    stamp = FOLDER / "made"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up a Windows Python in {FOLDER}. This takes a minute or two.", flush=True)
    shutil.rmtree(FOLDER, ignore_errors=True)
    downloads = FOLDER / "downloads"
    downloads.mkdir(parents=True)
    _install_python()
    _install_wheels(downloads)
    _compile_stand_ins()
    shutil.rmtree(downloads)
    stamp.write_text(wanted)


def _install_python():
    if not shutil.which("micromamba"):
        sys.exit("Install micromamba, which fetches conda-forge's build of Python for Windows.")
    python = FOLDER / "python"
    create = ("micromamba", "create", "--yes", "--quiet", "--prefix", python)
    source = ("--platform", "win-64", "--override-channels", "--channel", "conda-forge")
    run(*create, *source, "python=3.12", purpose="get Python for Windows")
    # Lay it out as python.org's is, which the real build uses: it needs no activating.
    for name in ("ffi*", "lib*"):
        for library in python.glob(f"Library/bin/{name}.dll"):
            library.rename(python / "DLLs" / library.name)
    (python / "LICENSE_PYTHON.txt").rename(python / "LICENSE.txt")
    for name in ("Library", "conda-meta", "lib"):  # To Windows, the last is Lib over again.
        shutil.rmtree(python / name)
    # Wine has its own C runtime, and _wmi hangs under Wine 8.
    for name in ("api-ms-win-*.dll", "ucrtbase.dll", "DLLs/_wmi.pyd"):
        for library in list(python.glob(name)):
            library.unlink()


def _install_wheels(downloads):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    wanted = [*project["dependencies"], *extras["dev"], *extras["build"]]
    pinned = ("--constraint", CONSTRAINTS)
    # pip takes only wheels for another system, and some packages come only as source.
    run(*_PIP, "wheel", *pinned, "--wheel-dir", downloads, *wanted, purpose="build the wheels")
    install = (*_PIP, "install", "--target", _SITE, "--find-links", downloads, "--no-compile")
    windows = ("--platform", "win_amd64", "--python-version", "3.12", "--only-binary", ":all:")
    while wanted:
        run(*install, *pinned, *windows, "--upgrade", *wanted, purpose="install the Windows wheels")
        lacking = [PYTHON, Path(__file__).with_name("lacking.py"), _SITE]
        before, wanted = wanted, subprocess.check_output(lacking, text=True).splitlines()
        assert wanted != before, f"pip did not install {wanted}"
        windows += ("--no-deps",)


def _compile_stand_ins():
    """Windows 10 has these libraries. Wine 8 lacks them, or the functions that are asked for."""
    qt = _SITE / "PySide6"
    random = """
        unsigned char SystemFunction036(void *bytes, unsigned long count);
        int ProcessPrng(void *bytes, unsigned long long count) {
            return SystemFunction036(bytes, count);
        }"""
    no_converter = "void *ucnv_open(const char *name, int *status) { *status = 1; return 0; }"
    sources = {
        "bcryptprimitives.dll": random,
        "icuuc.dll": _idle("icuuc.dll", qt / "Qt6Core.dll", no_converter),
        "mscms.dll": _idle("mscms.dll", qt / "plugins/platforms/qwindows.dll"),
    }
    (FOLDER / "system32").mkdir()
    for name, source in sources.items():
        command = [_COMPILER, "-shared", "-x", "c", "-", "-o", FOLDER / "system32" / name]
        subprocess.run([*command, "-ladvapi32"], input=source, text=True, check=True)


def _idle(library, user, written=""):
    """C for each function that `user` takes from `library`. All but `written` do nothing."""
    tables = subprocess.check_output([_DUMPER, "-p", user], text=True).split("DLL Name: ")
    (table,) = (each.split("\n\n")[0] for each in tables if each.lower().startswith(library))
    names = re.findall(r"^\s+[0-9a-f]+\s+\d+\s+(\w+)$", table, re.MULTILINE)
    idle = (f"long long {name}() {{ return 0; }}" for name in names if f"{name}(" not in written)
    return "\n".join([written, *idle])

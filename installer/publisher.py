"""Who publishes the Windows build: the version resource that says so, and the code signature."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from wll_desktop import __version__


def name() -> str:
    return os.environ.get("WLL_PUBLISHER") or "WLL Desktop"


def sign_command() -> str:
    """A shell command that signs the program whose path is added to it. Blank if there is none."""
    return os.environ.get("WLL_SIGN_COMMAND", "").strip()


def sign(program: Path) -> None:
    if sign_command() and subprocess.call(f'{sign_command()} "{program}"', shell=True):
        sys.exit(f"WLL_SIGN_COMMAND could not sign {program}. The cause is above.")


def version_resource(program: str, description: str) -> Any:
    """What Explorer, Task Manager and AppLocker's publisher rules read from a program."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, re.findall(r"\d+", __version__)[:3]), 0)
    texts = {
        "CompanyName": name(),
        "FileDescription": description,
        "FileVersion": __version__,
        "InternalName": program,
        "OriginalFilename": f"{program}.exe",
        "ProductName": "WLL Desktop",
        "ProductVersion": __version__,
    }
    english, unicode = 0x0409, 1200
    entries = [info.StringStruct(*each) for each in texts.items()]
    return info.VSVersionInfo(
        info.FixedFileInfo(filevers=numbers, prodvers=numbers),
        [
            info.StringFileInfo([info.StringTable(f"{english:04X}{unicode:04X}", entries)]),
            info.VarFileInfo([info.VarStruct("Translation", [english, unicode])]),
        ],
    )

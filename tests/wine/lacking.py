"""Prints what the packages in a folder need on Windows and don't have there.

pip decides that by the system it runs on, even when it installs for another.
"""

import sys
from importlib.metadata import distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

WINDOWS = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt"}
WINDOWS |= {"python_version": "3.12", "python_full_version": "3.12.0", "extra": ""}

packages = list(distributions(path=[sys.argv[1]]))
present = {canonicalize_name(package.name) for package in packages}
for need in sorted({line for package in packages for line in package.requires or ()}):
    need = Requirement(need)
    if canonicalize_name(need.name) not in present and (
        need.marker is None or need.marker.evaluate(WINDOWS)
    ):
        print(f"{need.name}{need.specifier}")

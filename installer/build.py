"""Build the self-contained app and this system's installer, in installer/out.

Like start.py, this needs only Python, and sets up the rest.
"""

import sys

from start import PYTHON, run, set_up  # type: ignore[import-not-found]

# What a build on Linux needs, with its Debian packages.
# CUPS must be present for the .deb to name it as a dependency.
PROGRAMS = {"objdump": "binutils", "dpkg-shlibdeps": "dpkg-dev"}
LIBRARIES = {"libcups.so.2": "libcups2"}

if __name__ == "__main__":
    if sys.platform not in ("linux", "win32"):
        sys.exit("Installers can be built only on Linux and Windows.")
    if sys.base_prefix == "/usr":  # Debian ships the library that PyInstaller embeds separately.
        package = f"libpython3.{sys.version_info.minor}"
        LIBRARIES[f"{package}.so.1.0"] = package
    set_up("build", PROGRAMS, LIBRARIES)
    run(PYTHON, "-m", "installer.package", purpose="build the installer")

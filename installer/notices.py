"""The licence notices of everything in the frozen app."""

import os
import re
import sys
import sysconfig
from collections.abc import Iterator
from importlib.metadata import Distribution, distribution, distributions
from pathlib import Path

_LICENCES = Path(__file__).parent / "licences"
_NOTICE_FILE = re.compile(r"(^|/)(licen[cs]e|copying|notice)[^/]*$|/licenses/", re.IGNORECASE)
_QT = """\
Qt and Qt for Python (PySide6, Shiboken) are copyright The Qt Company Ltd. and other contributors,
and are used under the GNU Lesser General Public License, version 3, which follows. They are
unmodified, and are separate files in the PySide6 and shiboken6 folders, which you may replace with
your own builds. The notices of the main libraries inside Qt follow too. The Qt Project publishes
the source, and its full list of third-party code, at https://code.qt.io.
"""


def write(items: list[tuple[str, str, str]], folder: Path) -> Path:
    """Writes NOTICES.txt in `folder`, for each package with a file among PyInstaller's items."""
    sources = {os.path.normcase(source) for _, source, _ in items}
    bundled = {each.name: each for each in distributions() if _has_any(each, sources)}
    bundled["pyinstaller"] = distribution("pyinstaller")  # for its boot loader
    bundled.pop("wll-desktop", None)
    parts = ["WLL Desktop includes the following software.", *_python()]
    for _, each in sorted(bundled.items()):
        parts += _notice(each)
    parts += [_title("Qt"), _QT]
    for file in sorted(_LICENCES.iterdir()):
        parts += [_title(file.stem), file.read_text("utf-8")]
    path = folder / "NOTICES.txt"
    path.write_text("\n\n".join(parts), "utf-8")
    return path


def _title(text: str) -> str:
    return f"{'=' * 79}\n{text}\n{'=' * 79}"


def _has_any(package: Distribution, sources: set[str]) -> bool:
    return any(os.path.normcase(str(file.locate())) in sources for file in package.files or ())


def _python() -> Iterator[str]:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    licence = next(file for place in places if (file := place / "LICENSE.txt").exists())
    yield from (_title(f"Python {sys.version.split()[0]}"), licence.read_text("utf-8"))


def _notice(package: Distribution) -> Iterator[str]:
    yield _title(f"{package.name} {package.version}")
    files = [Path(str(file.locate())) for file in package.files or ()]
    texts = [
        f for f in files if _NOTICE_FILE.search(f.as_posix()) and f.suffix not in (".py", ".pyc")
    ]
    yield from (file.read_text("utf-8", "replace") for file in texts)
    if package.name.lower().startswith(("pyside6", "shiboken6")):
        yield "See Qt, below."
    elif not texts:
        sys.exit(f"{package.name} has no licence file to pass on. Add its notice to notices.py.")

"""What goes into the frozen app, and what stays out."""

import re
from pathlib import Path, PurePath

from PyInstaller.depend.bindepend import get_imports

from wll_desktop.files.bundled import GUIDE, RESOURCES, font_file

Item = tuple[str, str, str]  # PyInstaller's name in the app, source and kind

# Our libraries import these only on paths that the program never takes.
# fmt: off
UNUSED_MODULES = [
    "PySide6.QtNetwork", "PySide6.QtDBus", "PySide6.QtOpenGL", "PySide6.QtTest",
    "PIL._avif", "PIL._webp", "PIL._imagingcms", "PIL._imagingft", "PIL._imagingtk", "PIL.ImageQt",
    "lxml.html", "lxml.objectify", "lxml.isoschematron", "lxml.sax",
    "numpy", "tkinter", "sqlite3", "curses", "readline", "setuptools", "pkg_resources",
    "mypy", "pydantic.mypy", "pydantic.v1", "hypothesis", "pytest", "_pytest", "rich", "pygments",
]
# fmt: on
_USED_PLUGINS = re.compile(
    r"platforms/(lib)?q(xcb|offscreen|windows)\.|printsupport/|iconengines/"
    r"|imageformats/(lib)?q(jpeg|svg|ico)\.|platforminputcontexts/lib(compose|ibus)"
    r"|platformthemes/libqxdgdesktopportal"
)
_UNUSED_FILES = re.compile(r"PySide6/(Qt/)?translations/|opengl32sw")
# Libraries that are kept only if something else that is kept links to them.
_ON_DEMAND = re.compile(r"(^|/)(lib)?Qt6\w+\.|^pillow\.libs/")


def data_files() -> list[tuple[str, str]]:
    fonts = [font_file("Regular"), font_file("Semibold")]
    return [
        (str(RESOURCES), "wll_desktop/resources"),
        (str(GUIDE / "*.md"), "wll_desktop/docs"),
        *((str(font), "font_source_sans_pro/files") for font in fonts),
    ]


def pruned(binaries: list[Item], datas: list[Item]) -> tuple[list[Item], list[Item]]:
    """Drops the Qt plugins that we don't use, then the libraries that only they needed."""

    def is_wanted(item: Item) -> bool:
        name = PurePath(item[0]).as_posix()
        is_plugin = "/plugins/" in name and "PySide6" in name
        is_stray_plugin = is_plugin and not _USED_PLUGINS.search(name)
        return not is_stray_plugin and not _UNUSED_FILES.search(name)

    wanted = list(filter(is_wanted, binaries))
    spare = {Path(i[0]).name.lower(): i for i in wanted if _ON_DEMAND.search(Path(i[0]).as_posix())}
    kept = [item for item in wanted if item not in spare.values()]
    for _, source, _ in kept:  # It grows as libraries turn out to be needed.
        needs = {Path(name).name.lower() for name, _ in get_imports(source)}
        kept += [spare.pop(name) for name in sorted(needs & set(spare))]
    dropped = {item[0] for item in binaries} - {item[0] for item in kept}
    # A link to a dropped library would dangle.
    return kept, [item for item in filter(is_wanted, datas) if item[1] not in dropped]

# PyInstaller's recipe for the one-folder app. package.py runs it.
import sys
from pathlib import Path

sys.path.insert(0, SPECPATH)
import contents
import notices
import publisher

here = Path(SPECPATH)
found = Analysis(
    [str(here / "entry.py")],
    pathex=[str(here.parent)],
    datas=contents.data_files(),
    excludes=contents.UNUSED_MODULES,
)
if sys.platform == "linux":
    found.exclude_system_libraries()  # The .deb depends on them, so they get security updates.
binaries, datas = contents.pruned(found.binaries, found.datas)
datas += [("NOTICES.txt", str(notices.write(found.pure + binaries + datas, Path(workpath))), "DATA")]

is_windows = sys.platform == "win32"
code = PYZ(found.pure)
programs = [
    EXE(
        code,
        found.scripts,
        exclude_binaries=True,
        name=name,
        console=has_console,
        icon=str(Path(DISTPATH, "icon.ico")) if is_windows else None,
        version=publisher.version_resource(name, description) if is_windows else None,
    )
    for name, description, has_console in (
        ("wll", "WLL Desktop command", True),
        ("wll-desktop", "WLL Desktop", False),
    )
]
COLLECT(*programs, binaries, datas, name="wll-desktop")

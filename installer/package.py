"""Freeze the app, and wrap it in this system's installer. build.py runs this inside .venv."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from installer import publisher
from wll_desktop import __version__
from wll_desktop.files.bundled import RESOURCES

HERE = Path(__file__).resolve().parent
OUT = Path(os.environ.get("WLL_BUILD_FOLDER") or HERE / "out")


def make_pictures() -> None:
    """The Windows programs' icon, and the panel at the side of their installer's pages."""
    from PIL import Image
    from PySide6.QtGui import QImage

    OUT.mkdir(parents=True, exist_ok=True)
    QImage(str(RESOURCES / "icon.svg")).save(str(OUT / "icon.png"))
    with Image.open(OUT / "icon.png") as picture:
        picture.save(OUT / "icon.ico", sizes=[(size, size) for size in (16, 24, 32, 48, 64, 256)])
        mark = picture.convert("RGBA").resize((192, 192))
    panel = Image.new("RGB", (328, 628), "#e8eef7")
    panel.paste(mark, (68, 60), mark)
    panel.save(OUT / "panel.bmp")


def freeze() -> Path:
    options = ["--noconfirm", "--log-level", "ERROR", "--distpath", OUT, "--workpath", OUT / "work"]
    subprocess.run(
        [sys.executable, "-m", "PyInstaller", *map(str, options), HERE / "wll.spec"], check=True
    )
    app = OUT / "wll-desktop"
    (app / "_internal" / "NOTICES.txt").replace(app / "NOTICES.txt")
    for program in app.glob("*.exe"):
        publisher.sign(program)
    if sys.platform == "linux":  # Some builds of Python carry 25 MB of debugging symbols.
        own = [*app.glob("_internal/libpython*"), *app.glob("_internal/**/lib-dynload/*.so")]
        subprocess.run(["strip", "--strip-debug", *own], check=True)
    return app


def make_deb(app: Path) -> Path:
    work = OUT / "work" / "deb"
    shutil.rmtree(work, ignore_errors=True)
    root = work / "debian" / "wll-desktop"  # where dpkg-shlibdeps looks for a package's own files
    installed = root / "opt" / "wll-desktop"
    shutil.copytree(app, installed, symlinks=True)
    for source, folder, name in (
        (HERE / "linux" / "wll-desktop.desktop", "applications", "wll-desktop.desktop"),
        (HERE / "linux" / "wll-desktop.xml", "mime/packages", "wll-desktop.xml"),
        (RESOURCES / "icon.svg", "icons/hicolor/scalable/apps", "wll-desktop.svg"),
        (app / "NOTICES.txt", "doc/wll-desktop", "copyright"),
    ):
        (root / "usr" / "share" / folder).mkdir(parents=True)
        shutil.copyfile(source, root / "usr" / "share" / folder / name)
    (root / "usr" / "bin").mkdir()
    for program in ("wll", "wll-desktop"):
        (root / "usr" / "bin" / program).symlink_to(f"/opt/wll-desktop/{program}")
    (root / "DEBIAN").mkdir()

    files = [file for file in root.rglob("*") if not file.is_symlink()]
    for file in files:  # The modes must not depend on the builder's umask.
        is_program = file.parent == installed and not file.suffix
        file.chmod(0o755 if file.is_dir() or is_program else 0o644)
    root.chmod(0o755)
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    template = (HERE / "linux" / "control").read_text("utf-8")
    control = template.format(
        version=__version__,
        architecture=architecture,
        size=sum(file.stat().st_size for file in files) // 1024,
        libraries=_libraries_needed([file for file in files if file.is_file()], work),
    )
    (root / "DEBIAN" / "control").write_text(control, "utf-8")
    deb = OUT / f"wll-desktop_{__version__}_{architecture}.deb"
    subprocess.run(["dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, deb], check=True)
    return deb


def _libraries_needed(files: list[Path], work: Path) -> str:
    """The packages that supply what the app links to, at the versions that it needs."""
    programs = [file for file in files if file.read_bytes().startswith(b"\x7fELF")]
    own = sorted({f"-l{file.parent}" for file in programs})
    (work / "debian" / "control").write_text(
        "Source: wll-desktop\n\nPackage: wll-desktop\nArchitecture: any\n"
    )
    command = ["dpkg-shlibdeps", "-O", "--warnings=0", *own, *map(str, programs)]
    return subprocess.check_output(command, cwd=work, text=True).partition("=")[2].strip()


def setup_name(*, for_all_users: bool) -> str:
    return f"WLL-Desktop-{__version__}{'-all-users' if for_all_users else ''}-setup.exe"


def make_setups(app: Path, folder: Path, *options: str) -> list[Path]:
    """The installer for one user and the one for all users. `folder` must hold the pictures."""
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    compiler = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if compiler is None:
        sys.exit(f"The app is in {app}. Its installer needs NSIS: winget install NSIS.NSIS")
    values = {"VERSION": __version__, "PUBLISHER": publisher.name(), "APP": app, "PICTURES": folder}
    if publisher.sign_command():
        values["SIGN"] = publisher.sign_command()
    command = [compiler, "-V2", "-WX", *options, *(f"-D{k}={v}" for k, v in values.items())]
    setups = [folder / setup_name(for_all_users=each) for each in (False, True)]
    for setup, audience in zip(setups, ("-DONE_USER", "-DALL_USERS"), strict=True):
        script = HERE / "windows" / "setup.nsi"
        subprocess.run([*command, audience, f"-DSETUP={setup}", script], check=True)
    return setups


def main() -> None:
    make_pictures()
    app = freeze()
    if "--app-only" in sys.argv[1:]:  # The tests freeze under Wine, and run NSIS outside it.
        print(f"Froze {app}")
        return
    if sys.platform == "win32":
        made = make_setups(app, OUT)
    elif shutil.which("dpkg-deb"):
        made = [make_deb(app)]
    else:
        sys.exit(f"The app is in {app}. A .deb can be made only on Debian or Ubuntu.")
    for file in made:
        print(f"Built {file} ({file.stat().st_size / 10**6:.1f} MB)")


if __name__ == "__main__":
    main()

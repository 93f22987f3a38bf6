"""Opens the window, or says what the machine lacks. Left alone, Qt would just abort."""

import builtins
import gc
import os
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ..files.bundled import RESOURCES
from ..model.errors import WllError

_WITHOUT_WINDOW = "`wll rate` and `wll export` work without one."


def launch(file: Path | None) -> int:
    variables = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, variables)):
        raise WllError(f"There is no display for the window: DISPLAY is not set. {_WITHOUT_WINDOW}")
    gc.disable()  # Starting makes no garbage. `run` turns the collector on again.
    # Between them, these would take a good part of the time to start.
    _put_off("shibokensupport.signature.lib.pyi_generator")  # writes PySide's type stubs
    _put_off("pydantic.plugin._loader", get_plugins=tuple)  # looks for plugins, which are off
    plain_import = builtins.__import__
    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise WllError(_missing_libraries() or f"Qt can't be loaded: {error}") from error

    # PySide reads the source of every module imported after it, for a feature that we don't use.
    builtins.__import__ = plain_import
    said: list[str] = []

    def listen(kind: QtMsgType, _context: object, message: str) -> None:
        if kind is QtMsgType.QtFatalMsg:
            print(f"wll: {_cause([*said, message])}", file=sys.stderr, flush=True)
            os._exit(1)  # Qt aborts as soon as this returns, so an exception would come too late.
        said.append(message)

    qInstallMessageHandler(listen)
    application = QApplication(["wll", "-style", "Fusion"])  # quicker than setStyle
    qInstallMessageHandler(None)

    from .application import run

    return run(application, file)


def _put_off(name: str, **known: object) -> None:
    """Leave a library's module unloaded, unless it is asked for something that isn't `known`."""

    def load(key: str) -> object:
        if key.startswith("__"):
            raise AttributeError(key)
        if sys.modules.get(name) is stand_in:
            del sys.modules[name]
        return getattr(import_module(name), key)

    stand_in = ModuleType(name)
    vars(stand_in).update(known, __getattr__=load)
    sys.modules.setdefault(name, stand_in)


def _cause(said: list[str]) -> str:
    if any("could not connect to display" in message for message in said):
        display = os.environ.get("DISPLAY", "")
        return f"The display “{display}” can't be reached. {_WITHOUT_WINDOW}"
    return _missing_libraries() or f"Qt can't open a window: {said[0]}"


def _missing_libraries() -> str:
    import ctypes

    missing: dict[str, str] = {}
    if sys.platform == "linux":
        for line in (RESOURCES / "linux-libraries.txt").read_text("utf-8").splitlines():
            if not line.startswith("#"):
                library, package = line.split()
                try:
                    ctypes.CDLL(library)
                except OSError:
                    missing[library] = package
    if not missing:
        return ""
    return (
        f"The window needs system libraries that are missing: {', '.join(missing)}.\n"
        f"On Debian or Ubuntu: sudo apt-get install {' '.join(missing.values())}"
    )

"""Opens the window, or says what the machine lacks. Left alone, Qt would just abort."""

import builtins
import gc
import os
import sys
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
    _leave_out_plugins()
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


def _leave_out_plugins() -> None:
    """Pydantic's are off, yet it would load all that it takes to look for them."""
    stand_in = ModuleType("pydantic.plugin._loader")
    vars(stand_in).update(get_plugins=tuple)
    sys.modules.setdefault(stand_in.__name__, stand_in)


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

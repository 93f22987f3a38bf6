"""Opens the window, or says what the computer lacks, where Qt itself would just abort."""

import gc
import os
import sys
from pathlib import Path

from ..files.bundled import RESOURCES
from ..model.errors import WllError

_WITHOUT_WINDOW = "`wll rate` and `wll export` work without a display."


def launch(file: Path | None) -> int:
    variables = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, variables)):
        raise WllError(f"There is no display for the window: DISPLAY is not set. {_WITHOUT_WINDOW}")
    gc.disable()  # Starting makes no garbage. `run` turns the collector on again.
    # PySide reads the source of every module that is imported after it, so pydantic comes first.
    from ..files import quote_file  # noqa: F401

    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise WllError(_missing_libraries() or f"Qt can't be loaded: {error}") from error

    qt_messages: list[str] = []

    def listen(kind: QtMsgType, _context: object, message: str) -> None:
        if kind is QtMsgType.QtFatalMsg:
            print(f"wll: {_cause([*qt_messages, message])}", file=sys.stderr, flush=True)
            os._exit(1)  # Qt aborts as soon as this returns, so an exception would come too late.
        qt_messages.append(message)

    qInstallMessageHandler(listen)
    application = QApplication(["wll", "-style", "Fusion"])  # quicker than setStyle
    qInstallMessageHandler(None)

    from .application import run

    return run(application, file)


def _cause(qt_messages: list[str]) -> str:
    if any("could not connect to display" in message for message in qt_messages):
        display = os.environ.get("DISPLAY", "")
        return f"The display “{display}” can't be reached. {_WITHOUT_WINDOW}"
    return _missing_libraries() or f"Qt can't open a window: {qt_messages[0]}"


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

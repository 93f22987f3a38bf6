"""Starts the window, and keeps unsaved work when the program fails or is stopped."""

import gc
import os
import signal
import sys
from pathlib import Path
from types import FrameType, TracebackType

from PySide6.QtCore import QSocketNotifier, Qt
from PySide6.QtWidgets import QApplication

from ..files.failure_log import log_failure
from ..model.errors import WllError
from ..model.show import printable
from .kit import theme
from .kit.messages import refuse
from .shell.restoring import offer_recovery
from .shell.window import Window


def run(application: QApplication, file: Path | None) -> int:
    application.setApplicationName("WLL Desktop")
    application.setDesktopFileName("wll-desktop")
    theme.apply(application)
    window = Window()
    sys.excepthook = CrashHandler()
    _keep_work_when_stopped(application)
    refusal = ""
    try:
        if file is not None:
            window.filing.open(file)
    except WllError as error:
        refusal = str(error)
        print(printable(f"wll: {refusal}"), file=sys.stderr, flush=True)
    if window.workspace.is_untouched:
        window.greet()
    window.show()
    if refusal:
        refuse(window, refusal)
    offer_recovery(window)
    gc.freeze()  # Startup objects live on, so the collector need not pause typing to scan them.
    gc.enable()
    return application.exec() or int(bool(refusal))


def _keep_all() -> bool:
    kept = [window.autosaver.keep(wait=True) for window in Window.all]
    return all(kept)


def _keep_work_when_stopped(application: QApplication) -> None:
    """At log-off or on a signal, the recovery files get the last keystrokes too."""
    application.commitDataRequest.connect(lambda: _keep_all(), Qt.ConnectionType.DirectConnection)
    if sys.platform == "win32":
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler can't run in Qt's loop.
        return

    def stop() -> None:
        number = os.read(told, 1)[0]
        _keep_all()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    def wait(number: int, _frame: FrameType | None) -> None:
        """Work is kept between events, when no edit is half made. A second signal won't wait."""
        signal.signal(number, signal.SIG_DFL)

    told, tell = os.pipe()
    os.set_blocking(tell, False)
    signal.set_wakeup_fd(tell)
    QSocketNotifier(told, QSocketNotifier.Type.Read, application).activated.connect(lambda: stop())
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        if signal.getsignal(number) is not signal.SIG_IGN:  # as under nohup
            signal.signal(number, wait)


class CrashHandler:
    """Puts unsaved work somewhere safe, logs the exception, and says so."""

    _is_reporting = False

    def __call__(self, _kind: type, error: BaseException, _trace: TracebackType | None) -> None:
        if self._is_reporting:  # A fault in drawing would come again behind its own dialog.
            return
        self._is_reporting = True
        try:
            recovery = "Any unsaved work is in a recovery file. " if _keep_all() else ""
            words = f"{log_failure(error)}\n\n{recovery}Save your quote, then restart the program."
            if Window.all:
                refuse(QApplication.activeWindow() or Window.all[0], words)
        finally:
            self._is_reporting = False

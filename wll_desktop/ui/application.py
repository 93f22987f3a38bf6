"""The running program, and its last line of defence."""

import gc
import signal
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QApplication

from ..files.failure_log import log_failure
from ..model.errors import WllError
from ..model.show import printable
from .kit import theme
from .kit.messages import refuse
from .shell.restoring import offer_back
from .shell.window import Window


def run(application: QApplication, file: Path | None) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler can't run inside Qt's loop.
    application.setApplicationName("WLL Desktop")
    application.setDesktopFileName("wll-desktop")
    theme.apply(application)
    window = Window()
    sys.excepthook = LastResort()
    refusal = ""
    try:
        if file is not None:
            window.filing.open(file)
    except WllError as error:
        refusal = str(error)
        print(printable(f"wll: {refusal}"), file=sys.stderr, flush=True)
    window.show()
    if refusal:
        refuse(window, refusal)
    offer_back(window)
    gc.freeze()  # What is here now lasts, so the collector need never pause typing to go over it.
    return application.exec() or int(bool(refusal))


class LastResort:
    """Puts unsaved work somewhere safe, logs the exception, and says so."""

    _is_telling = False

    def __call__(self, _kind: type, error: BaseException, _trace: TracebackType | None) -> None:
        if self._is_telling:  # A fault in drawing would come again behind its own dialog.
            return
        self._is_telling = True
        try:
            kept = [window.keeper.keep(wait=True) for window in Window.all]
            fate = "Any unsaved work is in a recovery file. " if all(kept) else ""
            words = f"{log_failure(error)}\n\n{fate}Save your quote, then restart the program."
            if Window.all:
                refuse(QApplication.activeWindow() or Window.all[0], words)
        finally:
            self._is_telling = False

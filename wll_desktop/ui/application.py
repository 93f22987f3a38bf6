"""The running program."""

import signal
import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from ..model.errors import WllError
from ..terminal import printable
from . import theme
from .dialogs.messages import refuse
from .window import Window


def run(application: QApplication, file: Path | None) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler can't run inside Qt's loop.
    application.setApplicationName("WLL Desktop")
    theme.apply(application)
    window = Window()
    refusal = ""
    if file is not None:
        try:
            window.filing.load(file)
        except WllError as error:
            refusal = str(error)
            print(printable(f"wll: {refusal}"), file=sys.stderr, flush=True)
    window.show()
    if refusal:
        refuse(window, refusal)
    return application.exec() or int(bool(refusal))

"""Runs long work on another thread, behind a progress dialog."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from .dialog import Dialog
from .text import Label

Result = TypeVar("Result")
Progress = Callable[[float], None]

_PATIENCE = 0.1  # seconds; work that is done by then needs no dialog


class _Cancelled(BaseException):
    """Not an Exception, so that no library on the way out mistakes it for a failure."""


def with_progress(parent: QWidget, words: str, work: Callable[[Progress], Result]) -> Result | None:
    """The work's result, or None if it is cancelled. It reports the share that it has done."""
    share, is_cancelled = 0.0, False

    def report(done: float) -> None:
        nonlocal share
        share = done
        if is_cancelled:
            raise _Cancelled

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work, report)
        if wait([future], _PATIENCE).not_done:
            dialog, bar = Dialog(parent, "WLL Desktop", ems=26), QProgressBar()
            dialog.setProperty("progress", True)
            dialog.buttons.buttons()[0].setText("Cancel")
            dialog.body.addWidget(Label(words))
            dialog.body.addWidget(bar)
            timer = QTimer(dialog, interval=30)
            timer.timeout.connect(
                lambda: dialog.accept() if future.done() else bar.setValue(int(share * 100))
            )
            timer.start()
            is_cancelled = not dialog.run()
            timer.stop()
    return None if is_cancelled else future.result()

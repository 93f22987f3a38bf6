"""Typing and exporting, in a real window."""

import time
from functools import cache
from itertools import pairwise
from statistics import median, quantiles
from unittest.mock import patch

from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.benchmarks.common import quote_with
from wll_desktop.cli import tune_process
from wll_desktop.ui.commands import exporting
from wll_desktop.ui.dialogs.papers import delivery, worksheet
from wll_desktop.ui.kit import theme
from wll_desktop.ui.shell.window import Window


@cache
def application():
    tune_process()  # as the real program does
    made = QApplication([])
    theme.apply(made)
    return made


def pause(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def window_with(count):
    application()
    window = Window()
    window.document.open(quote_with(count))
    window.show()
    window.activateWindow()
    pause(500)
    return window


def close(window):
    window.document.history.setClean()
    window.close()


def keystrokes(_folder):
    """Receipts move one location, and make a notice come and go. The loss cost moves them all."""
    receipts = ("locations", 0, "storage", "liability", 0, "monthly_receipts")
    for count in (1, 200):
        for name, place, digit in (
            ("receipts", receipts, 0),
            ("loss cost", ("terms", "loss_cost"), 2),
        ):
            window = window_with(count)
            window.pages.reveal(place)
            totals, wholes = type_in(window, digit)
            close(window)
            total, whole = (quantiles(times, n=20)[-1] for times in (totals, wholes))
            yield (
                f"Keystroke in {name} at {count}, 95th percentile: total {total:.1f} ms; "
                f"whole window {whole:.1f} ms (median {median(wholes):.1f})",
                total <= 16,
            )


class Paints(QObject):
    count = 0

    def eventFilter(self, _watched, event):
        self.count += event.type() == QEvent.Type.Paint
        return False


def type_in(window, digit):
    """Milliseconds until the total is painted, and until everything is, for each keystroke."""
    editor, paints, seen, totals, wholes = window.focusWidget(), Paints(), [], [], []
    window.results.total.installEventFilter(paints)
    window.document.rated.connect(lambda: seen.append((time.perf_counter(), paints.count)))
    for number in range(300):
        pause(60)  # so that the recovery file is written meanwhile, as in real typing
        editor.setSelection(digit, 1)
        before, begun = paints.count, time.perf_counter()
        QTest.keyClick(editor, str(3 + number % 4))
        QApplication.processEvents()
        wholes.append(1000 * (time.perf_counter() - begun))
        when, painted = seen[-1]
        assert painted > before
        totals.append(1000 * (when - begun))
    return totals, wholes


def export(folder):
    """From the choice of a file name, a second after the command, to the file on disk."""
    chosen = []

    def choose(*_):
        pause(1000)
        chosen.append(time.perf_counter())
        return folder / "out.pdf"

    def timed(window):
        exporting.export.run(window.desk)
        return 1000 * (time.perf_counter() - chosen[-1])

    with (
        patch.object(delivery, "file_to_write", choose),
        patch.object(worksheet.ExportOptions, "exec", lambda _: 1),
    ):
        window = window_with(1)
        first, *later = (timed(window) for _ in range(6))
        close(window)
        yield (
            f"Export, 1 location: {first:.0f} ms at first, then {median(later):.0f} ms",
            max(first, *later) <= 250,
        )

        window, ticks = window_with(200), []
        clock = QTimer(interval=5, timeout=lambda: ticks.append(time.perf_counter()))
        clock.start()
        whole = timed(window)
        clock.stop()
        close(window)
        gap = 1000 * max(b - a for a, b in pairwise(ticks))
        yield f"Export, 200 locations: {whole / 1000:.1f} s; longest pause {gap:.0f} ms", None

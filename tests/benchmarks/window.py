"""Typing and exporting, in a real window."""

import time
from functools import cache
from itertools import pairwise
from statistics import median, quantiles
from unittest.mock import patch

from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.benchmarks.common import quote_with
from wll_desktop.cli import tune_process
from wll_desktop.ui.commands import exporting
from wll_desktop.ui.dialogs.documents import delivery, worksheet
from wll_desktop.ui.kit import theme
from wll_desktop.ui.shell.window import Window


@cache
def application():
    tune_process()  # as the real program does
    made = QApplication(["wll", "-style", "Fusion"])
    theme.apply(made)
    return made


def pause(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def window_with(count):
    application()
    window = Window()
    window.workspace.open(quote_with(count))
    window.show()
    window.activateWindow()
    pause(500)
    return window


def close(window):
    window.workspace.undo_stack.setClean()
    window.close()


def keystrokes(_folder):
    """Receipts move one location, and make a notice come and go. The loss cost moves them all."""
    receipts = ("locations", 0, "storage", "liability", 0, "monthly_receipts")
    cell = ("locations", 0, "storage", "limit")
    fields = (("receipts", receipts, 0), ("loss cost", ("terms", "loss_cost"), 2))
    trials = [(count, *field) for count in (1, 200) for field in (*fields, ("the grid", cell, 0))]
    for count, name, place, digit in (*trials, (2000, "the grid", cell, 0)):
        window = window_with(count)
        window.pages.turn_to("locations" if place is cell else "account")
        window.pages.reveal(place)
        if place is cell:
            QTest.keyClick(window.focusWidget(), Qt.Key.Key_F2)
        times = type_in(window, digit)
        close(window)
        yield (
            f"Keystroke in {name} at {count}, to the whole window repainted: {spread(times)}",
            worst(times) <= 16 if count <= 200 else None,
        )

    window = window_with(2000)
    for key in (Qt.Key.Key_Down, Qt.Key.Key_PageDown):
        times = [timed(window.focusWidget(), key) for _ in range(80)]
        yield f"{key.name[4:]} in the grid at 2000: {spread(times)}", None
    close(window)


def worst(times):
    return quantiles(times, n=20)[-1]


def spread(times):
    return f"{worst(times):.1f} ms at the 95th percentile, median {median(times):.1f}"


class Paints(QObject):
    count = 0

    def eventFilter(self, _watched, event):
        self.count += event.type() == QEvent.Type.Paint
        return False


def timed(control, key):
    """Milliseconds from a key until all that it causes has been laid out and painted."""
    begun = time.perf_counter()
    QTest.keyClick(control, key)
    for _ in range(3):  # One event can post another.
        QApplication.processEvents()
    return 1000 * (time.perf_counter() - begun)


def type_in(window, digit):
    editor, paints, times = window.focusWidget(), Paints(), []
    window.results.total.installEventFilter(paints)
    for number in range(300):
        editor.setSelection(digit, 1)
        pause(60)  # so that the recovery file is written meanwhile, as in real typing
        before = paints.count
        times.append(timed(editor, str(3 + number % 4)))
        assert paints.count > before
    return times


def export(folder):
    """From the choice of a file name, a second after the command, to the file on disk."""
    chosen = []

    def choose(*_):
        pause(1000)
        chosen.append(time.perf_counter())
        return folder / "out.pdf"

    def export_from(window):
        exporting.export.run(window.context)
        return 1000 * (time.perf_counter() - chosen[-1])

    with (
        patch.object(delivery, "file_to_write", choose),
        patch.object(worksheet.ExportOptions, "exec", lambda _: 1),
    ):
        window = window_with(1)
        first, *later = (export_from(window) for _ in range(6))
        close(window)
        yield (
            f"Export, 1 location: {first:.0f} ms at first, then {median(later):.0f} ms",
            max(first, *later) <= 250,
        )

        window, ticks = window_with(200), []
        clock = QTimer(interval=5, timeout=lambda: ticks.append(time.perf_counter()))
        clock.start()
        whole = export_from(window)
        clock.stop()
        close(window)
        gap = 1000 * max(b - a for a, b in pairwise(ticks))
        yield f"Export, 200 locations: {whole / 1000:.1f} s; longest pause {gap:.0f} ms", None

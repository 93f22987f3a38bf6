"""Typing and exporting, in a real window."""

import time
from functools import cache
from statistics import median, quantiles
from unittest.mock import patch

from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.benchmarks.common import quote_with
from wll_desktop.ui import exporting, theme
from wll_desktop.ui.window import Window


@cache
def application():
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


class Paints(QObject):
    count = 0

    def eventFilter(self, _watched, event):
        self.count += event.type() == QEvent.Type.Paint
        return False


def keystrokes(_folder):
    """Receipts move one location. The loss cost moves them all."""
    fields = {
        "receipts": ("locations", 0, "storage", "liability", 0, "monthly_receipts"),
        "the loss cost": ("terms", "loss_cost"),
    }
    for count in (1, 200):
        for name, place in fields.items():
            window, paints, times = window_with(count), Paints(), []
            window.results.total.installEventFilter(paints)
            window.pages.reveal(place)
            editor = window.focusWidget()
            pause(100)
            for number in range(300):
                editor.setSelection(0 if name == "receipts" else 2, 1)
                total, painted, begun = (
                    window.results.total.text(),
                    paints.count,
                    time.perf_counter(),
                )
                QTest.keyClick(editor, str(3 + number % 4), Qt.KeyboardModifier.NoModifier)
                assert window.results.total.text() != total
                while paints.count == painted:
                    QApplication.processEvents()
                times.append(1000 * (time.perf_counter() - begun))
                pause(40)  # so that the recovery file is written meanwhile, as in real typing
            close(window)
            worst = quantiles(times, n=20)[-1]
            yield (
                f"Keystroke in {name}, {count} location(s): {worst:.1f} ms at the 95th percentile "
                f"(median {median(times):.1f}); a frame is 16.7 ms",
                worst <= 16,
            )


def export(folder):
    """From the choice of a file name, a second after the command, to the file on disk."""
    chosen = []

    def choose(*_):
        pause(1000)
        chosen.append(time.perf_counter())
        return folder / "out.pdf"

    def timed(window):
        exporting.export(window)
        return 1000 * (time.perf_counter() - chosen[-1])

    with (
        patch.object(exporting, "file_to_write", choose),
        patch.object(exporting.ExportOptions, "exec", lambda _: 1),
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
        gap = 1000 * max(b - a for a, b in zip(ticks, ticks[1:], strict=False))  # noqa: RUF007
        yield (
            f"Export, 200 locations: {whole / 1000:.1f} s; longest pause in the window {gap:.0f} ms",
            None,
        )

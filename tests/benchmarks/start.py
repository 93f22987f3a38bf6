"""From starting Python to a painted window."""

import compileall
from statistics import median

from tests.benchmarks.common import PEAK_MIB, quote_with, run_python
from tests.support import ROOT
from wll_desktop import save

WATCH = f"""
import os, sys
from PySide6.QtCore import QTimer
def watch(window):
    if window.windowHandle().isExposed():
        window.repaint()
        print({PEAK_MIB}, flush=True)
        os._exit(0)
    QTimer.singleShot(1, lambda: watch(window))
"""
BARE = """
from PySide6.QtWidgets import QApplication, QMainWindow
application, window = QApplication([]), QMainWindow()
window.resize(1330, 728)
window.show()
watch(window)
application.exec()
"""
OURS = """
from wll_desktop import cli
from wll_desktop.ui import application
last_step = application.offer_back
application.offer_back = lambda window: (last_step(window), window.document.file.path, watch(window))
cli.main(sys.argv[1:])
"""


def measure(folder):
    compileall.compile_dir(ROOT / "wll_desktop", quiet=1)  # as pip and the installers do
    save(quote_with(1), folder / "quote.wll")
    runs = [
        (run_python(WATCH + BARE), run_python(WATCH + OURS, folder / "quote.wll")) for _ in range(9)
    ]
    (bare, bare_peak), (ours, peak) = (
        map(median, zip(*side, strict=True)) for side in zip(*runs, strict=True)
    )
    yield f"Start: {ours:.2f} s; bare window {bare:.2f} s; {ours / bare:.2f}×", ours <= 2.5 * bare
    yield f"Start: {peak:.0f} MiB; bare window {bare_peak:.0f} MiB", peak <= 130

"""From starting Python to a painted window."""

import compileall
from statistics import median

from tests.benchmarks.common import PEAK_MIB, quote_with, run_python
from tests.support import ROOT
from wll_desktop import save

WATCH = f"""
import os, sys
def watch(window):
    from PySide6.QtCore import QTimer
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
# The real command. Its last act before the event loop is to freeze the collector.
OURS = """
import gc
freeze = gc.freeze
def look():
    freeze()
    (window,) = sys.modules["wll_desktop.ui.shell.window"].Window.all
    assert window.workspace.rated.total_premium
    watch(window)
gc.freeze = look
from wll_desktop.cli import main
main()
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

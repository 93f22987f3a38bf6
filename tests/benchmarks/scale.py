"""Open, rate, export and preview, at ten times the size each step."""

import subprocess
import sys
import time
from itertools import pairwise
from statistics import median

from tests.benchmarks.common import PEAK_MIB, quote_with, run_python
from tests.support import ROOT, example
from wll_desktop import export, save

PROGRAM = f"""
import sys, time, wll_desktop as wll
from wll_desktop.cli import tune_process
tune_process()  # as the real program does
wll.export(wll.load(sys.argv[1]), sys.argv[3])  # so that imports are not counted
times = [time.perf_counter()]
quote = wll.load(sys.argv[2]); times.append(time.perf_counter())
wll.rate(quote); times.append(time.perf_counter())
wll.export(quote, sys.argv[3]); times.append(time.perf_counter())
print(*(b - a for a, b in zip(times, times[1:])), {PEAK_MIB})
"""
PREVIEW = """
import sys, time, wll_desktop as wll
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from tests.benchmarks.window import application, pause
from wll_desktop.ui.commands import exporting
from wll_desktop.ui.shell.window import Window
application()
window = Window()
window.workspace.open(wll.load(sys.argv[1]))
window.show()
pause(500)
times = []
def look():
    dialog = QApplication.activeModalWidget()
    if dialog and not times:
        times.append(time.perf_counter())
    if dialog and dialog.pdf:
        times.append(time.perf_counter())
        dialog.reject()
clock = QTimer(interval=10, timeout=look)
clock.start()
begun = time.perf_counter()
exporting.preview.run(window.context)
print(*(each - begun for each in times[:2]))
"""


def measure(folder):
    yield from sizes(folder)
    yield from command(folder)
    yield from preview(folder)
    yield from long_text(folder)


def sizes(folder):
    save(quote_with(1), folder / "warm.wll")
    results = {}
    for count in (20, 200, 2000):
        save(quote_with(count), folder / "quote.wll")
        runs = [
            run_python(PROGRAM, folder / "warm.wll", folder / "quote.wll", folder / "out.pdf")[1:]
            for _ in range(3)
        ]
        opening, rating, writing, peak = map(median, zip(*runs, strict=True))
        results[count] = (opening + rating + writing, peak)
        yield (
            f"{count} locations: open {opening * 1000:.0f} ms, rate {rating * 1000:.0f} ms, "
            f"export {writing:.2f} s, {peak:.0f} MiB",
            None,
        )
    for small, large in pairwise(results):
        longer, memory = (b / a for a, b in zip(results[small], results[large], strict=True))
        yield (
            f"{small} to {large} locations: {longer:.1f}× the time, {memory:.1f}× the memory",
            max(longer, memory) <= 10,
        )


def seconds(act, *arguments, **options):
    begun = time.perf_counter()
    act(*arguments, **options)
    return time.perf_counter() - begun


def command(folder):
    """The whole command, start-up included. The sizes take turns, so both meet the same noise."""
    times = {1: [], 200: []}
    for count in times:
        save(quote_with(count), folder / f"{count}.wll")
    for count in [*times] * 7:
        words = [sys.executable, "-m", "wll_desktop", "export", folder / f"{count}.wll"]
        words += ["-o", folder / "out.pdf"]
        times[count].append(
            seconds(subprocess.run, words, cwd=ROOT, check=True, capture_output=True)
        )
    one, many = map(median, times.values())
    finding = (
        f"wll export: {one:.2f} s for 1 location and {many:.2f} s for 200, or {many / one:.1f}×"
    )
    yield finding, many <= 2.5 * one


def preview(folder):
    """From the command, in a window that has not yet loaded ReportLab."""
    for count in (1, 200, 2000):
        save(quote_with(count), folder / "quote.wll")
        runs = [run_python(PREVIEW, folder / "quote.wll")[1:] for _ in range(3)]
        first, whole = map(median, zip(*runs, strict=True))
        yield f"Preview, {count} locations: page one {first:.2f} s, all {whole:.2f} s", None


def long_text(folder):
    for kind, word in (("words", "word "), ("one word", "xxxxx"), ("lines", "line\n")):
        quotes = [example({"remarks": word * count}) for count in (4_000, 40_000)]
        short, long = (
            median(seconds(export, quote, folder / "out.pdf") for _ in range(5)) for quote in quotes
        )
        finding = f"Remarks of {kind}: {short:.2f} s at 20 KB and {long:.2f} s at 200 KB"
        yield finding, long <= 12 * short

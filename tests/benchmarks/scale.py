"""Open, rate and export, at ten times the size each step."""

from itertools import pairwise
from statistics import median

from tests.benchmarks.common import PEAK_MIB, quote_with, run_python
from wll_desktop import save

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


def measure(folder):
    save(quote_with(1), folder / "warm.wll")
    results = {}
    for count in (20, 200, 2000):
        save(quote_with(count), folder / "quote.wll")
        runs = [
            run_python(PROGRAM, folder / "warm.wll", folder / "quote.wll", folder / "out.pdf")[1:]
            for _ in range(3)
        ]
        opening, rating, export, peak = map(median, zip(*runs, strict=True))
        results[count] = (opening + rating + export, peak)
        yield (
            f"{count} locations: open {opening * 1000:.0f} ms, rate {rating * 1000:.0f} ms, "
            f"export {export:.2f} s, {peak:.0f} MiB",
            None,
        )
    for small, large in pairwise(results):
        time, memory = (b / a for a, b in zip(results[small], results[large], strict=True))
        yield (
            f"{small} to {large} locations: {time:.1f}× the time, {memory:.1f}× the memory",
            max(time, memory) <= 10,
        )

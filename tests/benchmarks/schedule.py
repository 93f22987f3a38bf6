"""wll import on 2,000 locations of 300 columns, and on files that must be refused."""

import random
from decimal import Decimal

from tests.benchmarks.common import PEAK_MIB, run_python
from tests.schedule import writers
from tests.schedule.oversized import OVERSIZED
from tests.schedule.writers import HEAD, Page
from wll_desktop import load

COUNT, WIDTH = 2_000, 300
IMPORT = f"""
import contextlib, io, sys, time
from wll_desktop.cli import main
sys.argv[1:] = ["import", sys.argv[1], "-o", sys.argv[2]]
with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
    status = main()
print(status, time.process_time(), {PEAK_MIB})
"""


def statement():
    """Half of its other columns are words, and half are numbers."""
    draw, words = random.Random(1), ("Masonry", "Steel frame", "Yes", "No", "Central station")
    rows = [[*HEAD, *(f"Survey item {n}" for n in range(len(HEAD), WIDTH))]]
    for n in range(COUNT):
        ours = [f"Site {n}", f"{n + 1} Dock Road", 100_000 + 500 * n, draw.randrange(1_000, 50_000)]
        ours += [Decimal("0.15"), Decimal("0.05"), 40]
        others = range(len(HEAD), WIDTH)
        rows.append(ours + [draw.choice(words) if k % 2 else draw.randrange(10**6) for k in others])
    return Page(rows)


def measure(folder):
    page, path, quote = statement(), folder / "schedule", folder / "quote.wll"
    for write in (*writers.WORKBOOKS, writers.text):
        path.write_bytes(write(page))
        seconds, status, cpu, peak = run_python(IMPORT, path, quote)
        assert (status, len(load(quote).locations)) == (0, COUNT)
        size = f"{write.__name__}, {path.stat().st_size / 10**6:.1f} MB"
        yield (
            f"Schedule ({size}): {seconds:.1f} s, {cpu:.1f} s of CPU; {peak:.0f} MiB",
            seconds <= 5,
        )
    refusals = []
    for make, _ in OVERSIZED.values():
        path.write_bytes(make())
        refusals.append(run_python(IMPORT, path, quote))
    seconds, statuses, cpu, peak = zip(*refusals, strict=True)
    assert set(statuses) == {1}
    worst = f"{max(seconds):.1f} s, {max(cpu):.1f} s of CPU; {max(peak):.0f} MiB"
    yield f"Schedule: {len(refusals)} oversized files refused, at worst in {worst}", None

"""wll book on 10,000 saved quotes."""

import json
import subprocess
import sys
import time
from statistics import median

import psutil

from tests.support import EXPECTED, ROOT, STORAGE, case, changed, signed
from wll_desktop.files.quotes import quote_bytes
from wll_desktop.files.rate_books import bundled_book

COUNT = 10_000


def fill(folder):
    """The rated cases in turn, no two alike, and one in five signed."""
    quotes = [case(name) for name, answer in EXPECTED.items() if answer["status"] == "rated"]
    for number in range(COUNT):
        changes = {"insured.name": f"Example {number}", f"{STORAGE}.limit": 100_000 + 500 * number}
        quote = changed(quotes[number % len(quotes)], changes)
        content = quote_bytes(quote if number % 5 else signed(quote), bundled_book())
        (folder / f"{number}.wll").write_bytes(content)


def baseline(folder):
    begun = time.perf_counter()
    for path in folder.glob("*.wll"):
        json.loads(path.read_bytes())
    return time.perf_counter() - begun


def command(folder, *, watch_memory=False):
    """The whole command, start-up and CSV included, and the peak of all its processes together."""
    words = [sys.executable, "-m", "wll_desktop", "book", folder, "-o", folder / "book.csv"]
    begun, peak = time.perf_counter(), 0
    with subprocess.Popen(words, cwd=ROOT, stdout=subprocess.DEVNULL) as child:
        while watch_memory and child.poll() is None:
            try:
                top = psutil.Process(child.pid)
                family = [top, *top.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
            except psutil.NoSuchProcess:
                continue
            time.sleep(0.01)
    assert (folder / "book.csv").read_bytes().count(b",rated,") == COUNT
    return time.perf_counter() - begun, peak / 2**20


def measure(folder):
    fill(folder)
    runs = [(baseline(folder), command(folder)[0]) for _ in range(5)]
    plain, ours = map(median, zip(*runs, strict=True))
    yield (
        f"Book: {ours:.2f} s; reading and json.loads {plain:.2f} s; {ours / plain:.1f}×",
        ours <= 8 * plain,
    )
    peak = command(folder, watch_memory=True)[1]
    yield f"Book: {peak:.0f} MiB", peak <= 200

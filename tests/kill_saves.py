"""Kills a saving process at random moments, and checks that the file is always whole.

The full run: python -m tests.kill_saves 200
"""

import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from tests.support import ROOT, example
from wll_desktop import load, save
from wll_desktop.files.quote_file import QuoteFile
from wll_desktop.files.rate_books import bundled_book

# Long, so that much of a save is spent on the disk.
VERSIONS = [example({"remarks": letter * 2_000_000}) for letter in "ab"]


def save_forever(path):
    file = QuoteFile(path)  # This also shows that the last kill's lock doesn't block.
    file.read()
    print(flush=True)
    while True:
        for quote in VERSIONS:
            file.write(quote, bundled_book())


def run(kills, folder, seed=1):
    """Counts what each kill left: version 0, version 1, or a broken file."""
    path, chance, whole = folder / "quote.wll", random.Random(seed), []
    for quote in VERSIONS:
        save(quote, path)
        whole.append(path.read_bytes())
    outcomes = Counter()
    for _ in range(kills):
        command = [sys.executable, "-m", "tests.kill_saves", "--saver", str(path)]
        with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as saver:
            assert saver.stdout.readline(), "the saver did not start"
            time.sleep(chance.uniform(0, 0.15))
            assert saver.poll() is None, "the saver stopped by itself"
            saver.kill()
        content = path.read_bytes()
        outcomes[whole.index(content) if content in whole else "broken"] += 1
        load(path)
    return outcomes, len(list(folder.glob(".wll-*.tmp")))


if __name__ == "__main__":
    if sys.argv[1] == "--saver":
        save_forever(Path(sys.argv[2]))
    with tempfile.TemporaryDirectory() as scratch:
        found, interrupted = run(int(sys.argv[1]), Path(scratch))
    print(f"whole: {found[0]} + {found[1]}; broken: {found['broken']}; mid-write: {interrupted}")
    sys.exit(bool(found["broken"]))

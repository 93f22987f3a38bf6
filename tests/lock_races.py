"""Real processes racing for one lock: python -m tests.lock_races [RACES]"""

import json
import socket
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

from tests.support import ROOT

RACER = """
import sys, time
from pathlib import Path
from wll_desktop.files.locks import InUse, Lock
print("ready", flush=True)
for start in sys.stdin:
    while time.time() < float(start):
        pass
    try:
        lock = Lock(Path(sys.argv[1]))
    except InUse:
        lock = None
    print(int(lock is not None), flush=True)
    sys.stdin.readline()
    if lock:
        lock.release()
    print("released", flush=True)
"""
CRASHED = json.dumps({"user": "desk7", "computer": socket.gethostname(), "process": 2**31 - 4})
LEFTOVERS = {"no lock file": None, "a crashed lock": CRASHED, "an empty lock": ""}


def run(races, folder, leftover, racers=2):
    """How many races had each number of winners. Each starts with `leftover` as the lock file."""
    command = [sys.executable, "-c", RACER, folder / "quote.wll"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "cwd": ROOT}
    winners = Counter()
    with ExitStack() as stack:
        children = [stack.enter_context(subprocess.Popen(command, **pipes)) for _ in range(racers)]

        def ask(line):
            for child in children:
                print(line, file=child.stdin, flush=True)
            return [child.stdout.readline() for child in children]

        assert all(child.stdout.readline() == "ready\n" for child in children)
        for _ in range(races):
            if leftover is not None:
                (folder / ".quote.wll.lock").write_text(leftover)
            winners[sum(map(int, ask(time.time() + 0.005)))] += 1
            ask("release")
    return winners


if __name__ == "__main__":
    for name, leftover in LEFTOVERS.items():
        with tempfile.TemporaryDirectory() as scratch:
            found = run(int(sys.argv[1]) if sys.argv[1:] else 1500, Path(scratch), leftover)
        print(f"With {name}, races by number of winners: {dict(found)}", flush=True)

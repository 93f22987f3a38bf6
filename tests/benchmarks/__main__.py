"""Measures each speed target beside its baseline: python -m tests.benchmarks [ROW...]"""

import os
import platform
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import book, scale, schedule, start, steps, term, window
from tests.display import x_display

ROWS = {
    "start": start.measure,
    "keystroke": window.keystrokes,
    "steps": steps.measure,
    "export": window.export,
    "book": book.measure,
    "term": term.measure,
    "backdated": term.backdated,
    "schedule": schedule.measure,
    "scale": scale.measure,
}

if unknown := set(sys.argv[1:]) - set(ROWS):
    sys.exit(f"No row is called {', '.join(unknown)}. Choose from {', '.join(ROWS)}.")
print(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores")
with tempfile.TemporaryDirectory() as scratch, x_display() as environment:
    os.environ.update(environment, WLL_HOME=str(Path(scratch, "home")))
    for name in sys.argv[1:] or ROWS:
        folder = Path(scratch, name)
        folder.mkdir()
        for finding, is_met in ROWS[name](folder):
            print(f"{ {True: 'met', False: 'MISSED', None: ''}[is_met]:7}{finding}", flush=True)

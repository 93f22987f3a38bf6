import subprocess
import sys
import time

from tests.support import ROOT, case, changed

# For a child process to print its own peak. getrusage would report the parent's.
PEAK_MIB = "int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) / 1024"


def quote_with(count):
    """Locations with storage, handling and cold storage, each different from the others."""
    quote = case("every-section")
    locations = tuple(
        changed(quote.locations[0], {"name": f"Site {n}", "storage.limit": 1_000_000 + 2_000 * n})
        for n in range(count)
    )
    return changed(quote, {"locations": locations})


def run_python(program, *arguments):
    """The seconds until the program prints a line, and the numbers on that line."""
    command = [sys.executable, "-c", program, *map(str, arguments)]
    begun = time.perf_counter()
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as child:
        numbers = [float(word) for word in child.stdout.readline().split()]
        return time.perf_counter() - begun, *numbers

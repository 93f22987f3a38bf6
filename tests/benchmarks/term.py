"""A policy of 200 locations, with many endorsements or signed versions."""

import random
import time
from datetime import date, timedelta
from statistics import median, quantiles

from PySide6.QtWidgets import QApplication

from tests.benchmarks.common import PEAK_MIB, quote_with, run_python
from tests.benchmarks.window import close, type_in, window_with
from tests.support import changed, saved, signed, with_transactions
from wll_desktop import rate
from wll_desktop.policy.actions.signing import revised

START = date(2027, 1, 1)
SIGNING = f"""
import contextlib, io, sys
from wll_desktop.cli import main
with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
    assert main(["sign", sys.argv[1], "--by", "Example Desk"]) == 0
print({PEAK_MIB})
"""


def with_endorsements(count, order):
    """Every fifth moves the deductible, and so every location. `order` arranges their days."""
    chance = random.Random(1)
    days = chance.sample(range(5, 350), count)
    changes = [
        (
            START + timedelta(day),
            {f"locations.{chance.randrange(200)}.storage.limit": 2_000_000 + number}
            if number % 5
            else {"terms.deductible": chance.choice([2500, 5000, 10_000])},
        )
        for number, day in enumerate(order(days))
    ]
    return with_transactions(quote_with(200), *changes)


def with_twenty_versions():
    """Every location differs in each, so that no version shares one with another."""
    quote = quote_with(200)
    for number in range(20):
        locations = tuple(
            changed(e, {"storage.limit": e.storage.limit + 1}) for e in quote.locations
        )
        quote = changed(revised(rate(quote)) if number else quote, {"locations": locations})
        quote = signed(quote)
    return quote


def opening(path):
    """Seconds from choosing the file until the window has drawn it."""
    times = []
    for _ in range(5):
        window = window_with(1)
        begun = time.perf_counter()
        window.filing.open(path)
        QApplication.processEvents()
        times.append(time.perf_counter() - begun)
        close(window)
    return median(times)


def backdated(folder):
    """Each endorsement is dated before all the others, which is the most work."""
    for count in (125, 250):
        quote = with_endorsements(count, lambda days: sorted(days, reverse=True))
        seconds, peak = run_python(SIGNING, saved(quote, folder))
        yield f"Sign {count} backdated endorsements: {seconds:.0f} s, {peak:.0f} MiB", peak < 572


def measure(folder):
    for name, quote in (
        ("20 versions", with_twenty_versions()),
        ("50 endorsements in any order", signed(with_endorsements(50, list))),
        ("50 endorsements in order of date", signed(with_endorsements(50, sorted))),
    ):
        path = saved(quote, folder)
        seconds = opening(path)
        yield f"Open {name}: {seconds:.2f} s, {path.stat().st_size / 1e6:.1f} MB", seconds < 0.5

    for when, day, most in (("after all 50", 355, 16), ("before all 50", 1, 100)):
        for name, place, digit in (
            ("a limit", ("locations", 0, "storage", "limit"), 0),
            ("the loss cost", ("terms", "loss_cost"), 2),
        ):
            window = window_with(1)
            window.workspace.open(with_transactions(quote, (START + timedelta(day), {})))
            window.pages.turn_to("account")  # so that the limit is typed on its form
            window.pages.reveal(place)
            total = quantiles(type_in(window, digit), n=20)[-1]
            close(window)
            yield (
                f"Keystroke in {name}, in an endorsement dated {when}: {total:.1f} ms",
                total <= most,
            )

"""The `wll book` command, which lists the quotes in a folder."""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path

from .. import api
from ..files.editions import read_catalog
from ..jobs.impact import impact
from ..jobs.portfolio import SOON, PortfolioRow, read_portfolio
from ..jobs.portfolio_csv import write_csv
from ..model import show
from .declaring import Declare
from .output import complain, say, warn

_MOST_PROCESSES = 3  # Each takes about 45 MB.
_BAR = 30  # characters in the longest bar of the rate impact chart


def declare(command: Declare) -> None:
    parser = command("book", "list a folder's quotes", "wll book quotes --rate-book 2.toml")
    flag = parser.add_argument
    flag("folder", metavar="FOLDER", help="a folder of .wll quotes")
    flag("--rate-book", metavar="BOOK", help="also rate each on this TOML rate book")
    flag("-o", "--output", metavar="OUT.csv", help="write the rows as CSV for Excel")
    flag("--subfolders", action="store_true", help="include subfolders")
    flag("--search", default="", metavar="WORDS", help="only quotes that contain every word")
    flag("--expiring", action="store_true", help=f"only policies that expire within {SOON} days")
    flag("--overdue", action="store_true", help="only policies with a report overdue")
    parser.set_defaults(run=_list_quotes)


def _list_quotes(arguments: argparse.Namespace) -> int:
    other = None if arguments.rate_book is None else api.load_rate_book(arguments.rate_book)
    catalog, shown = read_catalog(), -1
    warn(catalog.problems)
    is_terminal = sys.stderr.isatty()

    def progress(done: float) -> None:
        nonlocal shown
        if is_terminal and shown != (shown := int(done * 100)):
            print(f"\rReading quotes: {shown}%", end="", file=sys.stderr, flush=True)

    entries = read_portfolio(
        Path(arguments.folder),
        catalog,
        other,
        progress,
        subfolders=arguments.subfolders,
        processes=min(os.cpu_count() or 1, _MOST_PROCESSES),
    )
    if is_terminal:
        print("\r" + " " * 24 + "\r", end="", file=sys.stderr)
    problems = [entry for entry in entries if entry.problem]
    today, has_files = date.today(), bool(entries)
    entries = [
        entry
        for entry in entries
        if (not arguments.search or entry.matches(arguments.search))
        and (not arguments.expiring or entry.expires_soon(today))
        and (not arguments.overdue or entry.is_overdue(today))
    ]
    if arguments.output:
        write_csv(entries, Path(arguments.output), compared=other is not None)
        say(f"Wrote {arguments.output}, with {show.count(len(entries), 'quote')}.")
    elif entries:
        say("\n".join(_table(entries, compared=other is not None)))
    else:
        say(f"There are no {'such quotes' if has_files else '.wll files'} in {arguments.folder}.")
    if other is not None and entries:
        findings, spread = impact(entries)
        most = max(count for _, count in spread) or 1
        bars = [
            f"{label:>12} {count:>6,} {'#' * -(-count * _BAR // most)}".rstrip()
            for label, count in spread
        ]
        say("\n".join(["", f"On {other.title}:", *findings, "", *bars]))
    for entry in problems:
        complain(
            entry.problem if entry.status == "unreadable" else f"{entry.file}: {entry.problem}"
        )
    return int(bool(problems))


def _figure(number: Decimal | None) -> str:
    return "" if number is None else show.amount(number)


def _table(entries: Sequence[PortfolioRow], *, compared: bool) -> Iterator[str]:
    rows = [["File", "Insured", "Policy", "Producer", "Effective", "Expiration", "Status"]]
    rows[0] += ["Outcome", "Edition", "Written", "Premium"]
    rows[0] += ["New", "Change"] if compared else []
    for entry in entries:
        row = [entry.file, show.shortened(entry.insured, 30), show.shortened(entry.policy, 16)]
        row += [show.shortened(entry.producer, 20), str(entry.effective or "")]
        row += [str(entry.expires or ""), entry.status_text, entry.outcome.capitalize()]
        row += [entry.edition, _figure(entry.written_premium), _figure(entry.premium)]
        percent = "" if entry.percent is None else show.percent_change(entry.percent)
        rows.append([*row, _figure(entry.new_premium), percent] if compared else row)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        pairs = enumerate(zip(row, widths, strict=True))
        yield "  ".join(
            text.ljust(n) if at < 9 else text.rjust(n) for at, (text, n) in pairs
        ).rstrip()
